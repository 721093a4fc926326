package org.dyngal.internal.algebra;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of one or two numbers. One of one number ignores the second.
 *
 * @param rule its values
 * @param degree its degree as a polynomial in the first, or {@link Algebra#NO_DEGREE}
 */
public record PointFunction(DoubleBinaryOperator rule, int degree) {
  public static final PointFunction ABS = of(Math::abs);
  public static final PointFunction SQRT = of(Math::sqrt);
  public static final PointFunction LOG = of(Math::log);
  public static final PointFunction POWER = ofTwo(Math::pow);
  public static final PointFunction INVERSE = of(value -> 1 / value);
  public static final PointFunction MAX = ofTwo(Math::max);

  /** The relative step of a central difference, near the cube root of an ulp. */
  private static final double NUDGE = 1e-5;

  /** A function that is no polynomial. */
  public static PointFunction of(DoubleUnaryOperator rule) {
    return of(rule, Algebra.NO_DEGREE);
  }

  public static PointFunction of(DoubleUnaryOperator rule, int degree) {
    return new PointFunction((value, unused) -> rule.applyAsDouble(value), degree);
  }

  public static PointFunction ofTwo(DoubleBinaryOperator rule) {
    return new PointFunction(rule, Algebra.NO_DEGREE);
  }

  /** Its slope with respect to argument 0 or 1. */
  public PointFunction slope(int argument) {
    return ofTwo(
        (a, b) -> {
          double h = NUDGE * (Math.abs(argument == 0 ? a : b) + NUDGE);
          double da = argument == 0 ? h : 0;
          double db = h - da;
          return (rule.applyAsDouble(a + da, b + db) - rule.applyAsDouble(a - da, b - db))
              / (2 * h);
        });
  }
}
