package org.dyngal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BUCKLEY_LEVERETT;
import static org.dyngal.adaptive.Problems.BURGERS;
import static org.dyngal.adaptive.Problems.WATER;
import static org.dyngal.adaptive.Problems.last;
import static org.dyngal.adaptive.Problems.massDrift;
import static org.dyngal.adaptive.Problems.meanOverSquare;
import static org.dyngal.adaptive.Problems.state;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.study.RiemannSolution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The default scheme against exact solutions from a jump. */
@net.jqwik.api.Tag("slow")
class RiemannProblemsTest {
  record Problem(String name, ConservationLaw law, double[] left, double[] right, double time) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Problem> problems() {
    ConservationLaw kinked =
        ConservationLaw.scalar(u -> u < 0.5 ? u * (1 - u) / 4 : u * u / 2 - u / 2 + 3.0 / 16);
    return Stream.of(
        new Problem("Sod", AIR, state(1, 0, 1), state(0.125, 0, 0.1), 0.2),
        new Problem("Lax", AIR, state(0.445, 0.698, 3.528), state(0.5, 0, 0.571), 0.14),
        new Problem("near vacuum", AIR, state(1, -2, 0.4), state(1, 2, 0.4), 0.15),
        new Problem("vacuum", AIR, state(1, -10, 0.4), state(1, 10, 0.4), 0.03),
        new Problem("pressures 1e5 apart", AIR, state(1, 0, 1000), state(1, 0, 0.01), 0.012),
        new Problem("pressures 1e9 apart", AIR, state(2, 0, 1e9), state(1e-3, 0, 1), 5e-6),
        new Problem("dam break", WATER, state(2, 0), state(1, 0), 0.08),
        new Problem("dry bed", WATER, state(1, 0), state(0, 0), 0.06),
        new Problem("parting water", WATER, state(1, -8), state(1, 8), 0.03),
        new Problem("Buckley-Leverett", BUCKLEY_LEVERETT, state(1), state(0), 0.25),
        new Problem(
            "Buckley-Leverett across both bends", BUCKLEY_LEVERETT, state(-3), state(3), 0.2),
        new Problem("kinked flux", kinked, state(1), state(0), 0.8),
        new Problem(
            "cubic flux", ConservationLaw.scalar(u -> u * u * u), state(1), state(-1), 0.12),
        new Problem(
            "sine flux",
            ConservationLaw.scalar(Math::sin),
            state(Math.PI / 64),
            state(255 * Math.PI / 64),
            0.4),
        new Problem("transonic fan", BURGERS, state(-1), state(2), 0.2));
  }

  /** A wrong weak solution would keep its error, and first order would divide it by 8. */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("problems")
  void errorFallsAndNoBoundIsBroken(Problem problem) {
    RiemannSolution exact = RiemannSolution.of(problem.law(), 0.5, problem.left(), problem.right());
    for (int degree = 1; degree <= 4; degree++) {
      Adaptive adaptive =
          Adaptive.of(problem.law(), exact.start()).boundaries(Boundary.OUTFLOW).degree(degree);
      Run coarse = adaptive.finestLevel(6).runUntil(problem.time());
      Run fine = adaptive.finestLevel(9).runUntil(problem.time());
      String name = fine.leaves().columnNames().get(3);
      Field first = fine.sample(8192);

      assertThat(exact.error(fine, name))
          .as("degree %d", degree)
          .isLessThan(exact.error(coarse, name) / 2.5)
          .isLessThan(0.003 * first.magnitude().max());
      if (problem.left().length == 1) {
        double room = 1e-3 * Math.abs(problem.left()[0] - problem.right()[0]);
        assertThat(first.min())
            .isGreaterThan(Math.min(problem.left()[0], problem.right()[0]) - room);
        assertThat(first.max()).isLessThan(Math.max(problem.left()[0], problem.right()[0]) + room);
      } else {
        assertThat(Problems.leastAtQuadraturePoints(fine, q -> q[0])).isNotNegative();
      }
      if (problem.left().length == 3) {
        assertThat(Problems.leastAtQuadraturePoints(fine, Problems::internalEnergy)).isPositive();
      }
      assertThat(massDrift(fine, problem.left().length == 1 ? "" : name + " "))
          .isLessThan(1e-13 * first.magnitude().max());
    }
  }

  @Tag("slow")
  @Test
  void adaptivityCostsNoAccuracy() {
    RiemannSolution sod = RiemannSolution.of(AIR, 0.5, state(1, 0, 1), state(0.125, 0, 0.1));
    Adaptive adaptive = Adaptive.of(AIR, sod.start()).boundaries(Boundary.OUTFLOW);

    assertThat(sod.error(adaptive.runUntil(0.2), "rho"))
        .isLessThan(1.1 * sod.error(adaptive.uniform().runUntil(0.2), "rho"));
  }

