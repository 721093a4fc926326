package org.dyngal.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dyngal.field.Csv;
import org.dyngal.field.Field;
import org.dyngal.internal.format.Python;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Run;
import org.dyngal.study.Sweep;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Files written by a release, against what that release made of them. If this fails, mend the
 * library: neither a file nor its readings are ever made again.
 */
class ReleasedFilesTest {
  @TempDir Path scratch;

  static List<Path> runs() throws IOException {
    return Releases.find("runs/*.h5");
  }

  static List<Path> fields() throws IOException {
    return Releases.find("fields/*.{h5,npy,csv}");
  }

  static List<Path> sweeps() throws IOException {
    return Releases.find("sweep");
  }

  @ParameterizedTest
  @MethodSource("runs")
  @Tag("slow")
  void runOpensWhole(Path file) throws IOException {
    Run run = Run.read(file);

    Readings.of(run).assertToInclude(Readings.read(beside(file, ".opened.txt")));
    Readings.of(Field.read(file)).assertToInclude(Readings.of(run.field()));
    assertThat((Readings.isAdaptive(run) ? run.adaptive() : run.simulation()).toString())
        .contains(Files.readAllLines(beside(file, ".settings.txt")));
  }

  /** This also holds the settings that a run does not show: step, stepper, seed, schedule. */
  @ParameterizedTest
  @MethodSource("runs")
  @Tag("slow")
  void runGoesOnToTheSameValues(Path file) throws IOException {
    assertGoesOn(file, Files.copy(file, scratch.resolve("copy.h5")));
  }

  @ParameterizedTest
  @MethodSource("runs")
  @Tag("slow")
  void runLosesNothingWhenSavedAgain(Path file) throws IOException {
    Run.read(file).save(scratch.resolve("again.h5"));

    assertGoesOn(file, scratch.resolve("again.h5"));
  }

  /** What today's files will look like to a release whose ledger has one more entry. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tree-plane-checkpoint | limited | rho limited | del f['state/ledger/limited']",
        "line-system-checkpoint | frame | h frame | del f['state/ledger'].attrs['frame']"
      })
  @Tag("slow")
  void runOpensAndGoesOnWithoutAnEntryOfTheLedger(
      String name, String total, String column, String edit) throws Exception {
    Path fixture = Releases.find("runs/" + name + ".h5").get(0);
    Path older = Files.copy(fixture, scratch.resolve("older.h5"));
    Python.run(
        "import h5py\nwith h5py.File('older.h5', 'r+') as f: %s; del f['history/%s']"
            .formatted(edit, column),
        scratch);
    Run whole = OwnCode.goOn(Run.read(fixture), name, 0.06);

    assertThat(Overheard.during(() -> Run.read(older))).anyMatch(notice -> notice.contains(total));
    Run run = OwnCode.goOn(Run.read(older), name, 0.06);

    assertThat(run.field().values()).isEqualTo(whole.field().values());
    assertThat(run.historyAt(column, 0)).isNaN();
    assertThat(run.last(column))
        .isCloseTo(whole.last(column) - Run.read(fixture).last(column), within(1e-15));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void fieldOpens(Path file) throws IOException {
    Readings.of(Field.read(file)).assertToInclude(Readings.read(beside(file, ".opened.txt")));
  }

  @ParameterizedTest
  @MethodSource("sweeps")
  void sweepIsGathered(Path folder) {
    Csv.write(Sweep.gather(folder), scratch.resolve("gathered.csv"));

    assertThat(scratch.resolve("gathered.csv"))
        .hasSameTextualContentAs(beside(folder, ".gathered.csv"));
  }

  private static void assertGoesOn(Path fixture, Path copy) throws IOException {
    Readings released = Readings.read(beside(fixture, ".continued.txt"));

    Run run = OwnCode.goOn(Run.read(copy), name(fixture), released.time());

    Readings.of(run).assertToInclude(released);
  }

  private static Path beside(Path file, String ending) {
    return file.resolveSibling(name(file) + ending);
  }

  private static String name(Path file) {
    return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
  }
}
