package org.dyngal.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.dyngal.internal.report.Notices;

/** Turns columns of coordinates and of values, one row a point, into a field. */
final class Columns {
  static final List<String> AXES = List.of("x", "y", "z");
  private static final double SAME_VALUE = 1e-5;

  private Columns() {}

  /** In 2D and 3D the rows may come in any order. {@code place} names a row for the user. */
  static Samples onGrid(
      List<double[]> coordinates, List<double[]> values, IntFunction<String> place, Hints hints) {
    int dimension = coordinates.size();
    List<Axis> axes = new ArrayList<>();
    for (double[] column : coordinates) {
      axes.add(axis(AXES.get(axes.size()), column, dimension > 1, place));
    }
    Axis x = axes.get(0);
    int size = x.size();
    for (Axis axis : axes) {
      if (axis.size() != size || Math.abs(axis.length(size) / x.length(size) - 1) > 1e-3) {
        throw new BadFileException(
            "its axes differ, but a grid is a square or a cube: x has "
                + extent(x)
                + " and "
                + AXES.get(axes.indexOf(axis))
                + " has "
                + extent(axis)
                + ".");
      }
    }
    List<double[]> sorted = dimension == 1 ? values : sort(axes, coordinates, values, place);
    boolean repeats = sorted.stream().allMatch(u -> lastRepeatsFirst(u, dimension, size));
    String last = place.apply(values.get(0).length - 1);
    if (repeats && size % 2 == 0 && x.endsOnRoundLength() && Double.isNaN(hints.length())) {
      Shape.requireEven(
          size - 1,
          "The last point ("
              + last
              + ") was not counted, as it repeats the first at the end of the domain. Sample with"
              + " linspace(0, L, n, endpoint=False). If it is a point of its own, state the"
              + " length: FileLayout.detect().withLength(L).");
    }
    int kept = repeats && size % 2 != 0 ? size - 1 : size;
    Shape.requireEven(
        kept,
        repeats
            ? "Give more points."
            : "The last point ("
                + last
                + ") does not repeat the first, so it cannot be left out: is the field periodic,"
                + " and no row missing?");
    if (axes.stream().anyMatch(axis -> axis.start() != 0)) {
      Notices.tell(
          "Grids start at 0: the file's first point, at "
              + Arrays.toString(axes.stream().mapToDouble(Axis::start).toArray())
              + ", is the origin of the field.");
    }
    List<double[]> components = sorted.stream().map(u -> crop(u, dimension, size, kept)).toList();
    return new Samples(dimension, kept, x.length(kept), components);
  }

  static double[] distinct(double[] column) {
    double[] sorted = column.clone();
    Arrays.sort(sorted);
    double roundOff = 1e-10 * (sorted[sorted.length - 1] - sorted[0]);
    int count = 1;
    for (double value : sorted) {
      if (value - sorted[count - 1] > roundOff) {
        sorted[count++] = value;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private static Axis axis(
      String name, double[] column, boolean repeats, IntFunction<String> place) {
    double[] points = repeats ? distinct(column) : column;
    if (points.length < Shape.SMALLEST_SIZE) {
      Shape.requireEven(points.length, "Give more values of " + name + ".");
    }
    return Axis.of(name, points, i -> place.apply(repeats ? firstRow(column, points[i]) : i));
  }

  private static int firstRow(double[] column, double value) {
    int row = 0;
    while (column[row] != value) {
      row++;
    }
    return row;
  }

  private static String extent(Axis axis) {
    return axis.size() + " points over " + axis.length(axis.size());
  }

  private static List<double[]> sort(
      List<Axis> axes,
      List<double[]> coordinates,
      List<double[]> values,
      IntFunction<String> place) {
    int rows = values.get(0).length;
    int size = axes.get(0).size();
    long points = (long) Math.pow(size, axes.size());
    if (points > rows) {
      throw new BadFileException(
          "its coordinates span " + points + " points, but it has only " + rows + " rows.");
    }
    int[] rowAt = new int[(int) points];
    Arrays.fill(rowAt, -1);
    for (int row = 0; row < rows; row++) {
      int point = 0;
      for (int axis = 0; axis < axes.size(); axis++) {
        point = point * size + axes.get(axis).indexOf(coordinates.get(axis)[row]);
      }
      if (rowAt[point] >= 0) {
        throw new BadFileException(
            place.apply(row) + " gives the same point as " + place.apply(rowAt[point]) + ".");
      }
      rowAt[point] = row;
    }
    return values.stream().map(u -> Arrays.stream(rowAt).mapToDouble(r -> u[r]).toArray()).toList();
  }

  private static boolean lastRepeatsFirst(double[] u, int dimension, int size) {
    double tolerance = SAME_VALUE * Arrays.stream(u).map(Math::abs).max().orElse(0);
    int stride = 1;
    for (int axis = 0; axis < dimension; axis++, stride *= size) {
      for (int point = 0; point < u.length; point++) {
        if (point / stride % size == 0
            && Math.abs(u[point + (size - 1) * stride] - u[point]) > tolerance) {
          return false;
        }
      }
    }
    return true;
  }

  private static double[] crop(double[] u, int dimension, int size, int kept) {
    if (kept == size) {
      return u;
    }
    double[] cropped = new double[(int) Math.pow(kept, dimension)];
    for (int line = 0; line < cropped.length / kept; line++) {
      System.arraycopy(u, (line / kept * size + line % kept) * size, cropped, line * kept, kept);
    }
    return cropped;
  }
}
