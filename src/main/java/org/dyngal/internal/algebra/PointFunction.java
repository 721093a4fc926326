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
  public static final PointFunction MIN = ofTwo(Math::min);
  public static final PointFunction SIGN = of(Math::signum);
  public static final PointFunction EXP = of(Math::exp);
  public static final PointFunction SIN = of(Math::sin);
  public static final PointFunction COS = of(Math::cos);
  public static final PointFunction TAN = of(Math::tan);
  public static final PointFunction ASIN = of(Math::asin);
  public static final PointFunction ACOS = of(Math::acos);
  public static final PointFunction ATAN = of(Math::atan);
  public static final PointFunction ATAN2 = ofTwo(Math::atan2);
  public static final PointFunction SINH = of(Math::sinh);
  public static final PointFunction COSH = of(Math::cosh);
  public static final PointFunction TANH = of(Math::tanh);
  public static final PointFunction SECH = of(value -> 1 / Math.cosh(value));

  /** These two give 1 or 0. */
  public static final PointFunction LESS = ofTwo((a, b) -> a < b ? 1 : 0);

  public static final PointFunction EQUAL = ofTwo((a, b) -> a == b ? 1 : 0);

  /** The second number if the first is 1, and else 0. Unlike a product, it drops a NaN too. */
  public static final PointFunction WHEN = new PointFunction((on, value) -> on > 0 ? value : 0, 1);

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
