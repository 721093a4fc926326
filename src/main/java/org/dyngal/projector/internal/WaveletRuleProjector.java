package org.dyngal.projector.internal;

import org.dyngal.field.Grid;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.projector.Projector;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletAccess;
import org.jspecify.annotations.Nullable;

/**
 * A user's own factor for each wavelet coefficient.
 *
 * @param wavelet the basis or frame
 * @param thresholdName the expression that builds the threshold rule, if there is one
 * @param threshold that rule
 * @param rule the user's lambda
 */
public record WaveletRuleProjector(
    Wavelet wavelet,
    @Nullable String thresholdName,
    @Nullable ThresholdRule threshold,
    Projector.ThresholdedRule rule)
    implements FilterFactory {

  @Override
  public Filter start(FilteredSpace space) {
    return new Running(space);
  }

  @Override
  public long bytes(Grid grid, int components) {
    return WaveletSpace.bytes(wavelet, grid, components) + 2L * Double.BYTES * grid.points();
  }

  @Override
  public String toString() {
    String given = thresholdName == null ? "" : thresholdName + ", ";
    return "Projector.inWaveletSpace(" + wavelet + ", " + given + "<your rule>)";
  }

  private final class Running implements Filter {
    private final WaveletAccess access = WaveletAccess.get();
    private final WaveletSpace wavelets;
    private final Pyramid pyramid;
    private final CoefficientLayout layout;
    private final ThresholdCounts counts;

    /** All factors are asked for first, so that the rule sees every relative unchanged. */
    private final double[][] factors;

    Running(FilteredSpace space) {
      wavelets = new WaveletSpace(space, wavelet);
      pyramid = wavelets.pyramid();
      layout = pyramid.layout();
      counts = new ThresholdCounts(pyramid, space.team());
      factors = new double[layout.sheets()][layout.points()];
    }

    @Override
    public void afterStep(double t, Spectrum state, Losses losses) {
      wavelets.analyse(state);
      losses.threshold = threshold == null ? 0 : threshold.apply(counts);
      int kept = 0;
      double removed = 0;
      for (int sheet = 0; sheet < factors.length; sheet++) {
        kept += ask(t, losses.threshold, sheet);
      }
      for (int sheet = 0; sheet < factors.length; sheet++) {
        for (double[] part : pyramid.sheet(sheet)) {
          removed += multiply(part, factors[sheet]);
        }
      }
      losses.kept = (double) kept / layout.size();
      losses.significant = threshold == null ? losses.kept : counts.strong().share();
      wavelets.synthesise(removed, state, losses);
    }

    /** Fills in the factors of a sheet, and counts those that are not zero. */
    private int ask(double t, double epsilon, int sheet) {
      double[] answers = factors[sheet];
      int kept = 0;
      int width = layout.rowLength();
      int averagesARow = layout.positions(0, layout.dimension() - 1);
      for (int row = 0; row < answers.length; row += width) {
        for (int i = layout.holds(row) ? row : row + averagesARow; i < row + width; i++) {
          answers[i] =
              rule.factor(t, access.coefficient(pyramid, sheet * answers.length + i), epsilon);
          kept += answers[i] == 0 ? 0 : 1;
        }
      }
      return kept;
    }
  }

  private static double multiply(double[] part, double[] factors) {
    double removed = 0;
    for (int i = 0; i < part.length; i++) {
      removed += (1 - factors[i] * factors[i]) * part[i] * part[i];
      part[i] *= factors[i];
    }
    return removed;
  }
}
