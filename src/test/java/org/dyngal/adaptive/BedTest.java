package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.cbrt;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shallow water over a bed. */
@Tag("slow")
class BedTest {
  private static final String BUMP = "max(0, 0.2 - 0.05*(x - 10)^2)";
  private static final ConservationLaw RIVER = Problems.WATER.bed(BUMP);

  private static double bump(double x) {
    return max(0, 0.2 - 0.05 * (x - 10) * (x - 10));
  }

  /** The depth that has a discharge and a head, on the slow branch or the fast one. */
  private static double bernoulli(double discharge, double head, boolean slow) {
    double critical = cbrt(discharge * discharge / 9.81);
    UnivariateFunction excess = h -> discharge * discharge / (2 * 9.81 * h * h) + h - head;
    return excess.value(critical) >= 0
        ? critical
        : new BrentSolver(1e-13).solve(200, excess, slow ? critical : 1e-3, slow ? 10 : critical);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        BUMP + " | 0.5",
        BUMP + " | 0.1",
        "0.3*(3 < x < 7) + (12 < x < 15) | 0.5",
        "100 + sin(x) + x/10 | 101.3"
      })
  void lakeStaysAtRestWhileTheTreeChanges(String bed, double surface) {
    Run run =
        Adaptive.of(Problems.WATER.bed(bed), "h = max(0, " + surface + " - b); u = 0")
            .on(0, 25)
            .boundaries(Boundary.WALL, Boundary.OUTFLOW)
            .finestLevel(8)
            .runUntil(2);
    Run coarser = run.adaptive().finestLevel(7).threshold(0.05).runUntil(4);
    Run finer = coarser.adaptive().finestLevel(9).threshold(1e-3).runUntil(5);

    assertThat(Stream.of(run, coarser, finer).map(Run::cells)).doesNotHaveDuplicates();
    for (Run each : List.of(run, coarser, finer)) {
      assertThat(Problems.sizes(0, 25, x -> each.value("hu", x)).getMax())
          .isLessThan(1e-13 * max(1, surface));
    }
    assertThat(
            Problems.sizes(
                    0, 25, x -> run.value("h", x) > 0.05 ? run.value("surface", x) - surface : 0)
                .getMax())
        .isLessThan(1e-13 * max(1, surface));
  }

  @Test
  void lakeAroundIslandStaysAtRest() {
    Run run =
        Adaptive.of(
                Problems.WATER.bed("1.3*exp(-30*((x - 0.45)^2 + (y - 0.5)^2))"),
                "h = max(0, 1 - b); hu = 0; hv = 0")
            .boundaries(Boundary.WALL)
            .finestLevel(5)
            .subcells(8)
            .runUntil(0.05);

    assertThat(run.value("h", 0.45, 0.5)).isZero();
    assertThat(run.leaves().intColumn("level").countUnique()).isGreaterThan(1);
    assertThat(run.last("hu energy") + run.last("hv energy")).isLessThan(1e-27);
  }

  @Test
  void lakeStaysAtRestWhereSlopesAreLimited() {
    Run run =
        Adaptive.of(Problems.WATER.bed("0.3*(x > 0.37)"), "surface = 1; u = 0")
            .subcells(0)
            .finestLevel(6)
            .runUntil(0.5);

    assertThat(run.last("hu energy")).isLessThan(1e-27);
  }

  @Test
  void slowFlowOverBumpIsBernoullis() {
    Run run =
        Overheard.inSilence(
            () ->
                Adaptive.of(RIVER, "h = 2 - " + BUMP + "; u = 0")
                    .on(0, 25)
                    .boundary("left", "hu = 4.42")
                    .boundary("right", "h = 2")
                    .finestLevel(6)
                    .runUntil(200));
    double head = 2 + 4.42 * 4.42 / (8 * 9.81);

    assertThat(
            Problems.sizes(0, 25, x -> run.value("h", x) - bernoulli(4.42, head - bump(x), true))
                .getAverage())
        .isLessThan(1e-4);
    assertThat(Problems.sizes(0, 25, x -> run.value("hu", x) - 4.42).getAverage()).isLessThan(1e-4);
    assertThat(Problems.massDrift(run, "h ") + Problems.massDrift(run, "hu ")).isLessThan(1e-11);
  }

  /**
   * The flow is critical on the crest, and the jump stands where both branches have one momentum
   * flux.
   */
  @Test
  void flowWithJumpIsBernoullisOnBothSides() {
    Run run =
        Adaptive.of(RIVER, "surface = 0.33; u = 0")
            .on(0, 25)
            .boundary("left", "hu = 0.18")
            .boundary("right", "h = 0.33")
            .finestLevel(6)
            .runUntil(400);
    DoubleUnaryOperator before =
        x -> bernoulli(0.18, 0.2 + 1.5 * cbrt(0.0324 / 9.81) - bump(x), x < 10);
    DoubleUnaryOperator after =
        x -> bernoulli(0.18, 0.33 + 0.0324 / (2 * 9.81 * 0.33 * 0.33) - bump(x), true);
    DoubleUnaryOperator push = h -> 0.0324 / h + 9.81 * h * h / 2;
    double jump =
        new BrentSolver()
            .solve(
                100,
                x ->
                    push.applyAsDouble(before.applyAsDouble(x))
                        - push.applyAsDouble(after.applyAsDouble(x)),
                11.3,
                12);

    assertThat(
            Problems.sizes(
                    0, 25, x -> run.value("h", x) - (x < jump ? before : after).applyAsDouble(x))
                .getAverage())
        .isLessThan(2e-4);
  }

  /** Thacker (1981): the surface stays a plane. */
  @Test
  void waterSloshesInBowl() {
    Run run =
        Adaptive.of(
                Problems.WATER.bed("((x - 2)^2 - 1)/2"), "h = max(0, (1 - (x - 1.5)^2)/2); u = 0")
            .on(0, 4)
            .finestLevel(7)
            .runUntil(3 * PI / sqrt(9.81));

    assertThat(
            Problems.sizes(0, 4, x -> run.value("h", x) - max(0, (1 - pow(x - 2.5, 2)) / 2))
                .getAverage())
        .isLessThan(1e-3);
    assertThat(Problems.massDrift(run, "h ")).isLessThan(1e-14);
  }

  @Test
  void rainOnDrySlopeAllRunsOff() {
    ConservationLaw slope =
        Problems.WATER
            .bed("-0.1*x")
            .plus("dt(h) = 1e-3; dt(hu) = -9.81*n^2*u*abs(u)/h^(1/3)", Map.of("n", 0.03));
    Run run =
        Adaptive.of(slope, "h = 0; u = 0")
            .on(0, 10)
            .boundaries(Boundary.WALL, Boundary.OUTFLOW)
            .finestLevel(4)
            .runUntil(60);

    assertThat(run.value("hu", 8)).isCloseTo(8e-3, withinPercentage(0.1));
    assertThat(run.value("h", 8))
        .as("Manning's depth")
        .isCloseTo(pow(0.03 * 8e-3 / sqrt(0.1), 0.6), withinPercentage(3));
  }
}
