package org.dyngal.wavelet.internal;

/** Mallat's fast transform on a line, for one tree or two. */
final class LineCascade implements Cascade {
  private static final FilterKernels KERNELS = FilterKernels.best();

  private final int n;
  private final int shortest;
  private final FilterTree[] filters;
  private final RowFilter row;

  LineCascade(CoefficientLayout layout, FilterTree... filters) {
    n = layout.points();
    shortest = layout.positions(1, 0);
    this.filters = filters;
    row = new RowFilter(n, filters[0].taps());
  }

  @Override
  public void analyse(double[] values, double[][] trees) {
    // The first tree goes last, since it may overwrite the values.
    for (int t = trees.length - 1; t >= 0; t--) {
      for (int m = n; m >= shortest; m /= 2) {
        row.filter(filters[t].analysis(m == n), m, m == n ? values : trees[t], 0, trees[t], 0);
      }
    }
  }

  @Override
  public double synthesise(double[][] trees, OccupiedBlocks counted, double[] values) {
    for (int t = 0; t < trees.length; t++) {
      for (int m = shortest; m <= n; m *= 2) {
        row.filter(filters[t].synthesis(m == n), m, trees[t], 0, trees[t], 0);
      }
    }
    return trees.length == 1 ? 0 : KERNELS.merge(trees[0], trees[1], 0, n);
  }
}
