package org.dyngal.projector.internal;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.dyngal.wavelet.internal.CoefficientLayout;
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
   * The least threshold that leaves no more than a share of the coefficients above it, to the
   * nearest whole number. Bisection needs only the counts, so it serves any number of ranks.
   */
  static ThresholdRule keeping(double share) {
    return counts -> {
      long all = counts.pyramid().layout().count();
      long weak = all - Math.round(share * all);
      counts.take(Double.POSITIVE_INFINITY);
      // Doubles that are not negative have the order of their bits.
      long tooLow = -1;
      double enough = counts.weakMax();
      // A fused multiply-add leaves round-off where another processor finds an exact zero.
      double roundOff = 1e-30 * Math.min(enough, Double.MAX_VALUE);
      while (counts.weakCount() != weak && Double.doubleToLongBits(enough) - tooLow > 1) {
        // A high limit is cheap to count, so the search comes down in steps before it halves.
        long middle =
            tooLow < 0
                ? Double.doubleToLongBits(Math.min(enough, Double.MAX_VALUE) / 16)
                : (Double.doubleToLongBits(enough) + tooLow) >>> 1;
        counts.moveTo(Double.longBitsToDouble(middle));
        if (counts.weakCount() < weak) {
          tooLow = middle;
        } else {
          enough = counts.weakMax();
        }
      }
      enough = Math.max(enough, roundOff);
      counts.moveTo(enough);
      return Math.sqrt(enough);
    };
  }

  /** A user's rule, which is handed the moduli from coarse to fine. */
  static ThresholdRule fromModuli(ToDoubleFunction<double[]> rule) {
    return counts -> {
      Pyramid pyramid = counts.wholePyramid();
      CoefficientLayout layout = pyramid.layout();
      double[] moduli = new double[layout.size()];
      Arrays.setAll(moduli, rank -> Math.sqrt(pyramid.square(layout.slotOf(rank))));
      double threshold = rule.applyAsDouble(moduli);
      if (!(threshold >= 0)) {
        throw new IllegalArgumentException(
            "Your rule gave the threshold "
                + threshold
                + ", and it must be 0 or more. Check it for a mean over no moduli, and for a field of zeros.");
      }
      counts.take(largestSquareWithRoot(threshold));
      return threshold;
    };
  }

  /** So that a modulus which a rule picks as its threshold is not above it by round-off. */
  private static double largestSquareWithRoot(double root) {
    double square = root * root;
    while (square < Double.MAX_VALUE && Math.sqrt(Math.nextUp(square)) <= root) {
      square = Math.nextUp(square);
    }
    return square;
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
