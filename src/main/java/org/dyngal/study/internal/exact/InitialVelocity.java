package org.dyngal.study.internal.exact;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The trigonometric interpolant of grid values on [0, 1), as its mean and a zero-mean part v with
 * potential Ψ (Ψ' = v). A table of Taylor series evaluates them anywhere, to round-off and at a
 * cost that does not depend on the number of modes.
 */
public final class InitialVelocity {
  // With 8 cells to the shortest wave, term 14 of a series is below (π/8)¹⁴/14! = 2e-17.
  private static final int CELLS_PER_WAVE = 8;
  private static final int TERMS = 14;
  private static final int DERIVATIVES = TERMS + 4;
  private static final double[] RECIPROCALS =
      IntStream.range(0, TERMS).mapToDouble(j -> 1.0 / j).toArray();

  private final double mean;
  private final double speed;
  private final int highestMode;
  private final int cells;
  private final double[] derivatives;
  private final double origin;
  private final double[] knots;

  /** Interpolates an even number of evenly spaced values. */
  public InitialVelocity(double[] values) {
    Harmonics modes = Harmonics.of(values);
    mean = modes.mean();
    speed = Arrays.stream(values).map(Math::abs).max().orElse(0);
    highestMode = modes.highestAbove(2 * Math.ulp(speed));
    cells = Harmonics.powerOfTwoFrom(CELLS_PER_WAVE * highestMode);
    derivatives = new double[cells * DERIVATIVES];
    for (int order = 0; order < DERIVATIVES; order++) {
      double[] column = modes.derivativeOn(cells, highestMode, order - 1);
      for (int cell = 0; cell < cells; cell++) {
        derivatives[cell * DERIVATIVES + order] = column[cell];
      }
    }
    origin = lowestPotential();
    DoubleStream inflections = zeros(3).map(a -> a - Math.floor(a - origin)).sorted();
    knots = DoubleStream.concat(DoubleStream.of(origin), inflections).toArray();
  }

  private double lowestPotential() {
    return zeros(1).reduce((a, b) -> potential(a) <= potential(b) ? a : b).orElse(0);
  }

  private DoubleStream zeros(int order) {
    DoubleStream.Builder zeros = DoubleStream.builder();
    for (int cell = 0; cell < cells; cell++) {
      double left = (double) cell / cells;
      double right = (cell + 1.0) / cells;
      boolean rising = derivative(order, left) < 0;
      if (rising != (derivative(order, right) < 0)) {
        zeros.add(
            Roots.between(
                rising ? left : right,
                rising ? right : left,
                a -> derivative(order, a),
                a -> derivative(order + 1, a)));
      }
    }
    return zeros.build();
  }

  private double derivative(int order, double a) {
    double nearest = Math.rint(a * cells);
    double offset = a - nearest / cells;
    int first = (int) ((long) nearest & (cells - 1)) * DERIVATIVES + order;
    double sum = derivatives[first + TERMS - 1];
    for (int j = TERMS - 1; j > 0; j--) {
      sum = derivatives[first + j - 1] + sum * (offset * RECIPROCALS[j]);
    }
    return sum;
  }

  double potential(double a) {
    return derivative(0, a);
  }

  double velocity(double a) {
    return derivative(1, a);
  }

  double slope(double a) {
    return derivative(2, a);
  }

  double curvature(double a) {
    return derivative(3, a);
  }

  double mean() {
    return mean;
  }

  double speed() {
    return speed;
  }

  int highestMode() {
    return highestMode;
  }

  /** Where Ψ is least. The particle there stands still, and no shock ever reaches it. */
  double origin() {
    return origin;
  }

  /** The origin, then the points of the period after it between which the slope is monotone. */
  DoubleStream knots() {
    return Arrays.stream(knots);
  }

  /** The largest modulus of the slope. */
  double steepness() {
    return knots().map(a -> Math.abs(slope(a))).max().orElse(0);
  }

  /** When the first two characteristics meet; infinite for a constant. */
  public double shockTime() {
    return 1 / Math.abs(knots().map(this::slope).min().orElse(0));
  }
}
