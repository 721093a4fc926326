package org.dyngal.field;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.mpi.Slab;

/**
 * A periodic line, rectangle or box with an even number of points along each axis.
 *
 * <pre>{@code
 * Grid.square(256)                                                 // [0, 2π)²
 * Grid.rectangle(128, 64).withLengths(4 * Math.PI, 2 * Math.PI)
 * }</pre>
 *
 * <p>Axes are numbered 0, 1, 2 for x, y, z. Point i of an axis is at i · {@link #spacing(int)}; the
 * point at the far end is point 0 again. The methods without an axis need one answer for all axes.
 */
public final class Grid {
  /** The longest side of a box that is too large for one process. */
  private static final int LONGEST_SPLIT_SIDE = 8192;

  private final int[] sizes;
  private final double[] lengths;

  private Grid(int[] sizes, double[] lengths) {
    for (int size : sizes) {
      if (size < 4 || size % 2 != 0) {
        throw new IllegalArgumentException(
            "A grid needs an even number of points along each axis, at least 4, not "
                + size
                + ". Products of twos, threes and fives are fastest.");
      }
    }
    if (Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b) > Slab.MOST_POINTS
        && (sizes.length < 3 || Arrays.stream(sizes).anyMatch(size -> size > LONGEST_SPLIT_SIDE))) {
      throw new IllegalArgumentException(
          "A grid holds at most 2^30 points (1024³), or in 3D up to "
              + LONGEST_SPLIT_SIDE
              + " a side on several ranks, and "
              + joined(Arrays.stream(sizes).boxed(), " × ")
              + " is more. Use fewer points.");
    }
    for (double length : lengths) {
      Checks.positive(length, "The length of the domain");
    }
    this.sizes = sizes;
    this.lengths = lengths;
  }

  private static Grid withUsualLength(int... sizes) {
    return new Grid(sizes, filled(sizes.length, sizes.length == 1 ? 1 : 2 * Math.PI));
  }

  /** The interval [0, 1) with {@code n} points. */
  public static Grid line(int n) {
    return withUsualLength(n);
  }

  /** The square [0, 2π)² with {@code n} points a side. */
  public static Grid square(int n) {
    return rectangle(n, n);
  }

  /** The cube [0, 2π)³ with {@code n} points a side. */
  public static Grid cube(int n) {
    return box(n, n, n);
  }

  /** So many points along x and y, on [0, 2π)² until {@link #withLengths} says otherwise. */
  public static Grid rectangle(int nx, int ny) {
    return withUsualLength(nx, ny);
  }

  /** So many points along x, y and z, on [0, 2π)³ until {@link #withLengths} says otherwise. */
  public static Grid box(int nx, int ny, int nz) {
    return withUsualLength(nx, ny, nz);
  }

  /** This grid on a domain whose every side is {@code side}. */
  public Grid withLength(double side) {
    return new Grid(sizes, filled(dimension(), side));
  }

  /** This grid on a domain with these sides, one for each axis. */
  public Grid withLengths(double... sides) {
    requireOneForEachAxis(sides.length, "length");
    return new Grid(sizes, sides.clone());
  }

  /** This domain with {@code n} points along every axis. */
  public Grid withSize(int n) {
    return new Grid(axes().map(axis -> n).toArray(), lengths);
  }

  /** This domain with these numbers of points, one for each axis. */
  public Grid withSizes(int... points) {
    requireOneForEachAxis(points.length, "size");
    return new Grid(points.clone(), lengths);
  }

  /** This grid without one of its axes. */
  Grid without(int axis) {
    return new Grid(
        axes().filter(a -> a != axis).map(this::size).toArray(),
        axes().filter(a -> a != axis).mapToDouble(this::length).toArray());
  }

  /** The number of axes: 1, 2 or 3. */
  public int dimension() {
    return sizes.length;
  }

  /** The number of points along every axis. */
  public int size() {
    requireAlike(hasOneSize(), "sizes", "size(axis)");
    return sizes[0];
  }

  /** The number of points along an axis. */
  public int size(int axis) {
    return sizes[checked(axis)];
  }

  /**
   * The number of points in all.
   *
   * @throws IllegalStateException if an int cannot hold it
   */
  public int points() {
    long points = 1;
    for (int size : sizes) {
      points *= size;
    }
    if (points > Integer.MAX_VALUE) {
      throw new IllegalStateException(
          this
              + " has "
              + points
              + " points, more than an int holds. Multiply each size(axis) as a long.");
    }
    return (int) points;
  }

  /** The length of every side of the domain. */
  public double length() {
    requireAlike(hasOneLength(), "lengths", "length(axis)");
    return lengths[0];
  }

  /** The length of the domain along an axis. */
  public double length(int axis) {
    return lengths[checked(axis)];
  }

  /** The distance Δx between neighbouring points along every axis. */
  public double spacing() {
    for (int axis = 1; axis < sizes.length; axis++) {
      // 3 · 0.1 / 96 and 0.1 / 32 differ in their last bit.
      boolean alike = Math.abs(spacing(axis) - spacing(0)) <= 4 * Math.ulp(spacing(0));
      requireAlike(alike, "spacings", "spacing(axis)");
    }
    return spacing(0);
  }

  /** The distance between neighbouring points along an axis. */
  public double spacing(int axis) {
    return length(axis) / size(axis);
  }

  /** The position of point {@code i} along every axis. */
  public double coordinate(int i) {
    spacing();
    return i * lengths[0] / sizes[0];
  }

  /** The positions of all points along every axis. */
  public double[] coordinates() {
    requireAlike(hasOneSize() && hasOneLength(), "coordinates", "coordinates(axis)");
    return coordinates(0);
  }

  /** The positions of all points along an axis. */
  public double[] coordinates(int axis) {
    double[] positions = new double[size(axis)];
    Arrays.setAll(positions, i -> i * lengths[axis] / sizes[axis]);
    return positions;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Grid grid
        && Arrays.equals(sizes, grid.sizes)
        && Arrays.equals(lengths, grid.lengths);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(sizes) + Arrays.hashCode(lengths);
  }

  /** The Java expression that builds this grid. */
  @Override
  public String toString() {
    String points =
        hasOneSize()
            ? (dimension() == 1 ? "line(" : dimension() == 2 ? "square(" : "cube(") + sizes[0]
            : (dimension() == 2 ? "rectangle(" : "box(")
                + joined(Arrays.stream(sizes).boxed(), ", ");
    String domain =
        !hasOneLength()
            ? ".withLengths(" + joined(Arrays.stream(lengths).boxed(), ", ") + ")"
            : equals(withUsualLength(sizes)) ? "" : ".withLength(" + lengths[0] + ")";
    return "Grid." + points + ")" + domain;
  }

  private IntStream axes() {
    return IntStream.range(0, dimension());
  }

  private boolean hasOneSize() {
    return sizes[0] == sizes[sizes.length / 2] && sizes[0] == sizes[sizes.length - 1];
  }

  private boolean hasOneLength() {
    return lengths[0] == lengths[lengths.length / 2] && lengths[0] == lengths[lengths.length - 1];
  }

  private int checked(int axis) {
    if (axis < 0 || axis >= dimension()) {
      throw new IllegalArgumentException(
          "There is no axis "
              + axis
              + ": those of "
              + this
              + " run from 0 to "
              + (dimension() - 1)
              + ".");
    }
    return axis;
  }

  private void requireAlike(boolean alike, String what, String instead) {
    if (!alike) {
      throw new IllegalStateException(
          "The axes of " + this + " have different " + what + ". Ask for " + instead + ".");
    }
  }

  private void requireOneForEachAxis(int count, String what) {
    if (count != dimension()) {
      throw new IllegalArgumentException(
          "Give one " + what + " for each axis of " + this + ", not " + count + ".");
    }
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  private static String joined(Stream<? extends Number> numbers, String separator) {
    return numbers.map(String::valueOf).collect(Collectors.joining(separator));
  }
}
