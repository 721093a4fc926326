package org.dyngal.simulation.internal.ledger;

import java.util.List;

/** One field's part of the history. */
public interface FieldLedger {
  /** The names of the numbers among its {@link #entries}. */
  List<String> columns();

  /** Its part of the history's row, in an array that the next call overwrites. */
  double[] entries();

  double energy();

  /** The enstrophy, or NaN if there is none. */
  default double enstrophy() {
    return Double.NaN;
  }
}
