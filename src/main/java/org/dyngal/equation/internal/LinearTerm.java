package org.dyngal.equation.internal;

import org.dyngal.equation.Symbol;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.spectral.Modes;

/** A term L u that is diagonal in Fourier space: each mode evolves as exp((re + i · im) t). */
public interface LinearTerm {
  /** The two parts re and im, for a wavevector among these modes. */
  double[] at(Modes modes, double kx, double ky, double kz);

  /** The term for the tree, or a refusal. */
  default Operator asOperator(int dimension) {
    throw SymbolicSystem.onlyOnGrid("spectralViscosity(…) acts on Fourier modes");
  }

  /** Damping of every mode at one rate. */
  record Drag(double rate) implements LinearTerm {
    @Override
    public double[] at(Modes modes, double kx, double ky, double kz) {
      return new double[] {-rate, 0};
    }

    @Override
    public Operator asOperator(int dimension) {
      return Operator.IDENTITY.times(-rate);
    }
  }

  /** Advection by a uniform velocity in the plane. */
  record Drift(double u, double v) implements LinearTerm {
    @Override
    public double[] at(Modes modes, double kx, double ky, double kz) {
      return new double[] {0, -(u * kx + v * ky)};
    }
  }

  /** A user's symbol. */
  record OfSymbol(Symbol symbol) implements LinearTerm {
    @Override
    public double[] at(Modes modes, double kx, double ky, double kz) {
      return new SymbolFactor(symbol, modes.dimension()).at(kx, ky, kz);
    }

    @Override
    public Operator asOperator(int dimension) {
      return SymbolFactor.operator(symbol, dimension);
    }
  }

  /** Damping at the rate ν |k|^order. */
  record Viscosity(double nu, int order) implements LinearTerm {
    /** Refuses a negative viscosity or order. */
    public Viscosity {
      Checks.positive(order, "The order of a hyperviscosity");
      Checks.usuallyPositive(nu, order == 2 ? "The viscosity" : "The hyperviscosity");
    }

    @Override
    public double[] at(Modes modes, double kx, double ky, double kz) {
      double square = kx * kx + ky * ky + kz * kz;
      return new double[] {-nu * (order == 2 ? square : StrictMath.pow(square, order / 2.0)), 0};
    }

    @Override
    public Operator asOperator(int dimension) {
      if (order != 2) {
        throw SymbolicSystem.onlyOnGrid("hyperviscosity(…) is of order " + order + ", not 2");
      }
      return Operator.LAPLACIAN.times(nu);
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
    public double[] at(Modes modes, double kx, double ky, double kz) {
      double share = modes.shareOfCutoff(kx, ky, kz);
      double distance = Math.max(0, 1 - share) / (share - onset);
      double strength = share <= onset ? 0 : StrictMath.exp(-distance * distance);
      return new double[] {-nu * (kx * kx + ky * ky + kz * kz) * strength, 0};
    }
  }
}
