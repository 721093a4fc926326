package org.dyngal.simulation.internal.ledger;

import org.dyngal.equation.internal.FieldKind;

/** An amount of energy and one of enstrophy, to be overwritten at each step. */
public final class Norms {
  public double energy;
  public double enstrophy;

  private final FieldKind kind;

  public Norms(FieldKind kind) {
    this.kind = kind;
  }

  /** Whichever of the two is half the mean square of the state. */
  public double ofState() {
    return kind == FieldKind.VORTICITY ? enstrophy : energy;
  }

  public boolean isFinite() {
    return Double.isFinite(energy + enstrophy);
  }

  /** The L² norm of the state. */
  public double size() {
    return Math.sqrt(2 * ofState());
  }
}
