package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cbrt;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.special.Erf;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.BlowUpException;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Snapshot;
import org.dyngal.study.BurgersSolution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Diffusion and reactions on the tree, against exact solutions. */
@Tag("slow")
class DiffusionTest {
  private static Adaptive typed(String equation, String start) {
    return Adaptive.of(Equation.parse(equation), start);
  }

  /** Basdevant and others (1986). */
  @Test
  void viscousBurgersHasItsPublishedSlopeOnFewCells() {
    double nu = 0.01 / PI;
    Run run =
        Overheard.inSilence(
            () ->
                Adaptive.of(Burgers.viscous(nu), "u = -sin(pi*x)")
                    .on(-1, 1)
                    .finestLevel(12)
                    .threshold(1e-3)
                    .runUntil(1.6037 / PI));
    DoubleUnaryOperator quotient = d -> (run.value(-d) - run.value(d)) / (2 * d);
    double h = 1.0 / 1024;
    double slope =
        1.5 * quotient.applyAsDouble(h)
            - 0.6 * quotient.applyAsDouble(2 * h)
            + 0.1 * quotient.applyAsDouble(3 * h);
    BurgersSolution exact =
        BurgersSolution.coleHopf(Field.of(Grid.line(64).withLength(2), x -> sin(PI * x)), nu);

    assertThat(slope).isCloseTo(152.00516, withinPercentage(0.01));
    assertThat(run.history("cells").max()).isLessThan(200);
    assertThat(Problems.sizes(-1, 1, x -> run.value(x) - exact.value(x + 1, run.time())).getMax())
        .isLessThan(1e-4);
    assertThat(run.last("diffusion"))
        .isCloseTo(0.25 - exact.meanSquare(run.time()) / 2, withinPercentage(0.01));
  }

