package org.dyngal.wavelet.internal;

import java.util.Arrays;

/**
 * Checks a user's low-pass filter, and moves it to the nearest one that is orthonormal to
 * round-off. A table printed with eight digits would otherwise leak energy at every step.
 */
public final class OrthonormalFilter {
  private static final double ACCEPTED = 1e-6;
  private static final double ROUND_OFF = 1e-15;
  private static final int ITERATIONS = 30;

  private OrthonormalFilter() {}

  /** The polished filter: Σ h[k]·h[k + 2m] is 1 for m = 0 and else 0, and Σ (−1)^k h[k] = 0. */
  public static double[] polished(double[] lowPass) {
    if (lowPass.length == 0 || lowPass.length % 2 != 0) {
      throw new IllegalArgumentException(
          "An orthonormal filter has an even number of taps, and this one has "
              + lowPass.length
              + ". Check that none is missing, or add a zero at the end.");
    }
    double sum = Arrays.stream(lowPass).sum();
    if (!(Math.abs(sum - Math.sqrt(2)) <= ACCEPTED)) {
      throw new IllegalArgumentException(
          "The taps of an orthonormal low-pass filter add up to √2, and these add up to "
              + sum
              + ". Give the low-pass filter, scaled to that sum, with seven digits or more.");
    }
    double[] h = lowPass.clone();
    double given = largest(defects(h));
    for (int i = 0; i < ITERATIONS && given <= ACCEPTED; i++) {
      double[] defects = defects(h);
      if (largest(defects) <= ROUND_OFF) {
        return h;
      }
      correct(h, defects);
    }
    throw new IllegalArgumentException(
        "This filter is not orthonormal: Σ h[k]·h[k + 2m] should be 1 for m = 0 and otherwise 0,"
            + " and is off by "
            + given
            + ". Check the taps and give more digits; biorthogonal filters will not do.");
  }

  private static double[] defects(double[] h) {
    int conditions = h.length / 2;
    double[] defects = new double[conditions + 1];
    for (int k = 0; k < h.length; k++) {
      for (int m = 0; k + 2 * m < h.length; m++) {
        defects[m] += h[k] * h[k + 2 * m];
      }
      defects[conditions] += k % 2 == 0 ? h[k] : -h[k];
    }
    defects[0] -= 1;
    return defects;
  }

  /** One Gauss–Newton step of least norm, by Gram–Schmidt on the gradients of the conditions. */
  private static void correct(double[] h, double[] defects) {
    double[][] gradients = new double[defects.length][];
    Arrays.setAll(gradients, m -> gradient(h, m));
    for (int m = 0; m < gradients.length; m++) {
      double[] gradient = gradients[m];
      double square = dot(gradient, gradient);
      if (square < ROUND_OFF * ROUND_OFF || Math.abs(defects[m]) < ROUND_OFF / 100) {
        continue;
      }
      for (int later = m + 1; later < gradients.length; later++) {
        double overlap = dot(gradients[later], gradient) / square;
        subtract(gradients[later], overlap, gradient);
        defects[later] -= overlap * defects[m];
      }
      subtract(h, defects[m] / square, gradient);
    }
  }

  private static double[] gradient(double[] h, int m) {
    double[] gradient = new double[h.length];
    for (int k = 0; k < h.length; k++) {
      if (2 * m == h.length) {
        gradient[k] = k % 2 == 0 ? 1 : -1;
      } else {
        gradient[k] = (k + 2 * m < h.length ? h[k + 2 * m] : 0) + (k >= 2 * m ? h[k - 2 * m] : 0);
      }
    }
    return gradient;
  }

  private static void subtract(double[] from, double factor, double[] what) {
    Arrays.setAll(from, k -> from[k] - factor * what[k]);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private static double largest(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
  }
}
