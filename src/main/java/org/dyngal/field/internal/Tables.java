package org.dyngal.field.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Finds columns and rows in tables, or says what they hold instead. */
public final class Tables {
  private static final int VALUES_LISTED = 12;

  private Tables() {}

  public static Column<?> column(Table table, String name) {
    if (!table.containsColumn(name)) {
      throw new IllegalArgumentException(
          "There is no column \""
              + name
              + "\". The columns are: "
              + String.join(", ", table.columnNames())
              + "."
              + (name.startsWith("entropy") && "history".equals(table.name())
                  ? " An equation or a system of your own has an entropy once you give it one, as in .entropy(\"u^2/2\")."
                  : ""));
    }
    return table.column(name);
  }

  /** A copy of a numeric column, with NaN where a value is missing. */
  public static DoubleColumn numbers(Table table, String name) {
    if (!(column(table, name) instanceof NumericColumn<?> numbers)) {
      throw new IllegalArgumentException(
          "The column \"" + name + "\" holds no numbers. Read it with table.column(name).");
    }
    return DoubleColumn.create(numbers.name(), values(numbers));
  }

  /** The values, with NaN where one is missing. */
  public static double[] values(NumericColumn<?> numbers) {
    return IntStream.range(0, numbers.size())
        .mapToDouble(row -> numbers.isMissing(row) ? Double.NaN : numbers.getDouble(row))
        .toArray();
  }

  /** The last number of a column. */
  public static double last(Table table, String name) {
    return numbers(table, name).getDouble(table.rowCount() - 1);
  }

  /** A column of a history at a time, linear between its rows. */
  public static double atTime(Table history, String name, double time) {
    DoubleColumn values = numbers(history, name);
    double[] t = numbers(history, "t").asDoubleArray();
    double slack = 1e-12 * Math.abs(time);
    if (!(Double.isFinite(time) && time >= t[0] - slack && time <= t[t.length - 1] + slack)) {
      throw new IllegalArgumentException(
          "The history goes from t = "
              + t[0]
              + " to "
              + t[t.length - 1]
              + ", so it has no value at "
              + time
              + ".");
    }
    int row = (int) Arrays.stream(t).filter(at -> at <= time + slack).count() - 1;
    double before = values.getDouble(row);
    return time - t[row] <= slack
        ? before
        : before + (values.getDouble(row + 1) - before) * (time - t[row]) / (t[row + 1] - t[row]);
  }

  /** The mean over time of a history's column from a time on, linear between its rows. */
  public static double timeMean(Table history, String name, double from) {
    double[] values = numbers(history, name).asDoubleArray();
    double[] t = numbers(history, "t").asDoubleArray();
    double before = atTime(history, name, from);
    double time = from;
    double integral = 0;
    for (int row = 0; row < t.length; row++) {
      if (t[row] > time) {
        integral += (t[row] - time) * (before + values[row]) / 2;
        before = values[row];
        time = t[row];
      }
    }
    if (Double.isNaN(integral + before)) {
      throw new IllegalArgumentException(
          "The column \""
              + name
              + "\" has rows without a value from t = "
              + from
              + " on. Start the mean where it was first recorded.");
    }
    return time > from ? integral / (time - from) : before;
  }

  /**
   * The rows in which a column has a value: a number up to round-off, or anything else by its text.
   */
  public static Table where(Table table, String name, Object value) {
    Column<?> column = column(table, name);
    int[] rows =
        IntStream.range(0, table.rowCount()).filter(row -> holds(column, row, value)).toArray();
    if (rows.length == 0) {
      List<String> all =
          IntStream.range(0, column.size())
              .mapToObj(column::getUnformattedString)
              .distinct()
              .toList();
      throw new IllegalArgumentException(
          "No row has "
              + name
              + " = "
              + value
              + ", only "
              + String.join(", ", all.subList(0, Math.min(VALUES_LISTED, all.size())))
              + (all.size() > VALUES_LISTED ? ", …" : "."));
    }
    return table.rows(rows);
  }

  private static boolean holds(Column<?> column, int row, Object value) {
    if (column.isMissing(row)) {
      return false;
    }
    if (column.get(row) instanceof Number cell && value instanceof Number wanted) {
      return cell instanceof Double real
          ? real == wanted.doubleValue() || Math.abs(real / wanted.doubleValue() - 1) < 1e-14
          : wanted instanceof Long
              ? cell.longValue() == wanted.longValue()
              : cell.doubleValue() == wanted.doubleValue();
    }
    return String.valueOf(column.get(row)).equals(String.valueOf(value));
  }
}
