package org.dyngal.internal.fft;

/**
 * The transform of one real line of n points, between its modes 0 to a cutoff of at most n/2 and a
 * buffer that holds its values from {@link Tile#START}, in the engine's own order.
 */
public interface RealLine {
  /** A buffer for this line. */
  double[] newBuffer();

  /** Sums the Fourier series. Mode n/2 counts once, and only its real part. */
  void toGrid(double[] re, double[] im, int cutoff, double[] buffer);

  /** Finds the Fourier coefficients, and spoils the buffer. */
  void toModes(double[] buffer, double[] re, double[] im, int cutoff);

  /** Copies the buffer to {@code values}, in natural order. */
  void unload(double[] buffer, double[] values);

  /** Fills the buffer from {@code values} in natural order. */
  void load(double[] values, double[] buffer);
}
