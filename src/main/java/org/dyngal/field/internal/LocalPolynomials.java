package org.dyngal.field.internal;

import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.dyngal.field.Grid;

/** Values and slopes along an axis that is not periodic, from a polynomial through five points. */
public final class LocalPolynomials {
  private static final int POINTS = 5;

  private LocalPolynomials() {}

  /** The weight of each of n points in the value at a position, counted in spacings. */
  static double[] weights(int n, double position) {
    double[] weights = new double[n];
    int first = first(n, (int) Math.rint(position));
    for (int point = 0; point < Math.min(n, POINTS); point++) {
      weights[first + point] = lagrange(n, point).value(position - first);
    }
    return weights;
  }

  /** The derivative of order 1 or 2 along an axis of values on a line or a rectangle. */
  public static double[] derivative(Grid grid, double[] values, int axis, int order) {
    int n = grid.size(axis);
    int count = Math.min(n, POINTS);
    int stride = axis == grid.dimension() - 1 ? 1 : grid.size(1);
    // By the place of a point in its stencil, the weight of each member.
    double[][] weights = new double[count][count];
    for (int point = 0; point < count; point++) {
      PolynomialFunction slope = lagrange(n, point).polynomialDerivative();
      for (int place = 0; place < count; place++) {
        weights[place][point] =
            (order == 1 ? slope : slope.polynomialDerivative()).value(place)
                / Math.pow(grid.spacing(axis), order);
      }
    }
    return Sampling.tabulate(
        grid,
        p -> {
          int place = p / stride % n - first(n, p / stride % n);
          double sum = 0;
          for (int point = 0; point < count; point++) {
            sum += weights[place][point] * (values[p + (point - place) * stride] - values[p]);
          }
          return sum;
        });
  }

  /** The first point of the stencil around one. */
  private static int first(int n, int middle) {
    return Math.max(0, Math.min(n - POINTS, middle - POINTS / 2));
  }

  /** The polynomial that is 1 at one point of the stencil and 0 at the others. */
  private static PolynomialFunction lagrange(int n, int point) {
    PolynomialFunction product = new PolynomialFunction(new double[] {1});
    for (int other = 0; other < Math.min(n, POINTS); other++) {
      if (other != point) {
        product =
            product.multiply(
                new PolynomialFunction(
                    new double[] {-other / (double) (point - other), 1.0 / (point - other)}));
      }
    }
    return product;
  }
}
