package org.dyngal.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dyngal.field.Csv;
import org.dyngal.field.Field;
import org.dyngal.simulation.Run;
import org.dyngal.study.Sweep;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
  void runGoesOnToTheSameValues(Path file) throws IOException {
    assertGoesOn(file, Files.copy(file, scratch.resolve("copy.h5")));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void runLosesNothingWhenSavedAgain(Path file) throws IOException {
    Run.read(file).save(scratch.resolve("again.h5"));

    assertGoesOn(file, scratch.resolve("again.h5"));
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
