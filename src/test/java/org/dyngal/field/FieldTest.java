package org.dyngal.field;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FieldTest {
  @Test
  void xComesFirstAndVariesSlowest() {
    Field field = Field.of(Grid.cube(4).withLength(4), (x, y, z) -> 100 * x + 10 * y + z);
    assertThat(field.at(1, 2, 3)).isEqualTo(123);
    assertThat(field.values()[(1 * 4 + 2) * 4 + 3]).isEqualTo(123);
    assertThat(field.slice(0, 1).at(2, 3)).isEqualTo(123);
    assertThat(field.slice(1, 2).at(1, 3)).isEqualTo(123);
    assertThat(field.slice(2, 3).slice(0, 1).at(2)).isEqualTo(123);
    assertThat(field.shifted(1, -1, 2).at(2, 1, 1)).isEqualTo(123);
    assertThat(field.slice(0, 1).grid()).isEqualTo(Grid.square(4).withLength(4));
  }

  @Test
  void neverSharesAnArrayWithItsUser() {
    double[] values = {1, 2, 3, 4};
    Field field = Field.of(Grid.line(4), values);
    values[0] = 9;
    field.values()[1] = 9;
    assertThat(field.values()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void doesArithmeticComponentByComponent() {
    Grid grid = Grid.square(4);
    Field u = Field.vector(Field.of(grid, (x, y) -> 3), Field.of(grid, (x, y) -> -4));
    assertThat(u.magnitude().mean()).isEqualTo(5);
    assertThat(u.meanSquare()).isEqualTo(25);
    assertThat(u.times(3).minus(u).plus(u.map(Math::abs)).component(1).max()).isEqualTo(-4);
    assertThat(u.values()).hasSize(32).startsWith(3.0).endsWith(-4.0);
  }

  @Property(tries = 40, seed = "4")
  void spectrumAddsUpToTheEnergy(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 2, max = 9) int half,
      @ForAll long seed) {
    Field field = noise(dimension, 2 * half, seed);
    assertThat(field.spectrum().doubleColumn("energy").sum())
        .isCloseTo(field.meanSquare() / 2, within(1e-14));
  }

  @Test
  void spectrumCountsTheMeanAndNyquistOnce() {
    Field field = Field.of(Grid.line(8), x -> 3 + 2 * sin(4 * PI * x) + 5 * cos(8 * PI * x));
    assertThat(field.spectrum().doubleColumn("energy").asDoubleArray())
        .containsExactly(new double[] {4.5, 0, 1, 0, 12.5}, within(1e-13));
  }

  @Property(tries = 30, seed = "5")
  void resamplingInterpolatesAndCanBeUndone(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 2, max = 5) int half,
      @ForAll long seed) {
    Field coarse = noise(dimension, 2 * half, seed);
    Field fine = coarse.resample(4 * half);
    assertThat(fine.values()[2]).isCloseTo(coarse.values()[1], within(1e-14));
    Field sampled = Field.of(fine.grid(), fine.values());
    assertThat(sampled.resample(2 * half).values()).containsExactly(coarse.values(), within(1e-14));
  }

  @Test
  void differentiatesOnAnyLength() {
    Grid grid = Grid.cube(12).withLength(3);
    double k = 2 * PI / 3;
    Field field = Field.of(grid, (x, y, z) -> sin(k * (x + 2 * y - 3 * z)) + cos(6 * k * y));
    Field cosine = Field.of(grid, (x, y, z) -> k * cos(k * (x + 2 * y - 3 * z)));
    int[] slopes = {1, 2, -3};
    for (int axis = 0; axis < 3; axis++) {
      Field derivative = field.derivative(axis);
      assertThat(derivative.values())
          .containsExactly(cosine.times(slopes[axis]).values(), within(1e-12));
      assertThat(derivative.meanSquare())
          .isCloseTo(slopes[axis] * slopes[axis] * k * k / 2, within(1e-12));
    }
    Field laplacian =
        Field.of(grid, (x, y, z) -> 14 * sin(k * (x + 2 * y - 3 * z)) + 36 * cos(6 * k * y));
    assertThat(field.laplacian().values())
        .containsExactly(laplacian.times(-k * k).values(), within(1e-11));
  }

  @Test
  void refusesNonsenseWithTheRemedy() {
    Field line = Field.of(Grid.line(8), x -> x);
    assertThatThrownBy(() -> Grid.line(7)).hasMessageContaining("even number");
    assertThatThrownBy(() -> Grid.square(65536)).hasMessageContaining("at most");
    assertThatThrownBy(() -> Grid.cube(16384)).hasMessageContaining("at most");
    assertThatThrownBy(() -> Field.of(Grid.cube(2048), (x, y, z) -> x))
        .hasMessageContaining("over 8 ranks or more");
    assertThatThrownBy(() -> Grid.line(8).withLength(Double.NaN)).hasMessageContaining("length");
    assertThatThrownBy(() -> Field.of(Grid.square(8), x -> x)).hasMessageContaining("(x, y) ->");
    assertThatThrownBy(() -> Field.of(Grid.line(8), x -> 1 / (x - 0.5)))
        .hasMessageContaining("Infinity at x = 0.5");
    assertThatThrownBy(() -> Field.of(Grid.line(8), new double[9]))
        .hasMessageContaining("9 values");
    assertThatThrownBy(() -> line.at(8)).hasMessageContaining("0 to 7");
    assertThatThrownBy(() -> line.at(1, 1)).hasMessageContaining("1 indices, not 2");
    assertThatThrownBy(() -> line.plus(line.resample(16))).hasMessageContaining("resample");
    assertThatThrownBy(() -> Field.vector(line, line)).hasMessageContaining("two components");
  }

  private static Field noise(int dimension, int n, long seed) {
    Grid grid = dimension == 1 ? Grid.line(n) : dimension == 2 ? Grid.square(n) : Grid.cube(n);
    return Field.of(grid, new Random(seed).doubles(grid.points(), -1, 1).toArray());
  }
}
