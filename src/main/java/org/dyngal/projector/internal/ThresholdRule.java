package org.dyngal.projector.internal;

import org.dyngal.wavelet.internal.Pyramid;

/** How the threshold follows from the coefficients. The same rules serve every dimension. */
@FunctionalInterface
public interface ThresholdRule {
  /** Returns the threshold ε, and leaves the counts taken at it. */
  double apply(ThresholdCounts counts);

  /**
   * Starts at q·rms(all moduli)/√2 and repeats ε ← q·rms(moduli ≤ ε) until that set stands still or
   * is empty.
   */
  static ThresholdRule iterative(double q) {
    return counts -> {
      counts.take(Double.POSITIVE_INFINITY);
      double limit = q * q * counts.weakSum() / counts.weakCount() / 2;
      counts.moveTo(limit);
      // The map is monotone, so the set only ever shrinks or only ever grows. A turn can come from
      // round-off alone, and ends the iteration before it becomes a cycle.
      int trend = 0;
      while (counts.weakCount() > 0) {
        long before = counts.weakCount();
        limit = q * q * counts.weakSum() / before;
        counts.moveTo(limit);
        int change = Long.signum(counts.weakCount() - before);
        if (change == 0 || change == -trend) {
          break;
        }
        trend = change;
      }
      return Math.sqrt(limit);
    };
  }

  /** The same threshold whatever the coefficients. */
  static ThresholdRule fixed(double threshold) {
    return counts -> {
      counts.take(threshold * threshold);
      return threshold;
    };
  }

  /**
   * ε = σ√(2 ln N) on N points, with σ² the variance of one component: at first of all
   * coefficients, then in each iteration of the part below the last threshold.
   */
  static ThresholdRule universal(int iterations) {
    return counts -> {
      Pyramid pyramid = counts.pyramid();
      double points = (double) pyramid.layout().slab().gridPoints();
      double factor =
          2 * StrictMath.log(points) / (points * pyramid.layout().sheets()) / pyramid.components();
      counts.take(Double.POSITIVE_INFINITY);
      double limit = 0;
      long before = -1;
      for (int i = 0; i <= iterations && counts.weakCount() != before; i++) {
        before = counts.weakCount();
        limit = factor * counts.weakSum();
        counts.moveTo(limit);
      }
      return Math.sqrt(limit);
    };
  }
}
