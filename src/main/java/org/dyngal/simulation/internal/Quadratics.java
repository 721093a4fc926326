package org.dyngal.simulation.internal;

import org.dyngal.equation.internal.Variable;

/** An amount of energy and one of enstrophy, to be overwritten at each step. */
final class Quadratics {
  double energy;
  double enstrophy;

  private final Variable variable;

  Quadratics(Variable variable) {
    this.variable = variable;
  }

  /** Whichever of the two is half the mean square of the state. */
  double ofState() {
    return variable == Variable.VORTICITY ? enstrophy : energy;
  }

  boolean isFinite() {
    return Double.isFinite(energy + enstrophy);
  }
}
