package org.dyngal.internal.fft;

/**
 * The unnormalised complex transform of the eight lines of a {@link Tile}, in place.
 *
 * <p>Modes are in natural order, points in the engine's own: a pointwise product does not care, so
 * that order is undone only when values leave for a field.
 */
public interface TileFft {
  /** Replaces c(k) by the sums of c(k) exp(+2πi jk/n). */
  void toGrid(double[] tile, int offset);

  /** Replaces u(j) by the sums of u(j) exp(−2πi jk/n). */
  void toModes(double[] tile, int offset);

  /** The row that holds a grid point. */
  int rowOf(int point);

  /**
   * The grid point that a row holds. Where 16 divides n, that of row 16b + l is that of row 16b
   * plus that of row l.
   */
  int pointIn(int row);
}
