package org.dyngal.field.internal;

/** Refusals of numbers that make no sense as settings. {@code what} starts the sentence. */
public final class Checks {
  private Checks() {}

  /** Returns the value if it is finite and above zero. */
  public static double positive(double value, String what) {
    return require(value > 0, value, what + " must be a positive number");
  }

  /** Returns the value if it is finite and at least zero. */
  public static double notNegative(double value, String what) {
    return require(value >= 0, value, what + " must be zero or a positive number");
  }

  private static double require(boolean inRange, double value, String rule) {
    if (!inRange || Double.isInfinite(value)) {
      String hint = value == 0 ? " In Java 1/16 is 0: write 1.0/16." : "";
      throw new IllegalArgumentException(rule + ", not " + value + "." + hint);
    }
    return value;
  }
}
