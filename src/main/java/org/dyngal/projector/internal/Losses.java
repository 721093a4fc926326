package org.dyngal.projector.internal;

/**
 * What a projector reports of one jump. Losses are halves of mean squares of the filtered variable:
 * energies for a scalar, enstrophies for a flow.
 */
public final class Losses {
  /** What the removed coefficients held. */
  public double discarded;

  /** What then lay beyond the Fourier cutoff. */
  public double truncation;

  /** What went because the kept coefficients of a redundant frame belong to no one field. */
  public double frame;

  /** What went with the divergent part of the filtered vorticity. */
  public double divergence;

  /** The threshold applied, or 0. */
  public double threshold;

  /** The share of coefficients above the threshold. */
  public double significant = 1;

  /** The share kept, safety zone included. */
  public double kept = 1;

  /** Back to nothing lost and everything kept. */
  public void reset() {
    discarded = 0;
    truncation = 0;
    frame = 0;
    divergence = 0;
    threshold = 0;
    significant = 1;
    kept = 1;
  }
}
