package org.dyngal.wavelet.internal;

/**
 * One thread's scratch space, and the ways to apply a {@link Stencil} to part of an array with it.
 *
 * <p>Along the last axis a row is dealt into its even and odd samples, which turns the stencil into
 * a sum of shifted runs. Along any other axis rows are such runs already: they are gathered on a
 * sheet whose stride is no power of two, so that they do not evict each other from the cache. Since
 * the input is copied first, every operation may write where it read.
 */
final class Workbench {
  private static final FilterKernels KERNELS = FilterKernels.BEST;

  /** The first index of a double[] that starts a cache line, if objects do. */
  private static final int ALIGNED = 6;

  private static final int CACHE_LINE = 8;

  private final double[] line;
  private final int evenAt;
  private final int oddAt;
  private final int firstAt;
  private final int secondAt;
  private final int[] shifts;
  private final double[] sheet;
  private final int[] rows;

  /** Makes room for rows of n samples, and for n rows of the given width (0 on a line). */
  Workbench(int n, int width, int taps) {
    int margin = (taps / CACHE_LINE + 1) * CACHE_LINE;
    int run = n / 2 + 2 * margin;
    line = new double[ALIGNED + 4 * run];
    evenAt = ALIGNED + margin;
    oddAt = evenAt + run;
    firstAt = oddAt + run;
    secondAt = firstAt + run;
    shifts = new int[2 * taps + 1];
    for (int t = -taps; t <= taps; t++) {
      shifts[taps + t] = ((t & 1) == 0 ? evenAt : oddAt) + (t >> 1);
    }
    sheet = new double[width == 0 ? 0 : ALIGNED + n * (width + CACHE_LINE)];
    rows = new int[width == 0 ? 0 : n + taps];
  }

  /** Filters m consecutive numbers. Coefficients are stored as m/2 averages, then m/2 details. */
  void row(Stencil stencil, int m, double[] from, int fromAt, double[] to, int toAt) {
    int half = m / 2;
    int firstShift = shifts.length / 2 - stencil.delay;
    if (!stencil.synthesis) {
      KERNELS.unzip(from, fromAt, line, evenAt, oddAt, half);
      wrapAround(stencil, half);
      KERNELS.mix(stencil, line, shifts, firstShift, 0, to, toAt, toAt + half, half);
      return;
    }
    System.arraycopy(from, fromAt, line, evenAt, half);
    System.arraycopy(from, fromAt + half, line, oddAt, half);
    wrapAround(stencil, half);
    KERNELS.mix(stencil, line, shifts, firstShift, 0, line, firstAt, secondAt, half);
    if (stencil.lag == 0) {
      KERNELS.zip(line, firstAt, secondAt, to, toAt, half);
    } else {
      line[secondAt - 1] = line[secondAt + half - 1];
      KERNELS.zip(line, secondAt - 1, firstAt, to, toAt, half);
    }
  }

  /** Filters, in place, {@code width} neighbouring columns of m rows that lie a stride apart. */
  void columns(Stencil stencil, int m, int width, double[] data, int at, int stride) {
    for (int r = 0; r < m; r++) {
      System.arraycopy(data, at + r * stride, sheet, place(stencil, m, width, r), width);
    }
    filterSheet(stencil, m, width, data, at, stride);
  }

  /** Filters an m × m plane along both of its axes in one visit. */
  void plane(Stencil stencil, int m, double[] from, double[] to, int at, int stride) {
    for (int r = 0; r < m; r++) {
      row(stencil, m, from, at + r * stride, sheet, place(stencil, m, m, r));
    }
    filterSheet(stencil, m, m, to, at, stride);
  }

  private void wrapAround(Stencil stencil, int half) {
    int last = half - 1;
    for (int p = -stencil.delay >> 1; p < 0; p++) {
      line[evenAt + p] = line[evenAt + (p & last)];
      line[oddAt + p] = line[oddAt + (p & last)];
    }
    int end = half + (stencil.taps() - 1 - stencil.delay) / 2;
    for (int p = half; p < end; p++) {
      line[evenAt + p] = line[evenAt + (p & last)];
      line[oddAt + p] = line[oddAt + (p & last)];
    }
  }

  /** Where row r goes on the sheet: synthesis wants averages and details in turn. */
  private static int place(Stencil stencil, int m, int width, int r) {
    int turn = 2 * r < m ? 2 * r : 2 * r - m + 1;
    return ALIGNED + (stencil.synthesis ? turn : r) * (width + CACHE_LINE);
  }

  private void filterSheet(Stencil stencil, int m, int width, double[] to, int at, int stride) {
    for (int t = 0; t < m + stencil.taps(); t++) {
      rows[t] = ALIGNED + ((t - stencil.delay) & (m - 1)) * (width + CACHE_LINE);
    }
    for (int i = 0; i < m / 2; i++) {
      int first = stencil.synthesis ? 2 * i + stencil.lag : i;
      int second = stencil.synthesis ? (first + 1) & (m - 1) : m / 2 + i;
      KERNELS.mix(
          stencil, sheet, rows, 2 * i, 0, to, at + first * stride, at + second * stride, width);
    }
  }
}
