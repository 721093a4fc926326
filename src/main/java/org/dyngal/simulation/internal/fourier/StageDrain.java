package org.dyngal.simulation.internal.fourier;

import org.dyngal.equation.internal.StateField;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.projector.internal.Filter;
import org.dyngal.simulation.internal.ledger.Norms;

/**
 * Measures the energy that a flow loses to a projector acting at the stages. An entropy's ledger
 * needs what it removed too.
 *
 * <p>That projector is orthogonal for enstrophy, so it takes none between its jumps. It does take
 * energy, at the rate (u, (1 − P) f(u)). The midpoint rule integrates that over a step.
 */
final class StageDrain {
  private final NormSums sums;
  private final Spectrum removed;
  private final Norms drained;

  StageDrain(Modes modes, StateField field, NormSums sums) {
    this.sums = sums;
    long bytes = 16L * modes.blocks() * modes.blockSize() * field.components();
    Heap.require(bytes, "a projector that acts at every stage");
    removed = new Spectrum(modes, field.components());
    drained = new Norms(field.kind());
  }

  /** Lets the filter act on a stage, and notes what it removed. */
  void project(Filter filter, double stepStart, Spectrum stage) {
    add(1, stage);
    filter.atStage(stepStart, stage);
    add(-1, stage);
  }

  /** What the stages of the step have lost. */
  Spectrum removed() {
    return removed;
  }

  /** Forgets what was removed, before a step is proposed. */
  void clear() {
    removed.clear();
  }

  /** The energy taken in the step between two states. */
  double energyTaken(Spectrum before, Spectrum after) {
    sums.clear();
    for (int b = 0; b < removed.modes().blocks(); b++) {
      Block block = removed.block(b);
      sums.add(b, 0.5, before.block(b), block, 0);
      sums.add(b, 0.5, after.block(b), block, 0);
    }
    sums.total(drained);
    return drained.energy;
  }

  private void add(double sign, Spectrum stage) {
    removed.setSum(removed, sign, stage);
  }
}
