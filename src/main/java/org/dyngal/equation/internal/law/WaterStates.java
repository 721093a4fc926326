package org.dyngal.equation.internal.law;

import java.util.Arrays;

/** The states of shallow water, which may be dry. */
final class WaterStates extends PositiveStates {
  /** Under this share of the first depth, water is at rest: its velocity would be round-off. */
  static final double DRY_SHARE = 1e-12;

  /** Within a cell, a velocity stays within so many wave speeds of the mean state's. */
  private static final double SPREAD = 2;

  /** Water under this share of the first depth is a shore if it varies by this share of itself. */
  static final double SHALLOW_SHARE = 1e-3;

  private static final double SHORE_VARIATION = 0.2;

  private final int dimension;
  private final double gravity;
  private final double dry;
  private final double shallow;

  private final boolean overBed;

  WaterStates(int dimension, double gravity, double deepest, boolean overBed) {
    this.dimension = dimension;
    this.gravity = gravity;
    this.overBed = overBed;
    dry = DRY_SHARE * deepest;
    // Scaling a polynomial would stir a lake, so over a bed none may come near to needing it.
    shallow = overBed ? Double.POSITIVE_INFINITY : SHALLOW_SHARE * deepest;
  }

  @Override
  public boolean isBed(int field) {
    return overBed && field > dimension;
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
      return overBed && Arrays.equals(mean, 0, dimension + 1, state, 0, dimension + 1) ? 1 : 0;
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
