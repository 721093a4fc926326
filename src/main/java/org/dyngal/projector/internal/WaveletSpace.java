package org.dyngal.projector.internal;

import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.Basis;
import org.dyngal.wavelet.internal.BlockSieve;
import org.dyngal.wavelet.internal.OccupiedBlocks;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletAccess;
import org.dyngal.wavelet.internal.WaveletTransform;

/**
 * The way from a run's state to its wavelet coefficients and back. A wavelet projector calls {@link
 * #analyse}, changes the {@link #pyramid}, and calls {@link #synthesise}; {@link CvsFilter} is the
 * shortest example.
 */
public final class WaveletSpace {
  private final FilteredSpace space;
  private final WaveletTransform transform;

  /** Makes all storage, or refuses a grid that the wavelet does not fit. */
  public WaveletSpace(FilteredSpace space, Wavelet wavelet) {
    this.space = space;
    Basis basis = WaveletAccess.get().basis(wavelet);
    transform =
        new WaveletTransform(
            new Pyramid(basis, space.grid(), space.components(), FieldAccess.slabOf(space.grid())),
            space.team());
  }

  /** About how many bytes this holds, with a {@link Selection} on its pyramid. */
  public static long bytes(Wavelet wavelet, Grid grid, int components) {
    Basis basis = WaveletAccess.get().basis(wavelet);
    Slab slab = FieldAccess.slabOf(grid);
    basis.check(grid);
    return Pyramid.bytes(basis, grid, components, slab)
        + basis.scratchBytes(grid, components)
        + ThresholdCounts.bytes(slab.mostPoints() * basis.sheets(grid));
  }

  /** Refuses a redundant frame for a use that takes a true projection. */
  public static void requireOrthogonal(Wavelet wavelet, String use) {
    if (!wavelet.isOrthogonal()) {
      throw new IllegalArgumentException(
          use
              + " needs an orthogonal wavelet, such as Wavelet.meyer() or Wavelet.daubechies(12)."
              + " Kingslets are redundant, so a coefficient set to zero does not stay zero.");
    }
  }

  /** The live coefficients. */
  public Pyramid pyramid() {
    return transform.pyramid();
  }

  /** Fills the pyramid from the state's filtered variable. */
  public void analyse(Spectrum state) {
    space.toGrid(state, transform.values());
    transform.analyse(transform.values());
  }

  /** Repeats the last analysis, for a sieve that has left out too much. */
  void analyseAgain() {
    transform.analyse(transform.values());
  }

  void sieveWith(BlockSieve sieve) {
    transform.sieveWith(sieve);
  }

  /**
   * Makes the state from the pyramid, and records every loss.
   *
   * @param removed the sum of squared moduli that was taken out of the pyramid
   */
  public void synthesise(double removed, Spectrum state, Losses losses) {
    finish(removed, transform.synthesise(OccupiedBlocks.ALL), state, losses);
  }

  /** The same, with zeros in place of each block that has no member of a set. */
  void synthesise(double removed, CoefficientSet kept, Spectrum state, Losses losses) {
    finish(removed, transform.synthesise(kept.occupiedBlocks()), state, losses);
  }

  private void finish(double removed, double spread, Spectrum state, Losses losses) {
    double toEnergy = 0.5 / pyramid().layout().slab().gridPoints();
    losses.discarded += toEnergy * removed;
    losses.frame += toEnergy * spread;
    space.fromGrid(transform.values(), state, losses);
  }
}
