package org.dyngal.simulation.internal.adaptive.checks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.dyngal.equation.internal.law.FaceStates;
import org.dyngal.equation.internal.law.NumericalFlux;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.simulation.internal.adaptive.TreeSolution;

/** The speeds of a flux's waves at a point, from differences of the flux. */
final class NumericalWaves {
  private static final double NUDGE = 1e-6;

  private final NumericalFlux flux;
  private final int fields;

  /** By field, its root mean square. */
  final double[] sizes;

  /** The fastest wave that the law itself gave at the last point. */
  double givenSpeed;

  NumericalWaves(TreeSolution solution) {
    flux = solution.physics().basicFlux();
    fields = solution.physics().conserved().size();
    sizes =
        IntStream.range(0, fields)
            .mapToDouble(field -> Math.sqrt(2 * solution.energy(field)))
            .toArray();
  }

  /** A state at a place in a leaf, followed by its coordinates and the time. */
  static double[] point(
      TreeSolution solution, int leaf, double[] place, double[] state, double time) {
    double[] point =
        Arrays.copyOf(state, (1 + solution.dimension()) * state.length + StateRows.PLACES);
    for (int axis = 0; axis < solution.dimension(); axis++) {
      point[state.length + axis] = solution.coordinate(leaf, axis, place[axis]);
    }
    point[state.length + 2] = time;
    return point;
  }

  List<Complex> speeds(int axis, double[] point) {
    // Point 0 is the state. The others are above it in one field each, which keeps what is positive
    // so.
    FaceStates points = new FaceStates(fields, fields + 1);
    for (int row = 0; row < points.lower.length; row++) {
      Arrays.fill(points.lower[row], point[row]);
      points.upper[row] = points.lower[row];
    }
    for (int field = 0; field < fields; field++) {
      points.lower[field][field + 1] += nudge(point, field);
    }
    flux.solve(axis, points, fields + 1);
    double[][] jacobian = new double[fields][fields];
    for (int row = 0; row < fields; row++) {
      for (int column = 0; column < fields; column++) {
        jacobian[row][column] =
            (points.central[row][column + 1] - points.central[row][0]) / nudge(point, column);
      }
    }
    givenSpeed = Arrays.stream(points.speed).max().orElseThrow();
    return eigenvalues(new Array2DRowRealMatrix(jacobian, false));
  }

  private double nudge(double[] state, int field) {
    double size = state[field] != 0 ? Math.abs(state[field]) : sizes[field];
    double usual = size > 0 ? sizes[field] : Arrays.stream(sizes).max().orElseThrow();
    double nudge = NUDGE * Math.max(size, NUDGE * usual);
    return nudge > 0 ? nudge : NUDGE;
  }

  /** None if they cannot be found, as where the flux has no slope. */
  private static List<Complex> eigenvalues(RealMatrix matrix) {
    double norm = matrix.getNorm();
    if (!(norm > 0 && Double.isFinite(norm))) {
      return List.of();
    }
    try {
      EigenDecomposition found = new EigenDecomposition(matrix.scalarMultiply(1 / norm));
      return IntStream.range(0, matrix.getRowDimension())
          .mapToObj(
              i ->
                  new Complex(found.getRealEigenvalue(i), found.getImagEigenvalue(i))
                      .multiply(norm))
          .toList();
    } catch (MathArithmeticException | MathIllegalStateException noConvergence) {
      return List.of();
    }
  }
}
