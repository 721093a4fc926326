package org.dyngal.equation.internal;

import org.dyngal.field.internal.Checks;

/** A term L u that is diagonal in Fourier space: each mode evolves as exp((re + i · im) t). */
public interface LinearTerm {
  /** The growth rate of a mode, where {@code cutoff} is the largest wavenumber along an axis. */
  double re(double kx, double ky, double kz, double cutoff);

  /** Its angular frequency. */
  default double im(double kx, double ky, double kz) {
    return 0;
  }

  /** Damping at the rate ν |k|^order. */
  record Viscosity(double nu, int order) implements LinearTerm {
    /** Refuses a negative viscosity or order. */
    public Viscosity {
      Checks.positive(order, "The order of a hyperviscosity");
      Checks.usuallyPositive(nu, order == 2 ? "The viscosity" : "The hyperviscosity");
    }

    @Override
    public double re(double kx, double ky, double kz, double cutoff) {
      double square = kx * kx + ky * ky + kz * kz;
      return -nu * (order == 2 ? square : StrictMath.pow(square, order / 2.0));
    }
  }

  /** Viscosity that sets in smoothly above a share of the cutoff. */
  record SpectralViscosity(double nu, double onset) implements LinearTerm {
    /** Refuses a negative viscosity, or an onset outside the kept modes. */
    public SpectralViscosity {
      Checks.usuallyPositive(nu, "The spectral viscosity");
      if (!(onset >= 0 && onset < 1)) {
        throw new IllegalArgumentException(
            "The onset of a spectral viscosity is a share of the cutoff, from 0 to below 1, not "
                + onset
                + ".");
      }
      Checks.usuallyNonzero(onset, "The onset of a spectral viscosity");
    }

    @Override
    public double re(double kx, double ky, double kz, double cutoff) {
      double k = Math.sqrt(kx * kx + ky * ky + kz * kz);
      if (k <= onset * cutoff) {
        return 0;
      }
      double distance = Math.max(0, cutoff - k) / (k - onset * cutoff);
      return -nu * k * k * StrictMath.exp(-distance * distance);
    }
  }
}
