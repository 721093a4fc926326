package org.dyngal.internal.fft;

import org.dyngal.internal.parallel.Simd;

/**
 * The array loops that Java's compiler does not vectorise on its own: those with strides, offsets
 * or sums. Every length is a multiple of {@link Tile#LANES}.
 */
public interface Kernels {
  /** The vector kernels where they can run, otherwise their plain twins. */
  Kernels FASTEST = Simd.AVAILABLE ? new VectorKernels() : new PlainKernels();

  /** Copies {@code count} pieces of eight doubles, each a step after the last, times a scale. */
  void copyLanes(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count, double scale);

  /** Copies {@code count} tile rows, each a step after the last. */
  void copyRows(double[] from, int at, int step, double[] to, int toAt, int toStep, int count);

  /**
   * Joins the spectra A and B of two real lines into that of A + iB. For k from 1 to {@code last},
   * row k comes with A(k) and row n − k with B(k).
   */
  void joinLines(double[] tile, int n, int last);

  /** The inverse of {@link #joinLines}. */
  void separateLines(double[] tile, int n, int last);

  /** Multiplies the rows of a tile by those of another, conjugated if {@code sign} is −1. */
  void rotate(double[] tile, double[] factors, double sign);

  /** The sum of the squares of {@code length} values from {@code at}. */
  double sumOfSquares(double[] values, int at, int length);

  /** The sum of a[i] · b[i]. */
  double dot(double[] a, double[] b);

  /** Sets out = x + factor · y; {@code out} may be either of them. */
  void addScaled(double[] out, double[] x, double factor, double[] y);

  /** Sets out = x · y, value by value; {@code out} may be either of them. */
  void multiply(double[] out, double[] x, double[] y);

  /** Adds x · y to {@code out}, value by value. */
  void addProduct(double[] out, double[] x, double[] y);

  /** Takes x · y from {@code out}, value by value. */
  void subtractProduct(double[] out, double[] x, double[] y);

  /**
   * Sets out = exp(factor · x), value by value, for another array x. What is under 10⁻³⁰⁷ may
   * become zero.
   */
  void exp(double[] out, double factor, double[] x);

  /** The largest sum of the absolute values of the first {@code count} arrays at one index. */
  double largestSum(double[][] arrays, int count, int from, int to);
}
