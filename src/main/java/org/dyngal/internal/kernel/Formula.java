package org.dyngal.internal.kernel;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A number at each point of a {@link FormulaKernel}'s loop. Only the same object is the same
 * formula.
 */
public final class Formula {
  enum Operation {
    INPUT,
    PARAMETER,
    CONSTANT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    NEGATE,
    ABS,
    SQRT,
    IF_LESS,
    CALL
  }

  public static final Formula ZERO = of(0);
  public static final Formula ONE = of(1);

  /** A kernel makes this call without the cost of the others. */
  static final ToDoubleFunction<double[]> LOGARITHM = at -> Logarithm.of(at[0]);

  final Operation operation;
  final List<Formula> operands;

  /** Which input or parameter it is. */
  final int index;

  /** A constant, or by how many strides an input is shifted. */
  final double number;

  /** What a call computes. */
  final @Nullable ToDoubleFunction<double[]> function;

  private Formula(Operation operation, int index, double number, Formula... operands) {
    this(operation, index, number, null, List.of(operands));
  }

  private Formula(
      Operation operation,
      int index,
      double number,
      @Nullable ToDoubleFunction<double[]> function,
      List<Formula> operands) {
    this.operation = operation;
    this.index = index;
    this.number = number;
    this.function = function;
    this.operands = operands;
  }

  /**
   * Any function of some formulas. It is called point by point, so it is slow.
   *
   * @param recurs whether the same arguments come up so often that results are worth keeping
   */
  public static Formula call(
      ToDoubleFunction<double[]> function, boolean recurs, List<Formula> arguments) {
    return new Formula(Operation.CALL, recurs ? 1 : 0, 0, function, arguments);
  }

  public static Formula of(double constant) {
    return new Formula(Operation.CONSTANT, 0, constant);
  }

  /** A number that is given at each run of the kernel, and is the same at all points. */
  public static Formula parameter(int index) {
    return new Formula(Operation.PARAMETER, index, 0);
  }

  /** So many input arrays from the first on, read so many strides beyond the point. */
  public static Formula[] inputs(int first, int count, int shift) {
    Formula[] inputs = new Formula[count];
    for (int i = 0; i < count; i++) {
      inputs[i] = new Formula(Operation.INPUT, first + i, shift);
    }
    return inputs;
  }

  private Formula with(Operation next, Formula other) {
    return new Formula(next, 0, 0, this, other);
  }

  public Formula plus(Formula other) {
    return with(Operation.ADD, other);
  }

  public Formula minus(Formula other) {
    return with(Operation.SUBTRACT, other);
  }

  public Formula times(Formula other) {
    return with(Operation.MULTIPLY, other);
  }

  public Formula times(double factor) {
    return times(of(factor));
  }

  public Formula over(Formula other) {
    return with(Operation.DIVIDE, other);
  }

  public Formula squared() {
    return times(this);
  }

  public Formula negated() {
    return new Formula(Operation.NEGATE, 0, 0, this);
  }

  public Formula abs() {
    return new Formula(Operation.ABS, 0, 0, this);
  }

  public Formula sqrt() {
    return new Formula(Operation.SQRT, 0, 0, this);
  }

  public Formula log() {
    return call(LOGARITHM, false, List.of(this));
  }

  /** {@code this < bound ? then : otherwise}. Both are computed. */
  public Formula ifBelow(Formula bound, Formula then, Formula otherwise) {
    return new Formula(Operation.IF_LESS, 0, 0, this, bound, then, otherwise);
  }

  /** {@code this > bound ? then : otherwise}. */
  public Formula ifAbove(Formula bound, Formula then, Formula otherwise) {
    return bound.ifBelow(this, then, otherwise);
  }

  /** If either is NaN, the result is the argument. */
  public Formula min(Formula other) {
    return ifBelow(other, this, other);
  }

  /** If either is NaN, the result is this one. */
  public Formula max(Formula other) {
    return ifBelow(other, other, this);
  }
}
