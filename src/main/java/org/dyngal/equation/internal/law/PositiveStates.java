package org.dyngal.equation.internal.law;

/** The states of a system in which a depth, a density or a pressure must stay positive. */
abstract class PositiveStates implements AdmissibleStates {
  /**
   * Such a quantity stays above this share of its cell's mean. A floor near zero would leave
   * velocities, and so the time step, without a bound.
   */
  static final double LEAST_SHARE = 0.05;

  /**
   * The share of the way from a concave quantity's mean to a value that keeps it above its floor.
   */
  static double shareAboveFloor(double mean, double value) {
    return value >= LEAST_SHARE * mean ? 1 : (1 - LEAST_SHARE) * mean / (mean - value);
  }
}
