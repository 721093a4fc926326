package org.dyngal.equation.internal.law;

import java.util.Arrays;

/**
 * A law for several fields, with Rusanov's flux, which needs only f and a speed and keeps states
 * admissible.
 */
abstract class SystemPhysics implements Physics {
  /**
   * A depth, density or pressure stays above this share of its cell's mean. A floor near zero would
   * leave velocities, and so the time step, without a bound.
   */
  static final double LEAST_SHARE = 0.05;

  /** Raises each speed to that of the state's fastest wave. */
  abstract void raiseSpeeds(int axis, double[][] states, double[] speeds, int count);

  /**
   * The share of the way from a concave quantity's mean to a value that keeps it above its floor.
   */
  static double shareAboveFloor(double mean, double value) {
    return value >= LEAST_SHARE * mean ? 1 : (1 - LEAST_SHARE) * mean / (mean - value);
  }

  @Override
  public final void solve(int axis, FaceStates faces, int count) {
    double[] speed = faces.speed;
    Arrays.fill(speed, 0, count, 0);
    raiseSpeeds(axis, faces.lower, speed, count);
    raiseSpeeds(axis, faces.upper, speed, count);
    flux(axis, faces.lower, faces.flux, count);
    flux(axis, faces.upper, faces.central, count);
    for (int field = 0; field < faces.flux.length; field++) {
      double[] lower = faces.lower[field];
      double[] upper = faces.upper[field];
      double[] flux = faces.flux[field];
      double[] central = faces.central[field];
      for (int i = 0; i < count; i++) {
        central[i] = 0.5 * (flux[i] + central[i]);
        flux[i] = central[i] - 0.5 * speed[i] * (upper[i] - lower[i]);
      }
    }
  }
}
