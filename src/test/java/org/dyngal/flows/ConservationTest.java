package org.dyngal.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;
import org.dyngal.study.Convergence;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/** Truncation keeps the quadratic invariants, so only the time step can change them. */
class ConservationTest {
  private static final double[] STEPS = {0.005, 0.0025};

  @ParameterizedTest
  @CsvSource({"RK3,3,BOX", "RK4,4,BOX", "RK3,3,SPHERICAL", "RK4,4,PADDED"})
  void energyAndEnstrophyInThePlane(Stepper stepper, int order, Dealiasing dealiasing) {
    Field start = Flows.eddies(Grid.square(24));
    Simulation simulation =
        Simulation.of(Flow2D.euler(), start).stepper(stepper).dealiasing(dealiasing);
    assertConserved(simulation, start, order, List.of(Diagnostics::energy, Diagnostics::enstrophy));
  }

  @ParameterizedTest
  @CsvSource({"RK3,3,BOX", "RK4,4,BOX", "RK4,4,SPHERICAL"})
  @Tag("slow")
  void energyAndHelicityInSpace(Stepper stepper, int order, Dealiasing dealiasing) {
    Grid grid = Grid.cube(16);
    Field start = Flows.eddies(grid).plus(Fields.abc(grid).times(0.3));
    Simulation simulation =
        Simulation.of(Flow3D.euler(), start).stepper(stepper).dealiasing(dealiasing);
    assertConserved(simulation, start, order, List.of(Diagnostics::energy, Diagnostics::helicity));
  }

  @Test
  void voigtConservesItsOwnEnergy() {
    Run run =
        Simulation.of(Flow3D.euler().voigt(0.3), Flows.eddies(Grid.cube(16)))
            .timeStep(0.02)
            .runUntil(1);
    assertThat(run.energy()).isLessThan(0.49);
    assertThat(run.energy() + 0.09 * run.enstrophy())
        .isCloseTo(0.5 + 0.09 * Flows.first(run, "enstrophy"), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"2,energy", "2,enstrophy", "3,energy"})
  void theFluxIsWhatTheLargeScalesLose(int dimension, String quantity) {
    Equation euler = dimension == 2 ? Flow2D.euler() : Flow3D.euler();
    Grid grid = (dimension == 2 ? Grid.square(24) : Grid.cube(16)).withLength(3);
    double dt = 1e-4;
    Run run =
        Simulation.of(euler, Flows.eddies(grid))
            .timeStep(0.01)
            .snapshotsAt(0.3 - dt, 0.3)
            .runUntil(0.3 + dt);
    Table before = Diagnostics.of(run.fieldAt(0.3 - dt)).spectra();
    Table after = Diagnostics.of(run.field()).spectra();
    double[] lost =
        before
            .doubleColumn(quantity)
            .subtract(after.doubleColumn(quantity))
            .cumSum()
            .divide(2 * dt)
            .asDoubleArray();
    double scale = Arrays.stream(lost).map(Math::abs).max().orElseThrow();
    assertThat(Diagnostics.of(run.fieldAt(0.3)).flux().doubleColumn(quantity).asDoubleArray())
        .containsExactly(lost, within(1e-5 * scale));
  }

  /**
   * RK4's drift is aΔt⁴ − bΔt⁵, which passes through zero and nears its order only close to
   * round-off. So the largest drift on the way is taken, and its order to the nearest whole number.
   */
  private static void assertConserved(
      Simulation simulation,
      Field start,
      int order,
      List<ToDoubleFunction<Diagnostics>> invariants) {
    List<Run> runs =
        Arrays.stream(STEPS)
            .mapToObj(dt -> simulation.timeStep(dt).snapshotsEvery(0.04).runUntil(0.4))
            .toList();
    for (ToDoubleFunction<Diagnostics> invariant : invariants) {
      double initial = invariant.applyAsDouble(Diagnostics.of(start));
      double[] drifts = runs.stream().mapToDouble(run -> drift(run, invariant, initial)).toArray();
      assertThat(drifts[1]).isLessThan(order == 3 ? 1e-5 : 1e-8);
      assertThat(Convergence.of(STEPS, drifts).order())
          .as(Arrays.toString(drifts))
          .isGreaterThan(order - 0.5);
    }
  }

  private static double drift(Run run, ToDoubleFunction<Diagnostics> invariant, double initial) {
    return run.snapshots().stream()
        .mapToDouble(snapshot -> invariant.applyAsDouble(Diagnostics.of(snapshot.field())))
        .map(value -> Math.abs(value / initial - 1))
        .max()
        .orElseThrow();
  }
}
