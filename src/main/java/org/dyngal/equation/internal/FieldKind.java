package org.dyngal.equation.internal;

/** What a field of the state stands for: its norms, its constraint, and what projectors act on. */
public enum FieldKind {
  /** A scalar or vector u with energy ½‖u‖², which projectors take as it is. */
  PLAIN,
  /** The same for a vector that is kept free of divergence. */
  SOLENOIDAL,
  /** The vorticity of a plane flow. */
  VORTICITY,
  /** The divergence-free velocity of a flow in space, whose vorticity projectors act on. */
  VELOCITY;

  /** Whether there is an enstrophy; if so, projectors act on vorticity. */
  public boolean isFlow() {
    return this == VORTICITY || this == VELOCITY;
  }

  public boolean isSolenoidal() {
    return this == SOLENOIDAL || this == VELOCITY;
  }

  /** The energy of a mode with squared wavenumber {@code k2}, over half its mean square. */
  public double energyFactor(double k2) {
    return this != VORTICITY ? 1 : k2 > 0 ? 1 / k2 : 0;
  }

  /** The same for enstrophy. */
  public double enstrophyFactor(double k2) {
    return this == VELOCITY ? k2 : this == VORTICITY ? 1 : 0;
  }
}
