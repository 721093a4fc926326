package org.dyngal.study.internal.exact;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.internal.fft.FourierEngine;
import org.dyngal.internal.fft.RealLine;

/** The coefficients c(k), k ≥ 0, of a real series Σ c(k) exp(2πikx) over all integers k. */
public final class Harmonics {
  private final double[] re;
  private final double[] im;

  private Harmonics(int highestMode) {
    re = new double[highestMode + 1];
    im = new double[highestMode + 1];
  }

  /** The series through grid values. Its Nyquist mode is a cosine. */
  public static Harmonics of(double[] values) {
    int nyquist = values.length / 2;
    Harmonics series = new Harmonics(nyquist);
    RealLine line = FourierEngine.JTRANSFORMS.line(values.length);
    double[] buffer = line.newBuffer();
    line.load(values, buffer);
    line.toModes(buffer, series.re, series.im, nyquist);
    series.re[nyquist] /= 2;
    return series;
  }

  static int powerOfTwoFrom(int least) {
    return 2 * Integer.highestOneBit(Math.max(least, 64) - 1);
  }

  double mean() {
    return re[0];
  }

  /** The last mode that stands out of the noise. */
  int highestAbove(double noise) {
    int k = re.length - 1;
    while (k > 0 && Math.hypot(re[k], im[k]) <= noise) {
      k--;
    }
    return k;
  }

  /** The modes up to the given one, each multiplied by a factor. */
  Harmonics scaled(int highestMode, IntToDoubleFunction factor) {
    Harmonics series = new Harmonics(highestMode);
    for (int k = 0; k <= highestMode; k++) {
      double gain = factor.applyAsDouble(k);
      series.re[k] = gain * re[k];
      series.im[k] = gain * im[k];
    }
    return series;
  }

  /** A derivative of the zero-mean part on a finer grid; order −1 is the integral. */
  double[] derivativeOn(int points, int highestMode, int order) {
    Harmonics series = scaled(highestMode, k -> k == 0 ? 0 : Math.pow(2 * Math.PI * k, order));
    double[] real = series.re;
    double[] imaginary = series.im;
    for (int turn = 0; turn < Math.floorMod(order, 4); turn++) {
      double[] negated = Arrays.stream(imaginary).map(c -> -c).toArray();
      imaginary = real;
      real = negated;
    }
    RealLine line = FourierEngine.JTRANSFORMS.line(points);
    double[] buffer = line.newBuffer();
    double[] values = new double[points];
    line.toGrid(real, imaginary, highestMode, buffer);
    line.unload(buffer, values);
    return values;
  }

  /** The mean square of the modes up to the given one. */
  public double meanSquare(int highestMode) {
    return sum(highestMode, k -> re[k] * re[k] + im[k] * im[k]);
  }

  /** The mean square of the difference from a series with as many modes. */
  public double distanceSquared(Harmonics other) {
    return sum(
        re.length - 1, k -> Math.pow(re[k] - other.re[k], 2) + Math.pow(im[k] - other.im[k], 2));
  }

  private static double sum(int highestMode, IntToDoubleFunction term) {
    return term.applyAsDouble(0)
        + 2 * IntStream.rangeClosed(1, highestMode).mapToDouble(term).sum();
  }
}
