package org.dyngal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BURGERS;
import static org.dyngal.adaptive.Problems.MOVING;
import static org.dyngal.adaptive.Problems.MOVING_EXACT;
import static org.dyngal.adaptive.Problems.WATER;
import static org.dyngal.adaptive.Problems.assertSameToTheBit;
import static org.dyngal.adaptive.Problems.column;
import static org.dyngal.adaptive.Problems.last;
import static org.dyngal.adaptive.Problems.massDrift;
import static org.dyngal.adaptive.Problems.meanOverSquare;
import static org.dyngal.adaptive.Problems.state;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.study.RiemannSolution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two dimensions, against one. */
@Tag("slow")
class PlaneTest {
  private static final RiemannSolution SOD =
      RiemannSolution.of(AIR, 0.5, state(1, 0, 1), state(0.125, 0, 0.1));

  @ParameterizedTest
  @CsvSource({"false, 16, 0.2", "true, 16, 0.2", "true, 0, 0.1"})
  void gasAlongOneAxisIsTheRunOnALine(boolean alongY, int subcells, double shareOfError) {
    DoubleUnaryOperator[] start = SOD.start();
    DoubleBinaryOperator density = (x, y) -> start[0].applyAsDouble(alongY ? y : x);
    DoubleBinaryOperator pressure = (x, y) -> start[2].applyAsDouble(alongY ? y : x);
    Boundary ofX = alongY ? Boundary.WALL : Boundary.OUTFLOW;
    Boundary ofY = alongY ? Boundary.OUTFLOW : Boundary.PERIODIC;
    Run plane =
        Adaptive.of(AIR, density, (x, y) -> 0, (x, y) -> 0, pressure)
            .on(0, alongY ? 0.0625 : 1, 0, alongY ? 1 : 0.0625)
            .boundaries(ofX, ofY)
            .finestLevel(3)
            .subcells(subcells)
            .runUntil(0.2);
    // Sound across the strip shortens the step.
    Run line =
        Adaptive.of(AIR, start)
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(7)
            .subcells(subcells)
            .cfl(0.59)
            .runUntil(0.2);
    double distance =
        meanOverSquare(
            (s, across) ->
                Math.abs(
                    line.value(s)
                        - (alongY ? plane.value(across / 16, s) : plane.value(s, across / 16))));

    assertThat(distance).isLessThan(shareOfError * SOD.error(line, "rho"));
    assertThat(plane.field(alongY ? "u" : "v").magnitude().max()).isLessThan(1e-9);
    assertThat(plane.cells()).isLessThan(8 * 128 / 2);
  }

