package org.dyngal.projector;

import org.dyngal.projector.internal.ExponentialProjector;
import org.dyngal.projector.internal.FourierRuleProjector;
import org.dyngal.projector.internal.WaveletRuleProjector;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Wavelet;

/**
 * A choice of basis functions that changes in time. Take {@link Cvs} for the paper's method, {@link
 * Pruning} for accuracy at shocks, above all moving ones, or {@link Removal}; or write your own
 * rule as a lambda. Only dyngal implements this interface.
 *
 * <p>A projector acts on u in 1D, and on the vorticity of a flow. Your rule is asked after every
 * step, on the simulation's own thread, for the factor of each coefficient: 1 keeps it, 0 removes
 * it, and anything between damps it. What it takes is recorded as {@code discarded}.
 */
public interface Projector {
  /**
   * Your own rule for the Fourier modes.
   *
   * <pre>{@code
   * Projector.inFourierSpace((t, mode) -> mode.radius() <= 16 + 400 * t ? 1 : 0)
   * }</pre>
   */
  static Projector inFourierSpace(FourierRule rule) {
    return new FourierRuleProjector(rule);
  }

  /**
   * Your own rule for the wavelet coefficients. The coarsest averages, and so the mean, are always
   * kept.
   *
   * <pre>{@code
   * Projector.inWaveletSpace(Wavelet.meyer(), (t, c) -> c.scale() < 6 || c.modulus() > 0.01 ? 1 : 0)
   * }</pre>
   */
  static Projector inWaveletSpace(Wavelet wavelet, WaveletRule rule) {
    return new WaveletRuleProjector(wavelet, null, null, (t, c, unused) -> rule.factor(t, c));
  }

  /**
   * Your own rule for the wavelet coefficients, given the threshold ε of each step. This one
   * shrinks smoothly:
   *
   * <pre>{@code
   * Projector.inWaveletSpace(Wavelet.kingslets(), Threshold.iterative(5),
   *     (t, c, eps) -> c.modulus() > eps ? 1 - Math.pow(eps / c.modulus(), 2) : 0)
   * }</pre>
   */
  static Projector inWaveletSpace(Wavelet wavelet, Threshold threshold, ThresholdedRule rule) {
    return new WaveletRuleProjector(wavelet, threshold.toString(), threshold.rule, rule);
  }

  /**
   * Multiplies each Fourier mode by exp(−strength · (|k|/K)^order) after every step, with K the
   * cutoff. A shorter step therefore filters more often. A strength of 36 takes the mode at K down
   * to round-off.
   */
  static Projector exponentialFilter(double strength, int order) {
    return new ExponentialProjector(strength, order);
  }

  /** A pair of opposite Fourier modes, as a rule sees it. It is valid only during that call. */
  interface Mode {
    /** The number of periods along an axis (0 is x). The last that is not zero is positive. */
    int number(int axis);

    /** |k| in waves along the longest side: on a square or cube, the length of the mode numbers. */
    double radius();

    /** The {@link #radius} up to which the dealiasing keeps modes along every axis. */
    int cutoff();

    /** The modulus of the coefficient of exp(ik·x): ½ for a sine of amplitude 1. */
    double modulus();
  }

  /** A rule for Fourier modes. */
  @FunctionalInterface
  interface FourierRule {
    /** The factor of a mode at time t. */
    double factor(double t, Mode mode);
  }

  /** A rule for wavelet coefficients. */
  @FunctionalInterface
  interface WaveletRule {
    /**
     * The factor of a coefficient at time t. The coefficient and its relatives show the field as it
     * was before any factor, and are valid only during this call.
     */
    double factor(double t, Coefficient coefficient);
  }

  /** A {@link WaveletRule} that is also told the threshold. */
  @FunctionalInterface
  interface ThresholdedRule {
    /** The factor of a coefficient at time t, when the threshold is ε. */
    double factor(double t, Coefficient coefficient, double epsilon);
  }
}
