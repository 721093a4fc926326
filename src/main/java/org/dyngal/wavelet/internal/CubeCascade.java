package org.dyngal.wavelet.internal;

import java.util.Arrays;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.parallel.Team;

/**
 * Mallat's fast transform on a cube, in place.
 *
 * <p>A level works on the corner of side m in two sweeps. The first filters every plane of constant
 * x along z and y, the second every plane of constant y along x. A plane passes through a thread's
 * <i>sheet</i>, where its rows start on cache lines and, at a stride that is no power of two, do
 * not evict each other. The axes commute, so synthesis takes the same steps as analysis.
 */
final class CubeCascade implements Cascade {
  private static final FilterKernels KERNELS = FilterKernels.best();

  /** A smaller level is done before another thread could join in. */
  private static final int SMALLEST_SHARED_SIDE = 32;

  private final int n;
  private final Team team;
  private final Team alone = Team.of(1);
  private final FilterTree filters;
  private final RowFilter[] rows;
  private final double[][] sheets;
  private final Team.Task planeOfConstantX = this::planeOfConstantX;
  private final Team.Task planeOfConstantY = this::planeOfConstantY;

  // The level in hand; runs[t] is where a sheet has row t − delay of the periodic plane.
  private final int[] runs;
  private int m;
  private Stencil stencil;
  private double[] from = {};
  private double[] to = {};

  CubeCascade(int n, Team team, FilterTree filters) {
    this.n = n;
    this.team = team;
    this.filters = filters;
    rows = new RowFilter[team.size()];
    Arrays.setAll(rows, worker -> new RowFilter(n, filters.taps()));
    sheets = new double[team.size()][Tile.START + n * (n + Tile.LANES)];
    runs = new int[n + filters.taps()];
    stencil = filters.analysis(true);
  }

  @Override
  public void analyse(double[] values, double[][] trees) {
    for (int side = n; side >= 2; side /= 2) {
      level(side, filters.analysis(side == n), side == n ? values : trees[0], trees[0]);
    }
  }

  @Override
  public double synthesise(double[][] trees, double[] values) {
    for (int side = 2; side <= n; side *= 2) {
      level(side, filters.synthesis(side == n), values, values);
    }
    return 0;
  }

  private void level(int side, Stencil next, double[] source, double[] target) {
    m = side;
    stencil = next;
    from = source;
    to = target;
    for (int t = 0; t < m + stencil.taps(); t++) {
      runs[t] = Tile.START + ((t - stencil.delay) & (m - 1)) * (m + Tile.LANES);
    }
    Team workers = m >= SMALLEST_SHARED_SIDE ? team : alone;
    workers.run(m, planeOfConstantX);
    workers.run(m, planeOfConstantY);
  }

  private void planeOfConstantX(int x, int worker) {
    for (int y = 0; y < m; y++) {
      rows[worker].filter(stencil, m, from, (x * n + y) * n, sheets[worker], place(y));
    }
    filterColumns(sheets[worker], x * n * n, n);
  }

  private void planeOfConstantY(int y, int worker) {
    for (int x = 0; x < m; x++) {
      System.arraycopy(to, (x * n + y) * n, sheets[worker], place(x), m);
    }
    filterColumns(sheets[worker], y * n, n * n);
  }

  /** Where row r belongs on a sheet: synthesis wants averages and details in turn. */
  private int place(int r) {
    int turn = 2 * r < m ? 2 * r : 2 * r - m + 1;
    return Tile.START + (stencil.synthesis ? turn : r) * (m + Tile.LANES);
  }

  private void filterColumns(double[] sheet, int at, int stride) {
    for (int i = 0; i < m / 2; i++) {
      int first = stencil.synthesis ? 2 * i + stencil.lag : i;
      int second = stencil.synthesis ? (first + 1) & (m - 1) : m / 2 + i;
      KERNELS.mix(stencil, sheet, runs, 2 * i, to, at + first * stride, at + second * stride, m);
    }
  }
}
