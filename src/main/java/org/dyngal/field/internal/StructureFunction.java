package org.dyngal.field.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The means of a power of the increments u(x + r) − u(x) between grid points along an axis. */
public final class StructureFunction {
  /** Up to this whole order, multiplying is faster than {@link Math#pow}. */
  private static final int MULTIPLIED = 16;

  private final double order;
  private final boolean whole;
  private final int size;
  private final int stride;
  private final Table table;

  private StructureFunction(Grid grid, double order, int axis) {
    this.order = order;
    whole = order == Math.rint(order);
    size = grid.size(axis);
    stride = Sampling.stride(grid, axis);
    double[] separations = Arrays.copyOfRange(grid.coordinates(axis), 1, size / 2 + 1);
    table = Table.create("structure function", DoubleColumn.create("r", separations));
  }

  /** A row for each separation from one spacing to half the side. */
  public static Table of(Field field, double order, int axis) {
    Checks.positive(order, "The order of a structure function");
    if (field.components() > 1 && field.components() != field.grid().dimension()) {
      throw new IllegalArgumentException(
          "This field has "
              + field.components()
              + " components in "
              + field.grid().dimension()
              + "D, as a slice of a vector does, so none is known to be longitudinal."
              + " Pass the whole vector, or one component(c).");
    }
    StructureFunction function = new StructureFunction(field.grid(), order, axis);
    double[][] values = FieldAccess.arrays(field);
    if (values.length == 1) {
      function.addColumns("increment", values);
    } else {
      function.addColumns("longitudinal", new double[][] {values[axis]});
      function.addColumns(
          "transverse",
          IntStream.range(0, values.length)
              .filter(c -> c != axis)
              .mapToObj(c -> values[c])
              .toArray(double[][]::new));
    }
    return function.table;
  }

  private void addColumns(String name, double[][] pooled) {
    double[] signed = new double[size / 2];
    double[] absolute = new double[size / 2];
    double count = (double) pooled.length * pooled[0].length;
    Team.common()
        .run(
            size / 2,
            (row, worker) -> {
              for (double[] values : pooled) {
                double[] sums = sums(values, row + 1);
                signed[row] += sums[0] / count;
                absolute[row] += sums[1] / count;
              }
            });
    if (whole) {
      table.addColumns(DoubleColumn.create(name, signed));
    }
    table.addColumns(DoubleColumn.create("absolute_" + name, absolute));
  }

  /** The sums of the increments' powers, with their signs and without. */
  private double[] sums(double[] values, int steps) {
    int period = stride * size;
    int shift = stride * steps;
    boolean odd = order % 2 == 1;
    double signed = 0;
    double absolute = 0;
    for (int first = 0; first < values.length; first += period) {
      for (int i = 0; i < period; i++) {
        int ahead = i + shift < period ? i + shift : i + shift - period;
        double increment = values[first + ahead] - values[first + i];
        double power = power(Math.abs(increment));
        signed += odd ? Math.copySign(power, increment) : power;
        absolute += power;
      }
    }
    return new double[] {signed, absolute};
  }

  private double power(double base) {
    if (!whole || order > MULTIPLIED) {
      return Math.pow(base, order);
    }
    double power = base;
    for (int factors = (int) order; factors > 1; factors--) {
      power *= base;
    }
    return power;
  }
}
