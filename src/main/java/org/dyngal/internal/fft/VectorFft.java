package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.Tile.ROW;

import java.util.stream.IntStream;

/**
 * The transform of a tile whose rows number a product of twos, threes and fives: from modes in
 * natural order to points in digit-reversed order.
 *
 * <p>Summing the series is evaluating a polynomial at the roots of unity. A pass of radix r splits
 * every block of rows, a remainder modulo z^m − t^r, into r remainders modulo z^(m/r) − t·w, one
 * for each r-th root of unity w. So a block needs the one twiddle factor t.
 */
final class VectorFft implements TileFft {
  /** Blocks of up to this many rows stay in the first-level cache through all their passes. */
  private static final int CACHED_ROWS = 256;

  private final int rows;
  private final int[] radices;

  /** For each pass and block, the real and imaginary parts of t, t², and so on. */
  private final double[][] twiddles;

  private final int[] points;
  private final int[] rowsOfPoints;

  VectorFft(int rows) {
    this.rows = rows;
    radices = radices(rows);
    twiddles = new double[radices.length][];
    // Of c blocks, the one with the number p here holds the points that are p modulo c.
    int[] numbers = {0};
    for (int pass = 0; pass < radices.length; pass++) {
      twiddles[pass] = twiddles(numbers, radices[pass]);
      numbers = children(numbers, radices[pass]);
    }
    points = numbers;
    rowsOfPoints = new int[rows];
    for (int row = 0; row < rows; row++) {
      rowsOfPoints[points[row]] = row;
    }
  }

  static boolean serves(int rows) {
    return IntStream.of(radices(rows)).reduce(1, (a, b) -> a * b) == rows;
  }

  /**
   * A lone two goes first, where it needs no twiddle. The fours go last, where their blocks are
   * powers of two.
   */
  private static int[] radices(int rows) {
    IntStream.Builder radices = IntStream.builder();
    int rest = rows;
    if (Integer.numberOfTrailingZeros(rows) % 2 == 1) {
      radices.add(2);
      rest /= 2;
    }
    for (int radix : new int[] {5, 3, 4}) {
      for (; rest % radix == 0; rest /= radix) {
        radices.add(radix);
      }
    }
    return radices.build().toArray();
  }

  private static double[] twiddles(int[] numbers, int radix) {
    double[] table = new double[2 * (radix - 1) * numbers.length];
    for (int i = 0; i < table.length / 2; i++) {
      double turns = (i % (radix - 1) + 1.0) * numbers[i / (radix - 1)] / radix / numbers.length;
      table[2 * i] = UnitCircle.cos(turns);
      table[2 * i + 1] = UnitCircle.sin(turns);
    }
    return table;
  }

  /** Radix 4 takes its roots in the order 1, −1, i, −i. */
  private static int[] children(int[] numbers, int radix) {
    int[] children = new int[radix * numbers.length];
    for (int i = 0; i < children.length; i++) {
      int root = radix == 4 ? Integer.reverse(i) >>> 30 : i % radix;
      children[i] = numbers[i / radix] + root * numbers.length;
    }
    return children;
  }

  /** The twiddles of the last pass. */
  double[] lastTwiddles() {
    return twiddles[twiddles.length - 1];
  }

  @Override
  public void toGrid(double[] tile, int offset) {
    split(0, tile, offset, rows, 0, 1);
  }

  @Override
  public void toModes(double[] tile, int offset) {
    merge(0, tile, offset, rows, 0, 1);
  }

  @Override
  public int rowOf(int point) {
    return rowsOfPoints[point];
  }

  @Override
  public int pointIn(int row) {
    return points[row];
  }

  /**
   * Takes {@code count} blocks of {@code size} rows, numbered from {@code first}, from one pass to
   * the end.
   */
  private void split(int pass, double[] tile, int offset, int size, int first, int count) {
    if (size == 1) {
      return;
    }
    int radix = radices[pass];
    if (count > 1 && count * size > CACHED_ROWS) {
      for (int i = 0; i < count; i++) {
        split(pass, tile, offset + i * size * ROW, size, first + i, 1);
      }
      return;
    }
    switch (radix) {
      case 2 -> Butterflies.sumAndDifference(tile, offset, size / 2 * ROW, size / 2 * ROW);
      case 4 -> Butterflies.split(tile, offset, size, count, twiddles[pass], first, -1);
      default -> {
        for (int i = 0; i < count; i++) {
          OddButterflies.split(
              radix, tile, offset + i * size * ROW, size, twiddles[pass], first + i);
        }
      }
    }
    split(pass + 1, tile, offset, size / radix, radix * first, radix * count);
  }

  /** The reverse of {@link #split}. */
  private void merge(int pass, double[] tile, int offset, int size, int first, int count) {
    if (size == 1) {
      return;
    }
    int radix = radices[pass];
    if (count > 1 && count * size > CACHED_ROWS) {
      for (int i = 0; i < count; i++) {
        merge(pass, tile, offset + i * size * ROW, size, first + i, 1);
      }
      return;
    }
    merge(pass + 1, tile, offset, size / radix, radix * first, radix * count);
    switch (radix) {
      case 2 -> Butterflies.sumAndDifference(tile, offset, size / 2 * ROW, size / 2 * ROW);
      case 4 -> Butterflies.merge(tile, offset, size, count, twiddles[pass], first, -1);
      default -> {
        for (int i = 0; i < count; i++) {
          OddButterflies.merge(
              radix, tile, offset + i * size * ROW, size, twiddles[pass], first + i);
        }
      }
    }
  }
}
