package org.dyngal.projector;

import org.dyngal.wavelet.Wavelet;

/**
 * An alternative to {@link Cvs}, made for shocks. It is dyngal's own rule, not the paper's. After
 * each step it removes
 *
 * <ol>
 *   <li>every coefficient at the scale of the Fourier cutoff, usually the finest, that is too large
 *       for its parents, and then
 *   <li>all but a fixed share of the coefficients, keeping the largest. Each counts as at least ½ ·
 *       2<sup>−d/2</sup> times its parent, which makes room for it before a shock arrives.
 * </ol>
 *
 * <p>At a jump, coefficients shrink by 2<sup>−d/2</sup> from one scale to the next in d dimensions,
 * and faster where the field is smoother. One that does not is energy piling up at the cutoff. A
 * threshold cannot remove it, because it is large.
 *
 * <p>In the first rule a coefficient's parents are the one above it and that one's neighbours along
 * each axis. Both rules compare coefficients only with one another, so they need no scale of length
 * or velocity. The coarsest averages, and so the mean, are always kept.
 */
public interface Pruning extends Projector {
  /**
   * Pruning with a ratio of 0.5 and a share of 0.15. These were tuned on Burgers' equation with the
   * two-thirds rule and Kingslets, whose moduli hardly depend on where a shock sits; other wavelets
   * do less well.
   */
  static Pruning of(Wavelet wavelet) {
    return new PruningProjector(
        wavelet, PruningProjector.USUAL_RATIO, PruningProjector.USUAL_SHARE);
  }

  /**
   * Removes a coefficient at the cutoff whose modulus exceeds ratio · 2<sup>−d/2</sup> times that
   * of its largest parent. A smaller ratio removes more, and an infinite one nothing.
   */
  Pruning withRatio(double ratio);

  /** Keeps at most this share of the coefficients, from above 0 to 1. */
  Pruning keeping(double share);
}
