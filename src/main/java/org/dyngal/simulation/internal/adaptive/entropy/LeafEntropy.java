package org.dyngal.simulation.internal.adaptive.entropy;

import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/**
 * The entropy of single leaves, before and after a limiter or a change of their kind. Each thread
 * needs its own.
 */
public final class LeafEntropy {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Entropy entropy;
  private final AdmissibleStates admissible;
  private final Places places;
  private final double[][] points;
  private final double[][] states;
  private final double[][] values;
  private final double[] polynomial;
  private final double[] mean;
  private final double[] state;
  private final double[] safe;

  public LeafEntropy(Mesh mesh, Entropy entropy) {
    this.mesh = mesh;
    this.entropy = entropy;
    cell = mesh.cell;
    admissible = entropy.physics.admissible();
    places = new Places(mesh);
    points = IntStream.range(0, cell.toPoints.rows).mapToObj(cell::point).toArray(double[][]::new);
    states = new double[cell.fields + StateRows.PLACES][points.length];
    values = new double[1][points.length];
    polynomial = new double[cell.rows()];
    mean = new double[cell.fields];
    state = new double[cell.fields];
    safe = new double[states.length];
  }

  /** What the polynomial of a leaf adds to the mean over the domain. */
  public double of(double[] coefficients, int leaf) {
    if (!entropy.exists) {
      return 0;
    }
    Chunks.read(coefficients, leaf, cell.rows(), polynomial, 0);
    for (int q = 0; q < points.length; q++) {
      for (int field = 0; field < cell.fields; field++) {
        double value = 0;
        for (int mode = 0; mode < cell.modes; mode++) {
          value += cell.toPoints.at(q, mode) * polynomial[field * cell.modes + mode];
        }
        states[field][q] = value;
      }
      for (int axis = 0; entropy.usesPlaces && axis < cell.dimension; axis++) {
        states[cell.fields + axis][q] = places.of(leaf, axis, points[q][axis]);
      }
    }
    entropy.value.get().run(states, values, points.length);
    boolean isSafe = cell.isSafe(polynomial, admissible, mean, state);
    double sum = 0;
    for (int q = 0; q < points.length; q++) {
      boolean holds = isSafe || (cell.fields == 1 && Double.isFinite(values[0][q]));
      sum += cell.weight(q) * (holds ? values[0][q] : continued(q));
    }
    return mesh.share[leaf] * sum;
  }

  /**
   * A state that a limiter is about to mend may have no entropy. It gets the tangent at the mended
   * state.
   */
  private double continued(int q) {
    for (int row = 0; row < safe.length; row++) {
      safe[row] = states[row][q];
    }
    System.arraycopy(safe, 0, state, 0, cell.fields);
    double share = admissible.shrink(mean, state);
    if (share == 1) {
      return values[0][q];
    }
    for (int field = 0; field < cell.fields; field++) {
      safe[field] =
          admissible.isBed(field)
              ? state[field]
              : mean[field] + share * (state[field] - mean[field]);
    }
    double value = entropy.value.at(safe)[0];
    double[] variables = entropy.variables.at(safe);
    for (int field = 0; field < cell.fields; field++) {
      value += variables[field] * (state[field] - safe[field]);
    }
    return value;
  }
}
