package org.dyngal.wavelet.internal;

import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import org.dyngal.internal.parallel.Team;

/**
 * Mallat's fast transform on a square, for one tree or for the four of a dual tree.
 *
 * <p>Four trees outgrow the cache, so a level reads and writes memory only once. Each thread
 * streams a band of rows through a {@link RowWindow}: a row is filtered along y as it enters, and
 * every two rows the window is filtered along x. The trees advance together, so that their rows are
 * combined into complex coefficients, or averaged into the field, while still in cache.
 */
final class SquareCascade implements Cascade {
  private static final FilterKernels KERNELS = FilterKernels.best();
  private static final double SINE = Math.sqrt(0.5);

  /** Each band filters some rows of its neighbours again, so bands must not be thin. */
  private static final int FEWEST_PAIRS = 32;

  private final int n;
  private final Team team;
  private final FilterTree[] alongX;
  private final FilterTree[] alongY;
  private final RowWindow[] windows;

  /** For each scale j and tree, its 2^j × 2^j averages. The last entry is the field itself. */
  private final double[][][] averages;

  private final double[] spreads;
  private final Team.Task analyseBand = this::analyseBand;
  private final Team.Task synthesiseBand = this::synthesiseBand;

  // The level in hand, between the averages of side m and the coefficients of side m/2.
  private double[][] trees = {};
  private int scale;
  private int m;
  private int pairs;

  /** Takes each tree's filters. Those of a dual tree come in the order aa, ab, bb, ba. */
  SquareCascade(int n, Team team, FilterTree[] alongX, FilterTree[] alongY) {
    this.n = n;
    this.team = team;
    this.alongX = alongX;
    this.alongY = alongY;
    windows = new RowWindow[team.size()];
    Arrays.setAll(windows, worker -> new RowWindow(n, alongX.length, alongX[0].taps()));
    averages = new double[Integer.numberOfTrailingZeros(n) + 1][][];
    Arrays.setAll(averages, j -> new double[alongX.length][(1 << j) == n ? 0 : 1 << (2 * j)]);
    spreads = new double[n];
  }

  @Override
  public boolean inPlace() {
    return false;
  }

  @Override
  public void analyse(double[] values, double[][] coefficients) {
    Arrays.fill(averages[averages.length - 1], values);
    trees = coefficients;
    for (scale = averages.length - 2; scale >= 0; scale--) {
      level(analyseBand);
    }
    for (int t = 0; t < trees.length; t++) {
      trees[t][0] = averages[0][t][0];
    }
  }

  @Override
  public double synthesise(double[][] coefficients, double[] values) {
    Arrays.fill(averages[averages.length - 1], values);
    trees = coefficients;
    for (int t = 0; t < trees.length; t++) {
      averages[0][t][0] = trees[t][0];
    }
    for (scale = 0; scale < averages.length - 1; scale++) {
      level(synthesiseBand);
    }
    double spread = 0;
    for (double ofRow : spreads) {
      spread += ofRow;
    }
    return spread;
  }

  private void level(Team.Task band) {
    m = 2 << scale;
    int bands =
        Math.max(1, Math.min(m / 2 / FEWEST_PAIRS, Integer.highestOneBit(4 * team.size() - 1)));
    pairs = m / 2 / bands;
    team.run(bands, band);
  }

  private void analyseBand(int band, int worker) {
    RowWindow window = windows[worker];
    boolean finest = m == n;
    // The four trees start from the same field, so there ba borrows aa's rows and bb ab's.
    int distinct = finest ? Math.min(2, trees.length) : trees.length;
    // Tree a reaches furthest back, and tree b at most one row less far.
    Stencil earliest = alongX[0].analysis(finest);
    int next = 2 * band * pairs - earliest.delay;
    for (int i = band * pairs; i < (band + 1) * pairs; i++) {
      for (; next <= 2 * i - earliest.delay + earliest.taps(); next++) {
        for (int t = 0; t < distinct; t++) {
          double[] source = averages[scale + 1][t];
          window.enter(t, next, alongY[t].analysis(finest), m, source, (next & (m - 1)) * m);
        }
      }
      for (int t = 0; t < trees.length; t++) {
        window.filter(t < distinct ? t : 3 - t, i, alongX[t].analysis(finest), m, t);
      }
      store(window.finished, window.finishedAt(2 * i), i);
      store(window.finished, window.finishedAt(2 * i + 1), m / 2 + i);
    }
  }

  private void synthesiseBand(int band, int worker) {
    RowWindow window = windows[worker];
    boolean finest = m == n;
    // A stencil with a lag finishes an even row one pair early, so the band starts one pair early.
    int first = band * pairs - 1;
    Stencil widest = alongX[alongX.length - 1].synthesis(finest);
    int next = 2 * first - widest.delay;
    for (int i = first; i < (band + 1) * pairs; i++) {
      for (; next <= 2 * i - widest.delay + widest.taps() + 1; next++) {
        load(window.incoming, (next & 1) * m / 2 + (next & (m - 1)) / 2);
        for (int t = 0; t < trees.length; t++) {
          window.enter(t, next, alongY[t].synthesis(finest), m, window.incoming[t], START);
        }
      }
      for (int t = 0; t < trees.length; t++) {
        window.filter(t, i, alongX[t].synthesis(finest), m, t);
      }
      for (int x = 2 * i; i > first && x < 2 * i + 2; x++) {
        deliver(window.finished, window.finishedAt(x), x);
      }
    }
  }

  /** Puts away row x of every tree's level: averages in its first quarter, details elsewhere. */
  private void store(double[][] rows, int at, int x) {
    int low = x < m / 2 ? m / 2 : 0;
    rotate(rows, at + low, at + m, SINE);
    for (int t = 0; t < trees.length; t++) {
      System.arraycopy(rows[t], at, averages[scale][t], x * low, low);
      System.arraycopy(rows[t], at + low, trees[t], x * n + low, m - low);
    }
  }

  /** The inverse of {@link #store}. */
  private void load(double[][] rows, int x) {
    int low = x < m / 2 ? m / 2 : 0;
    for (int t = 0; t < trees.length; t++) {
      System.arraycopy(averages[scale][t], x * low, rows[t], START, low);
      System.arraycopy(trees[t], x * n + low, rows[t], START + low, m - low);
    }
    rotate(rows, START + low, START + m, -SINE);
  }

  /** Between the trees and the complex coefficients ((aa ∓ bb) + i(ba ± ab))/√2. */
  private static void rotate(double[][] rows, int start, int end, double sine) {
    if (rows.length == 4) {
      KERNELS.rotate(rows[0], rows[2], start, end, sine);
      KERNELS.rotate(rows[3], rows[1], start, end, sine);
    }
  }

  /** Puts away row x of the finer averages. At the finest level the trees' shares add up. */
  private void deliver(double[][] rows, int at, int x) {
    if (m == n && rows.length == 4) {
      double withinPairs =
          KERNELS.merge(rows[0], rows[1], at, at + m) + KERNELS.merge(rows[2], rows[3], at, at + m);
      spreads[x] = 2 * withinPairs + KERNELS.merge(rows[0], rows[2], at, at + m);
    }
    for (int t = 0; t < (m == n ? 1 : rows.length); t++) {
      System.arraycopy(rows[t], at, averages[scale + 1][t], x * m, m);
    }
  }
}
