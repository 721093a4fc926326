package org.dyngal.simulation.internal.adaptive.diffusion;

import java.util.Arrays;

/** A matrix with a few diagonals, solved by elimination without pivots. */
final class BandMatrix {
  private int size;
  private int reach;

  /** Row by row, each with its diagonal entry in the middle. */
  private double[] entries = {};

  /** Becomes the identity, with room for so many diagonals on each side. */
  void reset(int rows, int diagonals) {
    size = rows;
    reach = diagonals;
    int length = size * (2 * reach + 1);
    entries = entries.length < length ? new double[2 * length] : entries;
    Arrays.fill(entries, 0, length, 0);
    for (int row = 0; row < size; row++) {
      add(row, row, 1);
    }
  }

  private int at(int row, int column) {
    return 2 * reach * row + reach + column;
  }

  void add(int row, int column, double value) {
    entries[at(row, column)] += value;
  }

  void factorise() {
    for (int pivot = 0; pivot < size; pivot++) {
      int beyond = Math.min(reach, size - 1 - pivot);
      int own = at(pivot, pivot);
      for (int row = pivot + 1; row <= pivot + beyond; row++) {
        int first = at(row, pivot);
        double factor = entries[first] / entries[own];
        entries[first] = factor;
        for (int k = 1; factor != 0 && k <= beyond; k++) {
          entries[first + k] -= factor * entries[own + k];
        }
      }
    }
  }

  /** Replaces a right-hand side by the solution. */
  void solve(double[] values) {
    for (int row = 0; row < size; row++) {
      values[row] -= product(row, Math.max(0, row - reach), row, values);
    }
    for (int row = size - 1; row >= 0; row--) {
      values[row] =
          (values[row] - product(row, row + 1, Math.min(size, row + reach + 1), values))
              / entries[at(row, row)];
    }
  }

  private double product(int row, int from, int to, double[] values) {
    double sum = 0;
    for (int column = from; column < to; column++) {
      sum += entries[at(row, column)] * values[column];
    }
    return sum;
  }
}
