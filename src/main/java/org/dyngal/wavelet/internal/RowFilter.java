package org.dyngal.wavelet.internal;

import org.dyngal.internal.fft.Tile;

/**
 * Applies a {@link Stencil} along the last axis, for one thread.
 *
 * <p>A row is dealt into its even and its odd samples, each continued periodically into a margin.
 * That turns the stencil into a sum of shifted runs, and lets the output replace the input.
 */
final class RowFilter {
  private static final FilterKernels KERNELS = FilterKernels.best();

  private final double[] line;
  private final int evenAt;
  private final int oddAt;
  private final int firstAt;
  private final int secondAt;

  /** Where the run of samples 2i + t starts, for t from −taps to taps. */
  private final int[] shifts;

  RowFilter(int n, int taps) {
    int margin = Tile.groups(taps) * Tile.LANES;
    int run = n / 2 + 2 * margin;
    line = new double[Tile.START + 4 * run];
    evenAt = Tile.START + margin;
    oddAt = evenAt + run;
    firstAt = oddAt + run;
    secondAt = firstAt + run;
    shifts = new int[2 * taps + 1];
    for (int t = -taps; t <= taps; t++) {
      shifts[taps + t] = ((t & 1) == 0 ? evenAt : oddAt) + (t >> 1);
    }
  }

  /** Filters m consecutive numbers. Coefficients are stored as m/2 averages, then m/2 details. */
  void filter(Stencil stencil, int m, double[] from, int fromAt, double[] to, int toAt) {
    int half = m / 2;
    int firstShift = shifts.length / 2 - stencil.delay;
    if (!stencil.synthesis) {
      KERNELS.unzip(from, fromAt, line, evenAt, oddAt, half);
      wrapAround(stencil, half);
      KERNELS.mix(stencil, line, shifts, firstShift, to, toAt, toAt + half, half);
      return;
    }
    System.arraycopy(from, fromAt, line, evenAt, half);
    System.arraycopy(from, fromAt + half, line, oddAt, half);
    wrapAround(stencil, half);
    KERNELS.mix(stencil, line, shifts, firstShift, line, firstAt, secondAt, half);
    if (stencil.lag == 0) {
      KERNELS.zip(line, firstAt, secondAt, to, toAt, half);
    } else {
      line[secondAt - 1] = line[secondAt + half - 1];
      KERNELS.zip(line, secondAt - 1, firstAt, to, toAt, half);
    }
  }

  /** Fills the margins outwards, so that a filter longer than the row finds it several times. */
  private void wrapAround(Stencil stencil, int half) {
    int start = -stencil.delay >> 1;
    for (int p = -1; p >= start; p--) {
      line[evenAt + p] = line[evenAt + p + half];
      line[oddAt + p] = line[oddAt + p + half];
    }
    int end = half + (stencil.taps() - 1 - stencil.delay) / 2;
    for (int p = half; p < end; p++) {
      line[evenAt + p] = line[evenAt + p - half];
      line[oddAt + p] = line[oddAt + p - half];
    }
  }
}
