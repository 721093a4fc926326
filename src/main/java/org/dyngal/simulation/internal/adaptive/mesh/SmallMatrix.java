package org.dyngal.simulation.internal.adaptive.mesh;

/**
 * A matrix that acts on the rows of a chunk. It is stored by blocks of four rows, column by column.
 */
public final class SmallMatrix {
  static final int BLOCK = 4;

  public final int rows;
  final int columns;
  final double[] entries;

  interface Entry {
    double at(int row, int column);
  }

  SmallMatrix(int rows, int columns, Entry entry) {
    this.rows = rows;
    this.columns = columns;
    entries = new double[(rows + BLOCK - 1) / BLOCK * BLOCK * columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        entries[index(row, column)] = entry.at(row, column);
      }
    }
  }

  public double at(int row, int column) {
    return entries[index(row, column)];
  }

  private int index(int row, int column) {
    return (row & -BLOCK) * columns + column * BLOCK + (row & (BLOCK - 1));
  }
}
