package org.dyngal.internal.format.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Samples;

/** Turns columns of coordinates and of values, one row a point, into a field. */
public final class PointRows {
  public static final List<String> AXES = List.of("x", "y", "z");

  private PointRows() {}

  /** In 2D and 3D the rows may come in any order. {@code place} names a row for the user. */
  public static Samples onGrid(
      List<double[]> coordinates, List<double[]> values, IntFunction<String> place, Hints hints) {
    int dimension = coordinates.size();
    List<FileCoordinates> axes = new ArrayList<>();
    for (double[] column : coordinates) {
      axes.add(axis(AXES.get(axes.size()), column, dimension > 1, place));
    }
    int[] sizes = axes.stream().mapToInt(FileCoordinates::size).toArray();
    List<double[]> sorted = dimension == 1 ? values : sort(axes, coordinates, values, place);
    String last = dimension > 1 ? "" : "(" + place.apply(values.get(0).length - 1) + ")";
    return PeriodicGrid.fit(new Samples(sizes, sorted), axes, last, hints);
  }

  public static double[] distinct(double[] column) {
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

  private static FileCoordinates axis(
      String name, double[] column, boolean repeats, IntFunction<String> place) {
    double[] points = repeats ? distinct(column) : column;
    if (points.length < Shape.SMALLEST_SIZE) {
      throw PeriodicGrid.wrongSize(points.length, "Give more values of " + name + ".");
    }
    return FileCoordinates.of(
        name, points, i -> place.apply(repeats ? firstRow(column, points[i]) : i));
  }

  private static int firstRow(double[] column, double value) {
    int row = 0;
    while (column[row] != value) {
      row++;
    }
    return row;
  }

  private static List<double[]> sort(
      List<FileCoordinates> axes,
      List<double[]> coordinates,
      List<double[]> values,
      IntFunction<String> place) {
    int rows = values.get(0).length;
    long points = (long) Shape.elements(axes.stream().mapToLong(FileCoordinates::size).toArray());
    if (points > rows) {
      throw new BadFileException(
          "its coordinates span " + points + " points, but it has only " + rows + " rows.");
    }
    int[] rowAt = new int[(int) points];
    Arrays.fill(rowAt, -1);
    for (int row = 0; row < rows; row++) {
      int point = 0;
      for (int axis = 0; axis < axes.size(); axis++) {
        point = point * axes.get(axis).size() + axes.get(axis).indexOf(coordinates.get(axis)[row]);
      }
      if (rowAt[point] >= 0) {
        throw new BadFileException(
            place.apply(row) + " gives the same point as " + place.apply(rowAt[point]) + ".");
      }
      rowAt[point] = row;
    }
    return values.stream().map(u -> Arrays.stream(rowAt).mapToDouble(r -> u[r]).toArray()).toList();
  }
}
