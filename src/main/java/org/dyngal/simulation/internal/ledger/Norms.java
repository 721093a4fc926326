package org.dyngal.simulation.internal.ledger;

import org.dyngal.equation.internal.Variable;

/** An amount of energy and one of enstrophy, to be overwritten at each step. */
public final class Norms {
  public double energy;
  public double enstrophy;

  private final Variable variable;

  public Norms(Variable variable) {
    this.variable = variable;
  }

  /** Whichever of the two is half the mean square of the state. */
  public double ofState() {
    return variable == Variable.VORTICITY ? enstrophy : energy;
  }

  public boolean isFinite() {
    return Double.isFinite(energy + enstrophy);
  }
}
