package org.dyngal.projector.internal;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.field.Grid;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.Pyramid;

/**
 * A wavelet ψ under removal.
 *
 * <p>The jump subtracts cψ on the grid and dealiases, which loses c²‖(1 − P_N)ψ‖² more than c².
 * After it the state is held orthogonal to P_N ψ. That is where repeating the jump would lead; but
 * it is an exact projection, and takes no transform.
 */
final class RemovedWavelet implements RemovalFilter.Target {
  /** A direction with less than this share of ψ in the Galerkin space is round-off. */
  private static final double NEGLIGIBLE = 1e-24;

  private final WaveletSpace wavelets;
  private final Pyramid pyramid;
  private final int slot;
  private final FilteredProduct product;

  /** An orthonormal basis of what ψ spans in the Galerkin space, over all components. */
  private final Spectrum[] directions;

  RemovedWavelet(FilteredSpace space, Wavelet wavelet, int scale, int orientation, int[] position) {
    wavelets = new WaveletSpace(space, wavelet);
    pyramid = wavelets.pyramid();
    slot = pyramid.layout().slotAt(scale, orientation, position);
    product = new FilteredProduct(space);
    List<Spectrum> found = new ArrayList<>();
    for (int c = 0; c < space.components(); c++) {
      Spectrum direction = new Spectrum(space.modes(), space.components());
      // The analysis of this zero state clears the pyramid.
      wavelets.analyse(direction);
      pyramid.set(slot, c, Math.sqrt(pyramid.layout().points()));
      wavelets.synthesise(0, direction, new Losses());
      for (Spectrum earlier : found) {
        subtract(direction, product.of(direction, earlier), earlier);
      }
      double square = product.of(direction, direction);
      if (square > NEGLIGIBLE) {
        for (int b = 0; b < space.modes().blocks(); b++) {
          direction.block(b).setScaled(1 / Math.sqrt(square), direction.block(b));
        }
        found.add(direction);
      }
    }
    directions = found.toArray(Spectrum[]::new);
  }

  static long bytes(Wavelet wavelet, Grid grid, int components) {
    long spectra = (long) Double.BYTES * grid.points() * (components * components + 1);
    return WaveletSpace.bytes(wavelet, grid, components) + spectra;
  }

  @Override
  public double jump(Spectrum state, Losses losses) {
    wavelets.analyse(state);
    double removed = pyramid.square(slot);
    pyramid.multiply(slot, 0);
    wavelets.synthesise(removed, state, losses);
    double leftover = 0;
    for (Spectrum direction : directions) {
      double along = product.of(state, direction);
      leftover += along * along / 2;
    }
    return leftover;
  }

  @Override
  public double project(Spectrum state) {
    double loss = 0;
    for (Spectrum direction : directions) {
      double along = product.of(state, direction);
      subtract(state, along, direction);
      loss += along * along / 2;
    }
    return loss;
  }

  @Override
  public double keptShare() {
    return 1 - 1.0 / pyramid.layout().size();
  }

  private static void subtract(Spectrum from, double factor, Spectrum what) {
    for (int b = 0; b < from.modes().blocks(); b++) {
      Block block = from.block(b);
      block.setSum(block, -factor, what.block(b));
    }
  }
}
