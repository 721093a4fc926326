package org.dyngal.wavelet.internal;

import org.dyngal.internal.parallel.Simd;

/** The inner loops of the transforms, in plain Java. {@link VectorFilterKernels} is their twin. */
class FilterKernels {
  /** The fastest kernels that this JVM can run. */
  static FilterKernels best() {
    return Simd.AVAILABLE ? VectorFilterKernels.create() : new FilterKernels();
  }

  /**
   * Forms two weighted sums of the same runs of {@code count} numbers. Run k starts at {@code
   * from[runs[firstRun + k]]}; the stencil gives the weights, and the sums go to {@code
   * to[firstAt…]} and {@code to[secondAt…]}.
   */
  void mix(
      Stencil stencil,
      double[] from,
      int[] runs,
      int firstRun,
      double[] to,
      int firstAt,
      int secondAt,
      int count) {
    double[] first = stencil.first;
    double[] second = stencil.second;
    for (int i = 0; i < count; i++) {
      double a = 0;
      double b = 0;
      for (int k = 0; k < first.length; k++) {
        double value = from[runs[firstRun + k] + i];
        a += first[k] * value;
        b += second[k] * value;
      }
      to[firstAt + i] = a;
      to[secondAt + i] = b;
    }
  }

  /** Deals consecutive numbers into a run of the even ones and a run of the odd ones. */
  void unzip(double[] from, int at, double[] to, int evenAt, int oddAt, int pairs) {
    for (int i = 0; i < pairs; i++) {
      to[evenAt + i] = from[at + 2 * i];
      to[oddAt + i] = from[at + 2 * i + 1];
    }
  }

  /** The inverse of {@link #unzip}. */
  void zip(double[] from, int evenAt, int oddAt, double[] to, int at, int pairs) {
    for (int i = 0; i < pairs; i++) {
      to[at + 2 * i] = from[evenAt + i];
      to[at + 2 * i + 1] = from[oddAt + i];
    }
  }

  /** Turns the pairs (a, b) of a range by ±45°, as the sign of the sine says. */
  void rotate(double[] a, double[] b, int start, int end, double sine) {
    double cosine = Math.abs(sine);
    for (int i = start; i < end; i++) {
      double x = a[i];
      double y = b[i];
      a[i] = cosine * x - sine * y;
      b[i] = sine * x + cosine * y;
    }
  }

  /**
   * Adds b to a in a range, and returns Σ(a − b)² of what they were. That range of b is used up.
   */
  double merge(double[] a, double[] b, int start, int end) {
    double spread = 0;
    for (int i = start; i < end; i++) {
      spread += (a[i] - b[i]) * (a[i] - b[i]);
      a[i] += b[i];
    }
    return spread;
  }
}
