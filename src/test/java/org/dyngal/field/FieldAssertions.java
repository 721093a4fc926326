package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** What the tests of fields on any box share. */
final class FieldAssertions {
  private FieldAssertions() {}

  static void assertClose(Field actual, Field expected) {
    assertThat(actual.minus(expected).magnitude().max()).isLessThan(1e-11);
  }

  static double[] column(Table table, String name) {
    return table.doubleColumn(name).asDoubleArray();
  }

  /** White noise, which has Nyquist modes too. */
  static Field noise(Grid grid, int components, long seed) {
    Random random = new Random(seed);
    Field[] parts =
        IntStream.range(0, components)
            .mapToObj(c -> Field.of(grid, random.doubles(grid.points(), -1, 1).toArray()))
            .toArray(Field[]::new);
    return components == 1 ? parts[0] : Field.vector(parts);
  }

  /** A grid whose sizes and lengths are all drawn separately. */
  static Grid anyGrid(int dimension, long seed) {
    Random random = new Random(seed);
    Grid grid = dimension == 1 ? Grid.line(4) : dimension == 2 ? Grid.square(4) : Grid.cube(4);
    return grid.withSizes(random.ints(dimension, 2, 7).map(half -> 2 * half).toArray())
        .withLengths(random.doubles(dimension, 1, 7).toArray());
  }
}
