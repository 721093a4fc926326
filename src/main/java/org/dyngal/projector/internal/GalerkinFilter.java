package org.dyngal.projector.internal;

import java.util.Set;
import java.util.stream.IntStream;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.projector.Relative;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.Pyramid;

/**
 * The true wavelet Galerkin scheme: u′ = P f(u) within a step, and a jump of P after it.
 *
 * <p>A stage is u + Δt Σ a f with u in the range of P, so projecting it projects the slopes. That
 * costs no energy and is not recorded. The new set is chosen from the last stage before its
 * projection, the <i>trial</i>. There an inactive coefficient is Δt times its slope, as it is in
 * the pseudo-adaptive scheme, so the threshold rule means the same in both.
 */
public final class GalerkinFilter implements Filter {
  private final WaveletSpace wavelets;
  private final ThresholdCounts counts;
  private final CoefficientSet active;
  private final Pyramid trial;
  private final Selection selection;
  private final Losses unrecorded = new Losses();

  /** Makes all storage for a run, or refuses a space that does not hold every wavelet. */
  public GalerkinFilter(
      FilteredSpace space, Wavelet wavelet, ThresholdRule rule, Set<Relative> zone) {
    if (space.isSolenoidal()) {
      throw new IllegalArgumentException(
          "atEveryStage() does not work on a divergence-free vector, such as a 3D flow: thresholding"
              + " gives it a divergence, so the kept wavelets span no space of flows. Leave it out.");
    }
    if (!IntStream.range(0, space.modes().dimension()).allMatch(space.modes()::reachesNyquist)) {
      throw new IllegalArgumentException(
          "atEveryStage() needs every Fourier mode of the grid, or the dealiasing would cut into the"
              + " kept wavelets. Add .dealiasing(Dealiasing.PADDED) to the simulation.");
    }
    wavelets = new WaveletSpace(space, wavelet);
    counts = new ThresholdCounts(wavelets.pyramid(), space.team());
    active = new CoefficientSet(wavelets.pyramid().layout());
    trial = wavelets.pyramid().copy();
    selection = new Selection(trial, space.team(), rule, zone);
  }

  @Override
  public void atStart(double t, Spectrum state, Losses losses) {
    wavelets.analyse(state);
    trial.copyFrom(wavelets.pyramid());
    afterStep(t, state, losses);
  }

  @Override
  public boolean actsAtStages() {
    return true;
  }

  @Override
  public boolean mixesModesAtStages() {
    return true;
  }

  @Override
  public void atStage(double stepStart, Spectrum stage) {
    wavelets.analyse(stage);
    trial.copyFrom(wavelets.pyramid());
    wavelets.synthesise(counts.keepOnly(active), stage, unrecorded);
  }

  @Override
  public void afterStep(double t, Spectrum state, Losses losses) {
    selection.choose();
    selection.report(losses);
    active.copyFrom(selection.kept());
    wavelets.analyse(state);
    wavelets.synthesise(counts.keepOnly(active), state, losses);
  }

  @Override
  public long[] memory() {
    return active.words.clone();
  }

  @Override
  public void restore(long[] memory) {
    System.arraycopy(
        Filter.checked(memory, active.words.length), 0, active.words, 0, memory.length);
  }
}
