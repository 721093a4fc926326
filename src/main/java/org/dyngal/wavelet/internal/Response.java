package org.dyngal.wavelet.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * One level of a band-limited filter bank on m points, tabulated at w = 2πk/m for k below m/2.
 *
 * <p>Keeping every other sample folds mode k + m/2 onto mode k. With X and Y those two, the
 * averages have the mode pass·X + stop·Y and the details exp(iw)·(stop·X − pass·Y). That map is √2
 * times a unitary one, and its own inverse but for the phase and a factor 2.
 */
final class Response {
  final int m;

  /** H(w). */
  final double[] pass;

  /** H(w + π). */
  final double[] stop;

  final double[] cos;
  final double[] sin;

  Response(int m, DoubleUnaryOperator crossover) {
    this.m = m;
    pass = new double[m / 2];
    stop = new double[m / 2];
    cos = new double[m / 2];
    sin = new double[m / 2];
    for (int k = 0; k < m / 2; k++) {
      boolean low = 4 * k <= m;
      double angle = crossover.applyAsDouble(2.0 * (low ? k : m / 2 - k) / m) * Math.PI / 2;
      pass[k] = Math.sqrt(2) * (low ? StrictMath.cos(angle) : StrictMath.sin(angle));
      stop[k] = Math.sqrt(2) * (low ? StrictMath.sin(angle) : StrictMath.cos(angle));
      cos[k] = StrictMath.cos(2 * Math.PI * k / m);
      sin[k] = StrictMath.sin(2 * Math.PI * k / m);
    }
  }
}
