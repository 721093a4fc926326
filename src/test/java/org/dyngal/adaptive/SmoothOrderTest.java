package org.dyngal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BURGERS;
import static org.dyngal.adaptive.Problems.MOVING;
import static org.dyngal.adaptive.Problems.MOVING_EXACT;
import static org.dyngal.adaptive.Problems.meanOverSquare;
import static org.dyngal.adaptive.Problems.state;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Order p + 1 on smooth data, with steps so short that the stepper's third order does not show. */
@Tag("slow")
class SmoothOrderTest {
  private static double order(IntToDoubleFunction squaredError, int level) {
    return Math.log(squaredError.applyAsDouble(level) / squaredError.applyAsDouble(level + 1))
        / Math.log(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void burgersOnALine(int degree) {
    Adaptive smooth = Adaptive.of(BURGERS, MOVING).degree(degree).uniform().cfl(0.1);

    assertThat(order(level -> MOVING_EXACT.trueError(smooth.finestLevel(level).runUntil(0.05)), 6))
        .isCloseTo(degree + 1, within(0.15));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void densityWaveInAPlane(int degree) {
    DoubleBinaryOperator density = (x, y) -> 1 + 0.2 * Math.sin(2 * Math.PI * (x + y));
    Adaptive smooth =
        Adaptive.of(AIR, density, (x, y) -> 0.7, (x, y) -> 0.3, (x, y) -> 1)
            .degree(degree)
            .uniform();
    IntToDoubleFunction error =
        level -> {
          Run run = smooth.finestLevel(level).runUntil(0.05);
          return meanOverSquare(
              (x, y) -> Math.pow(run.value(x, y) - density.applyAsDouble(x - 0.05, y), 2));
        };

    assertThat(order(error, 4)).isCloseTo(degree + 1, within(0.25));
  }

  @Test
  void ownSystemBetweenWallsIsAStandingWave() {
    ConservationLaw sound =
        ConservationLaw.system(List.of("p", "v"), q -> state(4 * q[1], q[0]), q -> 2)
            .reflecting("v");
    Adaptive smooth =
        Adaptive.of(sound, x -> Math.cos(Math.PI * x), x -> 0)
            .on(1, 3)
            .boundaries(Boundary.WALL)
            .uniform();
    IntToDoubleFunction error =
        level -> {
          Run run = smooth.finestLevel(level).runUntil(0.4);
          return meanOverSquare(
              (x, y) ->
                  Math.pow(
                      run.value("v", 1 + 2 * x)
                          - Math.sin(Math.PI * (1 + 2 * x)) * Math.sin(0.8 * Math.PI) / 2,
                      2));
        };

    assertThat(order(error, 5)).isCloseTo(3, within(0.15));
  }
}
