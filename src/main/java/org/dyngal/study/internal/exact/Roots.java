package org.dyngal.study.internal.exact;

import java.util.function.DoubleUnaryOperator;

/** Newton's method kept inside a bracket, run to the last bit. */
final class Roots {
  private static final double RESOLUTION = Math.ulp(1.0);

  private Roots() {}

  /** A root of f between a point where f ≤ 0 and one where f ≥ 0, in either order. */
  static double between(
      double negative, double positive, DoubleUnaryOperator f, DoubleUnaryOperator slope) {
    double below = negative;
    double above = positive;
    double x = (below + above) / 2;
    double lastStep = Math.abs(above - below);
    while (Math.abs(above - below) > RESOLUTION * Math.max(1, Math.abs(x))) {
      double value = f.applyAsDouble(x);
      if (value == 0) {
        break;
      }
      if (value < 0) {
        below = x;
      } else {
        above = x;
      }
      double next = x - value / slope.applyAsDouble(x);
      if (Math.abs(next - x) <= 2 * RESOLUTION) {
        return next;
      }
      boolean converging = (next - below) * (next - above) < 0 && Math.abs(next - x) < lastStep / 2;
      if (!converging) {
        next = (below + above) / 2;
      }
      lastStep = Math.abs(next - x);
      x = next;
    }
    return x;
  }
}
