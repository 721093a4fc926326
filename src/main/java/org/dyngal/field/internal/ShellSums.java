package org.dyngal.field.internal;

import java.util.Arrays;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** The quadratic quantities of a flow, shell by shell, from one pass over its modes. */
public final class ShellSums {
  // The places of the totals. Three numbers for each shell follow them.
  private static final int PALINSTROPHY = 0;
  private static final int ENERGY_OVER_K = 1;
  private static final int DIVERGENT_ENERGY = 2;
  private static final int TOTALS = 3;

  private final Spectrum flow;
  private final int shells;
  private final double[] totals;

  /** Takes a velocity, or in 2D also a vorticity, whose mean is left out. */
  public ShellSums(Spectrum flow) {
    this.flow = flow;
    shells = Shells.count(flow.modes());
    totals = flow.modes().sums(TOTALS + 3 * shells, this::add);
  }

  /** ½‖u‖² in each shell. */
  public double[] energy() {
    return byShell(0);
  }

  /** ½‖ω‖² in each shell; on a line, ½‖∂u/∂x‖². */
  public double[] enstrophy() {
    return byShell(1);
  }

  /** The mean of u·ω in each shell. */
  public double[] helicity() {
    return byShell(2);
  }

  /** ½‖∇ω‖². */
  public double palinstrophy() {
    return totals[PALINSTROPHY];
  }

  /** The sum over modes, the mean apart, of energy divided by wavenumber. */
  public double energyOverK() {
    return totals[ENERGY_OVER_K];
  }

  /** The energy of the part of a 2D or 3D velocity that is a gradient. */
  public double divergentEnergy() {
    return totals[DIVERGENT_ENERGY];
  }

  private double[] byShell(int quantity) {
    return Arrays.copyOfRange(totals, TOTALS + quantity * shells, TOTALS + (quantity + 1) * shells);
  }

  private void add(double[] sums, int b, int i, int mx, int my, int mz) {
    Modes modes = flow.modes();
    double[] k = {modes.unit(0) * mx, modes.unit(1) * my, modes.unit(2) * mz};
    double k2 = Sums.ofSquares(k);
    double modeEnergy = flow.power(b, i) / 2;
    double modeEnstrophy = k2 * modeEnergy;
    int shell = TOTALS + Shells.of(modes, mx, my, mz);
    if (flow.components() < modes.dimension()) {
      modeEnstrophy = k2 > 0 ? modeEnergy : 0;
      modeEnergy = k2 > 0 ? modeEnstrophy / k2 : 0;
    } else if (modes.dimension() > 1) {
      Block u = flow.block(b);
      boolean plane = modes.dimension() == 2;
      double[] re = {u.re(0)[i], u.re(1)[i], plane ? 0 : u.re(2)[i]};
      double[] im = {u.im(0)[i], u.im(1)[i], plane ? 0 : u.im(2)[i]};
      double[] turnedRe = cross(k, re);
      double weight = modes.weight(b)[i];
      modeEnstrophy = weight * (Sums.ofSquares(turnedRe) + Sums.ofSquares(cross(k, im))) / 2;
      sums[DIVERGENT_ENERGY] += k2 > 0 ? modeEnergy - modeEnstrophy / k2 : 0;
      sums[shell + 2 * shells] +=
          2 * weight * (turnedRe[0] * im[0] + turnedRe[1] * im[1] + turnedRe[2] * im[2]);
    }
    sums[shell] += modeEnergy;
    sums[shell + shells] += modeEnstrophy;
    sums[PALINSTROPHY] += k2 * modeEnstrophy;
    sums[ENERGY_OVER_K] += k2 > 0 ? modeEnergy / Math.sqrt(k2) : 0;
  }

  private static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }
}
