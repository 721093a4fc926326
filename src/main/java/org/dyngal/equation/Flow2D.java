package org.dyngal.equation;

import org.dyngal.equation.internal.Pde;

/**
 * Incompressible flow on a rectangle: ω<sub>t</sub> + u·∇ω = ν Δω. The field of a run is the
 * vorticity ω = ∂v/∂x − ∂u/∂y, and the velocity has zero mean, but for a {@link Equation#meanFlow}.
 *
 * <p>Without viscosity, energy and enstrophy are both conserved. Enstrophy moves to small scales,
 * where the truncated equation piles it up as noise.
 */
public final class Flow2D {
  private Flow2D() {}

  /** The Euler equation, ν = 0. */
  public static Equation euler() {
    return Pde.inviscid("Flow2D.euler()", 2);
  }

  /**
   * The Navier-Stokes equation with viscosity {@code nu}.
   *
   * @param nu in length²/time, in the units of the domain
   */
  public static Equation navierStokes(double nu) {
    return Pde.viscous("Flow2D.navierStokes(" + nu + ")", 2, nu);
  }
}
