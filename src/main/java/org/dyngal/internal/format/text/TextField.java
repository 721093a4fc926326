package org.dyngal.internal.format.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.format.array.FileCoordinates;
import org.dyngal.internal.format.array.PeriodicGrid;
import org.dyngal.internal.format.array.PointRows;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.report.Notices;

/** A field as text: one column, coordinates and values, or a matrix. */
public final class TextField {
  private static final List<String> COMPONENTS = List.of("u", "v", "w");

  private static final int WIDEST_WITH_LABELS = 12;

  /** The columns of x, y, z, u, v, w. A table that is no wider is seldom a matrix. */
  static final int WIDEST_POINTS = 6;

  private final TextTable table;
  private final Hints hints;
  private final List<String> names;
  private final RowLabels labels;
  private final int first;

  private TextField(TextTable table, Hints hints) {
    this.table = table;
    this.hints = hints;
    names = table.header().stream().map(TextField::bareName).toList();
    labels = RowLabels.of(table);
    first = labels.count();
  }

  public static Samples read(String content, Hints hints) throws IOException {
    TextField text = new TextField(new TextTable(content, hints), hints);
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

  private Samples read() throws IOException {
    if (hints.names().isEmpty() && (hints.choosesAxes() || isLabelledMatrix())) {
      return labelledMatrix();
    }
    if (hints.choosesAxes()) {
      throw new BadFileException(
          "a column of text has no axes to choose among. Use timeIndex and axes with FileLayout.detect(), for a matrix.");
    }
    List<Integer> named = namedAxes();
    List<Integer> axes = named.isEmpty() ? labels.coordinates() : named;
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
    if (named.isEmpty()
        && others.size() == 2
        && (axes.isEmpty() || FileCoordinates.areEven(table.columns(others).get(0)))) {
      return onGrid(others.subList(0, 1), others.subList(1, 2));
    }
    if (!axes.isEmpty() || others.isEmpty()) {
      throw severalColumns();
    }
    return unnamed(table.columns(others));
  }

  /** A matrix has its columns headed by numbers, or by R's V1, V2, …, and its rows labelled. */
  private boolean isLabelledMatrix() {
    List<String> heads = table.header().stream().skip(1).toList();
    return heads.size() >= Shape.SMALLEST_SIZE
        && !NumberParser.isNumber(table.header().get(0))
        && (table.coordinates(heads).isPresent()
            || heads.stream().allMatch(name -> name.matches("V\\d+")))
        && (first == 0
            ? !table.header().get(0).matches("V\\d+")
            : !labels.coordinates().isEmpty() || TextMatrix.headings(table, 1).isPresent());
  }

  private Samples labelledMatrix() throws IOException {
    int skipped = isLabelledMatrix() ? 1 : first;
    List<double[]> columns =
        table.columns(IntStream.range(skipped, table.width()).boxed().toList());
    if (skipped == 0 && TextMatrix.hasNumberInCorner(columns)) {
      return TextMatrix.aroundCorner(columns, hints);
    }
    boolean positions = skipped == 1 && (first == 0 || !labels.coordinates().isEmpty());
    double[] across =
        skipped == 1 && first == 0
            ? table.coordinates(table.header().subList(1, table.width())).orElse(new double[0])
            : TextMatrix.headings(table, skipped).orElse(new double[0]);
    return TextMatrix.read(
        columns,
        skipped == 1 ? table.header().get(0) : "",
        positions ? table.columns(List.of(0)).get(0) : new double[0],
        across,
        hints);
  }

  /** Writes one row a point: the coordinates, then the components. */
  public static void write(Samples field, OutputStream out) throws IOException {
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
    return name.toLowerCase(Locale.ROOT).replaceFirst("[(\\[/].*", "").strip();
  }

  /** The columns x, y and z, as far as they leave one over: in "x, y" the y is the value. */
  private List<Integer> namedAxes() {
    List<Integer> axes = new ArrayList<>();
    for (String axis : PointRows.AXES) {
      int column = names.subList(first, names.size()).indexOf(axis);
      if (column < 0 || axes.size() + 1 >= table.width() - first) {
        break;
      }
      axes.add(first + column);
    }
    return axes;
  }

  private boolean isVector(List<Integer> columns) {
    String joined = String.join(" ", columns.stream().map(names::get).toList());
    return joined.length() < 200 && joined.matches("u v( w)?|(.+)x \\2y( \\2z)?");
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
    Samples given = new Samples(new int[] {components.get(0).length}, components);
    Samples line =
        PeriodicGrid.fit(
            given,
            Collections.singletonList(null),
            "(the numbers run " + table.extent() + ")",
            hints);
    if (hints.lengths().isEmpty()) {
      Notices.tell(
          "Read "
              + given.sizes()[0]
              + " values as a line. Its length is assumed to be 1: state another with FileLayout's withLength(…).");
    }
    return line;
  }

  /** Three or more columns without an x: a matrix, a line laid flat, or points of a grid. */
  private Samples unnamed(List<double[]> columns) throws IOException {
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
    if (names.isEmpty() && TextMatrix.hasNumberInCorner(columns)) {
      return TextMatrix.aroundCorner(columns, hints);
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
            && names.stream().skip(first).allMatch(n -> n.matches("v?\\d+"));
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

  private Samples matrix(List<double[]> columns) throws IOException {
    return TextMatrix.read(columns, "", new double[0], new double[0], hints);
  }

  private static double[] row(List<double[]> columns, int row) {
    return columns.stream().mapToDouble(column -> column[row]).toArray();
  }

  private BadFileException severalColumns() {
    List<Integer> axes = namedAxes();
    String calls =
        IntStream.range(first, table.width())
            .filter(c -> !axes.contains(c))
            .limit(WIDEST_WITH_LABELS)
            .filter(c -> !table.isLabel(c))
            .mapToObj(c -> "\n  Field.read(file, FileLayout.column(\"" + columnName(c) + "\"))")
            .collect(Collectors.joining());
    return new BadFileException(
        table.rowCount()
            + " rows of "
            + listing()
            + " are not taken for a grid. "
            + "The numbers run "
            + table.extent()
            + ". If it is a matrix of at least 4 by 4, state its sides:"
            + " FileLayout.detect().withLengths(Lx, Ly). If one column is the field, choose it by name or number:"
            + calls);
  }

  /** Its heading if that is plain and its own, or else its number. */
  private String columnName(int column) {
    String heading = names.isEmpty() ? "" : table.header().get(column);
    return heading.matches("[^\"\\\\\\p{Cntrl}]{1,60}") && table.header().indexOf(heading) == column
        ? heading
        : Integer.toString(column + 1);
  }

  private String listing() {
    boolean named = !names.isEmpty() && names.size() <= 20;
    return table.width()
        + " columns"
        + (named
            ? " ("
                + String.join(", ", table.header().stream().map(BadFileException::brief).toList())
                + ")"
            : "");
  }
}
