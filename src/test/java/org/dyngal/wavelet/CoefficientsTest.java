package org.dyngal.wavelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.wavelet.Samples.distance;
import static org.dyngal.wavelet.Samples.grid;
import static org.dyngal.wavelet.Samples.noise;

import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class CoefficientsTest {
  @ParameterizedTest
  @CsvSource({
    "8, false, 1",
    "8, true, 1",
    "8x8, false, 3",
    "8x8, true, 6",
    "8x8x8, false, 7",
    "24, false, 1",
    "24x40, true, 6",
    "16x8x24, false, 7"
  })
  void eachCoefficientKnowsItsPlaceAndItsRelatives(String sizes, boolean complex, int ways) {
    int dimension = grid(sizes).dimension();
    Wavelet wavelet = complex ? Wavelet.kingslets() : Wavelet.haar();
    Coefficients all = wavelet.transform(noise(grid(sizes), 1));
    assertThat(all.orientations()).isEqualTo(ways);
    assertThat(all.list().stream().map(Coefficient::index))
        .isEqualTo(IntStream.range(0, all.size()).boxed().toList());
    for (Coefficient c : all.list()) {
      int[] at = IntStream.range(0, dimension).map(c::position).toArray();
      assertThat(all.at(c.scale(), c.orientation(), at)).isEqualTo(c);
      assertThat(c.children())
          .hasSize(c.scale() == 2 ? 0 : 1 << dimension)
          .doesNotHaveDuplicates()
          .allMatch(child -> child.parent().equals(c) && child.orientation() == c.orientation());
      for (int axis = 0; axis < dimension; axis++) {
        int[] moved = at.clone();
        moved[axis] = Math.floorMod(at[axis] - 7, Samples.positions(all, c.scale(), axis));
        assertThat(c.neighbour(axis, -7)).isEqualTo(all.at(c.scale(), c.orientation(), moved));
        assertThat(c.parent().position(axis)).isEqualTo(c.scale() == 0 ? at[axis] : at[axis] / 2);
      }
    }
  }

  @Test
  void onARectangleHaarWaveletsSitInTheirCellsAndTheCoarsestAveragesStay() {
    Grid grid = Grid.rectangle(24, 16).withLengths(6, 2);
    Field steps = Field.of(grid, (x, y) -> Math.floor(x / 2) + 10 * Math.floor(y));
    Field psi = Wavelet.haar().basisFunction(grid, 1, 4, 3);
    Coefficients all = Wavelet.haar().transform(steps.plus(psi));

    assertThat(all.scales()).isEqualTo(3);
    assertThat(all.size()).isEqualTo(24 * 16 - 3 * 2);
    assertThat(distance(all.keep(c -> false).toField(), steps)).isLessThan(1e-13);
    Coefficient c = all.at(1, 0, 4, 3);
    assertThat(c.value(0)).isCloseTo(1, within(1e-13));
    assertThat(new double[] {c.coordinate(0), c.coordinate(1)}).containsExactly(4.5, 1.75);
    Field cell = Field.of(grid, (x, y) -> x >= 4 && x < 5 && y >= 1.5 ? 0.25 : 0);
    assertThat(distance(psi.map(Math::abs), cell)).isLessThan(1e-15);
  }

  @Test
  void aFieldIsItsMeanPlusCoefficientsTimesBasisFunctions() {
    Field u = noise(Grid.square(4), 2);
    Field sum = u.map(v -> u.mean());
    for (Coefficient c : Wavelet.kingslets().transform(u).list()) {
      sum = sum.plus(c.basisFunction(0).times(c.value(0)));
      sum = sum.plus(c.basisFunction(1).times(c.value(1)));
    }
    assertThat(distance(sum, u)).isLessThan(1e-14);
  }

  @Test
  void keepingCoarseHaarScalesAverages() {
    Coefficients all = Wavelet.haar().transform(Field.of(Grid.line(4), new double[] {1, 3, 8, 4}));
    assertThat(all.keep(c -> c.scale() == 0).toField().values())
        .containsExactly(new double[] {2, 2, 6, 6}, within(1e-14));
    assertThat(all.toField().values()).containsExactly(new double[] {1, 3, 8, 4}, within(1e-14));

    Table table = all.table();
    assertThat(table.columnNames()).containsExactly("scale", "orientation", "x", "modulus");
    assertThat(table.doubleColumn("x").asDoubleArray()).containsExactly(0.5, 0.25, 0.75);
    assertThat(table.doubleColumn("modulus").asDoubleArray())
        .containsExactly(new double[] {4, Math.sqrt(2), Math.sqrt(8)}, within(1e-14));
  }

  @Test
  void theModulusOfAVectorSpansItsComponents() {
    Field psi = Wavelet.meyer().basisFunction(Grid.square(16), 2, 3, 1);
    Coefficient c =
        Wavelet.meyer().transform(Field.vector(psi.times(3), psi.times(-4))).at(2, 0, 3, 1);
    assertThat(c.modulus()).isCloseTo(5, within(1e-14));
    assertThat(c.value(1)).isCloseTo(-4, within(1e-14));
  }
}
