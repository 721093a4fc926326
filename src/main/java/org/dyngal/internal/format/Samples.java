package org.dyngal.internal.format;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.mpi.Slab;

/**
 * A field as plain arrays, which are never copied.
 *
 * @param sizes the points along each axis
 * @param lengths the side of the domain along each; empty when the file does not say, and NaN for
 *     one that its coordinates leave out
 * @param components one row-major array each, x slowest; of the whole grid or of this rank's slab
 */
@SuppressWarnings("ArrayRecordComponent")
public record Samples(int[] sizes, double[] lengths, List<double[]> components) {
  /** A field whose file gives no lengths. */
  public Samples(int[] sizes, List<double[]> components) {
    this(sizes, new double[0], components);
  }

  /** The shape as NumPy and h5py see it: the components first, unless there is just one. */
  public long[] shape() {
    return shape(sizes, components.size());
  }

  /** The shape of a field that is not in memory. */
  public static long[] shape(int[] sizes, int components) {
    IntStream first = components == 1 ? IntStream.empty() : IntStream.of(components);
    return IntStream.concat(first, Arrays.stream(sizes)).asLongStream().toArray();
  }

  /** The part of the grid that the arrays cover. */
  public Slab slab() {
    Slab whole = Slab.whole(sizes);
    return components.get(0).length == whole.gridPoints() ? whole : Slab.of(sizes);
  }

  /** With all values on every rank, for a format that is not written by {@link #piece}s. */
  public Samples whole() {
    double[][] arrays =
        slab().collect(() -> components.toArray(double[][]::new), components.size());
    return new Samples(sizes, lengths, List.of(arrays));
  }

  /** How many {@link #piece}s there are. */
  public int pieces() {
    return components.size() * slab().allPlanes();
  }

  /** The values in order, a plane at a time, on rank 0. All ranks ask together. */
  public double[] piece(int index) {
    Slab slab = slab();
    return slab.planeOnFirst(components.get(index / slab.allPlanes()), index % slab.allPlanes());
  }

  public int dimension() {
    return sizes.length;
  }

  /** With a length for each axis, or one for all; {@code source} names them in a refusal. */
  public Samples withLengths(double[] sides, String source) {
    if (sides.length != 1 && sides.length != dimension()) {
      throw new BadFileException(
          source
              + " has "
              + sides.length
              + " lengths, but the field is "
              + dimension()
              + "D, of shape "
              + Shape.text(shape())
              + ". Give one for each axis with FileLayout's withLengths(…).");
    }
    double[] all = new double[dimension()];
    Arrays.setAll(all, axis -> sides[sides.length == 1 ? 0 : axis]);
    return new Samples(sizes, all, components);
  }

  /** Returns this if it is a scalar or has a component for each axis. */
  public Samples requireScalarOrVector() {
    if (components.size() != 1 && components.size() != dimension()) {
      throw new BadFileException(
          "it gives "
              + components.size()
              + " components in "
              + dimension()
              + "D, but a vector has one for each axis. Choose with FileLayout.column(…) or"
              + " FileLayout.dataset(…).");
    }
    return this;
  }
}
