package org.dyngal.equation;

import org.dyngal.equation.internal.Pde;

/**
 * Incompressible flow in a box: u<sub>t</sub> + u·∇u = −∇p + ν Δu with ∇·u = 0. The field of a run
 * is the velocity.
 *
 * <p>Without viscosity, energy and helicity are conserved. The truncated equation ends up sharing
 * the energy equally among its modes, with a spectrum that grows as k².
 */
public final class Flow3D {
  private Flow3D() {}

  /** The Euler equations, ν = 0. */
  public static Equation euler() {
    return Pde.inviscid("Flow3D.euler()", 3);
  }

  /**
   * The Navier-Stokes equations with viscosity {@code nu}.
   *
   * @param nu in length²/time, in the units of the domain
   */
  public static Equation navierStokes(double nu) {
    return Pde.viscous("Flow3D.navierStokes(" + nu + ")", 3, nu);
  }
}
