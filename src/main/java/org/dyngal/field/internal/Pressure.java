package org.dyngal.field.internal;

import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;

/** Solves Δp = −∇·∇·(u ⊗ u), with the products on a grid so fine that they do not alias. */
public final class Pressure {
  private Pressure() {}

  /** The modes of the pressure that the grid holds, from a velocity or a 2D vorticity. */
  public static Spectrum of(Spectrum flow) {
    Modes given = flow.modes();
    Grid grid = FieldAccess.gridOf(given);
    int d = given.dimension();
    int[] cutoffs =
        given.box().byAxis(axis -> Math.min(2 * given.cutoff(axis), given.size(axis) / 2));
    // Products reach twice the flow's cutoff, and their aliases must fall beyond the modes kept.
    int[] sizes = given.box().byAxis(axis -> fastSizeAbove(2 * given.cutoff(axis) + cutoffs[axis]));
    Box fine = new Box(sizes, given.box().lengths(), cutoffs);
    Team team = Team.common();
    Heap.require(
        Transform.bytes(fine, sizes, d, team.size()) + 16 * fine.places() * (2 * d + 2),
        "the pressure on " + grid);
    Modes modes = new Modes(fine, false);
    Spectrum u = Kinematics.solenoidalVelocity(Calculus.resampled(flow, fine)).on(modes);
    Spectrum pressure = new Spectrum(modes, 1);
    double[][] inverseSquares = modes.inverseSquares();
    Transform transform = Transform.of(modes, d, team);
    for (int c = 0; c < d; c++) {
      int row = c;
      transform.multiply(
          (b, into, worker) -> into.set(u.block(b)),
          d,
          (values, from, to, piece, worker) -> Transfer.multiplyBy(values, row, d, from, to),
          d,
          (b, products, worker) -> addRow(pressure, b, row, products, inverseSquares[b]));
    }
    return Calculus.resampled(pressure, FieldAccess.boxOf(grid));
  }

  /** Adds −kᵢkⱼ/k² times the products uᵢuⱼ, for one i and every j. */
  private static void addRow(
      Spectrum pressure, int b, int row, Block products, double[] inverseSquares) {
    Modes modes = pressure.modes();
    double[] re = pressure.block(b).re(0);
    double[] im = pressure.block(b).im(0);
    double[] ki = modes.k(row, b);
    for (int axis = 0; axis < modes.dimension(); axis++) {
      double[] kj = modes.k(axis, b);
      for (int i = 0; i < re.length; i++) {
        double factor = ki[i] * kj[i] * inverseSquares[i];
        re[i] -= factor * products.re(axis)[i];
        im[i] -= factor * products.im(axis)[i];
      }
    }
  }

  /** The next even size, from 4 on, that has no prime factor above 5. */
  private static int fastSizeAbove(int bound) {
    for (int size = Math.max(4, (bound + 2) & ~1); ; size += 2) {
      if (Transform.isFast(size)) {
        return size;
      }
    }
  }
}
