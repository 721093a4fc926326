package org.dyngal.internal.format.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Binary;

/**
 * An array in a file, with what the file says of it. Its numbers are read only when asked for.
 *
 * @param name its path in the file; empty if it is all that the file holds
 * @param shape its shape as its author sees it
 * @param columnMajor whether the first index runs fastest, as in Fortran and MATLAB
 * @param complex whether its numbers have imaginary parts
 * @param obstacle why its numbers cannot be read, going on from its name; empty if they can
 * @param axes what the file says of each axis; empty if nothing
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredArray(
    String name,
    long[] shape,
    boolean columnMajor,
    boolean complex,
    String obstacle,
    Attributes attributes,
    List<Dimension> axes,
    Source source) {
  public static final String NOT_REAL =
      "does not hold real numbers. Save the values on the grid as float32 or float64.";

  /**
   * One axis.
   *
   * @param label its name, or empty
   * @param scale the name of the array of its coordinates, or empty
   */
  public record Dimension(String label, String scale) {
    static final Dimension UNNAMED = new Dimension("", "");

    /** NetCDF-4 names an axis by its scale alone. */
    String name() {
      return label.isEmpty() ? scale : label;
    }
  }

  /** Hands over the numbers. It refuses data that are not all there before it hands over any. */
  public interface Source {
    Source NONE = sink -> {};

    void readInto(RowSink sink) throws IOException;
  }

  /** An array of which nothing more is known. */
  public static StoredArray plain(String name, long[] shape, boolean columnMajor, Source source) {
    return new StoredArray(name, shape, columnMajor, false, "", Attributes.NONE, List.of(), source);
  }

  public static StoredArray unreadable(String name, long[] shape, String obstacle) {
    return new StoredArray(
        name, shape, false, false, obstacle, Attributes.NONE, List.of(), Source.NONE);
  }

  /**
   * The source of numbers that are in memory, by their place in the stored order.
   *
   * @param parts the real part, and any imaginary part
   */
  public static Source inMemory(long[] shape, boolean columnMajor, IntToDoubleFunction... parts) {
    long[] stored = columnMajor ? Shape.reversed(shape) : shape;
    return sink -> {
      int last = stored.length - 1;
      ByteBuffer buffer = ByteBuffer.allocate(8 * parts.length * Binary.BATCH);
      NumberType type =
          new NumberType(parts.length == 1 ? 'f' : 'c', 8 * parts.length, buffer.order());
      long[] index = new long[stored.length];
      for (long done = 0; done < Shape.elements(stored); ) {
        long rest = done;
        for (int axis = last; axis >= 0; axis--) {
          index[axis] = rest % stored[axis];
          rest /= stored[axis];
        }
        int count = (int) Math.min(Binary.BATCH, stored[last] - index[last]);
        buffer.clear();
        for (int i = 0; i < count; i++, done++) {
          for (IntToDoubleFunction part : parts) {
            buffer.putDouble(part.applyAsDouble((int) done));
          }
        }
        sink.take(index, count, type, buffer.flip());
      }
    };
  }

  public int rank() {
    return shape.length;
  }

  /** The axes of more than one element. */
  int[] longAxes() {
    return IntStream.range(0, rank()).filter(axis -> shape[axis] != 1).toArray();
  }

  List<Long> longExtents() {
    return IntStream.of(longAxes()).mapToObj(axis -> shape[axis]).toList();
  }

  Dimension axis(int axis) {
    return axes.size() == rank() ? axes.get(axis) : Dimension.UNNAMED;
  }

  /** The path of its group with a closing slash, or empty. */
  String folder() {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  String baseName() {
    return name.substring(folder().length());
  }

  /** Its values along one axis, where every other index is 0. */
  double[] line(int axis) throws IOException {
    return line(axis, new long[rank()]);
  }

  /** The same at other indices. Longitudes often leave their stated range, so none is checked. */
  double[] line(int axis, long[] indices) throws IOException {
    long[] fixed = indices.clone();
    fixed[axis] = -1;
    StoredArray unlimited =
        new StoredArray(
            name,
            shape,
            columnMajor,
            complex,
            obstacle,
            attributes.without(Packing.LIMITS),
            axes,
            source);
    return new ArrayLoader(unlimited, new int[] {axis}, new boolean[1], -1, fixed, false)
        .load()
        .get(0);
  }

  /** What a sentence about it begins with. */
  String subject() {
    return name.isEmpty() ? "it" : toString();
  }

  /** Its name and shape, for a message. */
  @Override
  public String toString() {
    return (name.isEmpty() ? "the shape" : BadFileException.brief(name)) + " " + Shape.text(shape);
  }
}
