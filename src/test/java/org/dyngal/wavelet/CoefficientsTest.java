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
  @CsvSource({"1, false, 1", "1, true, 1", "2, false, 3", "2, true, 6", "3, false, 7"})
  void eachCoefficientKnowsItsPlaceAndItsRelatives(int dimension, boolean complex, int ways) {
    Wavelet wavelet = complex ? Wavelet.kingslets() : Wavelet.haar();
    Coefficients all = wavelet.transform(noise(grid(dimension, 8), 1));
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
      at[0] = Math.floorMod(at[0] - 3, 1 << c.scale());
      assertThat(c.neighbour(0, -3)).isEqualTo(all.at(c.scale(), c.orientation(), at));
    }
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
