package org.dyngal.simulation.internal.ledger;

import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the top of a function near a point, by looking at ever finer lattices around the best value
 * so far.
 */
public final class PeakSearch {
  /** The points of a lattice along each axis. */
  public static final int POINTS = 5;

  /**
   * The place is then right to 2⁻¹³ of the reach, and a smooth peak's value to the square of that.
   */
  private static final int LATTICES = 13;

  private PeakSearch() {}

  /**
   * The largest value within about a reach of a place, along each axis.
   *
   * @param values gives them on the lattice with these coordinates along each axis, the last
   *     fastest
   */
  public static double around(
      double[] place, double[] reach, Function<double[][], double[]> values) {
    double[] centre = place.clone();
    double[][] lattice = new double[place.length][POINTS];
    double best = Double.NEGATIVE_INFINITY;
    for (int level = 1; level <= LATTICES; level++) {
      for (int axis = 0; axis < place.length; axis++) {
        for (int k = 0; k < POINTS; k++) {
          lattice[axis][k] = centre[axis] + (k - POINTS / 2) * Math.scalb(reach[axis], -level);
        }
      }
      double[] found = values.apply(lattice);
      for (int i = 0; i < found.length; i++) {
        if (found[i] > best) {
          best = found[i];
          centre = pointOf(lattice, i);
        }
      }
    }
    return best;
  }

  /** The point of a lattice that has this number. */
  public static double[] pointOf(double[][] lattice, int number) {
    double[] point = new double[lattice.length];
    for (int axis = lattice.length - 1, rest = number; axis >= 0; rest /= lattice[axis--].length) {
      point[axis] = lattice[axis][rest % lattice[axis].length];
    }
    return point;
  }

  public static int size(double[][] lattice) {
    return Stream.of(lattice).mapToInt(along -> along.length).reduce(1, (a, b) -> a * b);
  }
}
