package org.dyngal.equation.internal.law;

import org.dyngal.internal.kernel.Formula;

/** Burgers' law, with Godunov's flux. */
record BurgersFormulas() implements FluxFormulas {
  @Override
  public int fields() {
    return 1;
  }

  @Override
  public Formula[] primitive(Formula[] u) {
    return u;
  }

  @Override
  public Formula[] flux(Formula[] u, Formula[] same) {
    return new Formula[] {u[0].squared().times(0.5)};
  }

  @Override
  public Formula speed(Formula[] u) {
    return u[0].abs();
  }

  @Override
  public Formula[] riemannFlux(Formula[] lower, Formula[] upper) {
    Formula[] faster = {lower[0].max(upper[0].negated()).max(Formula.ZERO)};
    return flux(faster, faster);
  }

  @Override
  public Formula[] slopes(Formula[] u, Formula[] below, Formula[] above) {
    return new Formula[] {Slopes.central(below[0], above[0])};
  }

  @Override
  public Formula[] transport(Formula[] u, Formula[] slopes) {
    return new Formula[] {u[0].times(slopes[0])};
  }

  @Override
  public Formula margin(Formula[] u) {
    return Formula.ONE;
  }
}
