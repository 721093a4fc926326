package org.dyngal.internal.fft;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Sums a series whose coefficients are those of cos(kx) and −sin(kx) in turn, from k = 0. */
public final class RealSeries {
  private RealSeries() {}

  /** Replaces them by the values at n points, along an axis whose entries lie a stride apart. */
  public static void sum(double[] values, int n, int stride) {
    DoubleFFT_1D fft = JTransformsEngine.plan(n);
    double[] line = new double[2 * n];
    for (int index = 0; index < values.length / n; index++) {
      int first = index / stride * n * stride + index % stride;
      Arrays.setAll(line, i -> i < n ? values[first + i * stride] : 0);
      fft.complexInverse(line, false);
      for (int i = 0; i < n; i++) {
        values[first + i * stride] = line[2 * i];
      }
    }
  }
}
