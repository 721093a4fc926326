package org.dyngal.internal.algebra;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds on the real eigenvalues of a matrix of expressions. The matrix is cut into the blocks that
 * are coupled both ways. A block of n rows has its eigenvalues within √(n − 1) standard deviations
 * of their mean (Laguerre and Samuelson), and both follow from traces. For up to two rows the
 * bounds are the eigenvalues themselves.
 */
public final class Eigenvalues {
  /** The mean and the variance of the eigenvalues of some rows. */
  public record Block(List<Integer> rows, Sum mean, Sum variance) {}

  private Eigenvalues() {}

  public static List<Block> of(Algebra algebra, List<List<Sum>> matrix) {
    int size = matrix.size();
    boolean[][] reaches = new boolean[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        reaches[i][j] = i == j || !matrix.get(i).get(j).isZero();
      }
    }
    for (int via = 0; via < size; via++) {
      for (boolean[] row : reaches) {
        for (int j = 0; j < size; j++) {
          row[j] |= row[via] && reaches[via][j];
        }
      }
    }
    return IntStream.range(0, size)
        .mapToObj(
            i ->
                IntStream.range(0, size)
                    .filter(j -> reaches[i][j] && reaches[j][i])
                    .boxed()
                    .toList())
        .distinct()
        .map(rows -> block(algebra, matrix, rows))
        .toList();
  }

  private static Block block(Algebra algebra, List<List<Sum>> matrix, List<Integer> rows) {
    Sum trace = rows.stream().map(i -> matrix.get(i).get(i)).reduce(Sum.ZERO, algebra::plus);
    Sum mean = PowerSum.simplified(algebra, trace.times(1.0 / rows.size()));
    Sum squares = Sum.ZERO;
    for (int i : rows.size() == 1 ? List.<Integer>of() : rows) {
      for (int j : rows) {
        Sum shift = i == j ? mean : Sum.ZERO;
        squares =
            squares.plus(
                algebra.times(
                    matrix.get(i).get(j).minus(shift), matrix.get(j).get(i).minus(shift)));
      }
    }
    return new Block(rows, mean, PowerSum.simplified(algebra, squares.times(1.0 / rows.size())));
  }
}
