package org.dyngal.field.internal;

import java.util.Arrays;
import org.dyngal.field.Grid;
import org.dyngal.internal.mpi.Ranks;

/** A field at one point, as a weighted sum of its grid values. */
public final class Interpolant {
  /** Nearer to a grid point than this share of the spacing, the other weights are round-off. */
  private static final double ON_POINT = 1e-18;

  private Interpolant() {}

  /** The value at a point, which may lie in any period, from this rank's slab of the values. */
  public static double at(Grid grid, Meaning meaning, double[] values, double[] point) {
    if (point.length != grid.dimension() || !Arrays.stream(point).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "Give one finite coordinate for each axis of "
              + grid
              + ", not "
              + Arrays.toString(point)
              + ".");
    }
    double[] rest = values;
    for (int axis = point.length - 1; axis >= 0; axis--) {
      rest = axis == 0 ? Ranks.sharing(point.length).gather(rest) : rest;
      rest =
          sumLastAxis(
              rest,
              meaning.axis(axis).periodic()
                  ? weights(grid.size(axis), grid.length(axis), point[axis])
                  : weightsBetweenSides(grid, axis, point[axis]));
    }
    return rest[0];
  }

  private static double[] weightsBetweenSides(Grid grid, int axis, double x) {
    if (x < 0 || x > grid.length(axis)) {
      throw new IllegalArgumentException(
          "This field is not periodic, and its coordinates go from 0 to "
              + grid.length(axis)
              + ", so it has no value at "
              + x
              + ". A run's value takes the coordinates of its own domain.");
    }
    return LocalPolynomials.weights(grid.size(axis), x / grid.spacing(axis));
  }

  /** The periodic sinc function sin(πs)/(n tan(πs/n)), where s is the distance in spacings. */
  private static double[] weights(int n, double length, double x) {
    double position = x % length / length * n;
    int nearest = (int) Math.rint(position);
    double offset = position - nearest;
    double[] weights = new double[n];
    if (Math.abs(offset) < ON_POINT) {
      weights[Math.floorMod(nearest, n)] = 1;
      return weights;
    }
    double sine = Math.sin(Math.PI * offset);
    for (int steps = -n / 2; steps < n / 2; steps++) {
      weights[Math.floorMod(nearest - steps, n)] =
          (steps % 2 == 0 ? sine : -sine) / (n * Math.tan(Math.PI * (steps + offset) / n));
    }
    return weights;
  }

  private static double[] sumLastAxis(double[] values, double[] weights) {
    double[] sums = new double[values.length / weights.length];
    for (int line = 0; line < sums.length; line++) {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * values[line * weights.length + i];
      }
      sums[line] = sum;
    }
    return sums;
  }
}
