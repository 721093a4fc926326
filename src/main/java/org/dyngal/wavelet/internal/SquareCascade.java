package org.dyngal.wavelet.internal;

import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import org.dyngal.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Mallat's fast transform on a rectangle, for one tree or for the four of a dual tree.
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

  private final CoefficientLayout layout;
  private final int ny;
  private final int[] indicesOfAverages;
  private final Team team;
  private final FilterTree[] alongX;
  private final FilterTree[] alongY;
  private final RowWindow[] windows;

  /** For each scale and tree, the averages of its cells. The last entry is the field itself. */
  private final double[][][] averages;

  private final double[] spreads;
  private @Nullable BlockSieve sieve;
  private final Team.Task analyseBand = this::analyseBand;
  private final Team.Task synthesiseBand = this::synthesiseBand;

  // The level in hand, between mx × my averages and coefficients of half those sides.
  private double[][] trees = {};
  private OccupiedBlocks occupied = OccupiedBlocks.ALL;
  private int scale;
  private boolean finest;
  private int mx;
  private int my;
  private int bands;

  /** Takes each tree's filters. Those of a dual tree come in the order aa, ab, bb, ba. */
  SquareCascade(CoefficientLayout layout, Team team, FilterTree[] alongX, FilterTree[] alongY) {
    this.layout = layout;
    ny = layout.rowLength();
    indicesOfAverages = layout.indicesOfAverages();
    this.team = team;
    this.alongX = alongX;
    this.alongY = alongY;
    windows = new RowWindow[team.size()];
    Arrays.setAll(windows, worker -> new RowWindow(ny, alongX.length, alongX[0].taps()));
    averages = new double[layout.scales() + 1][][];
    Arrays.setAll(
        averages, j -> new double[alongX.length][j == layout.scales() ? 0 : layout.cells(j)]);
    spreads = new double[layout.points() / ny];
  }

  @Override
  public boolean inPlace() {
    return false;
  }

  @Override
  public void sieveWith(BlockSieve wanted) {
    sieve = wanted;
  }

  @Override
  public void analyse(double[] values, double[][] coefficients) {
    Arrays.fill(averages[averages.length - 1], values);
    trees = coefficients;
    for (scale = averages.length - 2; scale >= 0; scale--) {
      level(analyseBand);
    }
    for (int t = 0; t < trees.length; t++) {
      for (int cell = 0; cell < indicesOfAverages.length; cell++) {
        trees[t][indicesOfAverages[cell]] = averages[0][t][cell];
      }
    }
  }

  @Override
  public double synthesise(double[][] coefficients, OccupiedBlocks counted, double[] values) {
    Arrays.fill(averages[averages.length - 1], values);
    trees = coefficients;
    occupied = counted;
    for (int t = 0; t < trees.length; t++) {
      for (int cell = 0; cell < indicesOfAverages.length; cell++) {
        averages[0][t][cell] = trees[t][indicesOfAverages[cell]];
      }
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
    finest = scale == layout.scales() - 1;
    mx = layout.positions(scale + 1, 0);
    my = layout.positions(scale + 1, 1);
    bands =
        Math.max(1, Math.min(mx / 2 / FEWEST_PAIRS, Integer.highestOneBit(4 * team.size() - 1)));
    team.run(bands, band);
  }

  /** The first pair of rows in a band, and so the end of the band before. */
  private int firstPair(int band) {
    return (int) ((long) band * (mx / 2) / bands);
  }

  /** The row that a number past either end stands for. Most need no division. */
  private int periodic(int row) {
    return row >= 0 && row < mx ? row : Math.floorMod(row, mx);
  }

  private void analyseBand(int band, int worker) {
    RowWindow window = windows[worker];
    // The four trees start from the same field, so there ba borrows aa's rows and bb ab's.
    int distinct = finest ? Math.min(2, trees.length) : trees.length;
    // Tree a reaches furthest back, and tree b at most one row less far.
    Stencil earliest = alongX[0].analysis(finest);
    int first = firstPair(band);
    int end = firstPair(band + 1);
    int next = 2 * first - earliest.delay;
    for (int i = first; i < end; i++) {
      for (; next <= 2 * i - earliest.delay + earliest.taps(); next++) {
        int at = periodic(next) * my;
        for (int t = 0; t < distinct; t++) {
          window.enter(t, next, alongY[t].analysis(finest), my, averages[scale + 1][t], at);
        }
      }
      for (int t = 0; t < trees.length; t++) {
        window.filter(t < distinct ? t : 3 - t, i, alongX[t].analysis(finest), my, t);
      }
      store(worker, window.finishedAt(2 * i), i);
      store(worker, window.finishedAt(2 * i + 1), mx / 2 + i);
    }
  }

  private void synthesiseBand(int band, int worker) {
    RowWindow window = windows[worker];
    // A stencil with a lag finishes an even row one pair early, so the band starts one pair early.
    int first = firstPair(band) - 1;
    int end = firstPair(band + 1);
    Stencil widest = alongX[alongX.length - 1].synthesis(finest);
    int next = 2 * first - widest.delay;
    for (int i = first; i < end; i++) {
      for (; next <= 2 * i - widest.delay + widest.taps() + 1; next++) {
        load(window.incoming, (next & 1) * mx / 2 + periodic(next) / 2);
        for (int t = 0; t < trees.length; t++) {
          window.enter(t, next, alongY[t].synthesis(finest), my, window.incoming[t], START);
        }
      }
      for (int t = 0; t < trees.length; t++) {
        window.filter(t, i, alongX[t].synthesis(finest), my, t);
      }
      for (int x = 2 * i; i > first && x < 2 * i + 2; x++) {
        deliver(window.finished, window.finishedAt(x), x);
      }
    }
  }

  /** Puts away row x of every tree's level: averages in its first quarter, details elsewhere. */
  private void store(int worker, int at, int x) {
    double[][] rows = windows[worker].finished;
    int low = x < mx / 2 ? my / 2 : 0;
    rotate(rows, at + low, at + my, SINE);
    for (int t = 0; t < trees.length; t++) {
      System.arraycopy(rows[t], at, averages[scale][t], x * low, low);
    }
    BlockSieve own = my % (2 * Long.SIZE) == 0 ? sieve : null;
    int length = own == null ? my - low : Long.SIZE;
    double[][][] sheets = windows[worker].finishedBySheet;
    for (int sheet = 0; sheet < sheets.length; sheet++) {
      for (int y = low; y < my; y += length) {
        if (own == null || own.stores(sheet, x * ny + y, sheets[sheet], at + y, worker)) {
          for (int part = 0; part < sheets[sheet].length; part++) {
            System.arraycopy(
                sheets[sheet][part], at + y, trees[2 * sheet + part], x * ny + y, length);
          }
        }
      }
    }
  }

  /** The inverse of {@link #store}. */
  private void load(double[][] rows, int x) {
    int low = x < mx / 2 ? my / 2 : 0;
    for (int t = 0; t < trees.length; t++) {
      System.arraycopy(averages[scale][t], x * low, rows[t], START, low);
      occupied.copy(t, trees[t], x * ny + low, rows[t], START + low, my - low);
    }
    rotate(rows, START + low, START + my, -SINE);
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
    if (finest && rows.length == 4) {
      int end = at + my;
      double withinPairs =
          KERNELS.merge(rows[0], rows[1], at, end) + KERNELS.merge(rows[2], rows[3], at, end);
      spreads[x] = 2 * withinPairs + KERNELS.merge(rows[0], rows[2], at, end);
    }
    for (int t = 0; t < (finest ? 1 : rows.length); t++) {
      System.arraycopy(rows[t], at, averages[scale + 1][t], x * my, my);
    }
  }
}
