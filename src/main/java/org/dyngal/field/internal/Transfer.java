package org.dyngal.field.internal;

import java.util.Arrays;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;

/** What advection gives to each shell of a flow per unit time, free of aliasing. */
public final class Transfer {
  private final double[] energy;
  private final double[] enstrophy;

  /** Takes a velocity, which in 2D and 3D must be divergence-free. */
  public Transfer(Spectrum velocity) {
    Modes given = velocity.modes();
    Box box = given.box();
    // An even size above three times the cutoff.
    int[] sizes = box.byAxis(axis -> Math.max(given.size(axis), (3 * given.cutoff(axis) + 2) & ~1));
    // Not resampled: Nyquist modes keep the weight that they have in a padded run and its energy.
    Spectrum u =
        Arrays.equals(sizes, box.sizes())
            ? velocity
            : velocity.on(new Modes(new Box(sizes, box.lengths(), box.cutoffs()), false));
    Modes modes = u.modes();
    double[][] gains = gains(u);
    int shells = Shells.count(given);
    // On a line u u_x is half the derivative of u²; without divergence u·∇u is all of ∇·(u ⊗ u).
    double share = modes.dimension() == 1 ? 0.5 : 1;
    double[] both =
        modes.sums(
            2 * shells,
            (sums, b, i, mx, my, mz) -> {
              double gain = share * modes.weight(b)[i] * gains[b][i];
              int shell = Math.min(Shells.of(modes, mx, my, mz), shells - 1);
              sums[shell] += gain;
              sums[shells + shell] += modes.squaredWavenumber(mx, my, mz) * gain;
            });
    energy = Arrays.copyOf(both, shells);
    enstrophy = Arrays.copyOfRange(both, shells, 2 * shells);
  }

  /** The energy that leaves shells 0 to k for smaller scales, for each k. */
  public double[] energyFlux() {
    return flux(energy);
  }

  /** The same for enstrophy. */
  public double[] enstrophyFlux() {
    return flux(enstrophy);
  }

  private static double[] flux(double[] gains) {
    double[] flux = new double[gains.length];
    for (int k = 1; k < flux.length; k++) {
      flux[k] = flux[k - 1] - gains[k];
    }
    return flux;
  }

  /** For each mode, the inner product of u with −∇·(u ⊗ u), a row of the tensor at a time. */
  private static double[][] gains(Spectrum u) {
    Modes modes = u.modes();
    int d = modes.dimension();
    Team team = Team.common();
    Heap.require(
        Transform.bytes(modes.box(), modes.box().sizes(), d, team.size())
            + 8 * modes.box().places(),
        "the spectral flux on " + FieldAccess.gridOf(modes));
    Transform transform = Transform.of(modes, d, team);
    double[][] gains = new double[modes.blocks()][modes.blockSize()];
    for (int c = 0; c < d; c++) {
      int row = c;
      transform.multiply(
          (b, into, worker) -> into.set(u.block(b)),
          d,
          (values, from, to, piece, worker) -> multiplyBy(values, row, d, from, to),
          d,
          (b, products, worker) -> addGains(u, b, row, products, gains[b]));
    }
    return gains;
  }

  /** Turns the values of u into one row of u ⊗ u. */
  static void multiplyBy(double[][] values, int row, int count, int from, int to) {
    for (int i = from; i < to; i++) {
      double factor = values[row][i];
      for (int c = 0; c < count; c++) {
        values[c][i] *= factor;
      }
    }
  }

  private static void addGains(Spectrum u, int b, int row, Block products, double[] gains) {
    double[] re = u.block(b).re(row);
    double[] im = u.block(b).im(row);
    for (int axis = 0; axis < u.components(); axis++) {
      double[] k = u.modes().k(axis, b);
      for (int i = 0; i < k.length; i++) {
        gains[i] += k[i] * (re[i] * products.im(axis)[i] - im[i] * products.re(axis)[i]);
      }
    }
  }
}
