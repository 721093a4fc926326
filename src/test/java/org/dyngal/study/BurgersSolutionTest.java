package org.dyngal.study;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BurgersSolutionTest {
  private static final Grid GRID = Grid.line(256);
  private static final Field SINE = Field.of(GRID, x -> Math.sin(2 * PI * x));
  private static final BurgersSolution ENTROPY = BurgersSolution.entropy(SINE);

  /** The sine's solution by characteristics, each half of the domain on its own. */
  private static double characteristics(double x, double t) {
    if (x >= 0.5) {
      return x == 0.5 ? 0 : -characteristics(1 - x, t);
    }
    double low = 0;
    double high = x;
    for (int i = 0; i < 60; i++) {
      double a = (low + high) / 2;
      if (a + t * Math.sin(2 * PI * a) < x) {
        low = a;
      } else {
        high = a;
      }
    }
    return Math.sin(2 * PI * low);
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.5", "0.1644,0.499776", "0.1793,0.494963", "0.2,0.478498", "0.3,0.352321"})
  void losesTheKnownEnergy(double t, double meanSquare) {
    assertThat(ENTROPY.meanSquare(t)).isCloseTo(meanSquare, within(5e-7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 0.15, 0.16, 0.3, 7, 1e4})
  void followsTheCharacteristicsToRoundOff(double t) {
    assertThat(ENTROPY.at(t).values())
        .containsExactly(Field.of(GRID, x -> characteristics(x, t)).values(), within(2e-14));
  }

  @Test
  void knowsItsShock() {
    assertThat(ENTROPY.shockTime()).isCloseTo(1 / (2 * PI), within(1e-15));
    assertThat(ENTROPY.shocks(0.159)).isEmpty();
    assertThat(ENTROPY.shocks(0.1592)).containsExactly(new double[] {0.5}, within(1e-14));
  }

  @Test
  void aMeanCarriesTheShockRoundADomainOfAnyLength() {
    var line = Grid.line(120).withLength(3);
    var exact = BurgersSolution.entropy(Field.of(line, x -> 4 + 2 * Math.sin(2 * PI * x / 3)));
    double t = 0.45; // the mean moves 72 points, and the shock lands on point 12
    double[] expected =
        IntStream.range(0, 120)
            .mapToDouble(i -> 4 + 2 * characteristics(Math.floorMod(i - 72, 120) / 120.0, 0.3))
            .toArray();
    assertThat(exact.at(t).values()).containsExactly(expected, within(1e-13));
    assertThat(exact.shocks(t)).containsExactly(new double[] {0.3}, within(1e-13));
    assertThat(exact.meanSquare(t)).isCloseTo(16 + 4 * ENTROPY.meanSquare(0.3), within(1e-12));
    assertThat(exact.shockTime()).isCloseTo(1.5 / (2 * PI), within(1e-14));
  }

  private static DoubleUnaryOperator waves(long seed) {
    double[] c = new Random(seed).doubles(15, -1, 1).toArray();
    return x ->
        c[0]
            + IntStream.rangeClosed(1, 7)
                .mapToDouble(k -> c[k] / k * Math.sin(2 * PI * k * x + PI * c[7 + k]))
                .sum();
  }

  @Property(tries = 15, seed = "1")
  void agreesWithGodunovsScheme(@ForAll long seed, @ForAll @DoubleRange(max = 1.5) double t) {
    int n = 1000;
    double[] u = Field.of(Grid.line(n), waves(seed)).values();
    int steps = 1 + (int) (t * n * Arrays.stream(u).map(Math::abs).max().orElseThrow() / 0.9);
    double[] flux = new double[n];
    for (int step = 0; step < steps; step++) {
      for (int i = 0; i < n; i++) {
        double speed = Math.max(Math.max(u[i], 0), -u[(i + 1) % n]);
        flux[i] = speed * speed / 2;
      }
      for (int i = 0; i < n; i++) {
        u[i] -= t / steps * n * (flux[i] - flux[(i + n - 1) % n]);
      }
    }
    var exact = BurgersSolution.entropy(Field.of(Grid.line(32), waves(seed)));
    Field difference = exact.at(t, Grid.line(n)).minus(Field.of(Grid.line(n), u));
    assertThat(difference.map(Math::abs).mean()).isLessThan(5.0 / n);
  }

  @Test
  void shocksMergeAndDissipateTheCubeOfTheirJump() {
    var exact = BurgersSolution.entropy(Field.of(GRID, waves(3)));
    assertThat(exact.shocks(0.15).length).isGreaterThan(2);
    assertThat(exact.shocks(20)).hasSize(1);
    double t = 0.15;
    double rate =
        Arrays.stream(exact.shocks(t))
            .map(x -> Math.pow(exact.value(x - 1e-11, t) - exact.value(x + 1e-11, t), 3) / 6)
            .sum();
    assertThat((exact.meanSquare(t - 1e-6) - exact.meanSquare(t + 1e-6)) / 2e-6)
        .isCloseTo(rate, withinPercentage(1e-5));
  }

  @Test
  void roughDataKeepTheirValuesAtFirstAndTheirMeanLater() {
    Field noise = Field.of(Grid.line(100), new Random(5).doubles(100).toArray());
    var exact = BurgersSolution.entropy(noise);
    assertThat(exact.at(0).values()).containsExactly(noise.values(), within(1e-13));
    double meanSquare = exact.meanSquare(0.05);
    assertThat(meanSquare * (1 - exact.bestError(0, 0.05)))
        .isCloseTo(Math.pow(noise.mean(), 2), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-3})
  void aConstantStays(double viscosity) {
    Field constant = Field.of(GRID, x -> -2);
    var exact = BurgersSolution.coleHopf(constant, viscosity);
    assertThat(exact.at(3).values()).containsExactly(constant.values(), within(1e-13));
    assertThat(exact.shockTime()).isEqualTo(Double.POSITIVE_INFINITY);
    Field zero = constant.times(0);
    assertThat(BurgersSolution.coleHopf(zero, viscosity).trueError(zero, 1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 0.3, 5, 1e9})
  void coleHopfMatchesAClosedForm(double t) {
    // From the heat solution φ = 1.2 + exp(−νt) cos x, carried along at speed 0.5.
    double nu = 0.7;
    var line = Grid.line(128).withLength(2 * PI);
    Field start = Field.of(line, x -> 0.5 + 2 * nu * Math.sin(x) / (1.2 + Math.cos(x)));
    double decay = Math.exp(-nu * t);
    Field expected =
        Field.of(
            line,
            x -> 0.5 + 2 * nu * decay * Math.sin(x - t / 2) / (1.2 + decay * Math.cos(x - t / 2)));
    assertThat(BurgersSolution.coleHopf(start, nu).at(t).values())
        .containsExactly(expected.values(), within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-7, 1e-10, 1e-300})
  void aSmallViscosityGivesTheEntropySolution(double nu) {
    var viscous = BurgersSolution.coleHopf(SINE, nu);
    assertThat(viscous.at(0.3).minus(ENTROPY.at(0.3)).map(Math::abs).values())
        .satisfies(
            errors -> {
              errors[128] = 0; // in the layer, where round-off in x is magnified by 1/ν
              assertThat(Arrays.stream(errors).max().orElseThrow()).isLessThan(30 * nu + 1e-12);
            });
    assertThat(viscous.meanSquare(0.3)).isCloseTo(ENTROPY.meanSquare(0.3), within(30 * nu + 1e-12));
  }

  @Test
  void aThinShockHasTheShapeOfTanh() {
    double nu = 1e-7;
    double side = ENTROPY.value(0.5 - 1e-12, 0.3);
    assertThat(BurgersSolution.coleHopf(SINE, nu).value(0.5 - 2 * nu, 0.3))
        .isCloseTo(side * Math.tanh(side), within(1e-5));
  }

  @Test
  void theBestErrorIsTheTailOfFubinisSeries() {
    // Before the shock, mode k has amplitude 2 J_k(2πkt) / (2πkt).
    double t = 0.14;
    double kept = 0;
    for (int k = 1; k <= 20; k++) {
      int mode = k;
      double z = 2 * PI * k * t;
      double bessel =
          Field.of(GRID, x -> Math.cos(2 * PI * mode * x - z * Math.sin(2 * PI * x))).mean();
      kept += Math.pow(2 * bessel / z, 2);
    }
    assertThat(ENTROPY.bestError(20, t)).isCloseTo(1 - kept, within(1e-14));
  }

  @Test
  void theTrueErrorSeesTheShockCellThatTheGridMisses() {
    Field sampled = ENTROPY.at(0.3, Grid.line(48));
    assertThat(ENTROPY.gridError(sampled, 0.3)).isZero();
    // Shifted by half a fine cell, the midpoint rule never lands on the shock.
    int n = 48 * 512;
    Field series = sampled.resample(n);
    double[] sums = new double[2];
    for (int i = 1; i < n; i += 2) {
      double exact = characteristics((double) i / n, 0.3);
      sums[0] += Math.pow(series.at(i) - exact, 2);
      sums[1] += exact * exact;
    }
    assertThat(ENTROPY.trueError(sampled, 0.3))
        .isCloseTo(sums[0] / sums[1], withinPercentage(0.01))
        .isGreaterThan(ENTROPY.bestError(24, 0.3));
    assertThat(ENTROPY.gridError(sampled.times(1.1), 0.3)).isCloseTo(0.01, within(1e-15));
    assertThat(ENTROPY.trueError(ENTROPY.at(0.05), 0.05)).isLessThan(1e-14);
  }

  @Test
  void refusesNonsense() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BurgersSolution.entropy(Field.of(Grid.square(8), (x, y) -> x)))
        .withMessageContaining("Grid.line");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ENTROPY.at(-1))
        .withMessageContaining("time");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BurgersSolution.coleHopf(SINE, -1))
        .withMessageContaining("viscosity");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ENTROPY.gridError(Field.of(GRID.withLength(2), x -> x), 1))
        .withMessageContaining("same length");
  }
}
