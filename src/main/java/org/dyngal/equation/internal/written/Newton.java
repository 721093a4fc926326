package org.dyngal.equation.internal.written;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/** Newton's method for a few unknowns, with slopes from differences. */
final class Newton {
  private static final int MOST_STEPS = 200;
  private static final double NUDGE = 0x1p-24;
  private static final double CONVERGED = 1e-14;

  private Newton() {}

  /**
   * Changes some of the values until a function of them meets its targets, and tells whether it
   * does. The function gives a new array, with NaN where no step may go.
   */
  static boolean solve(
      double[] values, int[] unknowns, UnaryOperator<double[]> function, double[] targets) {
    double[] first = values.clone();
    double[] now = function.apply(values);
    for (int step = 0; step < MOST_STEPS; step++) {
      if (meets(now, targets)) {
        return true;
      }
      double[] change = change(values, unknowns, function, now, targets, 0);
      double[] before = values.clone();
      boolean isTiny = true;
      for (int halvings = 0; halvings == 0 || !isFinite(now); halvings++) {
        if (halvings > 60 || !isFinite(change)) {
          return false;
        }
        for (int i = 0; i < unknowns.length; i++) {
          values[unknowns[i]] = before[unknowns[i]] + Math.scalb(change[i], -halvings);
          isTiny &=
              Math.abs(change[i])
                  <= 1e-12 * Math.abs(before[unknowns[i]]) + 1e-16 * Math.abs(first[unknowns[i]]);
        }
        now = function.apply(values);
      }
      if (isTiny) {
        for (int unknown : unknowns) {
          // What is left of a zero would look like data.
          values[unknown] =
              Math.abs(values[unknown]) < 1e-20 * Math.abs(first[unknown]) ? 0 : values[unknown];
        }
        return true;
      }
    }
    return false;
  }

  /** The same for a function that is linear in the unknowns, which takes one step. */
  static void solveLinear(
      double[] values, int[] unknowns, UnaryOperator<double[]> function, double[] targets) {
    double size = 1;
    for (double value : values) {
      size = Math.max(size, Math.abs(value));
    }
    double[] change = change(values, unknowns, function, function.apply(values), targets, size);
    for (int i = 0; i < unknowns.length; i++) {
      values[unknowns[i]] += change[i % change.length];
    }
  }

  private static boolean isFinite(double[] numbers) {
    double sum = 0;
    for (double number : numbers) {
      sum += number;
    }
    return Double.isFinite(sum);
  }

  private static boolean meets(double[] now, double[] targets) {
    for (int i = 0; i < now.length; i++) {
      if (!(Math.abs(now[i] - targets[i]) <= CONVERGED * Math.abs(targets[i]))) {
        return false;
      }
    }
    return true;
  }

  private static double[] change(
      double[] values,
      int[] unknowns,
      UnaryOperator<double[]> function,
      double[] now,
      double[] targets,
      double nudge) {
    int size = unknowns.length;
    double[][] slopes = new double[size][size];
    double[] missing = new double[size];
    for (int column = 0; column < size; column++) {
      double[] nudged = values.clone();
      double value = values[unknowns[column]];
      nudged[unknowns[column]] += nudge > 0 ? nudge : value == 0 ? NUDGE : NUDGE * value;
      double[] there = function.apply(nudged);
      if (Arrays.equals(there, now)) {
        // The value is lost in the round-off of the others.
        nudged[unknowns[column]] = value + 1;
        there = function.apply(nudged);
      }
      for (int row = 0; row < size; row++) {
        slopes[row][column] = (there[row] - now[row]) / (nudged[unknowns[column]] - value);
      }
      missing[column] = targets[column] - now[column];
    }
    if (size == 1) {
      return new double[] {missing[0] / slopes[0][0]};
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(slopes, false), Double.MIN_NORMAL).getSolver();
    return solver.isNonSingular()
        ? solver.solve(new ArrayRealVector(missing, false)).toArray()
        : new double[] {Double.NaN};
  }
}
