package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A matrix that acts on the rows of a chunk. Those of its rows that are not zero lie in tiles. */
public final class SmallMatrix {
  /** The rows and columns of a tile, whose entries fit in a processor's registers. */
  static final int TILE = 3;

  public final int rows;
  final int columns;
  private final double[][] entries;

  /** The rows that are not zero, and those that are. */
  final int[] usedRows;

  final int[] zeroRows;

  /** By three of the used rows and three columns, a tile row by row. Zeros fill it up. */
  final double[][] tiles;

  public interface Entry {
    double at(int row, int column);
  }

  public SmallMatrix(int rows, int columns, Entry entry) {
    this.rows = rows;
    this.columns = columns;
    entries = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        entries[row][column] = entry.at(row, column);
      }
    }
    IntPredicate isUsed = row -> Arrays.stream(entries[row]).anyMatch(value -> value != 0);
    usedRows = IntStream.range(0, rows).filter(isUsed).toArray();
    zeroRows = IntStream.range(0, rows).filter(isUsed.negate()).toArray();
    int across = (columns + TILE - 1) / TILE;
    tiles = new double[(usedRows.length + TILE - 1) / TILE * across][TILE * TILE];
    for (int used = 0; used < usedRows.length; used++) {
      for (int column = 0; column < columns; column++) {
        tiles[used / TILE * across + column / TILE][used % TILE * TILE + column % TILE] =
            at(usedRows[used], column);
      }
    }
  }

  public double at(int row, int column) {
    return entries[row][column];
  }
}
