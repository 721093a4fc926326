package org.dyngal.wavelet.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The polynomials of a total degree on the cell [−1, 1] or its square, as products of Legendre
 * polynomials with mean square 1.
 *
 * <p>Mode 0 is the constant, and mode 1 + axis the slope along that axis. Modes are in order of
 * degree, so a lower degree's are the first of a higher one's. Child c of a cell is its upper half
 * along each axis whose bit is set in c.
 */
public final class LegendreBasis {
  public static final int HIGHEST_DEGREE = 4;

  private static final Map<Integer, LegendreBasis> KNOWN = new ConcurrentHashMap<>();

  private final int dimension;
  private final int degree;
  private final int modes;
  private final int[][] powers;

  /** For each child, its mode i of the parent's mode j, at i · modes + j. It is 0 for i > j. */
  private final double[][] toChild;

  private LegendreBasis(int dimension, int degree) {
    this.dimension = dimension;
    this.degree = degree;
    List<int[]> all = new ArrayList<>();
    for (int total = 0; total <= degree; total++) {
      for (int y = 0; y <= (dimension == 1 ? 0 : total); y++) {
        all.add(new int[] {total - y, y});
      }
    }
    powers = all.toArray(int[][]::new);
    modes = powers.length;
    GaussRule rule = new GaussRule(degree + 1);
    toChild = new double[1 << dimension][modes * modes];
    for (int child = 0; child < toChild.length; child++) {
      for (int entry = 0; entry < modes * modes; entry++) {
        double product = 1;
        for (int axis = 0; axis < dimension; axis++) {
          int i = powers[entry / modes][axis];
          int j = powers[entry % modes][axis];
          boolean flipped = (child >> axis & 1) == 0 && (i + j) % 2 == 1;
          product *= (flipped ? -1 : 1) * inUpperHalf(i, j, rule);
        }
        toChild[child][entry] = product;
      }
    }
  }

  public static LegendreBasis of(int dimension, int degree) {
    return KNOWN.computeIfAbsent(
        2 * degree + dimension, unused -> new LegendreBasis(dimension, degree));
  }

  /** Zeros and ones are exact, so that mass does not drift as cells come and go. */
  private static double inUpperHalf(int i, int j, GaussRule rule) {
    double mean = 0;
    for (int q = 0; q < rule.size(); q++) {
      mean += rule.weight(q) * legendre(i, rule.point(q)) * legendre(j, (rule.point(q) + 1) / 2);
    }
    return i == j ? Math.scalb(1.0, -i) : Math.abs(mean) < 1e-13 ? 0 : mean;
  }

  private static double legendre(int n, double x) {
    double before = 0;
    double value = 1;
    for (int k = 0; k < n; k++) {
      double next = ((2 * k + 1) * x * value - k * before) / (k + 1);
      before = value;
      value = next;
    }
    return Math.sqrt(2 * n + 1) * value;
  }

  /** P′ₙ is the sum of (2k + 1) Pₖ over k = n − 1, n − 3, …. */
  private static double legendreSlope(int n, double x) {
    double sum = 0;
    for (int k = n - 1; k >= 0; k -= 2) {
      sum += Math.sqrt(2 * k + 1) * legendre(k, x);
    }
    return Math.sqrt(2 * n + 1) * sum;
  }

  public int dimension() {
    return dimension;
  }

  public int degree() {
    return degree;
  }

  public int modes() {
    return modes;
  }

  /** The degree of a mode along one axis. */
  public int power(int mode, int axis) {
    return powers[mode][axis];
  }

  public double value(int mode, double[] point) {
    double product = 1;
    for (int axis = 0; axis < dimension; axis++) {
      product *= legendre(powers[mode][axis], point[axis]);
    }
    return product;
  }

  /** The derivative of a mode along an axis. */
  public double slope(int mode, int along, double[] point) {
    double product = 1;
    for (int axis = 0; axis < dimension; axis++) {
      int n = powers[mode][axis];
      product *= axis == along ? legendreSlope(n, point[axis]) : legendre(n, point[axis]);
    }
    return product;
  }

  /** The largest modulus of a mode, which it has in the corners. */
  public double largest(int mode) {
    return value(mode, new double[] {1, 1});
  }

  /** Writes a child's part of the parent's polynomial. */
  public void refine(double[] parent, int parentAt, int child, double[] into, int at) {
    for (int i = 0; i < modes; i++) {
      into[at + i] = inChild(parent, parentAt, child, i);
    }
  }

  /** One mode of a child's part of the parent's polynomial. */
  public double inChild(double[] parent, int parentAt, int child, int mode) {
    double[] matrix = toChild[child];
    double sum = 0;
    for (int j = mode; j < modes; j++) {
      sum += matrix[mode * modes + j] * parent[parentAt + j];
    }
    return sum;
  }

  /**
   * Projects the children's polynomials, which lie {@code stride} apart, on the parent's. Returns
   * the mean square of what they add to it: the sum of the squares of its multiwavelet
   * coefficients.
   */
  public double coarsen(double[] children, int firstAt, int stride, double[] parent, int at) {
    int count = toChild.length;
    for (int j = 0; j < modes; j++) {
      double sum = 0;
      for (int child = 0; child < count; child++) {
        double[] matrix = toChild[child];
        for (int i = 0; i <= j; i++) {
          sum += matrix[i * modes + j] * children[firstAt + child * stride + i];
        }
      }
      parent[at + j] = sum / count;
    }
    // The difference of the two energies would lose every detail under 10⁻⁸.
    double square = 0;
    for (int child = 0; child < count; child++) {
      for (int i = 0; i < modes; i++) {
        double added = children[firstAt + child * stride + i] - inChild(parent, at, child, i);
        square += added * added;
      }
    }
    return square / count;
  }
}
