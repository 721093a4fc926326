package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dyngal.simulation.SavedRuns.assertSameToTheBit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dyngal.equation.Burgers;
import org.dyngal.internal.format.Python;
import org.dyngal.internal.report.Overheard;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  private final List<Long> stepsSeen = new ArrayList<>();
  private Path file;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    file = folder.resolve("run.h5");
  }

  private Simulation watched(Simulation simulation) {
    stepsSeen.clear();
    return simulation.observe(snapshot -> stepsSeen.add(snapshot.step())).checkpoint(file);
  }

  private static Simulation actingAt(long step, Simulation simulation, Runnable action) {
    return simulation.observe(
        snapshot -> {
          if (snapshot.step() == step) {
            action.run();
          }
        });
  }

  private static void crash() {
    throw new IllegalStateException("crash");
  }

  @Test
  void picksUpFromTheLastInterval() {
    Simulation simulation = SavedRuns.line().snapshotsEvery(0.02);
    assertThatThrownBy(
            () ->
                actingAt(27, simulation, CheckpointTest::crash)
                    .checkpointEvery(10, file)
                    .runUntil(0.3))
        .hasMessage("crash");
    assertSameToTheBit(watched(simulation.threads(2)).runUntil(0.3), simulation.runUntil(0.3));
    assertThat(stepsSeen).startsWith(21L);
    assertThat(file.getParent().toFile().list()).containsExactly("run.h5");
  }

  @Test
  void goesByTheClockIfAsked() {
    Simulation simulation = actingAt(5, SavedRuns.line(), CheckpointTest::crash);
    assertThatThrownBy(() -> simulation.checkpointEvery(Duration.ofNanos(1), file).runUntil(0.3))
        .hasMessage("crash");
    assertThat(Run.read(file).step()).isEqualTo(4);
  }

  @Test
  void stopButtonLeavesCheckpoint() {
    Simulation simulation = actingAt(7, SavedRuns.line(), Thread.currentThread()::interrupt);
    assertThatThrownBy(() -> simulation.checkpoint(file).runUntil(0.3))
        .isInstanceOf(RunStoppedException.class);
    assertThat(Run.read(file).step()).isEqualTo(7);
    Run.lastStopped().runUntil(0.3);
    assertSameToTheBit(Run.read(file), SavedRuns.line().runUntil(0.3));
    assertThat(file.getParent().toFile().list()).containsExactly("run.h5");
  }

  @Test
  void finishedRunComesBackWithoutStep() {
    Run first = SavedRuns.cube().checkpoint(file).runUntil(0.3);
    assertSameToTheBit(watched(SavedRuns.cube()).runUntil(0.3), first);
    assertThat(stepsSeen).isEmpty();
  }

  @Test
  void anotherRunNeitherUsesNorReplacesIt() throws IOException {
    Simulation line = SavedRuns.line();
    line.checkpoint(file).runUntil(0.2);
    byte[] before = Files.readAllBytes(file);
    for (Simulation other :
        List.of(
            line.cfl(0.4),
            line.cfl(0.5),
            line.historyEvery(2),
            line.timeStep(0.002),
            line.stepper(Stepper.RK3),
            line.dealiasing(Dealiasing.PADDED),
            line.snapshotsAt(0.1),
            line.equation(Burgers.viscous(1e-9)),
            line.projector(Cvs.of(Wavelet.meyer())),
            Simulation.of(Burgers.inviscid(), SavedRuns.wave(0.3).shifted(64))
                .projector(Cvs.of(Wavelet.kingslets())))) {
      assertSameToTheBit(watched(other).runUntil(0.25), other.runUntil(0.25));
      assertThat(stepsSeen).startsWith(0L);
      watched(other).runUntil(0.25);
      assertThat(stepsSeen).isEmpty();
    }
    assertSameToTheBit(line.checkpoint(file).runUntil(0.1), line.runUntil(0.1));
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void editedLambdaIsNotMistakenForTheOldOne() {
    Simulation first =
        SavedRuns.line()
            .projector(Projector.inFourierSpace((t, mode) -> mode.radius() < 20 ? 1 : 0));
    Simulation edited =
        SavedRuns.line()
            .projector(Projector.inFourierSpace((t, mode) -> mode.radius() < 10 ? 1 : 0));
    first.checkpoint(file).runUntil(0.1).runUntil(0.2);
    assertSameToTheBit(edited.checkpoint(file).runUntil(0.3), edited.runUntil(0.3));
    assertSameToTheBit(Run.read(file), first.runUntil(0.2));
  }

  @Test
  void chainOfCellsIsFoundAgainAfterRestart() {
    for (boolean restarted : new boolean[] {false, true}) {
      Run spinUp = watched(SavedRuns.line()).runUntil(0.1);
      Run longer = spinUp.runUntil(0.2);
      Run branch = spinUp.simulation().equation(Burgers.viscous(0.01)).runUntil(0.2);
      assertThat(stepsSeen.isEmpty()).isEqualTo(restarted);
      assertSameToTheBit(longer, SavedRuns.line().runUntil(0.2));
      assertSameToTheBit(
          branch,
          SavedRuns.line()
              .runUntil(0.1)
              .simulation()
              .equation(Burgers.viscous(0.01))
              .runUntil(0.2));
    }
  }

  @Test
  void resumedRunGoesOnInItsOwnFile() {
    SavedRuns.line().runUntil(0.1).save(file);
    Simulation.resume(file).checkpoint(file).runUntil(0.2);
    assertSameToTheBit(Run.read(file), SavedRuns.line().runUntil(0.2));
  }

  @Test
  void anotherBuildsCheckpointIsResumedOnlyOnRequest() throws Exception {
    Simulation simulation = SavedRuns.line();
    simulation.checkpoint(file).runUntil(0.1);
    // The second half of a lineage names the build.
    Python.run(
        """
        import h5py, numpy as np
        with h5py.File("run.h5", "r+") as f:
            f.attrs["lineage"] = np.bytes_(f.attrs["lineage"][:32] + b"0" * 32)
        """,
        file.getParent());
    byte[] before = Files.readAllBytes(file);

    List<String> notices = Overheard.during(() -> watched(simulation).runUntil(0.1));

    assertThat(stepsSeen).startsWith(0L);
    assertThat(notices).singleElement().asString().contains("another build", "Simulation.resume");
    assertThat(file).hasBinaryContent(before);
    Simulation.resume(file).checkpoint(file).runUntil(0.2);
    assertSameToTheBit(Run.read(file), simulation.runUntil(0.2));
  }

  @Test
  void badFileOrFolderIsRefusedBeforeTheFirstStep() throws IOException {
    Files.writeString(file, "my thesis");
    assertThatThrownBy(() -> watched(SavedRuns.line()).runUntil(0.1))
        .hasMessageContainingAll("run.h5", "not an HDF5", "Move the file away");
    assertThatThrownBy(
            () -> watched(SavedRuns.line()).checkpoint(file.resolve("a.h5")).runUntil(0.1))
        .hasMessageContaining("Could not write");
    assertThat(stepsSeen).isEmpty();
    assertThat(file).hasContent("my thesis");
  }
}
