package org.dyngal.simulation.internal.adaptive.entropy;

import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/**
 * The entropy of a chunk's polynomials, by the quadrature of the scheme, and its gradient by their
 * modes. A change of the modes times that gradient is the change of the entropy. Each thread needs
 * its own.
 */
public final class ChunkEntropy {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Entropy entropy;
  private final Places places;
  private final double[][] states;
  private final double[][] values;
  private final double[] lanes = new double[Chunks.LANES];

  /** By leaf, its share of the domain, or 0 if it is rough. */
  private final double[] shares = new double[Chunks.WIDTH];

  /** By field, mode and leaf, in rows that lie {@link Chunks#WIDTH} apart. */
  public final double[][] gradient;

  public ChunkEntropy(Mesh mesh, Entropy entropy) {
    this.mesh = mesh;
    this.entropy = entropy;
    cell = mesh.cell;
    places = new Places(mesh);
    states = cell.pointRows(cell.fields + StateRows.PLACES);
    values = cell.pointRows(cell.fields);
    gradient = new double[cell.fields][cell.modes * Chunks.WIDTH];
  }

  /** What the chunk's polynomials add to the mean over the domain. */
  double measure(double[] coefficients, int chunk) {
    int count = open(coefficients, chunk);
    entropy.value.get().run(states, values, cell.toPoints.rows * count);
    double sum = 0;
    for (int q = 0; q < cell.toPoints.rows; q++) {
      double atPoint = 0;
      for (int i = 0; i < count; i++) {
        atPoint += shares[i] * values[0][q * count + i];
      }
      sum += cell.weight(q) * atPoint;
    }
    return sum;
  }

  /** What a small change of them adds to it. */
  double gain(double[] coefficients, double[] change, int chunk) {
    int count = open(coefficients, chunk);
    findGradient(states, count);
    double sum = 0;
    for (int field = 0; field < cell.fields; field++) {
      sum +=
          product(
              field, change, cell.meanAt(chunk * Chunks.WIDTH, field), Chunks.WIDTH, shares, count);
    }
    return sum;
  }

  private int open(double[] coefficients, int chunk) {
    int first = chunk * Chunks.WIDTH;
    int count = Chunks.paddedSize(chunk, mesh.leaves);
    cell.findStates(coefficients, cell.meanAt(first, 0), count, states);
    if (entropy.usesPlaces) {
      places.inChunk(chunk, count, states, cell.fields);
    }
    for (int i = 0; i < count; i++) {
      shares[i] = mesh.isRough(first + i) ? 0 : mesh.share[first + i];
    }
    return count;
  }

  /** Finds the {@link #gradient} of so many leaves from the states at their inner points. */
  public void findGradient(double[][] atPoints, int count) {
    entropy.variables.get().run(atPoints, values, cell.toPoints.rows * count);
    for (int field = 0; field < cell.fields; field++) {
      Chunks.KERNELS.multiply(
          cell.fromValues, values[field], 0, count, gradient[field], 0, Chunks.WIDTH, count);
    }
  }

  /** A field's gradient times some rows of modes, summed over the leaves with weights. */
  public double product(
      int field, double[] modes, int at, int stride, double[] weights, int count) {
    return Chunks.KERNELS.dot(
        gradient[field], 0, modes, at, stride, cell.modes, weights, 0, count, lanes);
  }
}
