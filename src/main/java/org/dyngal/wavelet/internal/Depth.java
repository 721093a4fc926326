package org.dyngal.wavelet.internal;

import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;

/** How deep a transform goes: it halves all axes together until one has an odd number of cells. */
final class Depth {
  /**
   * Three halvings. With fewer, much of a field would stay in the coarsest averages, where no
   * threshold acts. It also lets eight rows of coefficients fill whole words of a bit set.
   */
  private static final int FACTOR = 8;

  private Depth() {}

  /** The number of scales: how many factors of two all sizes share. */
  static int scales(Grid grid) {
    return Integer.numberOfTrailingZeros(sizes(grid).reduce(0, (a, b) -> a | b));
  }

  /** The number of cells left after the last halving. */
  static long coarsestCells(Grid grid) {
    return FieldAccess.slabOf(grid).gridPoints() >> (grid.dimension() * scales(grid));
  }

  /** Refuses a grid that stops at several cells after too few halvings. */
  static void requireEnough(Grid grid) {
    if (coarsestCells(grid) == 1 || sizes(grid).allMatch(size -> size % FACTOR == 0)) {
      return;
    }
    String below = describeSizes(grid, Depth::goodSizeBelow);
    String above = describeSizes(grid, Depth::goodSizeAbove);
    throw new IllegalArgumentException(
        "Wavelets halve all axes together, three times or more, so each size must be a multiple of "
            + FACTOR
            + ". This grid has "
            + describeSizes(grid, size -> size)
            + " points. Use "
            + (below.equals(above) ? above : below + " or " + above)
            + "; field.resample moves a field there.");
  }

  /** The sizes as text, with those that do not fit replaced. */
  private static String describeSizes(Grid grid, IntUnaryOperator replacement) {
    return sizes(grid)
        .map(size -> size % FACTOR == 0 ? size : replacement.applyAsInt(size))
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(" × "));
  }

  /** Good sizes are 2^k and 3 · 2^k, which leave few cells. */
  private static int goodSizeBelow(int size) {
    return Math.max(FACTOR, size / gap(size) * gap(size));
  }

  private static int goodSizeAbove(int size) {
    return (size / gap(size) + 1) * gap(size);
  }

  /** The distance between the good sizes on either side of a size. */
  private static int gap(int size) {
    return Math.max(FACTOR, Integer.highestOneBit(size) / 2);
  }

  private static IntStream sizes(Grid grid) {
    return IntStream.range(0, grid.dimension()).map(grid::size);
  }
}
