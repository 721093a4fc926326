package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.field.OtherSolversFilesTest.BOX_OF_8;
import static org.dyngal.field.OtherSolversFilesTest.LINE;
import static org.dyngal.field.OtherSolversFilesTest.PLANE;
import static org.dyngal.field.OtherSolversFilesTest.SQUARE;
import static org.dyngal.field.OtherSolversFilesTest.assertClose;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.Python;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the reader chooses, refuses to choose, and says of it; make_choices.py has the files. */
class ChoiceInFilesTest {
  private static final FileLayout DETECT = FileLayout.detect();
  private static final FileLayout LAST = DETECT.timeIndex(-1);
  private static final FileLayout ON_LINE = DETECT.withLength(4);
  private static final FileLayout ON_PLANE = DETECT.withLengths(4, 3);

  @TempDir static Path folder;

  @BeforeAll
  static void write() throws Exception {
    Python.run(ChoiceInFilesTest.class, "make_choices.py", folder);
  }

  private static Path dedalus(String name) throws Exception {
    return Path.of(
        ChoiceInFilesTest.class.getResource("dedalus/" + name + "/" + name + "_s1.h5").toURI());
  }

  /** The layouts of the calls in the refusal of a file. */
  private static List<FileLayout> suggested(Path file, FileLayout layout) {
    return Pattern.compile("Field\\.read\\(file, FileLayout(\\..*)\\)")
        .matcher(catchThrowable(() -> Field.read(file, layout)).getMessage())
        .results()
        .map(call -> parsed(call.group(1)))
        .toList();
  }

  private static FileLayout parsed(String calls) {
    FileLayout layout = DETECT;
    for (MatchResult call :
        Pattern.compile("\\.(\\w+)\\((.*?)\\)").matcher(calls).results().toList()) {
      String[] words = call.group(2).replace("\"", "").split(", ", -1);
      layout =
          switch (call.group(1)) {
            case "dataset" -> FileLayout.dataset(words);
            case "column" -> FileLayout.column(words);
            case "axes" -> layout.axes(words);
            case "timeIndex" -> layout.timeIndex(Integer.parseInt(words[0]));
            case "sampleIndex" -> layout.sampleIndex(Integer.parseInt(words[0]));
            case "levelIndex" -> layout.levelIndex(Integer.parseInt(words[0]));
            case "withLengths" ->
                layout.withLengths(Stream.of(words).mapToDouble(Double::parseDouble).toArray());
            default -> throw new AssertionError(calls);
          };
    }
    assertThat(layout).hasToString("FileLayout" + calls);
    return layout;
  }

  /** The values of some multiples of a field, one after the other. */
  private static double[] multiples(Field field, double... factors) {
    return DoubleStream.of(factors)
        .flatMap(factor -> DoubleStream.of(field.times(factor).values()))
        .toArray();
  }

  private static Arguments offers(String name, FileLayout layout, double[]... values) {
    return arguments(name, layout, List.of(values));
  }

