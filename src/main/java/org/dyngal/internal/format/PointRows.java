package org.dyngal.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dyngal.internal.report.Notices;

/** Turns columns of coordinates and of values, one row a point, into a field. */
final class PointRows {
  static final List<String> AXES = List.of("x", "y", "z");
  private static final double SAME_VALUE = 1e-5;

  private PointRows() {}

  /** In 2D and 3D the rows may come in any order. {@code place} names a row for the user. */
  static Samples onGrid(
      List<double[]> coordinates, List<double[]> values, IntFunction<String> place, Hints hints) {
    int dimension = coordinates.size();
    List<FileCoordinates> axes = new ArrayList<>();
    for (double[] column : coordinates) {
      axes.add(axis(AXES.get(axes.size()), column, dimension > 1, place));
    }
    int[] sizes = axes.stream().mapToInt(FileCoordinates::size).toArray();
    List<double[]> sorted = dimension == 1 ? values : sort(axes, coordinates, values, place);
    IntPredicate repeats = a -> sorted.stream().allMatch(u -> lastRepeatsFirst(u, sizes, a));
    // Axes that are alike were sampled alike: one of them on its own repeats only by chance.
    boolean byChance =
        axes.stream().allMatch(FileCoordinates::endsOnRoundLength)
            && Arrays.stream(sizes).distinct().count() == 1
            && !IntStream.range(0, dimension).allMatch(repeats);
    boolean mayBeClosed = !byChance && hints.lengths().isEmpty();
    String last = place.apply(values.get(0).length - 1);
    int[] kept = new int[dimension];
    double[] lengths = new double[dimension];
    for (int a = 0; a < dimension; a++) {
      FileCoordinates axis = axes.get(a);
      kept[a] =
          keptPoints(
              axis,
              repeats.test(a),
              mayBeClosed,
              dimension > 1 ? "along " + AXES.get(a) : "(" + last + ")");
      boolean likeX = a > 0 && axis.couldHaveLength(lengths[0], kept[a]);
      lengths[a] = likeX ? lengths[0] : axis.length(kept[a]);
    }
    if (axes.stream().anyMatch(axis -> axis.start() != 0)) {
      Notices.tell(
          "Grids start at 0: the file's first point, at "
              + Arrays.toString(axes.stream().mapToDouble(FileCoordinates::start).toArray())
              + ", is the origin of the field.");
    }
    return new Samples(kept, lengths, sorted.stream().map(u -> crop(u, sizes, kept)).toList());
  }

  /** The points of an axis, less a last one that closes the period; {@code last} names it. */
  private static int keptPoints(
      FileCoordinates axis, boolean repeats, boolean mayBeClosed, String last) {
    int size = axis.size();
    if (repeats && size % 2 == 0 && mayBeClosed && axis.endsOnRoundLength()) {
      Shape.requireEven(
          size - 1,
          "The last point "
              + last
              + " was not counted, as it repeats the first at the end of the domain. Sample with"
              + " linspace(0, L, n, endpoint=False). If it is a point of its own, state the"
              + " length: FileLayout.detect().withLength(L), or withLengths for each axis.");
    }
    int kept = repeats && size % 2 != 0 ? size - 1 : size;
    Shape.requireEven(
        kept,
        repeats
            ? "Give more points."
            : "The last point "
                + last
                + " does not repeat the first, so it cannot be left out: is the field periodic,"
                + " and no row missing?");
    return kept;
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

  private static FileCoordinates axis(
      String name, double[] column, boolean repeats, IntFunction<String> place) {
    double[] points = repeats ? distinct(column) : column;
    if (points.length < Shape.SMALLEST_SIZE) {
      Shape.requireEven(points.length, "Give more values of " + name + ".");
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

  private static boolean lastRepeatsFirst(double[] u, int[] sizes, int axis) {
    double tolerance = SAME_VALUE * Arrays.stream(u).map(Math::abs).max().orElse(0);
    int size = sizes[axis];
    int stride = product(sizes, axis + 1);
    for (int point = 0; point < u.length; point++) {
      if (point / stride % size == 0
          && Math.abs(u[point + (size - 1) * stride] - u[point]) > tolerance) {
        return false;
      }
    }
    return true;
  }

  private static double[] crop(double[] u, int[] sizes, int[] kept) {
    if (Arrays.equals(kept, sizes)) {
      return u;
    }
    double[] cropped = new double[product(kept, 0)];
    for (int point = 0; point < cropped.length; point++) {
      int source = 0;
      int stride = cropped.length;
      for (int axis = 0; axis < sizes.length; axis++) {
        stride /= kept[axis];
        source = source * sizes[axis] + point / stride % kept[axis];
      }
      cropped[point] = u[source];
    }
    return cropped;
  }

  private static int product(int[] sizes, int firstAxis) {
    return Arrays.stream(sizes).skip(firstAxis).reduce(1, (a, b) -> a * b);
  }
}
