package org.dyngal.simulation.internal.fourier;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;

/** Recognises a function that was sampled on a domain where it is not periodic. */
final class Periodicity {
  /** The fourth difference, which is small wherever a function is smooth and resolved. */
  private static final int[] STENCIL = {1, -4, 6, -4, 1};

  /** How much rougher than anywhere else the seam must be. */
  private static final double CONTRAST = 20;

  /** A mismatch below this share of the largest value is of no consequence. */
  private static final double WORTH_TELLING = 1e-4;

  /** About this many lines are looked at, along each axis. */
  private static final int MOST_LINES = 1000;

  private Periodicity() {}

  /**
   * Given this rank's slab, the first axis along which the values jump or kink where the domain
   * closes, and only there.
   */
  static OptionalInt brokenAxis(Grid grid, double[][] components) {
    return IntStream.range(0, grid.dimension())
        .filter(axis -> grid.size(axis) > 2 * STENCIL.length && isBroken(grid, components, axis))
        .findFirst();
  }

  /**
   * All indices along the lines' own axis, and some across them. An odd interval does not keep to a
   * wave's nodes.
   */
  private static int[] sampledIndices(Grid grid, int axis, int alongLines) {
    int across = grid.dimension() == 3 ? (int) Math.sqrt(MOST_LINES) : MOST_LINES;
    int interval = axis == alongLines ? 1 : grid.size(axis) / across | 1;
    return IntStream.iterate(0, i -> i < grid.size(axis), i -> i + interval).toArray();
  }

  private static boolean isBroken(Grid grid, double[][] components, int axis) {
    int n = grid.size(axis);
    int[][] indices = new int[grid.dimension()][];
    Arrays.setAll(indices, a -> sampledIndices(grid, a, axis));
    int stride =
        Stream.of(indices)
            .skip(axis + 1L)
            .mapToInt(along -> along.length)
            .reduce(1, (a, b) -> a * b);
    double atSeam = 0;
    double inside = 0;
    double largest = 0;
    for (double[] part : components) {
      double[] values =
          grid.dimension() == 1 ? part : FieldAccess.slabOf(grid).select(part, a -> indices[a]);
      for (int line = 0; line < values.length / n; line++) {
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
