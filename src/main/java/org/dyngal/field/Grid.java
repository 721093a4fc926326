package org.dyngal.field;

import java.util.Arrays;
import org.dyngal.field.internal.Checks;

/**
 * A periodic line, square or cube with the same even number of points along each axis.
 *
 * <p>Point i of an axis is at i · {@link #spacing()}; the point at the far end is point 0 again.
 */
public final class Grid {
  private static final double MOST_POINTS = 1 << 30;

  private final int dimension;
  private final int size;
  private final double length;

  private Grid(int dimension, int size, double length) {
    if (size < 4 || size % 2 != 0) {
      throw new IllegalArgumentException(
          "A grid needs an even number of points along each axis, at least 4, not "
              + size
              + ". Powers of two are fastest, and wavelets need them.");
    }
    if (Math.pow(size, dimension) > MOST_POINTS) {
      throw new IllegalArgumentException(
          "A grid holds at most 2^30 points (1024³), and "
              + size
              + "^"
              + dimension
              + " is more. Use fewer points.");
    }
    this.dimension = dimension;
    this.size = size;
    this.length = Checks.positive(length, "The length of the domain");
  }

  /** The interval [0, 1) with {@code n} points. */
  public static Grid line(int n) {
    return new Grid(1, n, 1);
  }

  /** The square [0, 2π)² with {@code n} points a side. */
  public static Grid square(int n) {
    return new Grid(2, n, 2 * Math.PI);
  }

  /** The cube [0, 2π)³ with {@code n} points a side. */
  public static Grid cube(int n) {
    return new Grid(3, n, 2 * Math.PI);
  }

  /** This grid on a domain whose side is {@code side}. */
  public Grid withLength(double side) {
    return new Grid(dimension, size, side);
  }

  /** This domain with {@code n} points a side. */
  public Grid withSize(int n) {
    return new Grid(dimension, n, length);
  }

  /** This grid with one axis less. */
  Grid section() {
    return new Grid(dimension - 1, size, length);
  }

  /** The number of axes: 1, 2 or 3. */
  public int dimension() {
    return dimension;
  }

  /** The number of points along one axis. */
  public int size() {
    return size;
  }

  /** The number of points in all. */
  public int points() {
    return (int) Math.pow(size, dimension);
  }

  /** The side of the domain. */
  public double length() {
    return length;
  }

  /** The distance Δx between neighbouring points. */
  public double spacing() {
    return length / size;
  }

  /** The position of point {@code i} along any axis. */
  public double coordinate(int i) {
    return i * length / size;
  }

  /** The positions of all points along any axis. */
  public double[] coordinates() {
    double[] positions = new double[size];
    Arrays.setAll(positions, this::coordinate);
    return positions;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Grid grid
        && dimension == grid.dimension
        && size == grid.size
        && length == grid.length;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * dimension + size) + Double.hashCode(length);
  }

  @Override
  public String toString() {
    String shape = dimension == 1 ? "line" : dimension == 2 ? "square" : "cube";
    boolean usual = length == (dimension == 1 ? 1 : 2 * Math.PI);
    return "Grid." + shape + "(" + size + ")" + (usual ? "" : ".withLength(" + length + ")");
  }
}
