package org.dyngal.internal.spectral;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.mpi.Ranks;

/**
 * Which rank holds which blocks of {@link Modes}. In 3D, rank |my| mod P has the <em>row</em> of
 * blocks with that my. So a mode lies beside its conjugate, and stays on its rank when the cutoff
 * changes. In 1D and 2D all blocks are one row.
 */
public final class BlockOwners {
  private final Ranks ranks;
  private final int blocksARow;

  /** By rank, the rows that it has, in the order 0, 1, …, K, −K, …, −1. */
  private final int[][] rowsOf;

  /** For each row, its number among this rank's, or −1. */
  private final int[] ownRows;

  BlockOwners(Ranks ranks, int rows, int blocksARow) {
    this.ranks = ranks;
    this.blocksARow = blocksARow;
    rowsOf = new int[ranks.size()][];
    Arrays.setAll(
        rowsOf,
        rank ->
            IntStream.range(0, rows)
                .filter(row -> Math.min(row, rows - row) % ranks.size() == rank)
                .toArray());
    ownRows = new int[rows];
    Arrays.setAll(ownRows, row -> Math.max(-1, Arrays.binarySearch(rowsOf[ranks.rank()], row)));
  }

  /** The most rows that any rank has, of those from −cutoff to cutoff. */
  static int mostRows(int cutoff, Ranks ranks) {
    return Math.min(2 * cutoff + 1, 2 * (cutoff / ranks.size() + 1));
  }

  public Ranks ranks() {
    return ranks;
  }

  /** The rows of a rank. Nobody writes to the array. */
  public int[] rowsOf(int rank) {
    return rowsOf[rank];
  }

  /** The number of a row among this rank's, or −1. */
  int ownRow(int row) {
    return ownRows[row];
  }

  /** How many blocks a rank has. */
  int blocks(int rank) {
    return blocksARow * rowsOf[rank].length;
  }

  int allBlocks() {
    return blocksARow * ownRows.length;
  }

  /** The number that a rank's block would have in a lone process. */
  int place(int rank, int block) {
    int[] rows = rowsOf[rank];
    return block / rows.length * ownRows.length + rows[block % rows.length];
  }

  /**
   * Given a number for each of this rank's blocks, those of all blocks in a lone process's order.
   */
  public double[] inOrder(double[] byBlock) {
    if (ranks.isAlone()) {
      return byBlock;
    }
    double[] byRank = ranks.gather(byBlock);
    double[] ordered = new double[byRank.length];
    int next = 0;
    for (int rank = 0; rank < rowsOf.length; rank++) {
      for (int block = 0; block < blocks(rank); block++) {
        ordered[place(rank, block)] = byRank[next++];
      }
    }
    return ordered;
  }

  /** The sum of a number for each block, the same for any number of ranks. */
  public double sum(double[] byBlock) {
    double[] all = inOrder(byBlock);
    double sum = 0;
    // The last blocks hold the smallest terms.
    for (int block = all.length - 1; block >= 0; block--) {
      sum += all[block];
    }
    return sum;
  }

  /** Sorts the ranks' gathered rows, each of this length, into a lone process's order. */
  public double[] rowsInOrder(double[] byRank, int length) {
    if (ranks.isAlone()) {
      return byRank;
    }
    double[] ordered = new double[byRank.length];
    int next = 0;
    for (int[] rows : rowsOf) {
      for (int row : rows) {
        System.arraycopy(byRank, length * next++, ordered, length * row, length);
      }
    }
    return ordered;
  }

  /** The sum of an array of this length for each row, the same for any number of ranks. */
  double[] sum(double[][] byRow, int length) {
    double[] all =
        rowsInOrder(
            ranks.gather(Stream.of(byRow).flatMapToDouble(DoubleStream::of).toArray()), length);
    double[] sums = new double[length];
    for (int start = 0; start < all.length; start += length) {
      for (int i = 0; i < length; i++) {
        sums[i] += all[start + i];
      }
    }
    return sums;
  }
}
