package org.dyngal.equation.internal.law;

/** The states of shallow water, which may be dry. */
final class WaterStates extends PositiveStates {
  /** Within a cell, a velocity stays within so many wave speeds of the mean state's. */
  private static final double SPREAD = 2;

  /** Water under this share of the first depth is a shore if it varies by this share of itself. */
  private static final double SHALLOW_SHARE = 1e-3;

  private static final double SHORE_VARIATION = 0.2;

  private final int dimension;
  private final double gravity;
  private final double dry;
  private final double shallow;

  WaterStates(int dimension, double gravity, double dry, double deepest) {
    this.dimension = dimension;
    this.gravity = gravity;
    this.dry = dry;
    shallow = SHALLOW_SHARE * deepest;
  }

  @Override
  public boolean admits(double[] state) {
    return state[0] >= 0;
  }

  @Override
  public String describe() {
    return "a depth of zero or more";
  }

  @Override
  public boolean isSafe(double[] mean, double[] distances) {
    double depth = mean[0] - distances[0];
    boolean safe = mean[0] > dry && depth >= LEAST_SHARE * mean[0];
    for (int m = 1; safe && m <= dimension; m++) {
      safe =
          distances[m] + Math.abs(mean[m]) / mean[0] * distances[0]
              <= SPREAD * Math.sqrt(gravity * mean[0]) * depth;
    }
    return safe;
  }

  @Override
  public double shrink(double[] mean, double[] state) {
    if (mean[0] <= dry) {
      return 0;
    }
    double share = shareAboveFloor(mean[0], state[0]);
    double spread = SPREAD * Math.sqrt(gravity * mean[0]);
    for (int m = 1; m <= dimension; m++) {
      double excess = Math.abs(state[m] - mean[m] / mean[0] * state[0]) - spread * state[0];
      if (excess > 0) {
        share = Math.min(share, spread * mean[0] / (spread * mean[0] + excess));
      }
    }
    return share;
  }

  @Override
  public boolean canThinOut() {
    return true;
  }

  @Override
  public boolean thinsOut(double mean, double deviation) {
    return mean > 0 && mean < shallow && deviation > SHORE_VARIATION * mean;
  }
}
