package org.dyngal.simulation.internal.adaptive.start;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;

/**
 * Fields as initial data. On a periodic domain a field stands for its Fourier series, as it does
 * everywhere else. With a boundary that series would ring, so its values are joined by straight
 * lines.
 */
public record GridData(List<Field> fields) implements InitialData {
  /** The series is resampled, and then interpolated through so many points along each axis. */
  private static final int STENCIL = 8;

  private static final int MOST_REFINEMENT = 16;
  private static final int REFINED_POINTS = 1 << 22;

  /** Refuses fields that cannot be one state. */
  public GridData {
    Grid grid = fields.get(0).grid();
    if (grid.dimension() > 2
        || fields.stream().anyMatch(f -> f.components() > 1 || !f.grid().equals(grid))) {
      throw new IllegalArgumentException(
          "An adaptive run starts from scalar fields on one line or rectangle, not from "
              + fields
              + ". Use component(c), slice or resample.");
    }
  }

  @Override
  public int resolution() {
    Grid grid = fields.get(0).grid();
    return Math.max(grid.size(0), grid.size(grid.dimension() - 1));
  }

  @Override
  public List<DoubleBinaryOperator> on(Law law, Domain domain) {
    return fields.stream().map(field -> function(field, domain)).toList();
  }

  private static DoubleBinaryOperator function(Field field, Domain domain) {
    int last = domain.dimension() - 1;
    boolean periodic = domain.isPeriodic(0) && domain.isPeriodic(last);
    Grid grid = field.grid();
    int factor =
        (int)
            Math.max(
                2,
                Math.min(
                    MOST_REFINEMENT,
                    Math.pow((double) REFINED_POINTS / grid.points(), 1.0 / (last + 1))));
    int[] sizes =
        IntStream.rangeClosed(0, last)
            .map(axis -> grid.size(axis) * (periodic ? factor : 1))
            .toArray();
    double[] values = FieldAccess.arrays(field.resample(sizes))[0];
    int stencil = periodic ? STENCIL : 2;
    return (x, y) ->
        last == 0
            ? interpolate(domain, 0, x, sizes[0], stencil, i -> values[i])
            : interpolate(
                domain,
                0,
                x,
                sizes[0],
                stencil,
                i -> interpolate(domain, 1, y, sizes[1], stencil, j -> values[i * sizes[1] + j]));
  }

  /**
   * Lagrange's polynomial in its barycentric form. Beyond the last point before a boundary it is
   * constant.
   */
  private static double interpolate(
      Domain domain, int axis, double x, int size, int stencil, IntToDoubleFunction value) {
    double position = (x - domain.from(axis)) / domain.length(axis) * size;
    int first = (int) Math.floor(position) + 1 - stencil / 2;
    double binomial = 1;
    double sum = 0;
    double weights = 0;
    for (int k = 0; k < stencil; k++) {
      int point =
          domain.isPeriodic(axis)
              ? Math.floorMod(first + k, size)
              : Math.max(0, Math.min(size - 1, first + k));
      double distance = position - (first + k);
      if (Math.abs(distance) < Double.MIN_NORMAL) {
        return value.applyAsDouble(point);
      }
      sum += binomial / distance * value.applyAsDouble(point);
      weights += binomial / distance;
      binomial *= -(stencil - 1.0 - k) / (k + 1);
    }
    return sum / weights;
  }
}
