package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AccuracyTest {
  private static Field sine(int n, double mean) {
    return Field.of(Grid.line(n), x -> mean + Math.sin(2 * Math.PI * x));
  }

  @Test
  @Tag("slow")
  void givesTheKnownErrorsOfTheSine() {
    Field u0 = sine(2048, 0);
    double dx = u0.grid().spacing();
    var exact = BurgersSolution.entropy(u0);
    double from = exact.shockTime() - dx / 16;
    var viscous = Simulation.of(Burgers.viscous(dx / 2), u0).timeStep(dx / 16);
    Accuracy damped = Accuracy.of(viscous, exact, from, 0.3);
    assertThat(damped.trueError()).isCloseTo(1.2e-4, within(0.05e-4));
    assertThat(damped.bestError()).isCloseTo(8.2e-5, within(0.05e-5));
    Accuracy unfiltered = Accuracy.of(viscous.equation(Burgers.inviscid()), exact, from, 0.3);
    assertThat(unfiltered.gridError()).isCloseTo(2.0e-2, within(0.05e-2));
  }

  @Test
  @Tag("slow")
  void samplingAMovingShockAgreesWithMeasuringEveryStep() {
    Field u0 = sine(128, 1);
    var exact = BurgersSolution.entropy(u0);
    // The shock crosses one cell in each of the 199 intervals: the worst case for even samples.
    double to = 0.2 + 199.0 / 128;
    var simulation = Simulation.of(Burgers.viscous(0.003), u0).timeStep(1.0 / 128 / 8);
    Accuracy sampled = Accuracy.of(simulation, exact, 0.2, to);
    Accuracy dense = Accuracy.of(simulation, exact, 0.2, to, Integer.MAX_VALUE);
    assertThat(dense.history().rowCount()).isGreaterThan(199 * 8);
    assertThat(sampled.gridError()).isCloseTo(dense.gridError(), withinPercentage(3));
    assertThat(sampled.trueError()).isCloseTo(dense.trueError(), withinPercentage(0.1));
  }

  @Test
  void aResolvedRunMatchesColeHopfAndMeasuringChangesNothing() {
    Field u0 = sine(128, 0.3);
    var simulation = Simulation.of(Burgers.viscous(0.03), u0).timeStep(5e-4);
    var exact = BurgersSolution.coleHopf(u0, 0.03);
    Accuracy accuracy = Accuracy.of(simulation, exact, 0, 0.3, 10);
    double error = accuracy.gridError();
    assertThat(error).isLessThan(1e-18);
    accuracy.run().runUntil(0.4);
    assertThat(accuracy.history().rowCount()).isEqualTo(10);
    assertThat(Accuracy.of(simulation, exact, 0, 0.3, 10).gridError()).isEqualTo(error);
  }

  @Test
  void refusesAWindowThatItCannotSee() {
    Field u0 = sine(16, 0);
    var exact = BurgersSolution.entropy(u0);
    var later = Simulation.of(Burgers.inviscid(), u0).runUntil(0.1).simulation();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Accuracy.of(later, exact, 0.05, 0.2))
        .withMessageContaining("already past");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Accuracy.of(later, exact, 0.3, 0.2))
        .withMessageContaining("later one");
  }
}
