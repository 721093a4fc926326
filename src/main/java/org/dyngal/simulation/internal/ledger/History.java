package org.dyngal.simulation.internal.ledger;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.parallel.Heap;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/** Rows of numbers, each for the start or for one step, in order. */
public final class History {
  /** The most rows that a table can hold, in round numbers. */
  public static final int MOST_ROWS = 1_000_000_000;

  public static final String THIN_IT = "Keep fewer rows with historyEvery(steps)";

  private final List<String> names;
  private final double[][] columns;
  private long[] steps;
  private int rows;

  /** Takes over the number of each row's step, and columns of the same length. */
  public History(List<String> names, long[] steps, double[][] columns) {
    this(names, steps, columns, steps.length);
  }

  private History(List<String> names, long[] steps, double[][] columns, int rows) {
    this.names = names;
    this.steps = steps;
    this.columns = columns;
    this.rows = rows;
  }

  /** No rows yet, but room for some. */
  public static History empty(List<String> names, int room) {
    return new History(names, new long[room], new double[names.size()][room], 0);
  }

  /** The size of so many rows of these columns. */
  public static long bytes(List<String> names, double rows) {
    return (long) (8 * rows * (names.size() + 1));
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

  /** The number of each row's step. */
  public long[] steps() {
    return Arrays.copyOf(steps, rows);
  }

  /** A copy of the last row, with the number of its step after the columns. */
  public double[] lastRow() {
    double[] row = new double[columns.length + 1];
    Arrays.setAll(row, c -> c < columns.length ? columns[c][rows - 1] : steps[rows - 1]);
    return row;
  }

  /** The last value of a column. */
  public double last(String name) {
    return columns[names.indexOf(name)][rows - 1];
  }

  /** A new table. */
  public Table toTable() {
    Heap.require(bytes(names, rows), "a table of the history's " + rows + " rows", THIN_IT);
    Table table = Table.create("history", LongColumn.create("step", steps()));
    for (int c = 0; c < columns.length; c++) {
      table.addColumns(DoubleColumn.create(names.get(c), column(c)));
    }
    return table;
  }

  /** A copy of the rows up to a step, with room for more. */
  public History upTo(long step, int room) {
    int found = Arrays.binarySearch(steps, 0, rows, step);
    History copy = view();
    copy.rows = found >= 0 ? found + 1 : -found - 1;
    copy.resize(copy.rows + room);
    return copy;
  }

  /** The same rows under these names, with NaN in a column that is new. It shares the rest. */
  public History withColumns(List<String> wanted) {
    double[][] chosen = new double[wanted.size()][];
    for (int c = 0; c < chosen.length; c++) {
      int own = names.indexOf(wanted.get(c));
      chosen[c] =
          own >= 0 ? columns[own] : DoubleStream.generate(() -> Double.NaN).limit(rows).toArray();
    }
    return new History(wanted, steps, chosen, rows);
  }

  /** The rows so far, sharing their storage. */
  public History view() {
    return new History(names, steps, columns.clone(), rows);
  }

  /**
   * Makes room for another row, unless too little would be left to look at the run. A table doubles
   * the rows, and a small heap wastes up to half of its room on arrays this long.
   */
  public boolean makeRoom() {
    if (rows < steps.length) {
      return true;
    }
    int capacity = (int) Math.min(MOST_ROWS, rows + rows / 2L + 8);
    if (capacity <= rows || !Ranks.all().every(Heap.fits(bytes(names, 4.0 * capacity - rows)))) {
      return false;
    }
    resize(capacity);
    return true;
  }

  /** Adds a row, for which there must be room. */
  public void add(long step, double[] row) {
    steps[rows] = step;
    for (int c = 0; c < columns.length; c++) {
      columns[c][rows] = row[c];
    }
    rows++;
  }

  /** Drops the last row, unless its step is a multiple of {@code interval}. */
  public void thin(int interval) {
    if (steps[rows - 1] % interval != 0) {
      rows--;
    }
  }

  private void resize(int capacity) {
    steps = Arrays.copyOf(steps, capacity);
    Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], capacity));
  }
}
