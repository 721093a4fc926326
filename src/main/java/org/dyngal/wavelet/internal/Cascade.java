package org.dyngal.wavelet.internal;

import java.util.Arrays;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;

/**
 * Mallat's fast transform with finite filters.
 *
 * <p>A level works on the corner of side m in two sweeps, each spread over the team: one over the
 * slabs of constant x (rows in 2D, planes in 3D), and one along x, strip by strip. The sweeps
 * commute, so analysis and synthesis differ only in their stencils and in the order of the levels.
 */
final class Cascade implements Tree {
  /** The numbers in a strip: with its source it should stay in the second-level cache. */
  private static final int STRIP = 1 << 15;

  /** A level with fewer points is done before another thread could join in. */
  private static final int WORTH_SHARING = 1 << 14;

  private static final int ROWS_A_TASK = 16;

  private final int n;
  private final int dimension;
  private final Team team;
  private final Workbench[] benches;
  private final Stencil[] finest;
  private final Stencil[] coarser;
  private final Stencil[] finestBack;
  private final Stencil[] coarserBack;
  private final Team.Task slabs = this::slab;
  private final Team.Task strips = this::strip;

  // The level in hand.
  private int m;
  private Stencil[] stencils;
  private double[] from = {};
  private double[] to = {};

  /** Takes one analysis stencil an axis for the finest level, and one for the others. */
  Cascade(Grid grid, Team team, Workbench[] benches, Stencil[] finest, Stencil[] coarser) {
    this.n = grid.size();
    this.dimension = grid.dimension();
    this.team = team;
    this.benches = benches;
    this.finest = finest;
    this.coarser = coarser;
    finestBack = Arrays.stream(finest).map(Stencil::transposed).toArray(Stencil[]::new);
    coarserBack = Arrays.stream(coarser).map(Stencil::transposed).toArray(Stencil[]::new);
    stencils = finest;
  }

  /** Scratch space for each worker, which the trees of one transform share. */
  static Workbench[] benches(Grid grid, Team team, int taps) {
    Workbench[] benches = new Workbench[grid.dimension() == 1 ? 1 : team.size()];
    Arrays.setAll(benches, worker -> new Workbench(grid.size(), sheetWidth(grid), taps));
    return benches;
  }

  static long scratchBytes(Grid grid) {
    long workers = grid.dimension() == 1 ? 1 : Team.common().size();
    return workers * Double.BYTES * grid.size() * (sheetWidth(grid) + 2);
  }

  private static int sheetWidth(Grid grid) {
    return switch (grid.dimension()) {
      case 1 -> 0;
      case 2 -> stripWidth(grid.size(), grid.size());
      default -> grid.size();
    };
  }

  private static int stripWidth(int n, int m) {
    return Math.min(m, Math.max(32, STRIP / n));
  }

  @Override
  public void analyse(double[] values, double[] coefficients) {
    level(n, finest, values, coefficients);
    for (int side = n / 2; side >= 2; side /= 2) {
      level(side, coarser, coefficients, coefficients);
    }
  }

  @Override
  public void synthesise(double[] data) {
    for (int side = 2; side <= n; side *= 2) {
      level(side, side == n ? finestBack : coarserBack, data, data);
    }
  }

  private void level(int side, Stencil[] axes, double[] source, double[] target) {
    if (dimension == 1) {
      benches[0].row(axes[0], side, source, 0, target, 0);
      return;
    }
    m = side;
    stencils = axes;
    from = source;
    to = target;
    int across = m / stripWidth(n, m);
    sweep(dimension == 2 ? Math.max(1, m / ROWS_A_TASK) : m, slabs);
    sweep(dimension == 2 ? across : m * across, strips);
  }

  private void sweep(int tasks, Team.Task job) {
    if ((dimension == 2 ? m * m : m * m * m) >= WORTH_SHARING) {
      team.run(tasks, job);
    } else {
      for (int task = 0; task < tasks; task++) {
        job.run(task, 0);
      }
    }
  }

  private void slab(int task, int worker) {
    if (dimension == 3) {
      benches[worker].plane(stencils[1], m, from, to, task * n * n, n);
      return;
    }
    for (int x = task * ROWS_A_TASK; x < Math.min(m, (task + 1) * ROWS_A_TASK); x++) {
      benches[worker].row(stencils[1], m, from, x * n, to, x * n);
    }
  }

  private void strip(int task, int worker) {
    int width = stripWidth(n, m);
    int across = m / width;
    int at = task / across * n + task % across * width;
    benches[worker].columns(stencils[0], m, width, to, at, dimension == 2 ? n : n * n);
  }
}
