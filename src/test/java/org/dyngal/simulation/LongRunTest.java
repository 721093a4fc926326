package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dyngal.simulation.SavedRuns.assertSameToTheBit;
import static org.dyngal.simulation.Starts.column;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.UserClassPath;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs of very many steps or snapshots: thinned, refused, or stopped with nothing lost. */
@net.jqwik.api.Tag("slow")
class LongRunTest {
  @Tag("slow")
  @Test
  void thinnedHistoryKeepsTheStartItsStepsAndTheEnd(@TempDir Path folder) {
    Simulation simulation = SavedRuns.line().timeStep(0.002);
    Run full = simulation.runUntil(0.047);
    Run thin = simulation.historyEvery(10).runUntil(0.047);

    assertThat(thin.history().longColumn("step").asLongArray()).containsExactly(0, 10, 20, 24);
    assertThat(thin.history().print(9)).isEqualTo(full.history().rows(0, 10, 20, 24).print(9));
    assertThat(column(thin, "discarded")[3]).isPositive().isEqualTo(column(full, "discarded")[24]);
    thin.save(folder.resolve("run.h5"));
    assertSameToTheBit(Run.read(folder.resolve("run.h5")), thin);
    assertSameToTheBit(
        Simulation.resume(folder.resolve("run.h5")).runUntil(0.1),
        simulation.historyEvery(10).runUntil(0.1));
  }

  @Property(tries = 30, seed = "3")
  void thinnedRunGoesOnAsIfNeverStopped(
      @ForAll @IntRange(min = 1, max = 9) int interval, @ForAll @DoubleRange(max = 0.2) double t) {
    Simulation simulation = Starts.sine(32).timeStep(0.004).historyEvery(interval);

    assertSameToTheBit(simulation.runUntil(t).runUntil(0.21), simulation.runUntil(0.21));
  }

  @Tag("slow")
  @Test
  void endlessRunIsRefusedBeforeItStarts() {
    Simulation sine = Starts.sine(64);

    for (Simulation creeping : List.of(sine, sine.equation(Burgers.viscous(0.1)))) {
      assertThatThrownBy(() -> creeping.cfl(1e-12).runUntil(1))
          .hasMessageContainingAll("6.4e13 steps", "longer steps");
    }
    assertThatThrownBy(() -> sine.runUntil(1e12)).hasMessageContaining("1.28e14 steps");
  }

  @Tag("slow")
  @Test
  void flowThatDiesDownMayRunForEver() {
    Simulation viscous = Starts.sine(64).equation(Burgers.viscous(0.1));
    List<String> notices =
        Overheard.during(() -> assertThat(viscous.runUntil(1e12).energy()).isLessThan(1e-30));

    assertThat(notices).singleElement().asString().contains("only if the flow dies down");
  }

  @Tag("slow")
  @Test
  void everySnapshotOfManyIsFound() {
    Run run = Starts.sine(8).snapshotsEvery(1e-5).runUntil(0.5);

    assertThat(run.snapshots()).hasSize(50_001);
    assertThat(run.snapshots()).allMatch(kept -> run.fieldAt(kept.time()) == kept.field());
  }

  @Tag("slow")
  @Test
  void absurdThreadCountCostsNoMemory() {
    Simulation flow = Starts.simulation(2, 128);

    assertThat(flow.threads(Integer.MAX_VALUE).runUntil(0.01).field().values())
        .isEqualTo(flow.threads(1).runUntil(0.01).field().values());
  }

  @Tag("slow")
  @Test
  void historyAndSnapshotsNeverExhaustSmallHeap(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("many.h5");
    Starts.sine(4).snapshotsEvery(2e-4).runUntil(1).save(file);
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-cp",
                UserClassPath.text(),
                SmallHeap.class.getName(),
                file.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output)
        .containsPattern("a history of 100000000 rows.*historyEvery")
        .doesNotContain("smaller grid")
        .containsPattern(
            "no room for more than the history's (\\d+) rows.*historyEvery.*\\R\\1 kept")
        .contains("500000 steps in 501 rows", "reading 5001 snapshots", "saving 20001 snapshots");
  }

  /** The program that runs in 64 MB. */
  static final class SmallHeap {
    public static void main(String[] args) {
      Simulation sine = Starts.sine(4);
      try {
        sine.timeStep(1e-8).runUntil(1);
      } catch (IllegalArgumentException refusal) {
        System.out.println(refusal.getMessage());
      }
      try {
        Run.read(Path.of(args[0]));
      } catch (IllegalArgumentException refusal) {
        System.out.println(refusal.getMessage());
      }
      try {
        sine.snapshotsEvery(5e-5).runUntil(1).save(Path.of(args[0]));
      } catch (IllegalArgumentException refusal) {
        System.out.println(refusal.getMessage());
      }
      Run thin = sine.timeStep(2e-6).historyEvery(1000).runUntil(1);
      System.out.println(thin.step() + " steps in " + thin.history().rowCount() + " rows");
      try {
        // Viscosity promises an end, which the mean flow then denies.
        Simulation.of(Burgers.viscous(1), Field.of(sine.grid(), x -> 1)).runUntil(1e12);
      } catch (RunStoppedException stopped) {
        System.out.println(stopped.getMessage());
        System.out.println(stopped.run().history().rowCount() + " kept");
      }
    }
  }
}
