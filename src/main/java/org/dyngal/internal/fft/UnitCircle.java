package org.dyngal.internal.fft;

/**
 * Sines and cosines of fractions of a turn, reduced to the first octant before π enters: exact on
 * the axes, and the same bits on every JVM.
 */
final class UnitCircle {
  private UnitCircle() {}

  static double cos(double turns) {
    double angle = Math.abs(turns - Math.rint(turns));
    if (angle <= 0.125) {
      return StrictMath.cos(2 * Math.PI * angle);
    }
    return angle < 0.375
        ? StrictMath.sin(2 * Math.PI * (0.25 - angle))
        : -StrictMath.cos(2 * Math.PI * (0.5 - angle));
  }

  static double sin(double turns) {
    return cos(turns - 0.25);
  }
}