  static Stream<Arguments> inDoubt() {
    double[] line = multiples(LINE, 1);
    double[] square = multiples(SQUARE, 1);
    double[] mask = multiples(SQUARE, 7);
    return Stream.of(
        offers("state-and-aux.h5", ON_LINE, line, multiples(LINE, 3, 2, 1), multiples(LINE, 5)),
        offers("two-rows.h5", DETECT, line, multiples(LINE, 2, 1), multiples(LINE, 5)),
        offers("pyclaw.h5", DETECT, multiples(LINE, 2, 1), multiples(LINE, 5)),
        offers("3-and-mask.h5", ON_PLANE, square, multiples(SQUARE, 3, 2, 1), mask),
        offers("5-and-mask.h5", DETECT, square, multiples(SQUARE, 5, 4, 3, 2, 1), mask),
        offers("6-and-mask.h5", DETECT, square, multiples(SQUARE, 6, 5, 4, 3, 2, 1), mask),
        offers("6-and-mask.h5", DETECT.timeIndex(1), multiples(SQUARE, 5), mask),
        offers(
            "cubes-and-mask.h5",
            DETECT,
            multiples(BOX_OF_8, 1),
            multiples(BOX_OF_8, 4, 3, 2, 1),
            multiples(BOX_OF_8, 7)),
        offers("oblong-and-square.h5", DETECT, mask, multiples(PLANE, 1)),
        offers("z-and-mask.h5", DETECT, multiples(BOX_OF_8, 1), multiples(PLANE, 7)),
        offers("columns.txt", DETECT, line, multiples(LINE, 2)),
        offers("long-name.h5", DETECT, square, multiples(SQUARE, 2)),
        offers("pyro.h5", DETECT, square, multiples(SQUARE, 2)),
        offers("two-levels.nc", DETECT, multiples(SQUARE, 2)),
        offers("three-levels.nc", LAST, multiples(SQUARE, 3)),
        offers("even-levels.nc", LAST, multiples(SQUARE, 4)),
        offers("uneven-levels.nc", DETECT.levelIndex(-1), square),
        offers("uneven-levels.nc", DETECT.timeIndex(0), multiples(SQUARE, 8)),
        offers("five-levels.nc", LAST, multiples(SQUARE, 5)),
        offers("two-runs.nc", LAST, multiples(SQUARE, 2), multiples(SQUARE, 2, 1)),
        offers("stopped3.nc", LAST, line),
        offers("stopped4.nc", LAST, line),
        offers("stopped4.nc", DETECT, line),
        offers("stopped.h5", LAST, line),
        offers("stopped-chunks.h5", LAST, line),
        offers("stopped-rank.h5", LAST, line));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("inDoubt")
  void everySuggestedCallReadsItsData(String name, FileLayout layout, List<double[]> expected) {
    Path file = folder.resolve(name);
    List<FileLayout> calls = suggested(file, layout);

    assertThat(calls).hasSameSizeAs(expected);
    for (int i = 0; i < calls.size(); i++) {
      assertThat(Field.read(file, calls.get(i)).values())
          .as("%s", calls.get(i))
          .containsExactly(expected.get(i), within(1e-13));
    }
  }

  @Test
  void suggestedCallsKeepWhatTheUserSaid() {
    assertThat(suggested(folder.resolve("long-name.h5"), ON_PLANE))
        .first()
        .isEqualTo(FileLayout.dataset("a").withLengths(4, 3));
  }

  static Stream<Arguments> beyondDoubt() {
    return Stream.of(
        arguments("with-probes.h5", DETECT, SQUARE),
        arguments("with-modes.h5", DETECT, SQUARE),
        arguments("pyro-one.h5", DETECT, SQUARE),
        arguments("sizes.h5", DETECT, PLANE),
        arguments("last-point.h5", DETECT, LINE),
        arguments("edges.h5", DETECT, LINE),
        arguments("pyclaw.h5", FileLayout.dataset("patch1/q").sampleIndex(1), LINE),
        arguments("flusi.h5", DETECT, BOX_OF_8),
        arguments("flusi.h5", DETECT.reversedAxes(), BOX_OF_8),
        arguments("flusi.h5", DETECT.levelIndex(0), SQUARE),
        arguments("flusi-2d.h5", DETECT, SQUARE),
        arguments("wabbit.h5", DETECT, SQUARE),
        arguments("wabbit-3d.h5", FileLayout.dataset("blocks"), BOX_OF_8),
        arguments("three-levels.nc", LAST.sampleIndex(2), SQUARE),
        arguments("three-levels.nc", LAST.levelIndex(2), SQUARE));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("beyondDoubt")
  void takesTheOrderAndSidesThatAFileStates(String name, FileLayout layout, Field expected) {
    assertClose(Field.read(folder.resolve(name), layout), expected, 1e-14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wabbit-adapted.h5 | several levels",
        "flash.h5 | mesh of blocks",
        "uneven-levels.nc | 4 levels (1000, 850, 700, 500)",
        "stopped4.nc | The last whole frame before it is at time index 2 (t = 1)"
      })
  void namesTheCause(String name, String words) {
    assertThatThrownBy(() -> Field.read(folder.resolve(name), LAST)).hasMessageContaining(words);
  }

  private static String notice(String name, FileLayout layout) {
    List<String> notices = Overheard.during(() -> Field.read(folder.resolve(name), layout));
    assertThat(notices).hasSize(1);
    return notices.get(0);
  }

  @Test
  void theNoticeSaysWhatWasTakenAndWhatAssumed() {
    assertThat(notice("two-levels.nc", LAST.levelIndex(1)))
        .isEqualTo(
            "Read w (2, 2, 8, 8) as (t, level, y, x), at time index 1 (t = 6), at level index 1 (level = 500), with the sides 4 × 3.");
    assertThat(notice("flusi.h5", DETECT))
        .isEqualTo("Read ux (8, 8, 8) as (z, y, x), with the sides 4 × 3 × 1.");
    assertThat(notice("pyro-one.h5", DETECT))
        .contains("order of the axes is assumed")
        .doesNotContain("no lengths");
    assertThat(notice("ghosts.h5", DETECT)).contains("no lengths along x, y, so they are assumed");
    assertThat(notice("with-modes.h5", DETECT)).contains("Passed over", "w_hat (8, 8)");
    assertThat(notice("zeros.h5", LAST)).contains("never written");
  }

  @ParameterizedTest
  @ValueSource(strings = {"one", "two"})
  void dedalusOpensOnTheGridAndAsCoefficients(String ranks) throws Exception {
    Path file = dedalus(ranks);
    List<FileLayout> calls = suggested(file, DETECT);
    Field vector = Field.vector(SQUARE, SQUARE.times(2));

    assertThat(calls)
        .map(String::valueOf)
        .containsExactly(
            Stream.of("u_c", "u_g", "w_c", "w_g")
                .map(task -> "FileLayout.dataset(\"tasks/" + task + "\").timeIndex(-1)")
                .toArray(String[]::new));
    for (int i = 0; i < calls.size(); i++) {
      assertClose(Field.read(file, calls.get(i)), i < 2 ? vector : SQUARE, 1e-13);
    }
    assertClose(Field.read(file, calls.get(2).timeIndex(0)), SQUARE.times(3), 1e-13);
  }

  @Test
  void theFileOfOneRankIsNotTakenForTheField() throws Exception {
    Path part = dedalus("two").resolveSibling("two_s1/two_s1_p0.h5");

    assertThatThrownBy(() -> Field.read(part)).hasMessageContaining("one process's part");
  }

  @Test
  void coefficientsAloneNeedTheirSidesAndMustBeFouriers() throws Exception {
    FileLayout modes = FileLayout.dataset("tasks/w_c").timeIndex(-1);

    assertClose(Field.read(dedalus("modes"), modes.withLengths(4, 3)), SQUARE, 1e-13);
    assertThatThrownBy(() -> Field.read(dedalus("modes"), modes))
        .hasMessageContaining("withLengths");
    assertThatThrownBy(() -> Field.read(dedalus("walls"), modes.withLengths(4, 3)))
        .hasMessageContaining("along ky that are not Fourier's");
  }
}
