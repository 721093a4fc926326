package org.dyngal.simulation.internal.fourier;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Sampling;

/** Recognises a function that was sampled on a domain where it is not periodic. */
final class Periodicity {
  /** The fourth difference, which is small wherever a function is smooth and resolved. */
  private static final int[] STENCIL = {1, -4, 6, -4, 1};

  /** How much rougher than anywhere else the seam must be. */
  private static final double CONTRAST = 20;

  /** A mismatch below this share of the largest value is of no consequence. */
  private static final double WORTH_TELLING = 1e-4;

  private static final int MOST_LINES = 1000;

  private Periodicity() {}

  /** The first axis along which the values jump or kink where the domain closes, and only there. */
  static OptionalInt brokenAxis(Grid grid, double[][] components) {
    return IntStream.range(0, grid.dimension())
        .filter(axis -> grid.size(axis) > 2 * STENCIL.length && isBroken(grid, components, axis))
        .findFirst();
  }

  private static boolean isBroken(Grid grid, double[][] components, int axis) {
    int n = grid.size(axis);
    int stride = Sampling.stride(grid, axis);
    int lines = grid.points() / n;
    double atSeam = 0;
    double inside = 0;
    double largest = 0;
    for (double[] values : components) {
      // An odd interval does not keep to one plane.
      for (int line = 0; line < lines; line += lines / MOST_LINES | 1) {
        int first = line / stride * stride * n + line % stride;
        for (int i = 0; i < n; i++) {
          double difference = 0;
          for (int s = 0; s < STENCIL.length; s++) {
            difference += STENCIL[s] * values[first + (i + s) % n * stride];
          }
          if (i + STENCIL.length > n) {
            atSeam = Math.max(atSeam, Math.abs(difference));
          } else {
            inside = Math.max(inside, Math.abs(difference));
          }
          largest = Math.max(largest, Math.abs(values[first + i * stride]));
        }
      }
    }
    return atSeam > CONTRAST * inside && atSeam > WORTH_TELLING * largest;
  }
}
