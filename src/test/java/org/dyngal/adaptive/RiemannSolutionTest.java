package org.dyngal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BUCKLEY_LEVERETT;
import static org.dyngal.adaptive.Problems.WATER;
import static org.dyngal.adaptive.Problems.state;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.study.RiemannSolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** The exact solutions, against published values and closed forms. */
class RiemannSolutionTest {
  /**
   * The middle states of Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, table 4.3.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 1, 0.125, 0, 0.1, 0.30313, 0.92745, 0.42632, 0.26557",
    "1, -2, 0.4, 1, 2, 0.4, 0.00189, 0, 0.02185, 0.02185",
    "1, 0, 1000, 1, 0, 0.01, 460.894, 19.5975, 0.57506, 5.99924",
    "5.99924, 19.5975, 460.894, 5.99242, -6.19633, 46.095, 1691.64, 8.68975, 14.2823, 31.0426"
  })
  void middleStatesOfAGas(ArgumentsAccessor row) {
    double[] v = IntStream.range(0, row.size()).mapToDouble(row::getDouble).toArray();
    RiemannSolution exact =
        RiemannSolution.of(AIR, 0, Arrays.copyOfRange(v, 0, 3), Arrays.copyOfRange(v, 3, 6));
    double[] found = {
      exact.value("p", v[7], 1),
      exact.value("u", v[7], 1),
      exact.value("rho", v[7] - 0.01, 1),
      exact.value("rho", v[7] + 0.01, 1)
    };

    for (int i = 0; i < found.length; i++) {
      assertThat(found[i]).isCloseTo(v[6 + i], within(1e-5 * Math.max(1, v[6 + i])));
    }
  }

  @Test
  void damBreakOnADryBedIsRittersParabola() {
    RiemannSolution exact =
        RiemannSolution.of(ConservationLaw.shallowWater(1), 0, state(1, 0), state(0, 0));

    assertThat(exact.value("h", 0.5, 1)).isCloseTo(1.5 * 1.5 / 9, within(1e-14));
    assertThat(exact.value("u", 0.5, 1)).isCloseTo(1, within(1e-14));
    assertThat(exact.value("h", 2.001, 1)).isZero();
  }

  @Test
  void buckleyLeverettHasAShockAtItsTangent() {
    RiemannSolution exact = RiemannSolution.of(BUCKLEY_LEVERETT, 0, state(1), state(0));
    double speed = (1 + Math.sqrt(5)) / 2;

    assertThat(exact.value("u", speed - 1e-5, 1)).isCloseTo(1 / Math.sqrt(5), within(1e-5));
    assertThat(exact.value("u", speed + 1e-5, 1)).isZero();
  }

  @Property(tries = 40, seed = "1")
  @net.jqwik.api.Tag("slow")
  void everyFanConservesMassAndMomentum(@ForAll long seed, @ForAll boolean gas) {
    Random random = new Random(seed);
    Supplier<double[]> side =
        () ->
            Arrays.copyOf(
                state(
                    0.1 + random.nextDouble(),
                    16 * random.nextDouble() - 8,
                    0.1 + random.nextDouble()),
                gas ? 3 : 2);
    double[] left = side.get();
    double[] right = side.get();
    RiemannSolution exact = RiemannSolution.of(gas ? AIR : WATER, 0, left, right);
    ToDoubleFunction<double[]> push =
        s -> s[0] * s[1] * s[1] + (gas ? s[2] : 9.81 * s[0] * s[0] / 2);
    ToDoubleFunction<String> gain =
        name ->
            IntStream.range(-20_000, 20_000)
                    .mapToDouble(i -> (i + 0.5) / 1000)
                    .map(x -> exact.value(name, x, 1) - exact.value(name, x, 0))
                    .sum()
                / 1000;

    assertThat(gain.applyAsDouble(gas ? "rho" : "h"))
        .isCloseTo(left[0] * left[1] - right[0] * right[1], within(0.01));
    assertThat(gain.applyAsDouble(gas ? "mx" : "hu"))
        .isCloseTo(push.applyAsDouble(left) - push.applyAsDouble(right), within(0.04));
  }

  @Test
  void badSidesAreRefused() {
    assertThatThrownBy(() -> RiemannSolution.of(AIR, 0, state(1, 0), state(1, 0, 1)))
        .hasMessageContaining("each of rho, u, p");
    assertThatThrownBy(() -> RiemannSolution.of(AIR, 0, state(1, 0, 0), state(1, 0, 1)))
        .hasMessageContaining("above zero");
  }
}
