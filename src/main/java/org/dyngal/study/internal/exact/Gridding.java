package org.dyngal.study.internal.exact;

import java.util.stream.IntStream;

/**
 * Sums mass·exp(−2πikx) over unevenly spaced points, for all k at once: each mass is spread over a
 * fine grid by a Gaussian, which is divided out again after one Fourier transform.
 */
final class Gridding {
  private static final int REACH = 16;

  /** In cells squared; balances the Gaussian's cut tail against its aliasing on this grid. */
  private static final double VARIANCE = REACH * 2 / (3 * Math.PI);

  private static final double[] GAUSSIAN =
      IntStream.rangeClosed(0, REACH).mapToDouble(j -> Math.exp(-j * j / (2 * VARIANCE))).toArray();

  private final int highestMode;
  private final double[] cells;

  Gridding(int highestMode) {
    this.highestMode = highestMode;
    cells = new double[Harmonics.powerOfTwoFrom(4 * highestMode)];
  }

  void add(double x, double mass) {
    double nearest = Math.rint(x * cells.length);
    double offset = x * cells.length - nearest;
    int centre = (int) nearest;
    int mask = cells.length - 1;
    double growth = Math.exp(offset / VARIANCE);
    double decay = 1 / growth;
    double right = mass * Math.exp(-offset * offset / (2 * VARIANCE));
    double left = right;
    cells[centre & mask] += right;
    for (int j = 1; j <= REACH; j++) {
      right *= growth;
      left *= decay;
      cells[(centre + j) & mask] += right * GAUSSIAN[j];
      cells[(centre - j) & mask] += left * GAUSSIAN[j];
    }
  }

  Harmonics modes() {
    double scale = cells.length / Math.sqrt(2 * Math.PI * VARIANCE);
    double radians = 2 * Math.PI / cells.length;
    return Harmonics.of(cells)
        .scaled(highestMode, k -> scale * Math.exp(VARIANCE * Math.pow(radians * k, 2) / 2));
  }
}
