package org.dyngal.field.internal;

import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** Linear operations on whole spectra. Each leaves its argument as it was. */
public final class Calculus {
  private Calculus() {}

  /** Multiplies every mode by a real function of the wavevector. */
  public static Spectrum filtered(Spectrum spectrum, Modes.Formula factor) {
    Modes modes = spectrum.modes();
    double[][] factors = modes.table(factor);
    Spectrum result = new Spectrum(modes, spectrum.components());
    for (int b = 0; b < modes.blocks(); b++) {
      result.block(b).setProduct(spectrum.block(b), factors[b]);
    }
    return result;
  }

  /** The derivative along axis 0, 1 or 2. */
  public static Spectrum derivative(Spectrum spectrum, int axis) {
    Modes modes = spectrum.modes();
    Spectrum result = new Spectrum(modes, spectrum.components());
    double[] zeros = new double[modes.blockSize()];
    for (int b = 0; b < modes.blocks(); b++) {
      double[] k = axis == 0 ? modes.kx() : axis == 1 ? modes.ky(b) : modes.kz(b);
      for (int c = 0; c < spectrum.components(); c++) {
        result.block(b).setProduct(c, spectrum.block(b), c, zeros, k);
      }
    }
    return result;
  }

  /** One component on its own. */
  public static Spectrum component(Spectrum spectrum, int component) {
    Spectrum result = new Spectrum(spectrum.modes(), 1);
    for (int b = 0; b < spectrum.modes().blocks(); b++) {
      result.block(b).set(0, spectrum.block(b), component);
    }
    return result;
  }

  /** The trigonometric interpolant on a grid of side {@code n}, less the modes that it lacks. */
  public static Spectrum resampled(Spectrum spectrum, int n) {
    Modes from = spectrum.modes();
    int cutoff = Math.min(from.cutoff(), n / 2);
    Modes to = new Modes(from.dimension(), n, from.length(), cutoff, false);
    Spectrum result = spectrum.on(to);
    // Nyquist modes are stored √2 times larger than the interpolant has them.
    if (from.reachesNyquist() && from.cutoff() == cutoff) {
      scaleOutermost(result, Math.sqrt(0.5));
    }
    if (to.reachesNyquist()) {
      scaleOutermost(result, Math.sqrt(2));
    }
    return result;
  }

  private static void scaleOutermost(Spectrum spectrum, double factor) {
    int top = spectrum.modes().cutoff();
    spectrum
        .modes()
        .forEach(
            (b, i, mx, my, mz) -> {
              double gain =
                  (Math.abs(mx) == top ? factor : 1)
                      * (Math.abs(my) == top ? factor : 1)
                      * (Math.abs(mz) == top ? factor : 1);
              Block block = spectrum.block(b);
              for (int c = 0; c < block.components(); c++) {
                block.re(c)[i] *= gain;
                block.im(c)[i] *= gain;
              }
            });
  }

  /** The shell that a mode falls in: its modulus, to the nearest integer. */
  public static int shell(int mx, int my, int mz) {
    return (int) Math.round(Math.sqrt((double) mx * mx + (double) my * my + (double) mz * mz));
  }

  /** Half the mean square in each shell, out to the last one that the modes reach. */
  public static double[] shellEnergies(Spectrum spectrum) {
    Modes modes = spectrum.modes();
    double corner = modes.cutoff() * Math.sqrt(modes.spherical() ? 1 : modes.dimension());
    double[] energies = new double[(int) Math.round(corner) + 1];
    modes.forEach((b, i, mx, my, mz) -> energies[shell(mx, my, mz)] += spectrum.power(b, i) / 2);
    return energies;
  }
}
