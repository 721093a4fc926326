package org.dyngal.simulation.internal.adaptive.mesh;

/**
 * The layout of an array with some rows of numbers for each leaf. Leaves come in chunks, and within
 * a chunk a row's numbers lie side by side, so that a vector holds one number of several leaves.
 */
public final class Chunks {
  /** The leaves in a chunk, and so the distance between a leaf's rows. */
  public static final int WIDTH = 64;

  /** Work on a chunk's leaves goes on to a multiple of this, which any vector divides. */
  public static final int LANES = 8;

  /** With fewer leaves, handing work to another thread costs more than it saves. */
  static final int LEAVES_FOR_THREADS = 1024;

  public static final RowKernels KERNELS = RowKernels.fastest();

  private Chunks() {}

  public static int count(int leaves) {
    return (leaves + WIDTH - 1) / WIDTH;
  }

  /** The number of leaves in a chunk. */
  public static int size(int chunk, int leaves) {
    return Math.min(WIDTH, leaves - chunk * WIDTH);
  }

  /** The same with the padding that fills its last vector. */
  public static int paddedSize(int chunk, int leaves) {
    return (size(chunk, leaves) + LANES - 1) & -LANES;
  }

  /** Where the first of a leaf's rows is. */
  public static int at(int leaf, int rows) {
    return (leaf & -WIDTH) * rows + (leaf & (WIDTH - 1));
  }

  /** The array if it has room for these leaves, or else a new one with some to spare. */
  public static double[] withRoom(double[] array, int leaves, int rows) {
    return array.length >= count(leaves) * WIDTH * rows
        ? array
        : new double[count(leaves + leaves / 4) * WIDTH * rows];
  }

  public static void read(double[] from, int leaf, int rows, double[] into, int at) {
    int first = at(leaf, rows);
    for (int row = 0; row < rows; row++) {
      into[at + row] = from[first + row * WIDTH];
    }
  }

  public static void write(double[] from, int at, double[] into, int leaf, int rows) {
    int first = at(leaf, rows);
    for (int row = 0; row < rows; row++) {
      into[first + row * WIDTH] = from[at + row];
    }
  }

  /** The variance over a leaf of the polynomial whose mean is at a place. */
  public static double variance(double[] coefficients, int mean, int modes) {
    double square = 0;
    for (int mode = 1; mode < modes; mode++) {
      double coefficient = coefficients[mean + mode * WIDTH];
      square += coefficient * coefficient;
    }
    return square;
  }

  /** Sets a = factor · a + weight · b, in a loop that the compiler vectorises. */
  public static void addWeighted(
      double[] a, double factor, double[] b, double weight, int from, int to) {
    for (int i = from; i < to; i++) {
      a[i] = factor * a[i] + weight * b[i];
    }
  }
}
