package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.Python;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One flow, as other solvers and libraries write it; make_layouts.py has the layouts. */
class OtherSolversFilesTest {
  private static final FileLayout DETECT = FileLayout.detect();
  private static final FileLayout LAST = DETECT.timeIndex(-1);
  private static final FileLayout SIDES = DETECT.withLengths(4, 3);
  static final Field LINE = Field.of(Grid.line(8).withLength(4), x -> flow(x, 0, 0));
  static final Field PLANE = plane(6);
  static final Field SQUARE = plane(8);
  static final Field BOX_OF_8 = box(8, 8);
  private static final Field BOX = box(6, 4);

  @TempDir static Path folder;

  private static double flow(double x, double y, double z) {
    return Math.sin(Math.PI * x / 2 + 0.3) * (2 + Math.cos(2 * Math.PI * y / 3 + 0.7))
        + Math.sin(2 * Math.PI * z + 0.2);
  }

  private static Field plane(int ny) {
    return Field.of(Grid.rectangle(8, ny).withLengths(4, 3), (x, y) -> flow(x, y, 0));
  }

  private static Field box(int ny, int nz) {
    return Field.of(Grid.box(8, ny, nz).withLengths(4, 3, 1), OtherSolversFilesTest::flow);
  }

  private static Field vector(Field first) {
    return Field.vector(
        IntStream.rangeClosed(1, first.grid().dimension())
            .mapToObj(first::times)
            .toArray(Field[]::new));
  }

  @BeforeAll
  static void write() throws Exception {
    Python.run(OtherSolversFilesTest.class, "make_layouts.py", folder);
  }

  private static Field read(String name, FileLayout layout) {
    return Field.read(folder.resolve(name), layout);
  }

  static void assertClose(Field actual, Field expected, double tolerance) {
    assertThat(actual.grid()).isEqualTo(expected.grid());
    assertThat(actual.values()).containsExactly(expected.values(), within(tolerance));
  }

