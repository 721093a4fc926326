package org.dyngal.simulation.internal.fourier.exponential;

/**
 * The lengths that a changing step keeps to, so that their coefficients can be used again. Two
 * rungs make the golden ratio. So the two shorter steps that measure a step's error are rungs too.
 */
public final class StepLadder {
  /** The shorter part of a step that is cut in the golden ratio. */
  public static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

  private static final double LOG_OF_RATIO = -StrictMath.log(GOLDEN_SECTION) / 4;
  private static final double ROUND_OFF = 1e-13;

  private StepLadder() {}

  /** The highest rung that is no longer than this. */
  public static double below(double length) {
    return StrictMath.exp(LOG_OF_RATIO * Math.floor(StrictMath.log(length) / LOG_OF_RATIO + 1e-9));
  }

  /** The rung that a length is but for round-off, or else that length. */
  static double snapped(double length) {
    double rung = below(length);
    return Math.abs(rung - length) < ROUND_OFF * length ? rung : length;
  }
}
