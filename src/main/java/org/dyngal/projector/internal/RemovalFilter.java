package org.dyngal.projector.internal;

import org.dyngal.internal.spectral.Spectrum;

/** The timing of a removal: one jump, then a projection at every stage until the end. */
final class RemovalFilter implements Filter {
  private final Target target;
  private final double from;
  private final double to;
  private boolean jumped;

  /** What the dealiasing put back at the jump. The next step removes it, and so records it. */
  private double leftover;

  /** The basis function that is removed. */
  interface Target {
    /** Removes it and records the losses. Returns what {@link #project} would still take. */
    double jump(Spectrum state, Losses losses);

    /** Projects orthogonally onto the states that lack it, and returns the loss. */
    double project(Spectrum state);

    /** The share of the basis that is left. */
    double keptShare();
  }

  RemovalFilter(Target target, double from, double to) {
    this.target = target;
    this.from = from;
    this.to = to;
  }

  @Override
  public double nextJump(double t) {
    return t < from ? from : t < to ? to : Double.POSITIVE_INFINITY;
  }

  @Override
  public void atStart(double t, Spectrum state, Losses losses) {
    jumped = t > from && t >= to;
    if (!jumped) {
      afterStep(t, state, losses);
    }
  }

  @Override
  public boolean actsAtStages() {
    return true;
  }

  @Override
  public boolean mixesModesAtStages() {
    return jumped && target instanceof RemovedWavelet;
  }

  @Override
  public void atStage(double stepStart, Spectrum stage) {
    if (jumped && stepStart < to) {
      target.project(stage);
    }
  }

  @Override
  public void afterStep(double t, Spectrum state, Losses losses) {
    if (t < from || (jumped && t > to)) {
      return;
    }
    if (jumped) {
      // Forcing acts after the last stage, and may have fed the removed function.
      losses.discarded += target.project(state);
      losses.truncation += leftover;
      leftover = 0;
    } else {
      leftover = target.jump(state, losses);
      jumped = true;
    }
    losses.kept = target.keptShare();
    losses.significant = losses.kept;
  }

  @Override
  public long[] memory() {
    return new long[] {jumped ? 1 : 0, Double.doubleToLongBits(leftover)};
  }

  @Override
  public void restore(long[] memory) {
    jumped = Filter.checked(memory, 2)[0] != 0;
    leftover = Double.longBitsToDouble(memory[1]);
  }
}
