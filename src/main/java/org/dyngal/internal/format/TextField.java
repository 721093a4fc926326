package org.dyngal.internal.format;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** A field as text: one column, coordinates and values, or a matrix. */
final class TextField {
  private static final List<String> COMPONENTS = List.of("u", "v", "w");
  private static final Set<String> ROW_NUMBERS = Set.of("", "i", "index", "row");

  private static final int WIDEST_WITH_LABELS = 12;

  /** The columns of x, y, z, u, v, w. A table that is no wider is seldom a matrix. */
  static final int WIDEST_POINTS = 6;

  private final TextTable table;
  private final Hints hints;
  private final List<String> names;
  private final int first;

  private TextField(TextTable table, Hints hints) {
    this.table = table;
    this.hints = hints;
    names = table.header().stream().map(TextField::bareName).toList();
    boolean numbered =
        names.size() > 1 && ROW_NUMBERS.contains(table.header().get(0).toLowerCase(Locale.ROOT));
    first = numbered ? 1 : 0;
  }

  static Samples read(byte[] bytes, Hints hints) {
    TextField text = new TextField(new TextTable(TextDecoder.decode(bytes), hints), hints);
    Samples field = text.read();
    // Under dyngal's own header, more components than axes are a slice of a vector.
    return field.components().size() <= COMPONENTS.size()
            && text.table.header().equals(header(field))
        ? field
        : field.requireScalarOrVector();
  }

  private static List<String> header(Samples field) {
    List<String> header = new ArrayList<>(PointRows.AXES.subList(0, field.dimension()));
    header.addAll(COMPONENTS.subList(0, field.components().size()));
    return header;
  }

  private Samples read() {
    List<Integer> axes = namedAxes();
    List<Integer> others =
        IntStream.range(first, table.width())
            .filter(
                c -> !axes.contains(c) && (table.width() > WIDEST_WITH_LABELS || !table.isLabel(c)))
            .boxed()
            .toList();
    if (!hints.names().isEmpty()) {
      return onGrid(axes, hints.names().stream().map(this::column).toList());
    }
    if (others.size() == 1 || (!axes.isEmpty() && isVector(others))) {
      return onGrid(axes, others);
    }
    if (axes.isEmpty() && others.size() == 2) {
      return onGrid(others.subList(0, 1), others.subList(1, 2));
    }
    if (!axes.isEmpty() || others.isEmpty()) {
      throw severalColumns();
    }
    return unnamed(table.columns(others));
  }

  /** Writes one row a point: the coordinates, then the components. */
  static void write(Samples field, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    text.append(String.join(",", header(field))).append('\n');
    int points = field.components().get(0).length;
    for (int point = 0; point < points; point++) {
      int stride = points;
      for (int axis = 0; axis < field.dimension(); axis++) {
        int size = field.sizes()[axis];
        stride /= size;
        text.append(axis == 0 ? "" : ",")
            .append(Double.toString(point / stride % size * field.lengths()[axis] / size));
      }
      for (double[] component : field.components()) {
        text.append(',').append(Double.toString(component[point]));
      }
      text.append('\n');
    }
    text.flush();
  }

  /** A column's name without its case or unit: "X [m]" is x. */
  static String bareName(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("\\s*[(\\[/].*", "").strip();
  }

  /** The columns x, y and z, as far as they leave one over: in "x, y" the y is the value. */
  private List<Integer> namedAxes() {
    List<Integer> axes = new ArrayList<>();
    for (String axis : PointRows.AXES) {
      if (!names.contains(axis) || axes.size() + 1 >= table.width() - first) {
        break;
      }
      axes.add(names.indexOf(axis));
    }
    return axes;
  }

  private boolean isVector(List<Integer> columns) {
    String joined = String.join(" ", columns.stream().map(names::get).toList());
    return joined.matches("u v( w)?|(.+)x \\2y( \\2z)?");
  }

  private int column(String name) {
    for (int column = 0; column < names.size(); column++) {
      if (table.header().get(column).equals(name)) {
        return column;
      }
    }
    if (names.contains(name.toLowerCase(Locale.ROOT))) {
      return names.indexOf(name.toLowerCase(Locale.ROOT));
    }
    if (name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= table.width()) {
      return Integer.parseInt(name) - 1;
    }
    throw new BadFileException("it has no column \"" + name + "\". It has " + listing() + ".");
  }

