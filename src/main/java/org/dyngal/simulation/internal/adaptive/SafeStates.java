package org.dyngal.simulation.internal.adaptive;

import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Physics;

/**
 * Shrinks a leaf's polynomial toward its mean until it is safe wherever a flux is taken: positive,
 * or for a scalar within its bounds (Zhang and Shu's limiter). Each thread needs its own.
 */
final class SafeStates {
  private final ReferenceCell cell;
  private final Physics physics;
  private final double[] largest;
  private final double[] mean;
  private final double[] distances;
  private final double[] state;

  SafeStates(ReferenceCell cell, Physics physics) {
    this.cell = cell;
    this.physics = physics;
    largest = IntStream.range(0, cell.modes).mapToDouble(cell.basis::largest).toArray();
    mean = new double[cell.fields];
    distances = new double[cell.fields];
    state = new double[cell.fields];
  }

  /** The factor for all modes but the mean; NaN if the mean itself is not admissible. */
  double factor(double[] coefficients, int leaf) {
    int at = Chunks.at(leaf, cell.rows());
    double total = 0;
    for (int field = 0; field < cell.fields; field++) {
      int first = at + field * cell.modes * Chunks.WIDTH;
      double distance = 0;
      for (int mode = 1; mode < largest.length; mode++) {
        distance += largest[mode] * Math.abs(coefficients[first + mode * Chunks.WIDTH]);
      }
      mean[field] = coefficients[first];
      distances[field] = distance;
      total += distance;
    }
    if (!physics.admits(mean)) {
      return Double.NaN;
    }
    return total == 0 || physics.isSafe(mean, distances) ? 1 : Math.min(factor(coefficients, at, cell.toPoints), factor(coefficients, at, cell.toSidePoints));
  }

  private double factor(double[] coefficients, int at, SmallMatrix points) {
    double factor = 1;
    for (int point = 0; point < points.rows && factor > 0; point++) {
      for (int field = 0; field < cell.fields; field++) {
        double value = 0;
        for (int mode = 0; mode < cell.modes; mode++) {
          value += points.at(point, mode) * coefficients[at + (field * cell.modes + mode) * Chunks.WIDTH];
        }
        state[field] = value;
      }
      factor = Math.min(factor, physics.shrink(mean, state));
    }
    return factor;
  }
}
