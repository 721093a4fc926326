package org.dyngal.simulation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.log;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Maxima, probes, means and conditions to stop on, on both solvers. */
class RecordingTest {
  private static final Field SINE = Field.of(Grid.line(256), x -> sin(2 * PI * x));
  private static final Equation CARRIED = Equation.parse("dt(u) = -dx(u)");
  private static final Equation COOLING = Equation.parse("dt(u) = -u + 0.01*lap(u)");

  private static Adaptive sineOnTree(Equation equation) {
    return Adaptive.of(equation, "u = sin(2*pi*x)").finestLevel(8).threshold(1e-7);
  }

  @Test
  void aMaximumIsFoundBetweenThePointsOfACoarseGrid() {
    Run run =
        Simulation.of(CARRIED, Field.of(Grid.line(8), x -> sin(2 * PI * x)))
            .recordMax("top", "u")
            .recordMax("slope", "abs(dx(u))")
            .recordAt("probe", "u^2 + x*t", 0.3)
            .timeStep(0.01)
            .runUntil(0.2);

    assertThat(run.field().max()).isLessThan(0.96);
    assertThat(run.history("top").min()).isCloseTo(1, within(1e-8));
    assertThat(run.history("slope").min()).isCloseTo(2 * PI, within(1e-7));
    assertThat(run.history("slope").max()).isLessThan(2 * PI + 1e-12);
    assertThat(run.last("probe")).isCloseTo(Math.pow(sin(0.2 * PI), 2) + 0.06, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void soIsOneInAPlaneOrABox(int dimension) {
    Field start =
        dimension == 2
            ? Field.of(Grid.square(8), (x, y) -> cos(x - 0.4) + cos(x + y - 6))
            : Field.of(Grid.cube(8), (x, y, z) -> cos(x - 0.4) + cos(x + y - 6) * cos(z - 2));
    double[] point = Arrays.copyOf(new double[] {0.7, -1, 2}, dimension);
    Run run =
        Simulation.of(Equation.parse("dt(u) = -u"), start)
            .recordMax("top", "u")
            .recordAt("probe", "dy(u)", point)
            .runUntil(1);

    assertThat(run.last("top")).isCloseTo(2 / Math.E, within(1e-8));
    assertThat(run.last("probe")).isCloseTo(sin(6.3) / Math.E, within(1e-13));
  }

  @Test
  void theTreeFindsThemToo() {
    Run run =
        sineOnTree(CARRIED)
            .recordMax("top", "u")
            .recordMax("slope", "abs(dx(u))")
            .recordAt("probe", "u^2 + x*t", 0.3)
            .runUntil(0.2);

    assertThat(run.last("top")).isCloseTo(1, within(1e-5));
    assertThat(run.last("slope")).isCloseTo(2 * PI, within(3e-3));
    assertThat(run.last("probe")).isCloseTo(Math.pow(sin(0.2 * PI), 2) + 0.06, within(1e-5));
  }

  @Test
  @Tag("slow")
  void aProbeInSodsTubeSeesTheStarState() {
    Run run =
        Adaptive.of(
                ConservationLaw.gas(1.4),
                "rho = where(x < 0.5, 1, 0.125); u = 0; p = where(x < 0.5, 1, 0.1)")
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(7)
            .recordAt("gauge", "p", 0.8)
            .recordMax("fastest", "u")
            .stopWhen("gauge > 0.2")
            .runUntil(1);

    // The shock runs at 1.75216, and the gas behind it at 0.92745.
    assertThat(run.time()).isCloseTo(0.3 / 1.75216, within(1e-3));
    assertThat(run.last("fastest")).isCloseTo(0.92745, withinPercentage(2));
    assertThat(run.runUntil(0.2).last("gauge")).isCloseTo(0.30313, withinPercentage(0.5));
  }

  @Test
  void aStopIsLocatedWithinTheStep() {
    // The steepest slope of Burgers' sine is 2π/(1 − 2πt).
    double exact = 1 / (2 * PI) - 1 / 20.0;
    Run onGrid =
        Simulation.of(Burgers.inviscid(), SINE)
            .recordMax("slope", "abs(dx(u))")
            .stopWhen("slope > 20")
            .runUntil(1);
    Run onTree =
        sineOnTree(Burgers.inviscid())
            .recordMax("slope", "abs(dx(u))")
            .stopWhen("slope > 20")
            .runUntil(1);

    assertThat(onGrid.time()).isCloseTo(exact, within(1e-6));
    // The slope of a polynomial is an order less accurate than its value.
    assertThat(onTree.time()).isCloseTo(exact, within(2e-4));
    for (Run run : List.of(onGrid, onTree)) {
      assertThat(run.last("slope")).isBetween(20.0, 20 + 1e-5);
      assertThat(run.time()).isEqualTo(run.last("t"));
      assertThat(run.history("slope").isGreaterThan(20).size()).isOne();
      assertThat(run.runUntil(0.12).time()).isEqualTo(0.12);
    }
  }

  @Test
  void aConditionMayCombineColumnsWhoseNamesHaveSpaces() {
    Run run =
        Simulation.of(COOLING, SINE)
            .recordMean("mean square", "u^2")
            .historyEvery(1000)
            .timeStep(0.1)
            .snapshotsAt(0.1, 5)
            .stopWhen("(mean square < 0.125)*(t > 0.2) > 0")
            .runUntil(10);

    assertThat(run.time()).isCloseTo(log(2) / (1 + 0.04 * PI * PI), within(1e-7));
    assertThat(run.snapshots()).extracting(Snapshot::time).containsExactly(0.1);
  }

  @Test
  void aConditionThatNeverHoldsChangesNothing() {
    SavedRuns.assertSameToTheBit(
        SavedRuns.line().stopWhen("energy > 1").runUntil(0.2), SavedRuns.line().runUntil(0.2));
  }

  @Test
  void aConditionThatHoldsAtTheStartTakesNoStep() {
    assertThat(SavedRuns.line().stopWhen("energy < 1").runUntil(0.2).step()).isZero();
  }

  @Test
  void aCheckpointOfAStoppedRunGivesThatRunAgain(@TempDir Path folder) {
    Simulation stopping =
        SavedRuns.line()
            .recordMax("top", "u")
            .recordAt("probe", "dx(u)", 0.1)
            .stopWhen("energy < 0.2");
    Simulation saving = stopping.checkpointEvery(7, folder.resolve("run.h5"));
    Run whole = stopping.runUntil(1);
    saving.runUntil(0.1);

    SavedRuns.assertSameToTheBit(Simulation.resume(folder.resolve("run.h5")).runUntil(1), whole);
    SavedRuns.assertSameToTheBit(saving.runUntil(1), whole);
    SavedRuns.assertSameToTheBit(saving.runUntil(1), whole);
    assertThat(whole.time()).isLessThan(0.5);
  }

  @Test
  @Tag("slow")
  void aSavedTreeKeepsWhatItRecordsAndStopsOn(@TempDir Path folder) {
    Adaptive stopping =
        sineOnTree(COOLING).recordMax("top", "u").recordAt("probe", "u", 0.1).stopWhen("top < 0.5");
    stopping.runUntil(0.2).save(folder.resolve("tree.h5"));
    Run resumed = Run.read(folder.resolve("tree.h5")).runUntil(3);

    assertThat(resumed.time()).isCloseTo(log(2) / (1 + 0.04 * PI * PI), within(1e-5));
    assertThat(resumed.history("probe").asDoubleArray())
        .isEqualTo(stopping.runUntil(3).history("probe").asDoubleArray());
  }

  @Test
  void aRunAndItsSnapshotsHaveMeans() {
    ConservationLaw gas = ConservationLaw.gas(1.4);
    Grid line = Grid.line(64);
    Run onGrid =
        Simulation.of(
                gas,
                Map.of(
                    "rho",
                    Field.of(line, x -> 2 + sin(2 * PI * x)),
                    "u",
                    Field.of(line, x -> 1),
                    "p",
                    Field.of(line, x -> 3)))
            .snapshotsAt(0.1)
            .runUntil(0.2);
    Run onTree =
        Adaptive.of(gas, "rho = 2 + sin(2*pi*x); u = 1; p = 3")
            .finestLevel(6)
            .threshold(1e-6)
            .snapshotsAt(0.1)
            .runUntil(0.2);

    for (Run run : List.of(onGrid, onTree)) {
      assertThat(run.mean("p/rho")).isCloseTo(sqrt(3), within(1e-5));
      assertThat(run.snapshotAt(0.1).mean("rho*sin(2*pi*(x - t))")).isCloseTo(0.5, within(1e-5));
    }
  }

  @Test
  void whatCannotBeMeantIsRefused() {
    Simulation simulation = Simulation.of(CARRIED, SINE);
    Adaptive adaptive = sineOnTree(CARRIED);

    for (String condition : List.of("slope > 100", "energy", "x > 1", "energy >")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> simulation.stopWhen(condition).runUntil(1))
          .withMessageContaining("The columns are: t, dt");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> adaptive.stopWhen(condition).runUntil(1))
          .withMessageContaining("The columns are: t, dt");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulation.recordAt("probe", "u", 1, 2).runUntil(1))
        .withMessageContaining("a coordinate for each axis");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> adaptive.recordAt("probe", "u").runUntil(1))
        .withMessageContaining("a coordinate for each axis");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> adaptive.boundaries(Boundary.OUTFLOW).recordAt("probe", "u", 1.5).runUntil(1))
        .withMessageContaining("1.5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulation.recordAt("probe", "u", Double.NaN))
        .withMessageContaining("finite");
  }
}
