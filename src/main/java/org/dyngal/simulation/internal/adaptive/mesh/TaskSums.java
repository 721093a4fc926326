package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.Arrays;

/** A row of numbers for each task of a loop. Rows are added in order, so threads change no bit. */
public final class TaskSums {
  private final int width;
  private double[][] rows = {};
  private int tasks;

  public TaskSums(int width) {
    this.width = width;
  }

  /** Starts a loop, in which every task must {@link #open} its row. */
  public void start(int count) {
    tasks = count;
    if (rows.length < count) {
      rows = new double[count + count / 4][width];
    }
  }

  /** A task's row, set to zero. */
  public double[] open(int task) {
    Arrays.fill(rows[task], 0);
    return rows[task];
  }

  /** Adds every row, times a weight, to the totals. */
  public void addTo(double[] totals, double weight) {
    for (int task = 0; task < tasks; task++) {
      double[] row = rows[task];
      for (int i = 0; i < totals.length; i++) {
        totals[i] += weight * row[i];
      }
    }
  }

  /** The largest number in a column, or 0; NaN if there is one. */
  public double largest(int column) {
    double largest = 0;
    for (int task = 0; task < tasks; task++) {
      largest = Math.max(largest, rows[task][column]);
    }
    return largest;
  }
}
