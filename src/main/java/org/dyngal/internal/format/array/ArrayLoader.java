package org.dyngal.internal.format.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.mpi.Ranks;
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

  private final ImaginaryParts imaginary = new ImaginaryParts();

  /** NaN where no number has come yet. */
  private double[][] components = {};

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
      throw new BadFileException(array.subject() + " " + array.obstacle());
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
    if (IntStream.range(0, extents.length)
        .allMatch(axis -> Math.max(0, fixed[axis]) < extents[axis])) {
      array.source().readInto(this);
    }
    if (components.length == 0) {
      throw new BadFileException("this part of " + array + " was never written.");
    }
    for (int component = 0; component < count; component++) {
      requireNoGap(component);
    }
    if (!imaginary.areRoundOff()) {
      throw new BadFileException(
          array.subject()
              + " holds complex numbers, with imaginary parts of up to "
              + Numbers.brief(imaginary.largest())
              + ". A field has real numbers: save the real and the imaginary part as an array each.");
    }
    return List.of(components);
  }

  /** The largest imaginary part that was left out. */
  double largestImaginaryPart() {
    return imaginary.largest();
  }

  /** The parts of an array may overlap, so a count of their numbers would prove nothing. */
  private void requireNoGap(int component) {
    double[] values = components[component];
    LongSummaryStatistics gap =
        IntStream.range(0, values.length)
            .filter(i -> Double.isNaN(values[i]))
            .mapToLong(i -> offset + i)
            .summaryStatistics();
    Ranks ranks = slab.ranks();
    long missing = ranks.sum(gap.getCount());
    if (missing > 0) {
      throw new BadFileException(
          "part of "
              + array
              + " was never written: there is a gap of "
              + missing
              + " points, from "
              + place(component, (long) ranks.min((double) gap.getMin()))
              + " to "
              + place(component, (long) ranks.max((double) gap.getMax()))
              + ", counting from 0.");
    }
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
      put((int) component, point + i * strides[last], imaginary.next(type, numbers), type);
    }
  }

  /** Not before the first number has come, so that a false header costs no memory. */
  private void allocate() {
    if (components.length == 0) {
      Heap.require((8 * slab.mostPoints() + 64) * count, "a field from " + array);
      components = new double[count][slab.length()];
      Arrays.stream(components).forEach(values -> Arrays.fill(values, Double.NaN));
    }
  }

  private void put(int component, long point, double stored, NumberType type) {
    String fault = packing.fault(stored, type);
    double value = fault.isEmpty() ? packing.value(stored, type) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new BadFileException(
          array.subject()
              + " holds "
              + (fault.isEmpty() ? value : Numbers.brief(packing.asUnsigned(stored, type)) + fault)
              + " at "
              + place(component, point)
              + ", counting from 0. A field needs a finite value at every point.");
    }
    if (point >= offset && point - offset < components[component].length) {
      components[component][(int) (point - offset)] = value;
    }
  }

  private String place(int component, long point) {
    long[] where = new long[sizes.length];
    long rest = point;
    for (int axis = where.length - 1; axis >= 0; axis--) {
      where[axis] = rest % sizes[axis];
      rest /= sizes[axis];
    }
    return "point " + Shape.text(where) + (count > 1 ? " of component " + component : "");
  }
}
