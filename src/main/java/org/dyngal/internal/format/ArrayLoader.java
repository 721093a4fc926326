package org.dyngal.internal.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.Arrays;
import java.util.List;
import org.dyngal.internal.parallel.Heap;

/** Sorts the numbers of a stored array, block by block, straight into a field's arrays. */
final class ArrayLoader {
  private static final int BUFFER_BYTES = 1 << 20;
  private static final int MOST_POINTS = 1 << 30;

  private final Shape shape;
  private final NumberType type;
  private final boolean hasCoordinates;
  private final int[] sizes;
  private final int[] extents;
  private final int[] strides;
  private final double[][] components;

  /** A loader for an array that does not say how many components it has. */
  ArrayLoader(long[] stated, NumberType type, boolean columnMajor, boolean reversedAxes) {
    this(stated, type, columnMajor, reversedAxes, false);
  }

  /**
   * Refuses what is no grid or does not fit, and only then allocates.
   *
   * @param stated the shape as the file's author sees it
   * @param columnMajor whether the first index of that shape runs fastest, as in Fortran and MATLAB
   * @param reversedAxes whether that shape is (z, y, x)
   * @param componentsFirst whether the file says that the first index counts components
   */
  ArrayLoader(
      long[] stated,
      NumberType type,
      boolean columnMajor,
      boolean reversedAxes,
      boolean componentsFirst) {
    long[] stored = stated.clone();
    if (columnMajor) {
      Arrays.setAll(stored, axis -> stated[stated.length - 1 - axis]);
    }
    this.shape =
        (componentsFirst
                ? Shape.find(stored, columnMajor ? stored.length - 1 : 0)
                : Shape.find(stored))
            .orElseThrow(() -> Shape.noGrid(stated));
    this.type = type;
    hasCoordinates = !componentsFirst && shape.dimension() == 1 && shape.components() > 1;
    if (!hasCoordinates) {
      for (long size : shape.sizes()) {
        Shape.requireEven(size, "If the last point repeats the first, leave it out.");
      }
    }
    double points = Shape.elements(stored) / shape.components();
    if (points > MOST_POINTS) {
      throw new BadFileException(
          "the shape " + Shape.text(stated) + " has more points than a field can hold (1024³).");
    }
    Heap.require(
        (long) (8 * points * shape.components()), "a field of shape " + Shape.text(stated));
    extents = Arrays.stream(stored).mapToInt(Math::toIntExact).toArray();
    sizes = new int[shape.dimension()];
    for (int axis = 0; axis < sizes.length; axis++) {
      int place = columnMajor == reversedAxes ? axis : sizes.length - 1 - axis;
      sizes[axis] = Math.toIntExact(shape.sizes().get(place));
    }
    strides = new int[stored.length];
    int stride = 1;
    for (int i = 0; i < stored.length; i++) {
      int axis = columnMajor == reversedAxes ? stored.length - 1 - i : i;
      if (axis != shape.componentAxis()) {
        strides[axis] = stride;
        stride *= extents[axis];
      }
    }
    components = new double[shape.components()][(int) points];
  }

  /** Reads the whole array, stored in one piece from the channel's position on. */
  void readAll(ReadableByteChannel in) throws IOException {
    int[] origin = new int[extents.length];
    int[] index = origin.clone();
    long left = (long) components.length * components[0].length * type.bytes();
    ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(BUFFER_BYTES, left));
    while (left > 0) {
      Binary.fill(buffer.clear().limit((int) Math.min(BUFFER_BYTES, left)), in);
      left -= buffer.remaining();
      take(buffer, origin, extents, index);
    }
  }

  /** Takes a chunk, which may reach past the edge of the array. */
  void putBlock(int[] origin, int[] block, ByteBuffer numbers) {
    take(numbers, origin, block, origin.clone());
  }

  Samples samples(Hints hints) {
    List<double[]> all = List.of(components);
    if (hasCoordinates) {
      return PointRows.onGrid(
          all.subList(0, 1), all.subList(1, all.size()), i -> "index " + i, hints);
    }
    return new Samples(sizes, all);
  }

  /** Empties the buffer, one stretch of the last axis at a time, and moves the index along. */
  private void take(ByteBuffer numbers, int[] origin, int[] block, int[] index) {
    numbers.order(type.order());
    int last = index.length - 1;
    int componentAxis = shape.componentAxis();
    while (numbers.hasRemaining()) {
      int count =
          Math.min(origin[last] + block[last] - index[last], numbers.remaining() / type.bytes());
      int inside = Math.min(count, extents[last] - index[last]);
      int point = 0;
      for (int axis = 0; axis <= last; axis++) {
        point += index[axis] * strides[axis];
        inside = index[axis] < extents[axis] ? inside : 0;
      }
      int component = componentAxis < 0 ? 0 : index[componentAxis];
      int componentStride = componentAxis == last ? 1 : 0;
      for (int i = 0; i < inside; i++) {
        put(component + i * componentStride, point + i * strides[last], type.next(numbers));
      }
      numbers.position(numbers.position() + (count - inside) * type.bytes());
      index[last] += count;
      for (int axis = last; axis > 0 && index[axis] == origin[axis] + block[axis]; axis--) {
        index[axis] = origin[axis];
        index[axis - 1]++;
      }
    }
  }

  private void put(int component, int point, double value) {
    if (!Double.isFinite(value)) {
      long[] where = new long[shape.dimension()];
      long rest = point;
      for (int axis = where.length - 1; axis >= 0; axis--) {
        where[axis] = rest % sizes[axis];
        rest /= sizes[axis];
      }
      throw new BadFileException(
          "it holds "
              + value
              + " at point "
              + Shape.text(where)
              + (components.length > 1 ? " of component " + component : "")
              + ", counting from 0. A field needs a finite value at every point.");
    }
    components[component][point] = value;
  }
}
