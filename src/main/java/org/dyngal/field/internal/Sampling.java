package org.dyngal.field.internal;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Heap;

/** Fills and rearranges arrays of grid values, which are row-major with x slowest. */
public final class Sampling {
  /**
   * How many values are computed twice, to see whether a function depends on more than its
   * argument.
   */
  private static final int REPEATED = 32;

  private Sampling() {}

  /** The values of a function of the flat index in this rank's slab, which must all be finite. */
  public static double[] tabulate(Grid grid, IntToDoubleFunction value) {
    Slab slab = FieldAccess.slabOf(grid);
    int length = slab.length();
    Heap.require(8 * slab.mostPoints(), "a field on " + grid);
    double[] values = new double[length];
    int finite = 0;
    while (finite < length) {
      values[finite] = value.applyAsDouble(finite);
      if (!Double.isFinite(values[finite])) {
        break;
      }
      finite++;
    }
    // All ranks refuse together, so that a program may catch it.
    Ranks ranks = slab.ranks();
    long bad =
        (long) ranks.min((double) (finite < length ? slab.offset() + finite : slab.gridPoints()));
    if (bad < slab.gridPoints()) {
      throw new IllegalArgumentException(
          "The field would be "
              + slab.valueAt(values, bad)
              + " at "
              + describePoint(grid, bad)
              + ". Every value must be a finite number: look for a division by zero, or a"
              + " logarithm or root of a negative number.");
    }
    if (!ranks.isAlone()
        && ranks.any(
            IntStream.range(0, Math.min(REPEATED, length))
                .anyMatch(p -> value.applyAsDouble(p) != values[p]))) {
      throw new IllegalArgumentException(
          "This function gives another value each time, so the field would depend on the number of ranks. For noise use Fields.random or Fields.randomPhases.");
    }
    return values;
  }

  /** How far apart neighbours along an axis are in the array. */
  public static int stride(Grid grid, int axis) {
    int stride = 1;
    for (int later = axis + 1; later < grid.dimension(); later++) {
      stride *= grid.size(later);
    }
    return stride;
  }

  /** The values moved {@code points} places up an axis, round the period. */
  public static double[] shifted(Grid grid, double[] values, int axis, int points) {
    int period = stride(grid, axis) * grid.size(axis);
    int shift = stride(grid, axis) * Math.floorMod(points, grid.size(axis));
    double[] moved = new double[values.length];
    for (int first = 0; first < values.length; first += period) {
      System.arraycopy(values, first, moved, first + shift, period - shift);
      System.arraycopy(values, first + period - shift, moved, first, shift);
    }
    return moved;
  }

  private static String describePoint(Grid grid, long point) {
    StringBuilder text = new StringBuilder();
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double position = grid.spacing(axis) * (point / stride(grid, axis) % grid.size(axis));
      text.append(axis == 0 ? "" : ", ")
          .append(String.format(Locale.ROOT, "%c = %.6g", "xyz".charAt(axis), position));
    }
    return text.toString();
  }
}
