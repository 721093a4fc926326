package org.dyngal.simulation.internal;

import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/** Rows of numbers, one for the start and each step. Rows are only ever added. */
public final class History {
  private final List<String> names;
  private final double[][] columns;
  private int rows;

  /** Takes over equally long columns; the step's number is the row's and is not among them. */
  public History(List<String> names, double[][] columns) {
    this(names, columns, columns[0].length);
  }

  private History(List<String> names, double[][] columns, int rows) {
    this.names = names;
    this.columns = columns;
    this.rows = rows;
  }

  /** The columns' names. */
  public List<String> names() {
    return names;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** A copy of a column. */
  public double[] column(int index) {
    return Arrays.copyOf(columns[index], rows);
  }

  /** A new table. */
  public Table toTable() {
    long[] steps = new long[rows];
    Arrays.setAll(steps, row -> row);
    Table table = Table.create("history", LongColumn.create("step", steps));
    for (int c = 0; c < columns.length; c++) {
      table.addColumns(DoubleColumn.create(names.get(c), column(c)));
    }
    return table;
  }

  /** A copy of the first rows, with room for more. */
  History head(int count, int room) {
    double[][] copy = new double[columns.length][];
    Arrays.setAll(copy, c -> Arrays.copyOf(columns[c], count + room));
    return new History(names, copy, count);
  }

  /** The rows so far, sharing their storage. */
  History view() {
    return new History(names, columns.clone(), rows);
  }

  void add(double[] row) {
    for (int c = 0; c < columns.length; c++) {
      if (rows == columns[c].length) {
        columns[c] = Arrays.copyOf(columns[c], 2 * rows + 1);
      }
      columns[c][rows] = row[c];
    }
    rows++;
  }
}
