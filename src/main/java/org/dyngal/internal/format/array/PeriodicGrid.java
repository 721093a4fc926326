package org.dyngal.internal.format.array;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.internal.fft.OddSizes;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.report.Notices;
import org.jspecify.annotations.Nullable;

/**
 * Puts a file's values on a periodic grid: without an end point, and with an even number along each
 * axis.
 */
public final class PeriodicGrid {
  private static final double SAME_VALUE = 1e-5;

  private static final String WAY_IN =
      " Say which with a FileLayout: withEndPoint() if the last point is the first again, as from linspace(0, L, n), or else withoutEndPoint(). An odd number is then interpolated to the next even one.";

  private final Samples given;
  private final int[] sizes;
  private final List<? extends @Nullable FileCoordinates> axes;
  private final String last;
  private final Hints hints;

  private PeriodicGrid(
      Samples given, List<? extends @Nullable FileCoordinates> axes, String last, Hints hints) {
    this.given = given;
    this.axes = axes;
    this.last = last;
    this.hints = hints;
    sizes = given.sizes();
  }

  /**
   * The field, with the lengths that its coordinates give; NaN along an axis that has none.
   *
   * @param last where the file has the last point of a line, in brackets; or empty
   */
  public static Samples fit(
      Samples given, List<? extends @Nullable FileCoordinates> axes, String last, Hints hints) {
    return new PeriodicGrid(given, axes, last, hints).fit();
  }

  static BadFileException wrongSize(long size, String remark) {
    return new BadFileException(
        "it has "
            + size
            + (size == 1 ? " point" : " points")
            + " along an axis, but a grid needs an even number, at least "
            + Shape.SMALLEST_SIZE
            + ". "
            + remark);
  }

  private Samples fit() {
    int[] kept = IntStream.range(0, sizes.length).map(this::keptPoints).toArray();
    double[] lengths = new double[sizes.length];
    for (int a = 0; a < sizes.length; a++) {
      FileCoordinates axis = axes.get(a);
      lengths[a] =
          axis == null
              ? Double.NaN
              : a > 0 && axis.couldHaveLength(lengths[0], kept[a])
                  ? lengths[0]
                  : axis.length(kept[a]);
    }
    double[] starts = axes.stream().mapToDouble(axis -> axis == null ? 0 : axis.start()).toArray();
    if (DoubleStream.of(starts).anyMatch(start -> start != 0)) {
      Notices.tell(
          "Grids start at 0: the file's first point, at "
              + Arrays.toString(starts)
              + ", is the origin of the field.");
    }
    int[] even = IntStream.of(kept).map(size -> size + size % 2).toArray();
    if (!Arrays.equals(even, sizes)) {
      Heap.require(
          8L * product(even, 0) * (given.components().size() + 2),
          "a copy of the field on an even grid");
    }
    if (!Arrays.equals(even, kept)) {
      Notices.tell(
          "The file's "
              + Arrays.toString(kept)
              + " points a period are interpolated to "
              + Arrays.toString(even)
              + " by their Fourier series.");
    }
    tellOfEndPoint();
    return new Samples(
        even,
        DoubleStream.of(lengths).allMatch(Double::isNaN) ? new double[0] : lengths,
        given.components().stream().map(u -> OddSizes.toEven(crop(u, sizes, kept), kept)).toList());
  }

  private boolean repeats(int axis) {
    return given.components().stream().allMatch(u -> repeatsFirst(u, axis, sizes[axis] - 1));
  }

  /** The points of an axis, less a last one that closes the period. */
  private int keptPoints(int a) {
    int size = sizes[a];
    FileCoordinates axis = axes.get(a);
    boolean closed = hints.has(Hints.Flag.WITH_END_POINT);
    if (size < Shape.SMALLEST_SIZE) {
      throw wrongSize(size, "Give more points. " + last);
    }
    if (hints.settlesEndPoint()) {
      return closed ? size - 1 : size;
    }
    String point = "The last point " + (last.isEmpty() ? "along " + PointRows.AXES.get(a) : last);
    if (size % 2 != 0 && (axis == null || !repeats(a))) {
      throw wrongSize(
          size,
          point
              + (repeats(a)
                  ? " has the value of the first, but is it the same point?"
                  : " does not repeat the first: is the field periodic, and nothing missing?")
              + WAY_IN);
    }
    if (size % 2 == 0
        && axis != null
        && hints.lengths().isEmpty()
        && axis.endsOnRoundLength()
        && repeats(a)
        && !repeatsByChance()) {
      throw wrongSize(
          size - 1,
          point + " was not counted, as it repeats the first at the end of the domain." + WAY_IN);
    }
    return size - size % 2;
  }

  /** Axes that are alike were sampled alike: one of them on its own repeats only by chance. */
  private boolean repeatsByChance() {
    return axes.stream().allMatch(axis -> axis != null && axis.endsOnRoundLength())
        && IntStream.of(sizes).distinct().count() == 1
        && !IntStream.range(0, sizes.length).allMatch(this::repeats);
  }

  /** Without coordinates only the values can tell, and they prove nothing. */
  private void tellOfEndPoint() {
    IntPredicate changes = a -> given.components().stream().anyMatch(u -> !repeatsFirst(u, a, 1));
    if (hints.has(Hints.Flag.WITH_END_POINT)) {
      if (!IntStream.range(0, sizes.length).allMatch(this::repeats)) {
        Notices.tell(
            "The end point that is left out has other values than the first, so the field jumps where its domain closes.");
      }
    } else if (!hints.has(Hints.Flag.WITHOUT_END_POINT)
        && axes.stream().allMatch(Objects::isNull)
        && IntStream.range(0, sizes.length).allMatch(this::repeats)
        && IntStream.range(0, sizes.length).anyMatch(changes)) {
      Notices.tell(
          "The last point along each axis has the values of the first. If it is the same point, as from linspace(0, L, n), read the file with FileLayout.detect().withEndPoint().");
    }
  }

  private boolean repeatsFirst(double[] u, int axis, int index) {
    Slab slab = given.slab();
    double tolerance =
        SAME_VALUE * slab.ranks().max(Arrays.stream(u).map(Math::abs).max().orElse(0));
    double[] first = slab.slice(u, axis, 0);
    double[] other = slab.slice(u, axis, index);
    return IntStream.range(0, first.length)
        .allMatch(i -> Math.abs(other[i] - first[i]) <= tolerance);
  }

  private static double[] crop(double[] u, int[] sizes, int[] kept) {
    if (Arrays.equals(kept, sizes)) {
      return u;
    }
    double[] cropped = new double[product(kept, 0)];
    for (int point = 0; point < cropped.length; point++) {
      int source = 0;
      int stride = cropped.length;
      for (int axis = 0; axis < sizes.length; axis++) {
        stride /= kept[axis];
        source = source * sizes[axis] + point / stride % kept[axis];
      }
      cropped[point] = u[source];
    }
    return cropped;
  }

  private static int product(int[] sizes, int firstAxis) {
    return Arrays.stream(sizes).skip(firstAxis).reduce(1, (a, b) -> a * b);
  }
}
