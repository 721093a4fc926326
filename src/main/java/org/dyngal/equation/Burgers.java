package org.dyngal.equation;

import org.dyngal.equation.internal.Pde;

/**
 * The Burgers equation u<sub>t</sub> + u u<sub>x</sub> = ν u<sub>xx</sub> on a line.
 *
 * <p>Without viscosity a shock forms at t = −1 / min u₀′, and the true solution then loses energy.
 * The truncated one cannot, and fills with oscillations unless a projector removes them.
 */
public final class Burgers {
  private Burgers() {}

  /** The equation with ν = 0. */
  public static Equation inviscid() {
    return Pde.inviscid("Burgers.inviscid()", 1);
  }

  /**
   * The equation with viscosity {@code nu}; its shocks are about ν/|u| wide.
   *
   * @param nu in length²/time, in the units of the domain
   */
  public static Equation viscous(double nu) {
    return Pde.viscous("Burgers.viscous(" + nu + ")", 1, nu);
  }
}
