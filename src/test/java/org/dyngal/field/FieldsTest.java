package org.dyngal.field;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.field.internal.FieldAccess;
import org.junit.jupiter.api.Test;

class FieldsTest {
  private static final DoubleUnaryOperator KOLMOGOROV = k -> Math.pow(k, -5.0 / 3);
  private static final DoubleUnaryOperator PEAKED = k -> Math.pow(k, 3.5) * Math.exp(-k * k / 4);

  static Grid grid(int dimension, int n) {
    return List.of(Grid.line(n), Grid.square(n), Grid.cube(n)).get(dimension - 1);
  }

  static void assertSame(Field actual, Field expected, double tolerance) {
    assertThat(actual.minus(expected).magnitude().max()).isLessThan(tolerance);
  }

  @Property(tries = 20, seed = "1")
  void aRandomFieldHasExactlyItsSpectrumAndNoMeanOrDivergence(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 2, max = 9) int half,
      @ForAll @DoubleRange(min = 0.5, max = 20) double length,
      @ForAll long seed) {
    Field field = Fields.random(grid(dimension, 2 * half).withLength(length), KOLMOGOROV, seed);
    // Through grid values, so that a field that was not real would show.
    Diagnostics flow = Diagnostics.of(Diagnostics.of(field).velocity().map(value -> value));
    double[] energy = flow.spectra().doubleColumn("energy").asDoubleArray();
    for (int k = 0; k < energy.length; k++) {
      double expected = k > 0 && k < half ? KOLMOGOROV.applyAsDouble(k) : 0;
      assertThat(energy[k]).isCloseTo(expected, within(1e-13));
    }
    if (dimension > 1) {
      assertThat(flow.divergence().meanSquare()).isLessThan(1e-24);
    }
  }

  @Property(tries = 9, seed = "2")
  void aFinerGridOnlyAddsShells(
      @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
    DoubleUnaryOperator few = k -> k < 5.5 ? 1 / k : 0;
    Grid coarse = grid(dimension, 12);
    Grid fine = grid(dimension, 20);
    assertThat(Fields.random(coarse, KOLMOGOROV, seed).resample(20).values())
        .isEqualTo(
            Fields.random(fine, k -> k < 6 ? KOLMOGOROV.applyAsDouble(k) : 0, seed).values());
    assertThat(Fields.randomPhases(coarse, few, seed).resample(20).values())
        .isEqualTo(Fields.randomPhases(fine, few, seed).values());
    Field added =
        Fields.random(fine, few, seed).minus(Fields.random(coarse, few, seed).resample(20));
    assertThat(added.meanSquare()).isZero();
  }

  @Test
  void seedsGiveUnrelatedNearlyGaussianIsotropicFields() {
    Field one = Fields.random(Grid.cube(32), k -> k * k, 1);
    Field other = Fields.random(Grid.cube(32), k -> k * k, 2);
    assertThat(one.minus(other).meanSquare() / one.meanSquare()).isCloseTo(2, within(0.05));
    assertThat(Diagnostics.flatness(one)).isCloseTo(3, within(0.08));
    for (int c = 0; c < 3; c++) {
      assertThat(one.component(c).meanSquare() / one.meanSquare()).isCloseTo(1. / 3, within(0.01));
    }
  }

  @Test
  void randomPhasesGiveEachModeItsAmplitude() {
    Grid grid = Grid.square(32);
    Field field = Fields.randomPhases(grid, PEAKED, 5);
    for (int[] k : new int[][] {{1, 0}, {0, 2}, {-3, 2}, {1, 1}, {5, -4}}) {
      double re = meanProduct(field, Field.of(grid, (x, y) -> cos(k[0] * x + k[1] * y)));
      double im = meanProduct(field, Field.of(grid, (x, y) -> sin(k[0] * x + k[1] * y)));
      assertThat(Math.hypot(re, im))
          .isCloseTo(PEAKED.applyAsDouble(Math.hypot(k[0], k[1])), within(1e-12));
    }
  }

  @Test
  void aBandBetweenWholeNumbersIsFound() {
    Field diagonals = Fields.randomPhases(Grid.cube(16), k -> k > 1.6 && k < 1.9 ? 1 : 0, 1);
    assertThat(diagonals.meanSquare()).isCloseTo(8, within(1e-13));
  }

  @Test
  void scalingReachesTheEnergyOrEnstrophyAsked() {
    Field field = Fields.randomPhases(Grid.square(32), PEAKED, 1);
    assertThat(Fields.withEnstrophy(field, 50).meanSquare()).isCloseTo(100, within(1e-12));
    assertThat(Diagnostics.of(Fields.withEnergy(field, 2)).velocity().meanSquare())
        .isCloseTo(4, within(1e-13));
  }

  @Test
  void taylorGreenAndAbcAreTheirFormulas() {
    Grid cube = Grid.cube(8);
    assertSame(
        Fields.taylorGreen(cube),
        Field.vector(
            Field.of(cube, (x, y, z) -> sin(x) * cos(y) * cos(z)),
            Field.of(cube, (x, y, z) -> -cos(x) * sin(y) * cos(z)),
            Field.of(cube, (x, y, z) -> 0)),
        1e-14);
    assertSame(
        Fields.abc(cube, 1, 2, 3),
        Field.vector(
            Field.of(cube, (x, y, z) -> sin(z) + 3 * cos(y)),
            Field.of(cube, (x, y, z) -> 2 * sin(x) + cos(z)),
            Field.of(cube, (x, y, z) -> 3 * sin(y) + 2 * cos(x))),
        1e-14);
    Grid square = Grid.square(8).withLength(1);
    assertSame(
        Fields.taylorGreen(square),
        Field.of(square, (x, y) -> 4 * PI * sin(2 * PI * x) * sin(2 * PI * y)),
        1e-13);
  }

  @Test
  void theShearLayerIsATanhProfile() {
    Grid grid = Grid.square(256).withLength(1);
    assertSame(
        Diagnostics.of(Fields.shearLayer(grid)).velocity(),
        Field.vector(
            Field.of(grid, (x, y) -> Math.tanh(30 * (y <= 0.5 ? y - 0.25 : 0.75 - y))),
            Field.of(grid, (x, y) -> 0.05 * sin(2 * PI * x))),
        1e-6);
  }

  @Test
  void theVortexPairIsTwoGaussians() {
    Grid grid = Grid.square(128).withLength(10);
    Field expected =
        Field.of(
            grid,
            (x, y) -> (3 * bell(x - 4, y - 5) - bell(x - 6, y - 5)) / (PI * 0.25) - 2.0 / 100);
    assertSame(Fields.vortexPair(grid, 0.5, 2, 3, -1), expected, 1e-13);
  }

  @Test
  void planeFlowsExtendAlongZ() {
    Grid cube = Grid.cube(16).withLength(3);
    Grid square = Grid.square(16).withLength(3);
    assertSame(spin(Fields.shearLayer(cube)), Fields.shearLayer(square), 1e-12);
    assertSame(spin(Fields.vortexPair(cube)), Fields.vortexPair(square), 1e-12);
    assertThat(Diagnostics.of(Fields.vortexPair(cube)).divergence().meanSquare()).isLessThan(1e-26);
  }

  @Test
  void aSmoothStartOnAHugeGridHoldsFewModes() {
    Grid grid = Grid.cube(1024);
    assertThat(FieldAccess.spectrum(Fields.taylorGreen(grid)).modes().cutoff(0)).isEqualTo(1);
    Field random = Fields.withEnergy(Fields.random(grid, PEAKED, 1), 0.5);
    assertThat(FieldAccess.spectrum(random).modes().cutoff(0)).isLessThan(24);
  }

  @Test
  void nonsenseIsRefusedWithItsCause() {
    Grid square = Grid.square(16);
    assertThatThrownBy(() -> Fields.random(square, k -> 3 - k, 1))
        .hasMessageContaining("-1.0 at k = 4");
    assertThatThrownBy(() -> Fields.randomPhases(square, k -> 1 / (k - 2), 1))
        .hasMessageContaining("amplitude");
    assertThatThrownBy(() -> Fields.random(square, k -> k > 20 ? 1 : 0, 1))
        .hasMessageContaining("finer grid");
    assertThatThrownBy(() -> Fields.abc(square)).hasMessageContaining("Grid.cube");
    assertThatThrownBy(() -> Fields.taylorGreen(Grid.line(8))).hasMessageContaining("Grid.square");
    assertThatThrownBy(() -> Fields.shearLayer(square, 0, 0.1)).hasMessageContaining("thickness");
    assertThatThrownBy(() -> Fields.vortexPair(square, 1, 1, Double.NaN, 1))
        .hasMessageContaining("circulations");
    assertThatThrownBy(() -> Fields.withEnergy(Field.of(square, (x, y) -> 0), 1))
        .hasMessageContaining("no multiple");
  }

  private static Field spin(Field velocity) {
    return Diagnostics.of(velocity).vorticity().component(2).slice(2, 5);
  }

  private static double bell(double x, double y) {
    return Math.exp(-(x * x + y * y) / 0.25);
  }

  private static double meanProduct(Field a, Field b) {
    return (a.plus(b).meanSquare() - a.minus(b).meanSquare()) / 4;
  }
}
