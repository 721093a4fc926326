package org.dyngal.internal.fft;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Takes values from an odd number of points a period to the next even one, which holds all their
 * modes.
 */
public final class OddSizes {
  private OddSizes() {}

  /**
   * The Fourier interpolant of an array of this shape, x slowest; the array itself if no size is
   * odd.
   */
  public static double[] toEven(double[] values, int[] sizes) {
    double[] result = values;
    int stride = 1;
    for (int axis = sizes.length - 1; axis >= 0; axis--) {
      result = sizes[axis] % 2 == 0 ? result : alongAxis(result, sizes[axis], stride);
      stride *= sizes[axis] + sizes[axis] % 2;
    }
    return result;
  }

  private static double[] alongAxis(double[] values, int n, int stride) {
    DoubleFFT_1D odd = JTransformsEngine.plan(n);
    DoubleFFT_1D even = JTransformsEngine.plan(n + 1);
    double[] result = new double[values.length / n * (n + 1)];
    double[] line = new double[2 * (n + 1)];
    for (int index = 0; index < values.length / n; index++) {
      int before = index / stride;
      for (int i = 0; i < n; i++) {
        line[2 * i] = values[(before * n + i) * stride + index % stride];
        line[2 * i + 1] = 0;
      }
      odd.complexForward(line);
      // The negative modes move up by one, and leave the Nyquist mode empty.
      System.arraycopy(line, n + 1, line, n + 3, n - 1);
      Arrays.fill(line, n + 1, n + 3, 0);
      even.complexInverse(line, false);
      for (int i = 0; i <= n; i++) {
        result[(before * (n + 1) + i) * stride + index % stride] = line[2 * i] / n;
      }
    }
    return result;
  }
}