  @Test
  void thinLayerTakesNoMoreStepsThanShock() {
    Function<Equation, Run> solve =
        equation -> Adaptive.of(equation, Problems.MOVING).finestLevel(11).runUntil(0.3);
    Run layer = Overheard.inSilence(() -> solve.apply(Burgers.viscous(1e-3)));

    assertThat(layer.last("level")).isGreaterThanOrEqualTo(10);
    assertThat(layer.step()).isLessThanOrEqualTo(solve.apply(Burgers.inviscid()).step());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.7})
  void nagumosFrontKeepsItsShapeAndSpeed(double a) {
    var front = Equation.parse("dt(u) = lap(u) + u*(1 - u)*(u - a)", Map.of("a", a));
    DoubleUnaryOperator shape = x -> 1 / (1 + exp(x / sqrt(2)));
    Run run =
        Overheard.inSilence(
            () -> Adaptive.of(front, shape).on(-40, 40).boundaries(Boundary.OUTFLOW).runUntil(10));
    double moved = 10 * sqrt(2) * (0.5 - a);

    assertThat(Problems.sizes(-40, 40, x -> run.value(x) - shape.applyAsDouble(x - moved)).getMax())
        .isLessThan(5e-4);
    assertThat(80 * run.last("gain")).isCloseTo(moved, withinPercentage(0.01));
    assertThat(Problems.massDrift(run, "")).isLessThan(1e-14);
    assertThat(run.last("residual") / run.last("source")).isCloseTo(0, within(1e-4));
  }

  /** It is pulled by a tail far under the threshold, at Bramson's speed of 2 − 3/2t. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void fishersFrontIsNotSpedUpByCoarseCellsAhead(int degree) {
    Run run =
        typed("dt(u) = lap(u) + u*(1 - u)", "u = x < 10")
            .on(0, 150)
            .boundaries(Boundary.WALL)
            .degree(degree)
            .runUntil(60);

    assertThat(150 * (run.last("mean") - run.historyAt("mean", 40)))
        .isCloseTo(40 - 1.5 * log(1.5), withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"dt(u) = lap(u^2)", "dt(u) = 2*div(u*grad(u))", "dt(u) = 2*u*lap(u) + 2*dx(u)^2"})
  void porousMediumFollowsBarenblattAndIsNeverNegative(String equation) {
    Run run =
        Overheard.inSilence(
            () ->
                typed(equation, "u = max(0, 1 - x^2/12)")
                    .on(-10, 10)
                    .snapshotsEvery(0.5)
                    .runUntil(3));

    assertThat(
            Problems.sizes(-10, 10, x -> run.value(x) - max(0, 1 - x * x / 12 / cbrt(16)) / cbrt(4))
                .getAverage())
        .isLessThan(1e-4);
    assertThat(Problems.massDrift(run, "")).isLessThan(1e-14);
    for (Snapshot snapshot : run.snapshots()) {
      assertThat(snapshot.leaves().doubleColumn("u").min()).isNotNegative();
      assertThat(snapshot.sample(4096).min()).isNotNegative();
    }
  }

  @Test
  void porousMediumSpreadsInCircles() {
    Run run =
        typed("dt(u) = lap(u^2)", "u = max(0, 1 - (x^2 + y^2)/16)")
            .on(0, 8, 0, 8)
            .boundaries(Boundary.WALL)
            .finestLevel(5)
            .runUntil(3);

    assertThat(
            Problems.meanOverSquare(
                (x, y) -> abs(run.value(8 * x, 8 * y) - max(0, 1 - 2 * (x * x + y * y)) / 2)))
        .isLessThan(4e-4);
    assertThat(run.field().min()).isNotNegative();
  }

  /** Neumann's solution, with λ e^λ² erf λ = 1/√π. */
  @Test
  void iceMeltsAtStefansRate() {
    Run run =
        typed("dt(u) = lap(max(u - 1, 0))", "u = 0")
            .boundaries(Boundary.WALL)
            .boundary("left", "u = 2")
            .finestLevel(7)
            .runUntil(0.1);

    assertThat(run.last("mean"))
        .isCloseTo(2 * sqrt(0.1 / PI) / Erf.erf(0.62006), withinPercentage(0.5));
  }

  @Test
  void suddenlyHeatedWallGivesTheErrorFunction() {
    Run run =
        Overheard.inSilence(
            () ->
                typed("dt(u) = lap(u)", "u = 0")
                    .boundary("left", "u = 1")
                    .boundary("right", "u = 0")
                    .runUntil(1e-3));

    assertThat(Problems.sizes(0, 1, x -> run.value(x) - Erf.erfc(x / sqrt(4e-3))).getMax())
        .isLessThan(2e-4);
    assertThat(Problems.massDrift(run, "")).isLessThan(1e-14);
  }

  /** Euler's step would be under 10⁻¹¹ here. */
  @Test
  void twoLayersReachTheirSteadyStateInFewSteps() {
    Run run =
        typed("dt(u) = dx(where(x < 0.3, 1, 100)*dx(u))", "u = 0")
            .boundary("left", "u = 1")
            .boundary("right", "u = 0")
            .finestLevel(13)
            .runUntil(3);

    assertThat(run.value(0.15)).isCloseTo(1 - 0.15 / 0.307, within(1e-4));
    assertThat(run.step()).isLessThan(1000);
  }

  @Test
  void stiffDiffusionOnRingKeepsTheHeat() {
    Run run = typed("dt(u) = lap(u) + (0.3 < x < 0.6) - u", "u = 0").finestLevel(13).runUntil(30);

    assertThat(run.value(0.45)).isCloseTo(1 - Math.sinh(0.35) / Math.sinh(0.5), within(2e-4));
    assertThat(Problems.massDrift(run, "")).isLessThan(1e-12);
  }

  @Test
  void narrowSourceThatComesLateIsNotMissed() {
    Run run =
        typed("dt(u) = 1e-4*lap(u) + where(t > 0.7, exp(-((x - 0.3)/0.002)^2), 0)", "u = 0")
            .runUntil(1.7);

    assertThat(run.last("mean")).isCloseTo(0.002 * sqrt(PI), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " + 0.01*lap(u)"})
  void stiffSourceLimitsTheStepByItsError(String diffusion) {
    Run run = typed("dt(u) = -dx(u) - 200*u" + diffusion, "u = sin(2*pi*x)").runUntil(0.02);
    double height = exp(-4 - (diffusion.isEmpty() ? 0 : 0.01 * 4 * PI * PI * 0.02));

    assertThat(Problems.sizes(0, 1, x -> run.value(x) / height - sin(2 * PI * (x - 0.02))).getMax())
        .isLessThan(2e-4);
  }

  @Test
  void sourceActsInSubcellsAndMayLeaveTheRangeOfTheStart() {
    Run run = typed("dt(u) = -dx(u) + 2*u", "u = 0.2 < x < 0.4").finestLevel(7).runUntil(0.5);

    assertThat(run.last("rough")).isPositive();
    assertThat(run.value(0.8)).isCloseTo(exp(1), within(1e-4));
    assertThat(run.last("mean")).isCloseTo(0.2 * exp(1), within(1e-4));
    assertThat(Problems.massDrift(run, "")).isLessThan(1e-14);
    assertThat(run.last("residual") / run.last("source")).isCloseTo(0, within(1e-4));
  }

  /** A plane wave of the complex Ginzburg–Landau equation, whose diffusivity is 0.01 (1 + 2i). */
  @ParameterizedTest
  @ValueSource(strings = {"2*pi*x", "2*pi*y"})
  void complexDiffusivityTurnsPlaneWave(String phase) {
    Run run =
        typed(
                "n = 1 - a^2 - b^2; dt(a) = 0.01*lap(a - 2*b) + n*a; dt(b) = 0.01*lap(b + 2*a) + n*b",
                "r = sqrt(1 - 0.04*pi^2); a = r*cos(%1$s); b = r*sin(%1$s)".formatted(phase))
            .finestLevel(5)
            .runUntil(0.3);

    assertThat(run.value("b", new double[phase.endsWith("x") ? 1 : 2]))
        .isCloseTo(sqrt(1 - 0.04 * PI * PI) * sin(-0.08 * PI * PI * 0.3), within(1e-3));
  }

  @Test
  void solutionThatBlowsUpStopsTheRunAtItsTime() {
    assertThatThrownBy(() -> typed("dt(u) = u^2", "u = 1").finestLevel(3).runUntil(2))
        .isInstanceOf(BlowUpException.class);
    assertThat(Run.lastStopped().time()).isCloseTo(1, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dt(u) = -u*dx(u) + 1e-6*lap(u)         | raise finestLevel",
        "dt(u) = 1e-8*lap(u) + u*(1 - u)*(u - 0.25) | finestLevel",
        "dt(u) = -dx(u) - 1e5*u*(u - 1)*(u - 0.5) | wrong speed",
        "dt(u) = lap(u^2) - 5                   | has become negative"
      })
  void whatTheCellsCannotResolveIsTold(String equation, String words) {
    assertThat(Overheard.during(() -> typed(equation, "u = x < 0.5").finestLevel(6).runUntil(0.3)))
        .anyMatch(notice -> notice.contains(words));
  }
}
