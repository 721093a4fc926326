package org.dyngal.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers for people to read, the same in every locale. Files get exact doubles instead. */
public final class Numbers {
  private Numbers() {}

  /** Returns at most six significant digits. */
  public static String brief(double value) {
    return significant(value, 6);
  }

  /** Returns at most twelve significant digits, which keeps a published value whole. */
  public static String precise(double value) {
    return significant(value, 12);
  }

  /** Returns at most the given number of significant digits, as 0.0123 or 1.23e-8. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e9) {
      return Long.toString((long) value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -3 && exponent < 6) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
