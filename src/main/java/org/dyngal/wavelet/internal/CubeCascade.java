package org.dyngal.wavelet.internal;

import java.util.Arrays;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Mallat's fast transform on a box, in place.
 *
 * <p>A level works on a corner of the box in two sweeps. The first filters every plane of constant
 * x along z and y, the second every plane of constant y along x. A plane passes through a thread's
 * <i>sheet</i>, where its rows start on cache lines and, at a stride that is no power of two, do
 * not evict each other. The axes commute, so synthesis takes the same steps as analysis.
 *
 * <p>On several ranks the first sweep is local, and a {@link ColumnExchange} brings each plane of
 * the second to one rank.
 */
final class CubeCascade implements Cascade {
  private static final FilterKernels KERNELS = FilterKernels.best();

  /** A smaller level is done before another thread could join in. */
  private static final int FEWEST_SHARED_CELLS = 32 * 32 * 32;

  private final CoefficientLayout layout;
  private final Slab slab;
  private final @Nullable ColumnExchange columns;
  private final int ny;
  private final int nz;
  private final Team team;
  private final Team alone = Team.of(1);
  private final FilterTree filters;
  private final RowFilter[] rows;
  private final double[][] sheets;
  private final Team.Task planeOfConstantX = this::planeOfConstantX;
  private final Team.Task planeOfConstantY = this::planeOfConstantY;

  // The sweep in hand, over planes of height × width numbers.
  // runs[t] is where a sheet has row t − delay of the periodic plane.
  private final int[] runs;
  private int height;
  private int width;
  private Stencil stencil;
  private double[] from = {};
  private double[] to = {};

  CubeCascade(CoefficientLayout layout, Team team, FilterTree filters) {
    this.layout = layout;
    this.team = team;
    this.filters = filters;
    ny = layout.positions(layout.scales(), 1);
    nz = layout.rowLength();
    int tallest = Math.max(layout.positions(layout.scales(), 0), ny);
    rows = new RowFilter[team.size()];
    Arrays.setAll(rows, worker -> new RowFilter(nz, filters.taps()));
    sheets = new double[team.size()][Tile.START + tallest * (nz + Tile.LANES)];
    runs = new int[tallest + filters.taps()];
    stencil = filters.analysis(true);
    slab = layout.slab();
    columns = slab.ranks().isAlone() ? null : new ColumnExchange(slab, ny, nz, team);
  }

  @Override
  public void analyse(double[] values, double[][] trees) {
    int finest = layout.scales() - 1;
    for (int scale = finest; scale >= 0; scale--) {
      level(
          scale, filters.analysis(scale == finest), scale == finest ? values : trees[0], trees[0]);
    }
  }

  @Override
  public double synthesise(double[][] trees, OccupiedBlocks counted, double[] values) {
    int finest = layout.scales() - 1;
    for (int scale = 0; scale <= finest; scale++) {
      level(scale, filters.synthesis(scale == finest), values, values);
    }
    return 0;
  }

  private void level(int scale, Stencil next, double[] source, double[] target) {
    stencil = next;
    from = source;
    to = target;
    int mx = layout.positions(scale + 1, 0);
    int my = layout.positions(scale + 1, 1);
    width = layout.positions(scale + 1, 2);
    Team workers = (long) mx * my * width >= FEWEST_SHARED_CELLS ? team : alone;
    setHeight(my);
    workers.run(Math.max(0, Math.min(slab.planes(), mx - slab.first())), planeOfConstantX);
    setHeight(mx);
    if (columns == null) {
      workers.run(my, planeOfConstantY);
    } else {
      columns.sweep(
          to,
          new int[] {mx, my, width},
          sheets,
          this::place,
          (sheet, into) -> filterColumns(sheet, into, 0, width));
    }
  }

  private void setHeight(int rowsOfAPlane) {
    height = rowsOfAPlane;
    for (int t = 0; t < height + stencil.taps(); t++) {
      runs[t] = Tile.START + Math.floorMod(t - stencil.delay, height) * (width + Tile.LANES);
    }
  }

  private void planeOfConstantX(int x, int worker) {
    for (int y = 0; y < height; y++) {
      rows[worker].filter(stencil, width, from, (x * ny + y) * nz, sheets[worker], place(y));
    }
    filterColumns(sheets[worker], to, x * ny * nz, nz);
  }

  private void planeOfConstantY(int y, int worker) {
    for (int x = 0; x < height; x++) {
      System.arraycopy(to, (x * ny + y) * nz, sheets[worker], place(x), width);
    }
    filterColumns(sheets[worker], to, y * nz, ny * nz);
  }

  /** Where row r belongs on a sheet: synthesis wants averages and details in turn. */
  private int place(int r) {
    int turn = 2 * r < height ? 2 * r : 2 * r - height + 1;
    return Tile.START + (stencil.synthesis ? turn : r) * (width + Tile.LANES);
  }

  private void filterColumns(double[] sheet, double[] into, int at, int stride) {
    for (int i = 0; i < height / 2; i++) {
      int first = stencil.synthesis ? 2 * i + stencil.lag : i;
      int following = first + 1 == height ? 0 : first + 1;
      int second = stencil.synthesis ? following : height / 2 + i;
      KERNELS.mix(
          stencil, sheet, runs, 2 * i, into, at + first * stride, at + second * stride, width);
    }
  }
}
