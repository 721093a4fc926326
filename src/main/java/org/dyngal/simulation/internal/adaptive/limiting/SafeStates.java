package org.dyngal.simulation.internal.adaptive.limiting;

import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/**
 * Shrinks a leaf's polynomial toward its mean until it is safe wherever a flux is taken: positive,
 * or for a scalar within its bounds (Zhang and Shu's limiter). Each thread needs its own.
 */
final class SafeStates {
  private final ReferenceCell cell;
  private final AdmissibleStates admissible;

  /** The largest modulus of each mode after the mean. */
  private final double[] largest;

  /** By field and leaf of a chunk, a bound on the distance from the mean. */
  private final double[][] bounds;

  /** By field, point and leaf, the values of a vector's worth of leaves. */
  private final double[][] values;

  /** The first leaf of those, or −1. */
  private int evaluated;

  private final double[] mean;
  private final double[] distances;
  private final double[] state;

  SafeStates(ReferenceCell cell, AdmissibleStates admissible) {
    this.cell = cell;
    this.admissible = admissible;
    largest = IntStream.range(1, cell.modes).mapToDouble(cell.basis::largest).toArray();
    bounds = new double[cell.fields][Chunks.WIDTH];
    values = new double[cell.fields][cell.toAllPoints.rows * Chunks.LANES];
    mean = new double[cell.fields];
    distances = new double[cell.fields];
    state = new double[cell.fields];
  }

  /** Gets ready for a chunk, whose leaves may then change only by their own {@link #factor}. */
  void open(double[] coefficients, int chunk, int count) {
    int at = Chunks.at(chunk * Chunks.WIDTH, cell.rows());
    for (int field = 0; field < cell.fields; field++) {
      Chunks.KERNELS.bound(
          largest,
          coefficients,
          at + (field * cell.modes + 1) * Chunks.WIDTH,
          bounds[field],
          count);
    }
    evaluated = -1;
  }

  /** The factor for all modes but the mean; NaN if the mean itself is not admissible. */
  double factor(double[] coefficients, int leaf) {
    int at = Chunks.at(leaf, cell.rows());
    double total = 0;
    for (int field = 0; field < cell.fields; field++) {
      mean[field] = coefficients[at + field * cell.modes * Chunks.WIDTH];
      distances[field] = bounds[field][leaf & (Chunks.WIDTH - 1)];
      total += distances[field];
    }
    if (admissible.isSafe(mean, distances)) {
      return 1;
    }
    return !admissible.admits(mean)
        ? Double.NaN
        : total == 0 ? 1 : factorAtPoints(coefficients, leaf);
  }

  private double factorAtPoints(double[] coefficients, int leaf) {
    int first = leaf & -Chunks.LANES;
    for (int field = 0; evaluated != first && field < cell.fields; field++) {
      Chunks.KERNELS.multiply(
          cell.toAllPoints,
          coefficients,
          Chunks.at(first, cell.rows()) + field * cell.modes * Chunks.WIDTH,
          Chunks.WIDTH,
          values[field],
          0,
          Chunks.LANES,
          Chunks.LANES);
    }
    evaluated = first;
    double factor = 1;
    for (int point = 0; point < cell.toAllPoints.rows; point++) {
      for (int field = 0; field < cell.fields; field++) {
        state[field] = values[field][point * Chunks.LANES + leaf - first];
      }
      double share = admissible.shrink(mean, state);
      factor = share < factor ? share : factor;
    }
    return factor;
  }
}
