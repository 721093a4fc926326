package org.dyngal.internal.format;

import java.util.Arrays;
import java.util.List;

/**
 * A field as plain arrays.
 *
 * @param dimension the number of axes
 * @param size the points along each
 * @param length the side of the domain; NaN when the file does not say
 * @param components one row-major array each, x slowest; never copied
 */
public record Samples(int dimension, int size, double length, List<double[]> components) {
  /** The shape as NumPy and h5py see it: the components first, unless there is just one. */
  public long[] shape() {
    return shape(dimension, size, components.size());
  }

  /** The shape of a field that is not in memory. */
  public static long[] shape(int dimension, int size, int components) {
    long[] shape = new long[components == 1 ? dimension : dimension + 1];
    Arrays.fill(shape, size);
    if (components > 1) {
      shape[0] = components;
    }
    return shape;
  }

  Samples withLength(double newLength) {
    return new Samples(dimension, size, newLength, components);
  }
}
