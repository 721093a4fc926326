package org.dyngal.equation.internal.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where the speed of a scalar is least or largest, since no wave between two states is
 * faster.
 */
final class Inflections {
  /**
   * So many samples span three times the start's range, and so many more each decade of all
   * numbers.
   */
  private static final int NEAR = 3072;

  private static final int IN_A_DECADE = 64;
  private static final int DECADES = 9;

  /** Of more than this, as a sine has, those nearest to the start are kept. */
  private static final int MOST = 24;

  private static final double ROUND_OFF = 1e-9;

  private Inflections() {}

  static double[] of(DoubleUnaryOperator speed, Bounds bounds) {
    double width = bounds.width();
    double[] u =
        DoubleStream.concat(
                IntStream.rangeClosed(0, NEAR)
                    .mapToDouble(i -> bounds.least() + width * (3.0 * i / NEAR - 1)),
                IntStream.rangeClosed(-DECADES * IN_A_DECADE, DECADES * IN_A_DECADE)
                    .mapToDouble(i -> Math.pow(10, (double) i / IN_A_DECADE))
                    .flatMap(size -> DoubleStream.of(-size, size)))
            .filter(value -> !bounds.binding() || Math.abs(value - middle(bounds)) <= 0.51 * width)
            .filter(value -> Double.isFinite(speed.applyAsDouble(value)))
            .sorted()
            .toArray();
    List<Double> found = new ArrayList<>();
    double direction = 0;
    for (int i = 1, best = 0; i < u.length; i++) {
      double before = speed.applyAsDouble(u[best]);
      double change = speed.applyAsDouble(u[i]) - before;
      if (Math.abs(change) > ROUND_OFF * Math.abs(before)) {
        if (change * direction < 0) {
          found.add(
              refined(
                  speed,
                  direction,
                  u[best],
                  Math.max(u[best] - u[best - 1], u[best + 1] - u[best])));
        }
        direction = Math.signum(change);
        best = i;
      }
    }
    return found.stream()
        .filter(value -> !bounds.binding() || Math.abs(value - middle(bounds)) < 0.4999 * width)
        .sorted(Comparator.comparingDouble(value -> Math.abs(value - middle(bounds))))
        .limit(MOST)
        .mapToDouble(value -> value)
        .toArray();
  }

  private static double middle(Bounds bounds) {
    return (bounds.least() + bounds.most()) / 2;
  }

  private static double refined(
      DoubleUnaryOperator speed, double sign, double start, double distance) {
    double best = start;
    for (int halving = 1; halving <= 24; halving++) {
      double step = Math.scalb(distance, -halving);
      for (double other : new double[] {best - step, best + step}) {
        best = sign * speed.applyAsDouble(other) > sign * speed.applyAsDouble(best) ? other : best;
      }
    }
    return best;
  }
}