  @Tag("slow")
  @Test
  void wallIsAMirror() {
    RiemannSolution collision = RiemannSolution.of(AIR, 2, state(1, 1, 0.5), state(1, -1, 0.5));
    Run run =
        Adaptive.of(AIR, x -> 1, x -> 1, x -> 0.5)
            .on(-1, 2)
            .boundaries(Boundary.OUTFLOW, Boundary.WALL)
            .finestLevel(8)
            .runUntil(1);

    assertThat(collision.error(run, "p")).isLessThan(2e-3);
    assertThat(last(run, "rho outflow")).isCloseTo(-1.0 / 3, within(1e-9));
  }

  @Tag("slow")
  @Test
  void wallStopsTrafficWhichJamsBeforeIt() {
    Run run =
        Adaptive.of(ConservationLaw.scalar(u -> u * (1 - u)), x -> 0.5)
            .boundaries(Boundary.WALL)
            .runUntil(0.5);

    assertThat(DoubleStream.of(0.24, 0.26, 0.74, 0.76).map(run::value).toArray())
        .containsExactly(state(0, 0.5, 0.5, 1), within(1e-3));
    assertThat(last(run, "outflow")).isZero();
    assertThat(massDrift(run, "")).isLessThan(1e-14);
  }

  @Tag("slow")
  @Test
  void soundLeavesThroughAnOpenEnd() {
    DoubleUnaryOperator pulse = x -> 1e-3 * Math.exp(-400 * (x - 0.5) * (x - 0.5));
    Run run =
        Adaptive.of(
                AIR, x -> 1 + pulse.applyAsDouble(x), x -> 0, x -> 1 + 1.4 * pulse.applyAsDouble(x))
            .boundaries(Boundary.OUTFLOW)
            .runUntil(1);

    assertThat(run.field("p").map(p -> p - 1).magnitude().max()).isLessThan(1e-6);
  }

  @Tag("slow")
  @Test
  void boundaryTermIsTheEnergyThatFlowsIn() {
    Run run =
        Adaptive.of(ConservationLaw.scalar(u -> u * u * u), x -> x < 0.2 ? 2 : 1)
            .boundaries(Boundary.OUTFLOW)
            .runUntil(0.05);

    // The flux of u²/2 is 3u⁴/4.
    assertThat(last(run, "boundary")).isCloseTo(0.05 * 0.75 * (1 - 16), within(1e-9));
  }

  @Tag("slow")
  @Test
  void ledgerOfASystemClosesAsTheStepShortens() {
    Adaptive basin =
        Adaptive.of(WATER, x -> 1 + 0.3 * Math.cos(3 * x), x -> x - 0.3)
            .boundaries(Boundary.WALL, Boundary.OUTFLOW)
            .finestLevel(6)
            .withoutLimiter()
            .uniform();
    Run longer = basin.cfl(0.2).runUntil(0.3);
    Run shorter = basin.cfl(0.1).runUntil(0.3);

    for (String field : List.of("h ", "hu ")) {
      assertThat(Math.abs(last(shorter, field + "residual")))
          .isLessThan(1e-6 * Math.abs(last(shorter, field + "work")))
          .isLessThan(Math.abs(last(longer, field + "residual")) / 5);
    }
  }

  /** The first has a transonic fan, in which a lax limiter holds up a shock. The others run dry. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 0, 0.001, 0, 2", "0.228, -3.1, 0.001, 1.1, 2", "0.356, -2.8, 0.0004, 1.9, 3"})
  void ownShallowWaterFindsTheExactSolution(
      double hLeft, double uLeft, double hRight, double uRight, int degree) {
    RiemannSolution exact =
        RiemannSolution.of(WATER, 0.5, state(hLeft, uLeft), state(hRight, uRight));
    Run run =
        Adaptive.of(Problems.OWN_WATER, x -> exact.value("h", x, 0), x -> exact.value("hu", x, 0))
            .boundaries(Boundary.OUTFLOW)
            .degree(degree)
            .runUntil(0.06);

    assertThat(Problems.leastAtQuadraturePoints(run, q -> q[0])).isNotNegative();
    assertThat(meanOverSquare((x, y) -> Math.abs(run.value(x) - exact.value("h", x, 0.06))))
        .isLessThan(2e-3 * hLeft);
  }

  @Property(tries = 16, seed = "1")
  void randomJumpsConverge(
      @ForAll long seed, @ForAll boolean gas, @ForAll @IntRange(min = 1, max = 4) int degree) {
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<double[]> side =
        () ->
            Arrays.copyOf(
                state(
                    Math.exp(-random.nextDouble(4)),
                    random.nextDouble(-2, 2),
                    Math.exp(-random.nextDouble(2))),
                gas ? 3 : 2);
    ConservationLaw law = gas ? AIR : WATER;
    RiemannSolution exact =
        RiemannSolution.of(law, random.nextDouble(0.49, 0.51), side.get(), side.get());
    Adaptive adaptive = Adaptive.of(law, exact.start()).boundaries(Boundary.OUTFLOW).degree(degree);
    String name = gas ? "rho" : "h";

    assertThat(exact.error(adaptive.runUntil(0.04), name))
        .isLessThan(exact.error(adaptive.finestLevel(7).runUntil(0.04), name) / 2.5);
  }
}
