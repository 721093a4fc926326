package org.dyngal.projector;

import java.util.function.ToDoubleFunction;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.setting.Setting;
import org.dyngal.projector.internal.ThresholdCounts;
import org.dyngal.projector.internal.ThresholdRule;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.internal.WaveletAccess;
import org.jspecify.annotations.Nullable;

/**
 * A rule for the threshold ε that a wavelet coefficient's modulus must exceed to be significant. It
 * is in the units of the field: white noise of deviation σ has coefficients of deviation σ.
 */
public final class Threshold {
  static {
    Setting.register(Threshold.class, threshold -> threshold.setting);
  }

  final ThresholdRule rule;
  private final Setting setting;
  private final String call;

  private Threshold(String call, Setting setting, ThresholdRule rule) {
    this.setting = setting;
    this.call = call;
    this.rule = rule;
  }

  /**
   * The paper's rule. It starts at q·rms(all moduli)/√2 and repeats ε ← q·rms(moduli ≤ ε) until
   * that set stands still or is empty. A larger q removes more.
   */
  public static Threshold iterative(double q) {
    if (!(q > 0 && Double.isFinite(q))) {
      throw new IllegalArgumentException(
          "q must be a positive number, not "
              + q
              + ". The paper takes 5 for Kingslets and 8 for orthogonal wavelets."
              + Checks.hintIfZero(q));
    }
    return new Threshold(
        "iterative(" + q + ")", Setting.of("iterative").with("q", q), ThresholdRule.iterative(q));
  }

  /** The same ε at every step. */
  public static Threshold fixed(double epsilon) {
    Checks.usuallyPositive(epsilon, "A fixed threshold");
    return new Threshold(
        "fixed(" + epsilon + ")",
        Setting.of("fixed").with("epsilon", epsilon),
        ThresholdRule.fixed(epsilon));
  }

  /**
   * The universal threshold on N points: √(4 Z ln N) for a scalar and √(4/3 · Z ln N) for a
   * 3-vector, with Z half the variance. What the coarsest averages hold is left out of it.
   *
   * @param iterations 0 takes Z from the whole field; each iteration takes it again from the part
   *     below the last threshold
   */
  public static Threshold universal(int iterations) {
    if (iterations < 0) {
      throw new IllegalArgumentException(
          "The number of iterations must be 0 or more, not " + iterations + ".");
    }
    return new Threshold(
        "universal(" + iterations + ")",
        Setting.of("universal").with("iterations", iterations),
        ThresholdRule.universal(iterations));
  }

  /**
   * The threshold that leaves a given share of the coefficients above it, such as 0.035. A safety
   * zone comes on top of that. Equal moduli are all kept or all removed, so there may be fewer.
   */
  public static Threshold keeping(double share) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "The share of coefficients to keep must be above 0 and at most 1, not "
              + share
              + ". For 3.5 %, write 0.035."
              + Checks.hintIfZero(share));
    }
    return new Threshold(
        "keeping(" + share + ")",
        Setting.of("keeping").with("share", share),
        ThresholdRule.keeping(share));
  }

  /**
   * Your own rule. At each step it is handed a new array of all moduli, in the order of {@link
   * Coefficients#list}, and returns ε. A saved run needs it passed again when it is resumed.
   *
   * <pre>{@code
   * Threshold.fromModuli(moduli -> Arrays.stream(moduli).max().orElse(0) / 1000)
   * }</pre>
   */
  public static Threshold fromModuli(ToDoubleFunction<double[]> rule) {
    return new Threshold(
        "fromModuli(<your rule>)", Setting.OWN_CODE, ThresholdRule.fromModuli(rule));
  }

  boolean holdsCode() {
    return setting.holdsCode();
  }

  /** The threshold that this rule gives for some coefficients. */
  public double of(Coefficients coefficients) {
    return rule.apply(
        new ThresholdCounts(WaveletAccess.get().pyramid(coefficients), Team.common()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Threshold that && call.equals(that.call) && !holdsCode());
  }

  @Override
  public int hashCode() {
    return call.hashCode();
  }

  /** The Java expression that builds this rule. */
  @Override
  public String toString() {
    return "Threshold." + call;
  }
}
