package org.dyngal.equation.internal;

import java.util.List;
import java.util.stream.Stream;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/**
 * One field of the state, with the linear part of its equation (1 − α²Δ) u_t = L u + N.
 *
 * @param linear the terms that add up to L, the same for every component
 * @param alpha the Voigt length, or 0
 */
public record StateField(
    String name, int components, FieldKind kind, List<LinearTerm> linear, double alpha) {
  public StateField(String name, int components, FieldKind kind, List<LinearTerm> linear) {
    this(name, components, kind, linear, 0);
  }

  StateField with(List<LinearTerm> more, double voigt) {
    List<LinearTerm> all = Stream.concat(linear.stream(), more.stream()).toList();
    return new StateField(name, components, kind, all, voigt);
  }

  /** The factor 1/(1 + α²k²) on the whole right-hand side. */
  public double slowdown(double kx, double ky, double kz) {
    return 1 / (1 + alpha * alpha * (kx * kx + ky * ky + kz * kz));
  }

  /** The rate L/(1 + α²k²) of each mode. */
  public Spectrum rates(Modes modes) {
    Spectrum rates = new Spectrum(modes, 1);
    modes.forEach(
        (block, i, mx, my, mz) -> {
          double kx = modes.kx()[i];
          double ky = modes.ky(block)[i];
          double kz = modes.kz(block)[i];
          double factor = slowdown(kx, ky, kz);
          for (LinearTerm term : linear) {
            double[] rate = term.at(modes, kx, ky, kz);
            rates.block(block).re(0)[i] += factor * rate[0];
            rates.block(block).im(0)[i] += factor * rate[1];
          }
        });
    // A Nyquist cosine cannot travel: its sine is not in the space.
    rates.dropNyquistSines();
    return rates;
  }
}
