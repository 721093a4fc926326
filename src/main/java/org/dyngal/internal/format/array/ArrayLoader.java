package org.dyngal.internal.format.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.report.Numbers;

/** Sorts the numbers of a stored array straight into a field's arrays. */
final class ArrayLoader implements RowSink {
  private final StoredArray array;
  private final Packing packing;
  private final int[] sizes;
  private final Slab slab;
  private final long offset;
  private final int count;

  // By axis, in the stored order.
  private final long[] extents;
  private final long[] fixed;
  private final long[] strides;
  private final int componentAxis;

  /** The point of the array's first number, which is not 0 if an axis runs backward. */
  private long firstPoint;

  private double[][] components = {};
  private long taken;

  /**
   * Takes axes as the array's author numbers them.
   *
   * @param space the axes that become x, y and z
   * @param backward whether each of those runs backward
   * @param component the axis that counts components, or −1
   * @param fixed for each other axis the index to take, and for those −1
   * @param byParts whether each rank keeps only its slab
   */
  ArrayLoader(
      StoredArray array,
      int[] space,
      boolean[] backward,
      int component,
      long[] fixed,
      boolean byParts) {
    if (!array.obstacle().isEmpty()) {
      throw new BadFileException((array.name().isEmpty() ? "it" : array) + " " + array.obstacle());
    }
    this.array = array;
    packing = new Packing(array);
    long[] shape = array.shape();
    long[] sides = IntStream.of(space).mapToLong(axis -> shape[axis]).toArray();
    sizes =
        LongStream.of(sides).mapToInt(side -> (int) Math.min(side, Integer.MAX_VALUE)).toArray();
    slab = byParts ? Slab.of(sizes) : Slab.whole(sizes);
    if (Shape.elements(sides) > (double) Slab.MOST_POINTS * slab.ranks().size()
        || (component >= 0 && shape[component] > Slab.MOST_POINTS)) {
      throw new BadFileException(
          array
              + " has more points than a field can hold (1024³ on each rank). SavedRun.open reads parts of a saved run.");
    }
    offset = slab.offset();
    count = component < 0 ? 1 : (int) shape[component];
    long[] steps = new long[shape.length];
    long stride = 1;
    for (int axis = space.length - 1; axis >= 0; axis--) {
      steps[space[axis]] = backward[axis] ? -stride : stride;
      firstPoint += backward[axis] ? (sizes[axis] - 1) * stride : 0;
      stride *= sizes[axis];
    }
    UnaryOperator<long[]> stored = array.columnMajor() ? Shape::reversed : UnaryOperator.identity();
    extents = stored.apply(shape);
    strides = stored.apply(steps);
    this.fixed = stored.apply(fixed);
    componentAxis =
        component >= 0 && array.columnMajor() ? shape.length - 1 - component : component;
  }

  /** The values of each component, x slowest. */
  List<double[]> load() throws IOException {
    if (Shape.elements(extents) > 0) {
      array.source().readInto(this);
    }
    if (components.length == 0 || taken < count * slab.gridPoints()) {
      throw new BadFileException(
          "part of " + array + " was never written, so part of the field is missing.");
    }
    return List.of(components);
  }

  @Override
  public boolean wants(long[] origin, long[] block) {
    for (int axis = 0; axis < fixed.length; axis++) {
      if (origin[axis] >= extents[axis]
          || (fixed[axis] >= 0
              && (fixed[axis] < origin[axis] || fixed[axis] - origin[axis] >= block[axis]))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void take(long[] index, int length, NumberType type, ByteBuffer numbers) {
    int last = index.length - 1;
    long point = firstPoint;
    for (int axis = 0; axis < last; axis++) {
      if (index[axis] >= extents[axis] || (fixed[axis] >= 0 && fixed[axis] != index[axis])) {
        return;
      }
      point += index[axis] * strides[axis];
    }
    long from = Math.max(index[last], fixed[last]);
    long to = Math.min(index[last] + length, fixed[last] >= 0 ? fixed[last] + 1 : extents[last]);
    if (from < to) {
      allocate();
      numbers.position(numbers.position() + (int) (from - index[last]) * type.bytes());
    }
    for (long i = from; i < to; i++) {
      long component = componentAxis == last ? i : componentAxis < 0 ? 0 : index[componentAxis];
      put((int) component, point + i * strides[last], type.next(numbers), type);
    }
  }

  /** Not before the first number has come, so that a false header costs no memory. */
  private void allocate() {
    if (components.length == 0) {
      Heap.require((8 * slab.mostPoints() + 64) * count, "a field from " + array);
      components = new double[count][slab.length()];
    }
  }

  private void put(int component, long point, double stored, NumberType type) {
    boolean gap = packing.marksGap(stored);
    double value = gap ? Double.NaN : packing.value(stored, type);
    if (!Double.isFinite(value)) {
      long[] where = new long[sizes.length];
      long rest = point;
      for (int axis = where.length - 1; axis >= 0; axis--) {
        where[axis] = rest % sizes[axis];
        rest /= sizes[axis];
      }
      throw new BadFileException(
          (array.name().isEmpty() ? "it" : array)
              + " holds "
              + (gap ? Numbers.brief(stored) + ", its mark for a missing value," : value)
              + " at point "
              + Shape.text(where)
              + (count > 1 ? " of component " + component : "")
              + ", counting from 0. A field needs a finite value at every point.");
    }
    if (point >= offset && point - offset < components[component].length) {
      components[component][(int) (point - offset)] = value;
    }
    taken++;
  }
}
