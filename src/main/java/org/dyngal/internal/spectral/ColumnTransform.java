package org.dyngal.internal.spectral;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;

import java.util.Arrays;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.fft.TileFft;

/**
 * The transform along an axis other than the last: between 2K + 1 rows of kept modes and a tile of
 * n rows of points. The kept rows are a component of a block, or packed tile rows.
 */
final class ColumnTransform {
  private static final Kernels KERNELS = Kernels.FASTEST;
  private static final double ROOT_HALF = Math.sqrt(0.5);

  private final TileFft fft;
  private final int cutoff;

  /** Rows 0 to K, which the negative modes follow when packed. */
  private final int positive;

  /** The tile row of mode −K. */
  private final int negative;

  private final double[] nyquist = new double[ROW];

  ColumnTransform(TileFft fft, int n, int cutoff) {
    this.fft = fft;
    this.cutoff = cutoff;
    positive = cutoff + 1;
    negative = n - cutoff;
  }

  /** The grid point that a tile's row holds. */
  int pointIn(int row) {
    return fft.pointIn(row);
  }

  void toGrid(Block block, int component, double[] tile, int at) {
    double[] re = block.re(component);
    double[] im = block.im(component);
    KERNELS.copyLanes(re, 0, LANES, tile, at, ROW, positive, 1);
    KERNELS.copyLanes(im, 0, LANES, tile, at + LANES, ROW, positive, 1);
    rememberNyquist(tile, at);
    int to = at + negative * ROW;
    KERNELS.copyLanes(re, positive * LANES, LANES, tile, to, ROW, cutoff, 1);
    KERNELS.copyLanes(im, positive * LANES, LANES, tile, to + LANES, ROW, cutoff, 1);
    finishToGrid(tile, at);
  }

  void toGrid(double[] packed, int from, int step, double[] tile, int at) {
    KERNELS.copyRows(packed, from, step, tile, at, ROW, positive);
    rememberNyquist(tile, at);
    KERNELS.copyRows(packed, from + positive * step, step, tile, at + negative * ROW, ROW, cutoff);
    finishToGrid(tile, at);
  }

  void toModes(double[] tile, int at, Block block, int component, double scale) {
    startToModes(tile, at);
    double[] re = block.re(component);
    double[] im = block.im(component);
    KERNELS.copyLanes(tile, at, ROW, re, 0, LANES, positive, scale);
    KERNELS.copyLanes(tile, at + LANES, ROW, im, 0, LANES, positive, scale);
    int from = at + negative * ROW;
    KERNELS.copyLanes(tile, from, ROW, re, positive * LANES, LANES, cutoff, scale);
    KERNELS.copyLanes(tile, from + LANES, ROW, im, positive * LANES, LANES, cutoff, scale);
  }

  void toModes(double[] tile, int at, double[] packed, int to, int step) {
    startToModes(tile, at);
    KERNELS.copyRows(tile, at, ROW, packed, to, step, positive);
    KERNELS.copyRows(tile, at + negative * ROW, ROW, packed, to + positive * step, step, cutoff);
  }

  /** The sum of squares that {@code toModes} left in the tile of a group, conjugates included. */
  double dropped(double[] tile, int at, int group) {
    int rows = Math.max(0, negative - positive);
    int from = at + positive * ROW;
    double sum = 2 * KERNELS.sumOfSquares(tile, from, rows * ROW);
    if (group == 0) {
      // Lane 0 is the last axis' mode 0, whose conjugates are rows of this same tile.
      for (int i = from; i < from + rows * ROW; i += LANES) {
        sum -= tile[i] * tile[i];
      }
    }
    return sum;
  }

  /** When K is n/2, modes K and −K share a row. */
  private void rememberNyquist(double[] tile, int at) {
    if (negative == cutoff) {
      System.arraycopy(tile, at + cutoff * ROW, nyquist, 0, ROW);
    }
  }

  private void finishToGrid(double[] tile, int at) {
    if (negative == cutoff) {
      for (int i = 0, to = at + cutoff * ROW; i < ROW; i++, to++) {
        tile[to] = ROOT_HALF * (tile[to] + nyquist[i]);
      }
    } else {
      Arrays.fill(tile, at + positive * ROW, at + negative * ROW, 0);
    }
    fft.toGrid(tile, at);
  }

  private void startToModes(double[] tile, int at) {
    fft.toModes(tile, at);
    if (negative == cutoff) {
      int row = at + cutoff * ROW;
      KERNELS.copyLanes(tile, row, LANES, tile, row, LANES, 2, ROOT_HALF);
    }
  }
}
