package org.dyngal.simulation.internal.adaptive.terms;

import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.simulation.internal.adaptive.entropy.TreeEntropy;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.ledger.EntropyLedger;

/**
 * Measures the entropy between the parts of a step, and enters what their own terms do not hold.
 */
public final class EntropyAccount {
  private final Entropy entropy;
  private final TreeEntropy measure;
  private final double[] totals;
  private final EntropyLedger ledger;
  private final EntropyLedger proposed;

  // The rough cells' part of the state's entropy, and of the proposal's.
  private double inSubcells;
  private double proposedInSubcells;

  private double limitedInStages;

  /** Takes the subcells of a rough cell, and the totals of the state and of the proposal. */
  public EntropyAccount(
      Mesh mesh, Entropy entropy, int subcells, double[] totals, double[] proposedTotals) {
    this.entropy = entropy;
    this.totals = totals;
    measure = new TreeEntropy(mesh, entropy, subcells);
    ledger = new EntropyLedger(totals);
    proposed = new EntropyLedger(proposedTotals);
  }

  /** Takes the state on the mesh. Unless its totals have an entropy, the ledger opens here. */
  public void takeOver(double[] state, boolean hasTotals) {
    proposedInSubcells = measure.inSubcells();
    if (!hasTotals) {
      ledger.openAt(proposedInSubcells + measure.inPolynomials(state));
    }
    commit();
  }

  /** All that new settings have done to a run is one projection. */
  public void afterSettling(double[] proposal, boolean sameEntropy) {
    proposed.set(ledger);
    proposedInSubcells = measure.inSubcells();
    double now = proposedInSubcells + measure.inPolynomials(proposal);
    if (sameEntropy) {
      proposed.jumpTo(now, EntropyLedger.PROJECTION);
    } else {
      proposed.openAt(now);
    }
  }

  /**
   * The mesh must have the proposal's rough cells. All that has entered or left them is in the
   * ledger.
   */
  public void afterStages(double[] proposal) {
    proposedInSubcells = measure.inSubcells();
    proposed.add(EntropyLedger.SUBCELLS, inSubcells - proposedInSubcells);
    proposed.setEntropy(proposedInSubcells + measure.inPolynomials(proposal));
    limitedInStages = proposed.get(EntropyLedger.LIMITED);
  }

  /** The new leaves have been made safe too, and the limiter has entered its own part. */
  public void afterProjection(double[] proposal) {
    proposed.add(EntropyLedger.PROJECTION, limitedInStages - proposed.get(EntropyLedger.LIMITED));
    proposed.jumpTo(proposedInSubcells + measure.inPolynomials(proposal), EntropyLedger.PROJECTION);
  }

  /**
   * Once the proposal is the state. Tells whether entropy fluxes that were found before are stale.
   */
  public boolean commit() {
    inSubcells = proposedInSubcells;
    for (int field = 0; field < entropy.reference.length; field++) {
      entropy.reference[field] = totals[field * TreeLedger.SIZE + TreeLedger.MEAN];
    }
    return entropy.exists && !entropy.isUsual;
  }
}
