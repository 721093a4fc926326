package org.dyngal.wavelet.internal;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;

/**
 * One thread's view of the last few rows of a rectangle, for each tree: just enough to filter
 * across them. Rows are known by their number, which may run past either end of the periodic
 * rectangle, and a new row takes the place of the oldest.
 */
final class RowWindow {
  private static final FilterKernels KERNELS = FilterKernels.best();

  private static final int FINISHED_ROWS = 4;

  /** Room for one row a tree, from {@code START}, to assemble it before it enters. */
  final double[][] incoming;

  /** The last rows that {@link #filter} made for each tree, at {@link #finishedAt}. */
  final double[][] finished;

  /** The same arrays, as the parts of each sheet. */
  final double[][][] finishedBySheet;

  private final RowFilter alongRows;
  private final int stride;
  private final int height;
  private final double[][] rings;
  private final int[] runs;

  RowWindow(int n, int trees, int taps) {
    alongRows = new RowFilter(n, taps);
    stride = n + LANES;
    // The trees' stencils are up to two rows apart.
    height = taps + 2;
    incoming = new double[trees][START + stride];
    finished = new double[trees][START + FINISHED_ROWS * stride];
    finishedBySheet = new double[(trees + 1) / 2][][];
    Arrays.setAll(
        finishedBySheet,
        sheet -> Arrays.copyOfRange(finished, 2 * sheet, Math.min(trees, 2 * sheet + 2)));
    rings = new double[trees][START + height * stride];
    runs = new int[height + taps];
    Arrays.setAll(runs, row -> START + row % height * stride);
  }

  /** Filters a row of m numbers along its length, into a tree's window. */
  void enter(int tree, int row, Stencil stencil, int m, double[] from, int at) {
    alongRows.filter(stencil, m, from, at, rings[tree], runs[Math.floorMod(row, height)]);
  }

  /** Filters across a tree's window: pair i of the stencil becomes rows 2i + lag and the next. */
  void filter(int tree, int i, Stencil stencil, int m, int intoTree) {
    int firstRun = Math.floorMod(2 * i - stencil.delay, height);
    int row = 2 * i + stencil.lag;
    KERNELS.mix(
        stencil,
        rings[tree],
        runs,
        firstRun,
        finished[intoTree],
        finishedAt(row),
        finishedAt(row + 1),
        m);
  }

  int finishedAt(int row) {
    return START + (row & (FINISHED_ROWS - 1)) * stride;
  }
}
