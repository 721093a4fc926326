package org.dyngal.simulation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.simulation.Starts.last;

import java.util.Random;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.projector.Removal;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The problems that every stepper must pass. */
class StepperTest {
  private static int order(Stepper stepper) {
    return stepper == Stepper.RK3 ? 3 : 4;
  }

  @ParameterizedTest
  @EnumSource
  void convergesToAnExactViscousSolutionAtItsOrder(Stepper stepper) {
    Field exact = coleHopf(1);
    Simulation start = Simulation.of(Burgers.viscous(0.2), coleHopf(0)).stepper(stepper);
    double coarse = start.timeStep(0.02).runUntil(1).field().minus(exact).meanSquare();
    double fine = start.timeStep(0.01).runUntil(1).field().minus(exact).meanSquare();
    assertThat(Math.log(coarse / fine) / Math.log(4)).isCloseTo(order(stepper), within(0.1));
  }

  /** From the heat equation's solution 1.5 + exp(−νt) cos x, carried along at speed 1. */
  private static Field coleHopf(double t) {
    double decay = exp(-0.2 * t);
    return Field.of(
        Grid.line(128).withLength(2 * PI),
        x -> 1 + 0.4 * decay * sin(x - t) / (1.5 + decay * cos(x - t)));
  }

  @ParameterizedTest
  @EnumSource
  void ledgerClosesAtLeastAtItsOrder(Stepper stepper) {
    for (int dimension = 1; dimension <= 3; dimension++) {
      Equation equation = Starts.inviscid(dimension).viscosity(0.05).voigt(0.1);
      Simulation start = Simulation.of(equation, Starts.field(dimension, 16)).stepper(stepper);
      Run coarse = start.timeStep(0.02).runUntil(0.4);
      Run fine = start.timeStep(0.01).runUntil(0.4);
      assertThat(Math.abs(last(fine, "residual"))).isLessThan(1e-4 * Math.abs(last(fine, "work")));
      // Energy's, because the leading term of the 3D enstrophy residual nearly vanishes here.
      String residual = dimension == 1 ? "residual" : "energy residual";
      assertThat(last(coarse, residual) / last(fine, residual))
          .isGreaterThan(0.8 * Math.pow(2, order(stepper)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void energyThatAWaveletRemovalDrainsIsBooked(Stepper stepper) {
    Removal removal = Removal.waveletCoefficient(Wavelet.meyer(), 1, 1, 0).during(0, 1);
    Field random = Fields.random(Grid.square(32), k -> 0.1 * exp(-k), 1);
    Simulation start = Simulation.of(Flow2D.euler(), random).projector(removal).stepper(stepper);
    Run coarse = start.timeStep(0.02).runUntil(0.4);
    Run fine = start.timeStep(0.01).runUntil(0.4);
    double drained = last(fine, "energy filtered") - Starts.column(fine, "energy filtered")[0];
    assertThat(Math.abs(last(fine, "energy residual"))).isLessThan(1e-3 * Math.abs(drained));
    assertThat(last(coarse, "energy residual") / last(fine, "energy residual")).isGreaterThan(3.5);
  }

  @ParameterizedTest
  @EnumSource
  void linearTermsAreExactAtAnyStep(Stepper stepper) {
    // One shell of modes is a steady Euler flow, so only the linear terms act. Here k = 5 · 2π/3.
    double k = 10 * PI / 3;
    Field shell = Field.of(Grid.square(32).withLength(3), (x, y) -> cos(k * (0.6 * x + 0.8 * y)));
    Equation equation =
        Flow2D.navierStokes(0.01).hyperviscosity(1e-6, 6).spectralViscosity(0.5, 0.2).voigt(0.1);
    double vanishing = 0.5 * k * k * exp(-Math.pow((10.0 - 5) / (5 - 2), 2));
    double rate = (0.01 * k * k + 1e-6 * Math.pow(k, 6) + vanishing) / (1 + 0.01 * k * k);
    Run run = Simulation.of(equation, shell).stepper(stepper).timeStep(0.7).runUntil(1);
    assertThat(run.field().values())
        .containsExactly(shell.times(exp(-rate)).values(), within(1e-14));
    assertThat(last(run, "work")).isCloseTo(0.25 * Math.expm1(-2 * rate), within(1e-15));
    assertThat(last(run, "energy residual")).isCloseTo(0, within(1e-17));
  }

  @ParameterizedTest
  @EnumSource
  void stiffDampingNeitherLimitsTheStepNorUpsetsTheLedger(Stepper stepper) {
    Grid grid = Grid.line(256);
    Field noise = Field.of(grid, new Random(1).doubles(256, -0.1, 0.1).toArray());
    Run run =
        Simulation.of(Burgers.viscous(1), noise)
            .dealiasing(Dealiasing.PADDED)
            .stepper(stepper)
            .timeStep(1e-3)
            .runUntil(0.1);
    assertThat(run.energy()).isLessThan(noise.meanSquare() / 50);
    assertThat(Math.abs(last(run, "residual"))).isLessThan(0.01 * noise.meanSquare());
  }

  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void defaultStepIsStableForEveryDealiasing(Stepper stepper) {
    for (Dealiasing dealiasing : Dealiasing.values()) {
      Field fast = Field.of(Grid.line(64), x -> 50 + sin(2 * PI * x));
      Run run =
          Simulation.of(Burgers.inviscid(), fast)
              .stepper(stepper)
              .dealiasing(dealiasing)
              .runUntil(0.5);
      assertThat(run.energy()).isLessThanOrEqualTo(fast.meanSquare() / 2);
      // Exponential stages take the next lower of the lengths whose coefficients they keep.
      double least = stepper == Stepper.ETDRK4 ? 0.78 : 1 - 1e-9;
      assertThat(Starts.column(run, "dt")[1] / (0.5 / 64 / 51)).isBetween(least, 1 + 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource
  void voigtConservesItsOwnEnergy(Stepper stepper) {
    Field start = Starts.field(1, 64);
    Field end =
        Simulation.of(Burgers.inviscid().voigt(0.3), start)
            .stepper(stepper)
            .timeStep(0.001)
            .runUntil(2)
            .field();
    assertThat(end.meanSquare()).isLessThan(0.9 * start.meanSquare());
    assertThat(end.meanSquare() + 0.09 * end.derivative(0).meanSquare())
        .isCloseTo(start.meanSquare() + 0.09 * start.derivative(0).meanSquare(), within(1e-8));
  }

  @ParameterizedTest
  @EnumSource
  void paddedRunsKeepAndConserveEveryMode(Stepper stepper) {
    Grid grid = Grid.square(8);
    Field drawn = Field.of(grid, new Random(2).doubles(64, -1, 1).toArray());
    Field noise = drawn.map(value -> value - drawn.mean());
    Simulation padded =
        Simulation.of(Flow2D.euler(), noise).dealiasing(Dealiasing.PADDED).stepper(stepper);
    assertThat(padded.runUntil(0).field().values()).containsExactly(noise.values(), within(1e-15));
    Run run = padded.timeStep(0.001).runUntil(0.5);
    assertThat(Field.of(grid, run.field().values()).meanSquare())
        .isCloseTo(noise.meanSquare(), within(1e-10));
    assertThat(last(run, "energy residual")).isCloseTo(0, within(1e-10));
  }
}
