package org.dyngal.projector.internal;

import org.dyngal.wavelet.internal.BlockSieve;

/**
 * Lets the analysis take the first count, and leave out of the pyramid the blocks that lie far
 * under the last step's limits. Most do, and then never go to memory. If a limit comes down to one
 * of them after all, the analysis is repeated in full. So no result depends on the guess.
 */
final class EarlyCounts implements BlockSieve {
  /** A limit seldom falls below this share of the last step's lowest. */
  private static final double MARGIN = 0.25;

  private final ThresholdCounts counts;
  private final Runnable analysis;
  private final boolean mayLeaveOut;
  private final boolean[] counted;

  /** Many transforms show no block, and cannot be repeated. */
  private boolean isInUse;

  /** Blocks whose largest square is at most this are left out. */
  private double floor = -1;

  private double lowestLimit = Double.POSITIVE_INFINITY;

  /** Nothing may be left out if more than the strong coefficients will be kept. */
  EarlyCounts(ThresholdCounts counts, Runnable analysis, boolean mayLeaveOut) {
    this.counts = counts;
    this.analysis = analysis;
    this.mayLeaveOut = mayLeaveOut;
    counted = new boolean[counts.strong().words.length];
  }

  @Override
  public boolean stores(int sheet, int index, double[][] parts, int at, int worker) {
    int block = sheet * counts.strong().wordsASheet + index / BlockKernels.BLOCK;
    counted[block] = true;
    isInUse = true;
    return counts.countAsWeak(block, parts, at, worker) > floor;
  }

  boolean hasCounted(int block) {
    return counted[block];
  }

  /**
   * Makes sure that the pyramid has every coefficient above a limit. Returns whether it was
   * analysed and counted anew for that.
   */
  boolean reach(double limit) {
    lowestLimit = Math.min(lowestLimit, limit);
    if (!(limit < floor)) {
      return false;
    }
    floor = -1;
    analysis.run();
    return true;
  }

  /** Ends a step, and makes the guess for the next. */
  void finish() {
    floor =
        isInUse && mayLeaveOut && lowestLimit > 0 && Double.isFinite(lowestLimit)
            ? MARGIN * lowestLimit
            : -1;
    lowestLimit = Double.POSITIVE_INFINITY;
  }
}
