package org.dyngal.study;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DynamicalGalerkinTest {
  private static final double[] EAST = {1, 0};

  private static Subspace line(double angle) {
    return Subspace.spannedBy(new double[] {cos(angle), sin(angle)});
  }

  private static double largest(Trajectory trajectory, String column) {
    return trajectory.history().doubleColumn(column).abs().max();
  }

  /** u′ = (−u₁, −3u₂), whose amplitude along the line at angle t is exp(−2t + ½ sin 2t). */
  private static DynamicalGalerkin decay(int steps) {
    return DynamicalGalerkin.of(u -> new double[] {-u[0], -3 * u[1]}, EAST, 1, steps);
  }

  @Test
  void aTurningLineCarriesTheStateAtFourthOrder() {
    double amplitude = Math.exp(-2 + sin(2) / 2);
    double[] errors = new double[3];
    for (int i = 0; i < 3; i++) {
      double[] u = decay(40 << i).smooth(t -> line(t)).state();
      errors[i] = Math.hypot(u[0] - amplitude * cos(1), u[1] - amplitude * sin(1));
    }
    assertThat(Convergence.of(new double[] {4, 2, 1}, errors).order()).isCloseTo(4, within(0.1));
    assertThat(errors[2]).isLessThan(1e-9);
  }

  @Test
  void withoutTheCorrectionTheStateIsLeftBehind() {
    var still = DynamicalGalerkin.of(u -> new double[2], EAST, 1, 10);
    assertThat(largest(still.smoothWithoutCorrection(t -> line(t)), "outside"))
        .isCloseTo(sin(1), within(1e-15));
    assertThat(largest(decay(100).smoothWithoutCorrection(t -> line(t)), "residual"))
        .isGreaterThan(0.01);
  }

  @Property(tries = 8, seed = "1")
  void anyTurningPlaneKeepsTheStateAndTheEnergyEquation(@ForAll long seed) {
    double[] c = new Random(seed).doubles(4, -1, 1).toArray();
    DoubleFunction<Subspace> plane =
        t ->
            Subspace.spannedBy(
                new double[] {1, 0, c[0] * t, sin(c[1] * t)},
                new double[] {0, 1, c[2] * t * t, c[3] * t});
    var scheme =
        DynamicalGalerkin.of(
            u -> new double[] {u[1] * u[2], -u[0], u[3] - u[2], sin(u[0])},
            new double[] {1, 2, 0, 0},
            1,
            200);
    assertThat(largest(scheme.smooth(plane), "outside")).isLessThan(1e-8);
    assertThat(largest(scheme.smooth(plane), "residual")).isLessThan(1e-8);
    assertThat(largest(scheme.withJumps(plane), "outside")).isLessThan(1e-14);
    assertThat(largest(scheme.withJumps(plane), "residual")).isLessThan(1e-8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 32})
  void eachJumpShortensTheStateByACosine(int n) {
    Trajectory jumps =
        DynamicalGalerkin.of(u -> new double[2], EAST, 1, 2 * n)
            .withJumps(t -> line(Math.rint(n * t) / n));
    double length = Math.pow(cos(1.0 / n), n);
    assertThat(jumps.state())
        .containsExactly(new double[] {length * cos(1), length * sin(1)}, within(1e-14));
    assertThat(largest(jumps, "discarded")).isCloseTo((1 - length * length) / 2, within(1e-14));
    assertThat(jumps.state(1)).as("continuous from the left").containsExactly(EAST);
  }

  /** Burgers for u = Σ a_k sin kx, with a_k at index k − 1. */
  private static double[] burgers(double[] a) {
    double[] rate = new double[a.length];
    for (int k = 1; k <= a.length; k++) {
      for (int p = 1; p <= a.length; p++) {
        double partner = p == k ? 0 : Math.signum(p - k) * a[Math.abs(p - k) - 1];
        double above = p + k <= a.length ? a[p + k - 1] : 0;
        rate[k - 1] += k / 4.0 * a[p - 1] * (partner + above);
      }
    }
    return rate;
  }

  @Test
  void theIterationGainsGroundUntilItIsTheAdaptiveRun() {
    double[] sine = Arrays.copyOf(new double[] {1}, 24);
    var scheme = DynamicalGalerkin.of(DynamicalGalerkinTest::burgers, sine, 2.5, 125);
    Function<double[], Subspace> phi =
        a -> Subspace.ofAxes(i -> Math.abs(a[i]) > 0.05 || (i > 0 && Math.abs(a[i - 1]) > 0.05));
    Trajectory adaptive = scheme.adaptive(phi);
    assertThat(largest(adaptive, "discarded")).isGreaterThan(1e-4);
    Trajectory iterate = scheme.unprojected();
    assertThat(iterate.state(1)[1]).as("a₂ ≈ −t/2").isCloseTo(-0.01, within(1e-5));
    double reached = iterate.agreesUntil(adaptive);
    assertThat(reached).isZero();
    while (reached < 2.5) {
      Trajectory next = scheme.iterate(phi, iterate);
      assertThat(next.agreesUntil(iterate)).isEqualTo(reached);
      assertThat(next.agreesUntil(adaptive)).isGreaterThan(reached);
      reached = next.agreesUntil(adaptive);
      iterate = next;
    }
    assertThat(scheme.iterate(phi, iterate).state()).containsExactly(adaptive.state());
  }

  @Test
  void dependentVectorsSpanNoMore() {
    var plane =
        Subspace.spannedBy(new double[] {1, 1, 0}, new double[] {3, 3, 0}, new double[] {1, 0, 0});
    assertThat(plane.project(new double[] {2, 3, 4}))
        .containsExactly(new double[] {2, 3, 0}, within(1e-15));
  }

  @Test
  void refusesNonsense() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DynamicalGalerkin.of(u -> new double[3], EAST, 1, 5).unprojected())
        .withMessageContaining("f returned 3 numbers");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> decay(5).smooth(t -> Subspace.spannedBy(new double[] {1, 2, 3})))
        .withMessageContaining("length of the state");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> decay(5).iterate(u -> line(0), decay(6).unprojected()))
        .withMessageContaining("same steps");
    assertThatThrownBy(
            () ->
                DynamicalGalerkin.of(u -> new double[] {u[0] * u[0], 0}, EAST, 2, 99).unprojected())
        .hasMessageContaining("finite at t = 1.0");
  }
}
