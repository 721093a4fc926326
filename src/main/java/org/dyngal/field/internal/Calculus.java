package org.dyngal.field.internal;

import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Box;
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
      double[] k = modes.k(axis, b);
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

  /** The trigonometric interpolant on another grid of its domain, less the modes that it lacks. */
  public static Spectrum resampled(Spectrum spectrum, Box box) {
    Modes from = spectrum.modes();
    Modes to =
        new Modes(box.withCutoffs(axis -> Math.min(from.cutoff(axis), box.cutoffs()[axis])), false);
    Spectrum result = spectrum.on(to);
    for (int axis = 0; axis < box.dimension(); axis++) {
      // Nyquist modes are stored √2 times larger than the interpolant has them.
      boolean wasNyquist = from.reachesNyquist(axis) && from.cutoff(axis) == to.cutoff(axis);
      if (wasNyquist != to.reachesNyquist(axis)) {
        scaleOutermost(result, axis, Math.sqrt(wasNyquist ? 0.5 : 2));
      }
    }
    return result;
  }

  private static void scaleOutermost(Spectrum spectrum, int axis, double factor) {
    Modes modes = spectrum.modes();
    modes.forEach(
        (b, i, mx, my, mz) -> {
          if (Math.abs(axis == 0 ? mx : axis == 1 ? my : mz) == modes.cutoff(axis)) {
            Block block = spectrum.block(b);
            for (int c = 0; c < block.components(); c++) {
              block.re(c)[i] *= factor;
              block.im(c)[i] *= factor;
            }
          }
        });
  }
}
