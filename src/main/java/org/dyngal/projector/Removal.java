package org.dyngal.projector;

import org.dyngal.projector.internal.RemovalProjector;
import org.dyngal.wavelet.Wavelet;

/**
 * The punctual removal of one basis function for a while.
 *
 * <p>Its coefficient is discarded at the start, on which a step lands exactly, and is held at zero
 * at every Runge-Kutta stage until the end. So there is one jump in the ledger, and no loss after
 * it.
 */
public interface Removal extends Projector {
  /**
   * Removes a Fourier mode and its opposite, so that the field stays real.
   *
   * @param numbers the number of periods along each axis: {@code fourierMode(2)} on a line, {@code
   *     fourierMode(1, -3)} on a square
   */
  static Removal fourierMode(int... numbers) {
    return RemovalProjector.ofMode(numbers);
  }

  /**
   * Removes a coefficient of an orthogonal wavelet; in 3D, all three components of the vorticity's.
   *
   * @param scale 0 is the coarsest
   * @param position one index an axis, as {@link org.dyngal.wavelet.Coefficient#position} counts
   *     them
   */
  static Removal waveletCoefficient(Wavelet wavelet, int scale, int... position) {
    return RemovalProjector.ofCoefficient(wavelet, scale, position);
  }

  /**
   * Picks one of the 3 (in 2D) or 7 (in 3D) wavelets at that scale and position, in place of 0.
   *
   * @see org.dyngal.wavelet.Coefficient#orientation()
   */
  Removal withOrientation(int orientation);

  /**
   * Limits the removal to the times from {@code start} to {@code end}, in place of the whole run.
   */
  Removal during(double start, double end);
}
