package org.dyngal.projector.internal;

import java.util.Set;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.report.Notices;
import org.dyngal.projector.Relative;
import org.dyngal.wavelet.internal.Pyramid;
import org.jspecify.annotations.Nullable;

/**
 * The choice that CVS makes in a pyramid: a threshold, what is above it, and the zone around that.
 */
public final class Selection {
  private final ThresholdCounts counts;
  private final ThresholdRule rule;
  private final @Nullable SafetyZone zone;
  private boolean warned;
  private double threshold;
  private CoefficientSet kept;

  /** Makes room to choose among the coefficients of a pyramid, whatever it comes to hold. */
  public Selection(Pyramid pyramid, Team team, ThresholdRule rule, Set<Relative> relatives) {
    this.rule = rule;
    counts = new ThresholdCounts(pyramid, team);
    zone = relatives.isEmpty() ? null : new SafetyZone(pyramid.layout(), team, relatives);
    kept = counts.strong();
  }

  /** One for the steps of a run, each of which analyses, chooses, and removes the rest. */
  Selection(WaveletSpace wavelets, Team team, ThresholdRule rule, Set<Relative> relatives) {
    this(wavelets.pyramid(), team, rule, relatives);
    counts.shareWith(wavelets, relatives.isEmpty());
  }

  /** Chooses from the pyramid as it is now, and leaves it unchanged. */
  public void choose() {
    threshold = rule.apply(counts);
    kept = zone == null ? counts.strong() : zone.around(counts.strong());
  }

  /**
   * Returns the sum of the squared moduli that were not chosen. The pyramid is then fit only for a
   * synthesis of the {@link #kept}.
   */
  public double removeTheRest() {
    return counts.keepOnlyInOccupiedBlocks(kept);
  }

  /** Writes the threshold and the shares into the step's report, and warns once if all is lost. */
  public void report(Losses losses) {
    losses.threshold = threshold;
    losses.significant = significant().share();
    losses.kept = kept.share();
    if (losses.kept == 0 && counts.weakSum() > 0 && !warned) {
      warned = true;
      Notices.tell(
          "No wavelet coefficient is above the threshold, so CVS removed the whole field but for its"
              + (counts.pyramid().layout().cells(0) == 1 ? " mean." : " coarsest averages.")
              + " That happens on coarse grids and to fields like noise. Use more points, or a"
              + " lower threshold, as in Cvs.of(wavelet).withThreshold(Threshold.iterative(3)).");
    }
  }

  /** The threshold of the last choice. */
  public double threshold() {
    return threshold;
  }

  /** The live set of coefficients above the threshold. */
  public CoefficientSet significant() {
    return counts.strong();
  }

  /** The live set of those and their zone. */
  public CoefficientSet kept() {
    return kept;
  }
}
