package org.dyngal.equation.internal;

import java.util.function.DoubleBinaryOperator;

/** The symmetry under k → −k that each part of a symbol needs, if fields are to stay real. */
public enum Parity {
  /** Of the real part. */
  EVEN(1, "A real symbol must be even in k", "Write Math.abs(k), or use Symbol.imaginary"),
  /** Of the imaginary part. */
  ODD(-1, "An imaginary symbol must be odd in k", "Multiply by Math.signum(k), or use Symbol.real");

  private static final double ROUND_OFF = 1e-10;

  private final int sign;
  private final String rule;
  private final String remedy;

  Parity(int sign, String rule, String remedy) {
    this.sign = sign;
    this.rule = rule;
    this.remedy = remedy;
  }

  /** Tries a few wavevectors, so that most mistakes are refused on the line that makes them. */
  public void probe(DoubleBinaryOperator formula, int dimension) {
    for (int kx = 1; kx <= 3; kx++) {
      valueOf(formula, kx, (dimension - 1) * (5 - 2 * kx));
    }
  }

  /** The formula's value, once that at the opposite wavevector is seen to agree. */
  public double valueOf(DoubleBinaryOperator formula, double kx, double ky) {
    if (this == ODD && kx == 0 && ky == 0) {
      return 0;
    }
    double here = formula.applyAsDouble(kx, ky);
    double opposite = formula.applyAsDouble(0 - kx, 0 - ky);
    if (Double.isFinite(here)
        && !(Math.abs(here - sign * opposite) <= ROUND_OFF * (1 + Math.abs(here)))) {
      throw new IllegalArgumentException(
          rule
              + ", or the field would turn complex. Yours gives "
              + here
              + " at k = "
              + (ky == 0 ? Double.toString(kx) : "(" + kx + ", " + ky + ")")
              + " and "
              + opposite
              + " at the opposite k. "
              + remedy
              + ".");
    }
    return here;
  }
}