  private Samples onGrid(List<Integer> axes, List<Integer> values) {
    List<Integer> wanted = new ArrayList<>(axes);
    wanted.addAll(values);
    List<double[]> columns = table.columns(wanted);
    if (axes.isEmpty()) {
      if (hints.names().isEmpty()
          && table.isHeadedX()
          && FileCoordinates.increases(columns.get(0))) {
        throw new BadFileException(
            "it has the coordinates x, but no column of values beside them. If these are the values, say so: FileLayout.column(\"1\").");
      }
      return line(columns);
    }
    return PointRows.onGrid(
        columns.subList(0, axes.size()),
        columns.subList(axes.size(), columns.size()),
        table::place,
        hints);
  }

  private Samples line(List<double[]> components) {
    int size = components.get(0).length;
    requireEven(size);
    return new Samples(new int[] {size}, components);
  }

  /** Three or more columns without an x: a matrix, a line laid flat, or points of a grid. */
  private Samples unnamed(List<double[]> columns) {
    int rows = table.rowCount();
    if (rows == 1) {
      return line(List.of(row(columns, 0)));
    }
    if (rows == 2) {
      return PointRows.onGrid(
          List.of(row(columns, 0)),
          List.of(row(columns, 1)),
          column -> table.place(0) + ", column " + (column + 1),
          hints);
    }
    if (rows == columns.size()) {
      return matrix(columns);
    }
    for (int dimension = 2; dimension <= 3 && dimension < columns.size(); dimension++) {
      List<double[]> coordinates = columns.subList(0, dimension);
      List<double[]> values = columns.subList(dimension, columns.size());
      if ((values.size() == 1 || values.size() == dimension) && spanAllRows(coordinates)) {
        return PointRows.onGrid(coordinates, values, table::place, hints);
      }
    }
    // A narrow table, or one whose columns have names, more likely holds several quantities.
    boolean likeMatrix =
        columns.size() > WIDEST_POINTS
            && names.stream().skip(first).allMatch(n -> n.matches("\\d+"));
    if (Math.min(rows, columns.size()) >= Shape.SMALLEST_SIZE
        && (likeMatrix || hints.lengths().size() == 2)) {
      return matrix(columns);
    }
    throw severalColumns();
  }

  private boolean spanAllRows(List<double[]> coordinates) {
    long[] sizes = coordinates.stream().mapToLong(x -> PointRows.distinct(x).length).toArray();
    return Shape.elements(sizes) == table.rowCount() && Arrays.stream(sizes).allMatch(n -> n > 1);
  }

  private Samples matrix(List<double[]> columns) {
    int rows = table.rowCount();
    int width = columns.size();
    requireEven(rows);
    requireEven(width);
    double[] values = new double[rows * width];
    boolean transposed = hints.has(Hints.Flag.REVERSED_AXES);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < width; j++) {
        values[transposed ? j * rows + i : i * width + j] = columns.get(j)[i];
      }
    }
    return new Samples(
        transposed ? new int[] {width, rows} : new int[] {rows, width}, List.of(values));
  }

  private static double[] row(List<double[]> columns, int row) {
    return columns.stream().mapToDouble(column -> column[row]).toArray();
  }

  private void requireEven(int size) {
    Shape.requireEven(
        size,
        table.extent() + " If the last point repeats the first, remove it or add an x column.");
  }

  private BadFileException severalColumns() {
    return new BadFileException(
        table.rowCount()
            + " rows of "
            + listing()
            + " are not taken for a grid. "
            + table.extent()
            + " If one column is the field, choose it by name or number: Field.read(file,"
            + " FileLayout.column(\""
            + (names.isEmpty() ? "2" : table.header().get(table.width() - 1))
            + "\")). If it is a matrix of at least 4 by 4, state its sides:"
            + " FileLayout.detect().withLengths(Lx, Ly).");
  }

  private String listing() {
    boolean named = !names.isEmpty() && names.size() <= 20;
    return table.width()
        + " columns"
        + (named ? " (" + String.join(", ", table.header()) + ")" : "");
  }
}
