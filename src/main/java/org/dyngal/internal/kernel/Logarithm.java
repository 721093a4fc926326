package org.dyngal.internal.kernel;

import java.util.Arrays;

/**
 * The natural logarithm by a table and a short series: several times faster than Java's, and as
 * close in absolute terms.
 */
final class Logarithm {
  private static final int BITS = 7;
  private static final int SIZE = 1 << BITS;

  // The head of ln 2 is short enough to be multiplied exactly.
  private static final double LN2_HEAD = 0x1.62e42fee00000p-1;
  private static final double LN2_TAIL = 0x1.a39ef35793c76p-33;

  // At the numbers from 1 to 2 whose fraction has so many bits.
  private static final double[] LOGARITHMS = new double[SIZE];
  private static final double[] INVERSES = new double[SIZE];

  static {
    Arrays.setAll(LOGARITHMS, i -> StrictMath.log(1 + (double) i / SIZE));
    Arrays.setAll(INVERSES, i -> 1 / (1 + (double) i / SIZE));
  }

  private Logarithm() {}

  static double of(double x) {
    if (!(x >= Double.MIN_NORMAL && x < 0x1p1023)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long nearest = (bits + (1L << (51 - BITS))) & -(1L << (52 - BITS));
    int entry = (int) (nearest >> (52 - BITS)) & (SIZE - 1);
    long exponent = (nearest >> 52) - 1023;
    double r =
        (Double.longBitsToDouble(bits - (exponent << 52))
                - Double.longBitsToDouble(nearest - (exponent << 52)))
            * INVERSES[entry];
    double square = r * r;
    double rest =
        -1.0 / 2 + r * (1.0 / 3) + square * (-1.0 / 4 + r * (1.0 / 5) - square * (1.0 / 6));
    double doublings = (int) exponent;
    return doublings * LN2_HEAD + LOGARITHMS[entry] + (doublings * LN2_TAIL + r + square * rest);
  }
}
