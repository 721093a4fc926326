package org.dyngal.projector;

import org.dyngal.field.Field;
import org.dyngal.wavelet.Wavelet;

/**
 * Coherent vorticity simulation: after each step, only the wavelet coefficients above a threshold
 * are kept, with a safety zone around them. The coarsest averages, and so the mean, are always
 * kept.
 *
 * <p>The zone of a coefficient is its two neighbours along each axis, the other orientations at its
 * place, its parent and its 2^d children.
 */
public interface Cvs extends Projector {
  /**
   * CVS as in the paper: {@code Threshold.iterative(8)} and the safety zone for an orthogonal
   * wavelet, {@code Threshold.iterative(5)} and no zone for Kingslets.
   *
   * <p>Without the zone the error need not fall with the grid when a shock moves: from a top hat it
   * stays near 10 %. There add {@link #withSafetyZone}, or take {@link Pruning}.
   */
  static Cvs of(Wavelet wavelet) {
    return CvsProjector.standard(wavelet);
  }

  /** With another rule for the threshold. */
  Cvs withThreshold(Threshold threshold);

  /** With the safety zone, which lets coefficients grow ahead of whatever moves. */
  Cvs withSafetyZone();

  /**
   * With a safety zone of only some relatives, as in {@code withSafetyZone(Relative.NEIGHBOURS,
   * Relative.CHILDREN)}. The whole zone has all four.
   */
  Cvs withSafetyZone(Relative first, Relative... others);

  /** Keeping only the coefficients above the threshold. */
  Cvs withoutSafetyZone();

  /**
   * A true wavelet Galerkin scheme: the kept set is imposed at every Runge-Kutta stage of the next
   * step, so the other coefficients stay zero. It needs an orthogonal wavelet, {@code
   * Dealiasing.PADDED}, and one or two dimensions, and it costs more than the full grid does.
   *
   * <p>The next set is chosen from the step's result before its last projection, where an inactive
   * coefficient shows the increment that it is refused. Exact zeros would drag the threshold down,
   * and could never pass it. A coefficient that joins the set starts from zero.
   */
  Cvs atEveryStage();

  /**
   * Splits a field into its coherent and incoherent parts, without a simulation. The field is taken
   * as it is: to see what a 3D run keeps, pass its vorticity.
   */
  Split split(Field field);
}
