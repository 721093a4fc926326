package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.Tables;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Points;
import org.dyngal.plot.internal.layer.Scale;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Panels of arrays, functions and the columns of tables. */
public final class TablePanels {
  private static final int SAMPLES = 1000;

  /** Up to this many rows are taken for separate measurements, and get markers. */
  private static final int FEW_ROWS = 12;

  private static final Map<String, String> SYMBOLS =
      Map.of(
          "dt",
          "$\\Delta t$",
          "dx",
          "$\\Delta x$",
          "nu",
          "$\\nu$",
          "rho",
          "$\\rho$",
          "delta",
          "$\\delta$");

  private TablePanels() {}

  /** Curves over the same x. */
  public static Panel arrays(double[] x, double[][] ys, Curve.Mode mode) {
    if (ys.length == 0) {
      throw new IllegalArgumentException("Give the y values too, as in Plot.line(x, y).");
    }
    return Panel.of(Arrays.stream(ys).map(y -> Curve.line("", x, y).as(mode)).toList(), "", "");
  }

  /** A function at evenly spaced points, and at geometrically spaced ones where it can be. */
  public static Panel function(DoubleUnaryOperator function, double from, double to) {
    if (!(from < to) || !Double.isFinite(to - from)) {
      throw new IllegalArgumentException(
          "A function is drawn between two finite numbers in order, not "
              + from
              + " and "
              + to
              + "."
              + Checks.hintIfZero(from, to));
    }
    Scale even = new Scale(from, to, false);
    Scale geometric = new Scale(from, to, from > 0 && to > 10 * from);
    double[] x =
        IntStream.rangeClosed(0, 2 * SAMPLES)
            .mapToDouble(i -> (i % 2 == 0 ? even : geometric).value(0.5 * i / SAMPLES))
            .sorted()
            .toArray();
    x[x.length - 1] = to;
    return arrays(x, new double[][] {Arrays.stream(x).map(function).toArray()}, Curve.Mode.LINE);
  }

  /** Several columns against one. */
  public static Panel columns(Table table, String x, List<String> chosen) {
    double[] across = numbers(table, x);
    List<String> ys =
        chosen.isEmpty()
            ? table.numericColumns().stream()
                .map(Column::name)
                .filter(n -> !n.equalsIgnoreCase(x))
                .toList()
            : chosen;
    if (ys.isEmpty()) {
      throw new IllegalArgumentException("The table has no numbers to draw against \"" + x + "\".");
    }
    List<Curve> curves =
        ys.stream()
            .map(y -> curve(ys.size() == 1 ? "" : label(table, y), across, numbers(table, y)))
            .toList();
    return Panel.of(curves, label(table, x), ys.size() == 1 ? label(table, ys.get(0)) : "");
  }

  /** A curve for each value of a column, in order of first appearance. */
  public static Panel grouped(Table table, String x, String y, String by) {
    return Panel.of(groups(table, x, y, by), symbol(x), symbol(y));
  }

  /**
   * With the points of each curve that share an x replaced by their mean and standard deviation.
   */
  public static Panel meanAndSpread(Panel panel) {
    return panel.withLayers(layer -> meanAndSpread((Curve) layer));
  }

  private static Curve meanAndSpread(Curve curve) {
    Map<Double, SummaryStatistics> samples = new TreeMap<>();
    Points points = curve.points();
    for (int i = 0; i < points.size(); i++) {
      if (!Double.isNaN(points.y(i))) {
        samples
            .computeIfAbsent(points.x(i), unused -> new SummaryStatistics())
            .addValue(points.y(i));
      }
    }
    double[] spread =
        samples.values().stream()
            .mapToDouble(sample -> sample.getN() > 1 ? sample.getStandardDeviation() : Double.NaN)
            .toArray();
    return curve(
            curve.label(),
            samples.keySet().stream().mapToDouble(x -> x).toArray(),
            samples.values().stream().mapToDouble(SummaryStatistics::getMean).toArray())
        .withErrors(true, spread, spread);
  }

  static List<Curve> groups(Table table, String x, String y, String by) {
    double[] across = numbers(table, x);
    double[] up = numbers(table, y);
    Column<?> keys = Tables.column(table, by);
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      String key = keys.isMissing(row) ? "missing" : Edits.label(keys.get(row));
      String name = keys instanceof NumericColumn<?> ? symbol(by) + " = " + key : key;
      groups.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
    }
    List<Curve> curves = new ArrayList<>();
    groups.forEach(
        (name, rows) ->
            curves.add(
                curve(
                    name,
                    rows.stream().mapToDouble(row -> across[row]).toArray(),
                    rows.stream().mapToDouble(row -> up[row]).toArray())));
    return curves;
  }

  private static Curve curve(String label, double[] x, double[] y) {
    return Curve.line(label, x, y).as(x.length <= FEW_ROWS ? Curve.Mode.BOTH : Curve.Mode.LINE);
  }

  /** Whether a table is the history of a 2D or 3D flow. */
  static boolean isOfFlow(Table table) {
    return table.containsColumn("energy work");
  }

  /** Whether a table is a history whose energy is a sum over several fields. */
  static boolean isOfSystem(Table table) {
    return table.containsColumn("dt")
        && !isOfFlow(table)
        && table.columnNames().stream().filter(name -> name.endsWith(" energy")).count() > 1
        && !table.containsColumn("kept");
  }

  /** A field's energy, which need not be a physical one. */
  static String halfSquare(String field) {
    return "$\\frac{1}{2}\\|$" + symbol(field) + "$\\|^2$";
  }

  /** A column's label, with what its name leaves to the table that it stands in. */
  static String label(Table table, String column) {
    if (isOfFlow(table) && RunPanels.isLedgerTerm(column)) {
      return column + " (enstrophy)";
    }
    if (column.equals("energy") && isOfSystem(table)) {
      return "$\\frac{1}{2}\\Sigma\\|\\mathrm{field}\\|^2$";
    }
    if (column.endsWith(" energy") && isOfSystem(table)) {
      return halfSquare(column.substring(0, column.lastIndexOf(' ')));
    }
    boolean flux = "flux".equals(table.name()) && List.of("energy", "enstrophy").contains(column);
    return flux ? column + " flux" : symbol(column);
  }

  /** The name of a column as a label: a single letter is a variable. */
  static String symbol(String column) {
    return column.matches("[A-Za-z]") ? "$" + column + "$" : SYMBOLS.getOrDefault(column, column);
  }

  /** The values of a numeric column, with NaN where one is missing. */
  static double[] numbers(Table table, String name) {
    if (!(Tables.column(table, name) instanceof NumericColumn<?> numbers)) {
      throw new IllegalArgumentException(
          "The column \""
              + name
              + "\" holds no numbers. To draw a curve for each of its values, use"
              + " Plot.grouped(table, x, y, \""
              + name
              + "\").");
    }
    return numbers(numbers);
  }

  /** The same for a column on its own. */
  public static double[] numbers(NumericColumn<?> numbers) {
    if (numbers.isEmpty()) {
      throw new IllegalArgumentException("Nothing to draw: the table has no rows.");
    }
    return Tables.values(numbers);
  }
}
