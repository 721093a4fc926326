package org.dyngal.internal.language;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dyngal.internal.algebra.Sum;

/**
 * The value of an expression: a scalar, a vector, or a matrix by rows. On a line all three have one
 * entry, and count as scalars.
 *
 * @param rank 0, 1 or 2
 */
public record Tensor(int rank, List<Sum> entries) {
  public Tensor {
    rank = entries.size() == 1 ? 0 : rank;
  }

  public static Tensor scalar(Sum value) {
    return new Tensor(0, List.of(value));
  }

  /** A scalar if there is one component, and otherwise a vector. */
  public static Tensor of(List<Sum> components) {
    return new Tensor(1, components);
  }

  static Tensor of(int rank, int count, IntFunction<Sum> entry) {
    return new Tensor(rank, IntStream.range(0, count).mapToObj(entry).toList());
  }

  public Sum get(int entry) {
    return entries.get(entry);
  }

  public int size() {
    return entries.size();
  }

  public boolean isZero() {
    return entries.stream().allMatch(Sum::isZero);
  }

  public Tensor map(UnaryOperator<Sum> change) {
    return new Tensor(rank, entries.stream().map(change).toList());
  }

  /** Its kind, for messages. */
  @Override
  public String toString() {
    return rank == 0 ? "a scalar" : rank == 1 ? "a vector" : "a matrix";
  }
}