  static Stream<Arguments> readable() {
    Stream<Arguments> matrices =
        Stream.of(
                "matrix.csv",
                "matrix-german.csv",
                "matrix-yx.csv",
                "matrix-x.csv",
                "matrix-r.txt",
                "matrix-zero.txt",
                "matrix-nan.txt",
                "matrix-count.txt",
                "stacked.csv")
            .map(name -> arguments(name, DETECT, PLANE, 1e-14));
    return Stream.concat(
        matrices,
        Stream.of(
            arguments("lat.nc", DETECT, PLANE, 1e-14),
            arguments("deflated.nc", DETECT, PLANE, 1e-14),
            arguments("deflated.nc", FileLayout.dataset("w").reversedAxes(), PLANE, 1e-14),
            arguments("uneven.nc", SIDES, PLANE, 1e-14),
            arguments("names-only.nc", SIDES, PLANE, 1e-14),
            arguments("two-orders.nc", FileLayout.dataset("u", "v"), vector(PLANE), 1e-14),
            arguments("cases.nc", DETECT.sampleIndex(-1), LINE, 1e-14),
            arguments("wide.nc", LAST, LINE, 0.013),
            arguments("dedalus.h5", FileLayout.dataset("tasks/w").timeIndex(4), PLANE, 1e-14),
            arguments(
                "dedalus.h5",
                FileLayout.dataset("tasks/u").timeIndex(-2),
                vector(PLANE.times(2)),
                1e-14),
            arguments("dedalus-virtual.h5", LAST, vector(PLANE), 1e-14),
            arguments("dedalus-latest.h5", LAST, vector(PLANE), 1e-14),
            arguments(
                "fluidsim.h5",
                FileLayout.dataset("state_phys/ux", "state_phys/uy"),
                vector(SQUARE),
                1e-14),
            arguments(
                "spectraldns.h5",
                FileLayout.dataset("U0/3D/10", "U1/3D/10", "U2/3D/10"),
                vector(BOX),
                1e-14),
            arguments("limits.h5", DETECT, BOX, 1e-14),
            arguments("jhtdb.h5", DETECT, vector(BOX_OF_8), 1e-6),
            arguments("pdebench-1d.h5", LAST.sampleIndex(1), LINE, 1e-14),
            arguments(
                "pdebench-2d.h5", FileLayout.dataset("0001/data").timeIndex(-1), SQUARE, 1e-14),
            arguments("series.h5", LAST, LINE, 1e-14),
            arguments("signal.h5", FileLayout.dataset("u").withLength(4), LINE, 1e-14),
            arguments("xy.h5", DETECT, LINE, 1e-14),
            arguments("turned.h5", DETECT, PLANE, 1e-14),
            arguments("square.h5", DETECT, SQUARE, 1e-14),
            arguments("half.h5", SIDES, PLANE, 1e-3),
            arguments("half.npy", SIDES, PLANE, 1e-3),
            arguments("odd-company.h5", SIDES, PLANE, 1e-6),
            arguments("bundle.npz", LAST, LINE, 1e-14),
            arguments("mesh.npz", DETECT, SQUARE, 1e-14),
            arguments("xt.npy", LAST.axes("x", "t").withLength(4), LINE, 1e-14),
            arguments("closed.npy", SIDES.withEndPoint(), PLANE, 1e-14),
            arguments("odd.npy", SIDES.withoutEndPoint(), PLANE, 1e-14),
            arguments("linspace.h5", DETECT.withEndPoint(), LINE, 1e-14),
            arguments("linspace-odd.h5", DETECT, LINE, 1e-14),
            arguments("default.mat", DETECT.withLengths(4, 3, 1), BOX, 1e-14),
            arguments("xt.mat", LAST, LINE, 1e-14),
            arguments("endless.h5", SIDES.timeIndex(-1), PLANE, 1e-14),
            arguments("endless-latest.h5", SIDES.timeIndex(3), PLANE.times(2), 1e-14),
            arguments("ifft.mat", LAST, LINE, 1e-14),
            arguments("ifft.npy", LAST.withLength(4), LINE, 1e-6),
            arguments("ifft.h5", DETECT, LINE, 1e-14),
            arguments("ifft-7.3.mat", LAST.axes("x", "t").withLength(4), LINE, 1e-14),
            arguments("matrix-t.csv", LAST, LINE, 1e-14),
            arguments("index-is-x.csv", DETECT, LINE, 1e-14)));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("readable")
  @Tag("slow")
  void readsTheFlow(String name, FileLayout layout, Field expected, double tolerance) {
    assertClose(read(name, layout), expected, tolerance);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NETCDF4", "NETCDF4_CLASSIC", "NETCDF3_CLASSIC", "NETCDF3_64BIT"})
  void everyNetcdfFormatHasItsTimesPackingAndGaps(String format) {
    assertClose(read(format + ".nc", LAST), PLANE, 1e-14);
    assertClose(read(format + "-packed.nc", DETECT.timeIndex(3)), PLANE.times(2), 5e-4);
    assertThatThrownBy(() -> read(format + ".nc", DETECT))
        .hasMessageContainingAll(
            "w (5, 6, 8) holds 5 times (0, 1, 2, 3, 4)", "dataset(\"w\").timeIndex(-1)");
    assertThatThrownBy(() -> read(format + "-gap.nc", LAST))
        .hasMessageContaining("its mark for a missing value, at point (3, 2)");
  }

  @ParameterizedTest
  @CsvSource({
    "range, 1e-6, '9999, outside its valid range'",
    "least, 1e-14, '-50, outside its valid range'",
    "most, 1e-14, '50, outside its valid range'",
    "text, 1e-14, '-999, its mark for a missing value'",
    "packed, 0.005, '900, outside its valid range'",
    "unpacked, 0.005, '900, outside its valid range'",
    "byte, 0.013, '255, its mark for a missing value'",
    "signed-mark, 0.013, '255, its mark for a missing value'",
    "signed-range, 0.013, '255, outside its valid range'"
  })
  void whatNetcdfMarksAsInvalidIsNoValue(String name, double tolerance, String words) {
    for (int version = 3; version <= 4; version++) {
      String stem = name + version;
      assertClose(read(stem + ".nc", DETECT), LINE, tolerance);
      assertThatThrownBy(() -> read(stem + "-bad.nc", DETECT))
          .hasMessageContaining(words + ", at point (3)");
    }
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments("series.h5", DETECT, "nothing says what axis 0 is"),
        arguments("series.h5", FileLayout.dataset("u"), "dataset(\"u\").timeIndex(-1)"),
        arguments("series.h5", DETECT.timeIndex(5), "none at the index 5"),
        arguments("series.h5", DETECT.axes("x"), "has 2 axes"),
        arguments("only-x.h5", DETECT, "beside any coordinates"),
        arguments("turned.h5", LAST.axes("y", "x"), "no axis of times"),
        arguments("uneven.nc", DETECT, "y is not evenly spaced"),
        arguments("unwritten3.nc", DETECT, "missing value, at point (7)"),
        arguments("unwritten4.nc", DETECT, "missing value, at point (7)"),
        arguments("dedalus.h5", DETECT, "dataset(\"tasks/u\").timeIndex(-1)"),
        arguments("dedalus.h5", FileLayout.dataset("tasks/w"), "(0, 0.1, 0.25, 0.5, 1)"),
        arguments("dedalus.h5", FileLayout.dataset("tasks/c"), "spectral coefficients"),
        arguments("pdebench-1d.h5", DETECT, "dataset(\"tensor\").sampleIndex(0).timeIndex(-1)"),
        arguments("odd-company.h5", FileLayout.dataset("pairs"), "real numbers"),
        arguments("complex.mat", DETECT, "real numbers"),
        arguments("faintly-complex.npy", DETECT, "complex numbers"),
        arguments(
            "gaps.h5",
            FileLayout.dataset("overlapping"),
            "gap of 12 points, from point (6, 0) to point (7, 5)"),
        arguments("gaps.h5", FileLayout.dataset("cut"), "gap of 12 points, from point (6, 0)"),
        arguments("odd.npy", DETECT, "withoutEndPoint()"),
        arguments("linspace.h5", DETECT, "withEndPoint()"));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("refused")
  void saysWhatIsInTheWay(String name, FileLayout layout, String words) {
    assertThatThrownBy(() -> read(name, layout))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(name, words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",u/NaN,1/0.25,2/0.5,0/0.75,3|line 2, column 1",
        ",u/0.0,/0.25,/0.5,/0.75,|no column of values",
        ",0,0.5,1.2,1.5/0,1,2,3,1/1,2,1,0,3/2,0,1,0,1/3,1,1,2,0|evenly spaced"
      })
  void faultyCoordinatesInTextAreNotPassedOver(String lines, String words) throws IOException {
    Files.writeString(folder.resolve("faulty.csv"), lines.replace('/', '\n'));

    assertThatThrownBy(() -> read("faulty.csv", DETECT)).hasMessageContaining(words);
  }

  @Test
  void whatIsOnlyAssumedIsSaid() {
    assertThat(Overheard.during(() -> read("square.h5", DETECT)))
        .singleElement()
        .asString()
        .contains("as (x, y)", "order of the axes is assumed");
    assertThat(Overheard.during(() -> read("closed-even.npy", DETECT)))
        .first()
        .asString()
        .contains("withEndPoint()");
    assertThat(Overheard.during(() -> read("ifft.mat", LAST)))
        .singleElement()
        .asString()
        .contains("imaginary parts, of up to 1e-9");
    assertThat(
            Overheard.during(
                () ->
                    Stream.of("jhtdb.h5", "turned.h5", "mesh.npz", "lat.nc")
                        .forEach(name -> read(name, DETECT))))
        .hasSize(4)
        .noneMatch(notice -> notice.contains("no lengths"))
        .filteredOn(notice -> notice.contains("assumed"))
        .singleElement()
        .asString()
        .contains("component");
  }

  @Test
  void virtualDatasetNamesItsMissingPart(@TempDir Path elsewhere) throws IOException {
    Path alone = Files.copy(folder.resolve("dedalus-virtual.h5"), elsewhere.resolve("alone.h5"));

    assertThatThrownBy(() -> Field.read(alone, LAST))
        .hasMessageContaining("parts/p0.h5, which is not there");
  }

  /** Without a checksum a changed bit can be another number, but it is never a crash. */
  @ParameterizedTest
  @ValueSource(
      strings = {"NETCDF3_CLASSIC.nc", "NETCDF4.nc", "bundle.npz", "xt.mat", "dedalus-virtual.h5"})
  @Tag("slow")
  void damageGetsAMessage(String name) throws IOException {
    byte[] whole = Files.readAllBytes(folder.resolve(name));
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      byte[] damaged =
          Arrays.copyOf(whole, trial % 10 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(folder.resolve("damaged"), damaged);
      Throwable thrown = catchThrowable(() -> Overheard.during(() -> read("damaged", LAST)));
      if (thrown != null) {
        assertThat(thrown)
            .as("trial %d", trial)
            .isInstanceOf(IllegalArgumentException.class)
            .hasMessageMatching("(?s)(Cannot read|Not enough memory).{10,900}");
      }
    }
  }
}
