package org.dyngal.projector.internal;

import java.util.Set;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.projector.Relative;
import org.dyngal.wavelet.Wavelet;

/** The pseudo-adaptive scheme: a Fourier-Galerkin step, then a wavelet threshold. */
public final class CvsFilter implements Filter {
  private final WaveletSpace wavelets;
  private final Selection selection;

  /** Makes all storage for a run. */
  public CvsFilter(FilteredSpace space, Wavelet wavelet, ThresholdRule rule, Set<Relative> zone) {
    wavelets = new WaveletSpace(space, wavelet);
    selection = new Selection(wavelets, space.team(), rule, zone);
  }

  @Override
  public void afterStep(double t, Spectrum state, Losses losses) {
    wavelets.analyse(state);
    selection.choose();
    selection.report(losses);
    wavelets.synthesise(selection.removeTheRest(), selection.kept(), state, losses);
  }
}
