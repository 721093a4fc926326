package org.dyngal.wavelet.internal;

/**
 * An orthogonal wavelet transform of one scalar array, periodic and of full depth, between grid
 * values and a sheet of the {@link Layout}. It holds scratch space, so one thread drives it.
 */
interface Tree {
  /** Transforms values into coefficients. The two arrays may be the same. */
  void analyse(double[] values, double[] coefficients);

  /** Transforms coefficients into values, in place. */
  void synthesise(double[] data);
}
