package org.dyngal.equation.internal.law;

import java.util.function.ToDoubleFunction;

/** The states of a user's system that have a finite speed, and no negative field among some. */
final class OwnStates extends PositiveStates {
  /**
   * Where a positive field is under this share of its cell's mean, the speed may be only so many
   * times the mean's.
   */
  private static final double DIP = 0.9;

  private static final double SOARING = 1.5;

  private final ToDoubleFunction<double[]> speed;
  private final int[] positive;
  private final String names;

  OwnStates(ToDoubleFunction<double[]> speed, int[] positive, String names) {
    this.speed = speed;
    this.positive = positive;
    this.names = names;
  }

  @Override
  public boolean admits(double[] state) {
    for (int field : positive) {
      if (!(state[field] >= 0)) {
        return false;
      }
    }
    return Double.isFinite(speed.applyAsDouble(state));
  }

  @Override
  public String describe() {
    return (positive.length == 0 ? "" : names + " of zero or more and ") + "a finite speed";
  }

  /** Only the speed at each point can tell. */
  @Override
  public boolean isSafe(double[] mean, double[] distances) {
    return false;
  }

  /**
   * A speed that is no number, or that soars as a positive field dips, marks a state to keep away
   * from.
   */
  @Override
  public double shrink(double[] mean, double[] state) {
    boolean dips = false;
    for (int field : positive) {
      dips |= state[field] < DIP * mean[field];
    }
    double fastest = dips ? SOARING * Math.abs(speed.applyAsDouble(mean)) : Double.MAX_VALUE;
    for (double share = shrinkToShow(mean, state); share > 0.01; share /= 2) {
      double[] shrunk = share == 1 ? state : new double[state.length];
      for (int field = 0; share < 1 && field < state.length; field++) {
        shrunk[field] = mean[field] + share * (state[field] - mean[field]);
      }
      if (Math.abs(speed.applyAsDouble(shrunk)) <= fastest) {
        return share;
      }
    }
    return 0;
  }

  @Override
  public double shrinkToShow(double[] mean, double[] state) {
    double share = 1;
    for (int field : positive) {
      share = Math.min(share, shareAboveFloor(mean[field], state[field]));
    }
    return share;
  }
}
