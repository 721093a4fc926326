package org.dyngal.equation.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dyngal.internal.algebra.Algebra;

/**
 * Finds the degree of a polynomial that is known only as a lambda: the differences of the next
 * order vanish. Narrow ranges show a wiggle or a kink, and wide ones a small leading coefficient.
 */
public final class Degree {
  private static final double[] RANGES = {0x1p-4, 1, 0x1p5, 0x1p10, 0x1p20};
  private static final int SAMPLES = 24;
  private static final double ROUND_OFF = 1e-12;

  private Degree() {}

  public static int of(DoubleUnaryOperator function) {
    return Arrays.stream(RANGES).mapToInt(range -> within(range, function)).max().orElseThrow();
  }

  /** The largest modulus of a function at the points where its degree is sought. */
  static double largestSample(DoubleUnaryOperator function) {
    return Arrays.stream(RANGES)
        .map(range -> largest(samples(range, function)))
        .max()
        .orElseThrow();
  }

  private static double[] samples(double range, DoubleUnaryOperator function) {
    return IntStream.range(0, SAMPLES)
        .mapToDouble(i -> function.applyAsDouble(range * (2 * (i + 0.37) / SAMPLES - 1)))
        .toArray();
  }

  private static int within(double range, DoubleUnaryOperator function) {
    double[] values = samples(range, function);
    double noise = ROUND_OFF * largest(values);
    for (int degree = 0; degree <= Algebra.HIGHEST_DEGREE && Double.isFinite(noise); degree++) {
      values = differences(values);
      noise *= 2;
      if (largest(values) <= noise) {
        return degree;
      }
    }
    return Algebra.NO_DEGREE;
  }

  private static double[] differences(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(i -> values[i] - values[i - 1]).toArray();
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
