package org.dyngal.equation.internal;

/** What the state of an equation stands for, which settles what its energy and enstrophy are. */
public enum Variable {
  /** A scalar u, with energy ½‖u‖² and no enstrophy. */
  SCALAR,
  /** The vorticity of a plane flow. */
  VORTICITY,
  /** The divergence-free velocity of a flow in space. */
  VELOCITY;

  /** The number of components of the state. */
  public int components() {
    return this == VELOCITY ? 3 : 1;
  }

  /** Whether there is an enstrophy; if so, projectors act on vorticity. */
  public boolean isFlow() {
    return this != SCALAR;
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
