package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.Tile.ROW;

/**
 * A radix-4 transform of a tile, from modes in natural order to points in bit-reversed order.
 *
 * <p>Summing the series is evaluating a polynomial at the roots of unity. Each pass splits every
 * block of rows, a remainder modulo z^m − t⁴, into four remainders modulo z^(m/4) − t·(1, −1, i,
 * −i). So a block needs the one twiddle factor t, which depends on its number alone.
 */
final class VectorFft implements TileFft {
  /** Blocks of up to this many rows stay in the first-level cache through all their passes. */
  private static final int CACHED_ROWS = 256;

  private final int rows;
  private final int levels;
  private final double[] twiddles;

  VectorFft(int rows) {
    this.rows = rows;
    levels = Integer.numberOfTrailingZeros(rows);
    twiddles = twiddles(Math.max(1, rows / 4));
  }

  /** For each block, the real and imaginary parts of t, t² and t³. */
  static double[] twiddles(int blocks) {
    double[] table = new double[6 * blocks];
    for (int block = 0; block < blocks; block++) {
      double turns = Math.scalb((double) Integer.toUnsignedLong(Integer.reverse(block)), -34);
      for (int power = 1; power <= 3; power++) {
        table[6 * block + 2 * power - 2] = UnitCircle.cos(power * turns);
        table[6 * block + 2 * power - 1] = UnitCircle.sin(power * turns);
      }
    }
    return table;
  }

  @Override
  public void toGrid(double[] tile, int offset) {
    if (levels % 2 == 0) {
      split(tile, offset, rows, 0, 1);
    } else {
      Butterflies.radix2(tile, offset, rows / 2);
      split(tile, offset, rows / 2, 0, 2);
    }
  }

  @Override
  public void toModes(double[] tile, int offset) {
    if (levels % 2 == 0) {
      merge(tile, offset, rows, 0, 1);
    } else {
      merge(tile, offset, rows / 2, 0, 2);
      Butterflies.radix2(tile, offset, rows / 2);
    }
  }

  @Override
  public int position(int point) {
    return Integer.reverse(point) >>> (32 - levels);
  }

  /** Takes {@code count} blocks of {@code size} rows, numbered from {@code first}, to the end. */
  private void split(double[] tile, int offset, int size, int first, int count) {
    if (size < 4) {
      return;
    }
    if (count > 1 && count * size > CACHED_ROWS) {
      for (int i = 0; i < count; i++) {
        split(tile, offset + i * size * ROW, size, first + i, 1);
      }
    } else {
      Butterflies.split(tile, offset, size, count, twiddles, first, -1);
      split(tile, offset, size / 4, 4 * first, 4 * count);
    }
  }

  /** The reverse of {@link #split}. */
  private void merge(double[] tile, int offset, int size, int first, int count) {
    if (size < 4) {
      return;
    }
    if (count > 1 && count * size > CACHED_ROWS) {
      for (int i = 0; i < count; i++) {
        merge(tile, offset + i * size * ROW, size, first + i, 1);
      }
    } else {
      merge(tile, offset, size / 4, 4 * first, 4 * count);
      Butterflies.merge(tile, offset, size, count, twiddles, first, -1);
    }
  }
}
