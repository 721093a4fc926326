package org.dyngal.internal.format.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.format.array.ArrayCatalogue;
import org.dyngal.internal.format.array.ArrayField;
import org.dyngal.internal.format.array.Attributes;
import org.dyngal.internal.format.array.AxisRole;
import org.dyngal.internal.format.array.FileCoordinates;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.format.array.StoredArray;

/**
 * A text table as an array with a row for each x, and any coordinates in its first row and column.
 */
final class TextMatrix {
  private static final String ROWS = "the first column";
  private static final String COLUMNS = "the first row";

  private TextMatrix() {}

  /** The numbers that head the columns, unless they only count them. */
  static Optional<double[]> headings(TextTable table, int labels) {
    List<String> heads = table.header().stream().skip(labels).toList();
    return RowLabels.countRows(heads.stream()) ? Optional.empty() : table.coordinates(heads);
  }

  /**
   * Whether the first row and column are coordinates around a number that means nothing. In a plane
   * they are evenly spaced too, but there the corner continues both.
   */
  static boolean hasNumberInCorner(List<double[]> columns) {
    double[] down = columns.get(0);
    double[] across = columns.stream().mapToDouble(column -> column[0]).toArray();
    Predicate<double[]> evenAfterCorner =
        line ->
            line.length > Shape.SMALLEST_SIZE
                && FileCoordinates.areEven(Arrays.copyOfRange(line, 1, line.length));
    return evenAfterCorner.test(down)
        && evenAfterCorner.test(across)
        && (!FileCoordinates.areEven(down)
            || !FileCoordinates.areEven(across)
            || down.length % 2 + across.length % 2 > 0);
  }

  static Samples aroundCorner(List<double[]> columns, Hints hints) throws IOException {
    List<double[]> inner =
        columns.stream().map(column -> Arrays.copyOfRange(column, 1, column.length)).toList();
    return read(
        inner.subList(1, inner.size()),
        "",
        inner.get(0),
        columns.stream().skip(1).mapToDouble(column -> column[0]).toArray(),
        hints);
  }

  /**
   * Takes the coordinates down the rows and across the columns, or empty arrays.
   *
   * @param corner what stands above the first: the name of its axis, as in "y" or "t\\x"
   */
  static Samples read(
      List<double[]> columns, String corner, double[] down, double[] across, Hints hints)
      throws IOException {
    long[] shape = {columns.get(0).length, columns.size()};
    AxisRole rows = AxisRole.named(corner.replaceFirst("[\\\\/(\\[ ].*", ""));
    List<String> labels =
        rows == AxisRole.Y || rows == AxisRole.TIME
            ? List.of(rows.toString(), "x")
            : List.of("", "");
    List<StoredArray> arrays = new ArrayList<>();
    List<StoredArray.Dimension> axes = new ArrayList<>();
    for (double[] line : List.of(down, across)) {
      String name = line.length == 0 ? "" : axes.isEmpty() ? ROWS : COLUMNS;
      long[] size = {line.length};
      axes.add(new StoredArray.Dimension(labels.get(axes.size()), name));
      if (!name.isEmpty()) {
        arrays.add(
            StoredArray.plain(name, size, false, StoredArray.inMemory(size, false, i -> line[i])));
      }
    }
    int height = (int) shape[0];
    arrays.add(
        new StoredArray(
            "",
            shape,
            true,
            false,
            "",
            Attributes.NONE,
            axes,
            StoredArray.inMemory(shape, true, i -> columns.get(i / height)[i % height])));
    return ArrayField.read(ArrayCatalogue.of(arrays), hints);
  }
}
