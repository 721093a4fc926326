package org.dyngal.projector.internal;

import org.dyngal.wavelet.internal.Pyramid;

/** How the threshold follows from the coefficients. The same rules serve every dimension. */
@FunctionalInterface
public interface ThresholdRule {
  /** Returns the threshold ε, and leaves the census taken at it. */
  double apply(Census census);

  /**
   * Starts at q·rms(all moduli)/√2 and repeats ε ← q·rms(moduli ≤ ε) until that set stands still or
   * is empty.
   */
  static ThresholdRule iterative(double q) {
    return census -> {
      census.take(Double.POSITIVE_INFINITY);
      double limit = q * q * census.weakSum() / census.weakCount() / 2;
      census.moveTo(limit);
      // The map is monotone, so the set only ever shrinks or only ever grows. A turn can come from
      // round-off alone, and ends the iteration before it becomes a cycle.
      int trend = 0;
      while (census.weakCount() > 0) {
        int before = census.weakCount();
        limit = q * q * census.weakSum() / before;
        census.moveTo(limit);
        int change = Integer.signum(census.weakCount() - before);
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
    return census -> {
      census.take(threshold * threshold);
      return threshold;
    };
  }

  /**
   * ε = σ√(2 ln N) on N points, with σ² the variance of one component: at first of all
   * coefficients, then in each iteration of the part below the last threshold.
   */
  static ThresholdRule universal(int iterations) {
    return census -> {
      Pyramid pyramid = census.pyramid();
      double factor =
          2
              * StrictMath.log(pyramid.layout().points())
              / pyramid.layout().slots()
              / pyramid.components();
      census.take(Double.POSITIVE_INFINITY);
      double limit = 0;
      int before = -1;
      for (int i = 0; i <= iterations && census.weakCount() != before; i++) {
        before = census.weakCount();
        limit = factor * census.weakSum();
        census.moveTo(limit);
      }
      return Math.sqrt(limit);
    };
  }
}