  @Test
  void uniformBurgersAlongYIsTheLineToRoundOff() {
    ConservationLaw upward = ConservationLaw.scalar(u -> 0, u -> u * u / 2);
    Run plane =
        Adaptive.of(upward, (x, y) -> MOVING.applyAsDouble(y))
            .finestLevel(5)
            .uniform()
            .withoutLimiter()
            .runUntil(0.3);
    Run line =
        Adaptive.of(ConservationLaw.scalar(u -> u * u / 2), MOVING)
            .finestLevel(5)
            .uniform()
            .withoutLimiter()
            .runUntil(0.3);

    assertThat(meanOverSquare((x, y) -> Math.abs(plane.value(x, y) - line.value(y))))
        .isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void burgersAlongADiagonalIsTheLineAtTwiceTheTime(int degree) {
    Adaptive adaptive = Adaptive.of(BURGERS, (x, y) -> MOVING.applyAsDouble(x + y)).degree(degree);
    Field exact = MOVING_EXACT.at(0.3, Grid.line(1 << 14));
    ToDoubleFunction<Run> error =
        run ->
            IntStream.range(0, 1 << 14)
                .mapToDouble(
                    point -> {
                      double x = point * 0.618034 % 1;
                      return Math.abs(
                          run.value(x, exact.grid().coordinate(point) - x) - exact.at(point));
                    })
                .sum();
    Run fine = adaptive.finestLevel(5).runUntil(0.15);
    double coarse = error.applyAsDouble(adaptive.finestLevel(4).runUntil(0.15));

    assertThat(coarse)
        .isLessThan(1.2 * error.applyAsDouble(adaptive.finestLevel(4).uniform().runUntil(0.15)));
    assertThat(error.applyAsDouble(adaptive.finestLevel(3).runUntil(0.15)))
        .isGreaterThan(3 * error.applyAsDouble(fine));
    assertThat(massDrift(fine, "")).isLessThan(1e-14);
  }

  /** Subcells take one axis after the other, so they keep the symmetry only to their error. */
  @ParameterizedTest
  @CsvSource({"0, 6, 0.02, 1e-8", "16, 4, 0.006, 0.006"})
  void gasAlongADiagonalIsTheRiemannSolution(
      int subcells, int level, double mostError, double asymmetry) {
    DoubleUnaryOperator[] start = SOD.start();
    IntFunction<DoubleBinaryOperator> tilted =
        field -> (x, y) -> start[field].applyAsDouble((x + y) % 1);
    Run run =
        Adaptive.of(AIR, tilted.apply(0), (x, y) -> 0, (x, y) -> 0, tilted.apply(2))
            .finestLevel(level)
            .subcells(subcells)
            .runUntil(0.08);
    // The middle half of the period, which the other jump has not reached.
    double error =
        meanOverSquare(
            (x, s) ->
                Math.abs(
                    run.value(x, 0.25 + s / 2 - x)
                        - SOD.value("rho", 0.25 + s / 2, 0.08 * Math.sqrt(2))));

    assertThat(error).isLessThan(mostError);
    assertThat(meanOverSquare((x, y) -> Math.abs(run.value("u", x, y) - run.value("v", y, x))))
        .isLessThan(asymmetry);
  }

  @Test
  void conservingFluxLeavesOnlyTheStepperOnHangingFacesToo() {
    Adaptive bump =
        Adaptive.of(
                BURGERS, (x, y) -> Math.exp(-60 * (Math.pow(x - 0.4, 2) + Math.pow(y - 0.55, 2))))
            .finestLevel(6)
            .energyConserving();
    Run longer = bump.cfl(0.5).runUntil(0.08);
    Run shorter = bump.cfl(0.125).runUntil(0.08);

    assertThat(shorter.leaves().intColumn("level").countUnique()).isGreaterThan(2);
    assertThat(Math.abs(last(shorter, "residual")))
        .isLessThan(Math.abs(last(longer, "residual")) / 30);
  }

  @Test
  void ledgerClosesWithOpenSidesAndUpwindFluxes() {
    Run run =
        Adaptive.of(
                ConservationLaw.scalar(u -> u * u * u, u -> u * u / 2),
                (x, y) -> 1 + 0.3 * Math.sin(2 * x + 3 * y) + (x + y < 0.5 ? 0.2 : 0))
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(3)
            .withoutLimiter()
            .uniform()
            .cfl(0.1)
            .runUntil(0.02);

    assertThat(Math.abs(last(run, "residual")))
        .isLessThan(1e-3 * last(run, "flux"))
        .isLessThan(1e-3 * Math.abs(last(run, "boundary")));
  }

  @Test
  void blastInColdGasStaysPositiveAndKeepsMassAndEnergy() {
    Run run =
        Adaptive.of(
                AIR,
                (x, y) -> 1,
                (x, y) -> 0,
                (x, y) -> 0,
                (x, y) -> Math.hypot(x, y) < 0.05 ? 1e4 : 1e-6)
            .boundaries(Boundary.WALL)
            .finestLevel(4)
            .runUntil(0.03);

    assertThat(Problems.leastAtQuadraturePoints(run, Problems::internalEnergy)).isPositive();
    assertThat(Problems.leastAtQuadraturePoints(run, q -> q[0])).isPositive();
    assertThat(column(run, "E mean")[0])
        .isCloseTo(1e4 / 0.4 * Math.PI * 0.05 * 0.05 / 4, withinPercentage(0.1));
    assertThat(last(run, "E mean")).isCloseTo(column(run, "E mean")[0], withinPercentage(1e-11));
    assertThat(last(run, "rho mean")).isCloseTo(1, within(1e-14));
  }

  @Test
  void threadsChangeNoBit() {
    Adaptive column =
        Adaptive.of(
                WATER,
                (x, y) -> Math.hypot(x - 0.7, y - 0.5) < 0.25 ? 1 : 0,
                (x, y) -> 0,
                (x, y) -> 0)
            .on(0, 2, 0, 1)
            .boundaries(Boundary.WALL, Boundary.OUTFLOW)
            .finestLevel(4);
    Run alone = column.threads(1).runUntil(0.05);

    assertThat(last(alone, "rough")).isGreaterThan(64);
    assertThat(Problems.leastAtQuadraturePoints(alone, q -> q[0])).isNotNegative();
    assertSameToTheBit(column.threads(3).runUntil(0.05), alone);
  }
}
