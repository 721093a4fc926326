package org.dyngal.field.internal;

import org.dyngal.internal.mpi.Slab;

/** Pairwise sums, whose round-off grows with the logarithm of the length and not the length. */
public final class Sums {
  private static final int SHORT = 64;

  private Sums() {}

  /** The sum of the values. */
  public static double of(double[] values) {
    return sum(values, 0, values.length, false);
  }

  /** The sum of their squares. */
  public static double ofSquares(double[] values) {
    return sum(values, 0, values.length, true);
  }

  /** The sum over a whole grid, given this rank's slab of it. */
  public static double of(Slab slab, double[] part) {
    return of(slab.byPlane((from, to) -> sum(part, from, to, false)));
  }

  /** The sum of the squares, likewise. */
  public static double ofSquares(Slab slab, double[] part) {
    return of(slab.byPlane((from, to) -> sum(part, from, to, true)));
  }

  private static double sum(double[] values, int from, int to, boolean squared) {
    if (to - from > SHORT) {
      int middle = (from + to) >>> 1;
      return sum(values, from, middle, squared) + sum(values, middle, to, squared);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += squared ? values[i] * values[i] : values[i];
    }
    return sum;
  }
}
