package org.dyngal.internal.format;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An array's shape understood as a field. Axes of one element are ignored. Two components on a line
 * are x and u.
 *
 * @param sizes the points along the axes of the grid, in the array's order
 * @param componentAxis the axis that counts components, or -1
 */
record Shape(List<Long> sizes, int components, int componentAxis) {
  static final int SMALLEST_SIZE = 4;

  /** A scalar, a vector with a component for each axis, or x and u. */
  static Optional<Shape> find(long[] extents) {
    int[] axes = IntStream.range(0, extents.length).filter(axis -> extents[axis] != 1).toArray();
    int componentAxis =
        axes.length < 2
            ? -1
            : IntStream.of(axes[0], axes[axes.length - 1])
                .filter(axis -> isComponentCount(extents[axis]))
                .findFirst()
                .orElse(-1);
    return find(extents, componentAxis)
        .filter(s -> s.components == 1 || s.components == Math.max(2, s.dimension()));
  }

  /** Any number of components along a known axis, as in the slice of a vector. */
  static Optional<Shape> find(long[] extents, int componentAxis) {
    List<Long> sizes =
        IntStream.range(0, extents.length)
            .filter(axis -> axis != componentAxis && extents[axis] != 1)
            .mapToObj(axis -> extents[axis])
            .toList();
    if (sizes.isEmpty() || sizes.size() > 3 || Collections.min(sizes) < SMALLEST_SIZE) {
      return Optional.empty();
    }
    int components = componentAxis < 0 ? 1 : Math.toIntExact(extents[componentAxis]);
    return Optional.of(new Shape(sizes, components, componentAxis));
  }

  static BadFileException noGrid(long[] extents) {
    return new BadFileException(
        "the shape "
            + text(extents)
            + " is no grid. A field is (nx), (nx, ny) or (nx, ny, nz), each at least "
            + SMALLEST_SIZE
            + "; a vector has one more axis, first or last, of 2 in 2D and 3 in 3D.");
  }

  int dimension() {
    return sizes.size();
  }

  boolean hasOneSize() {
    return sizes.stream().distinct().count() == 1;
  }

  static String text(long[] extents) {
    return Arrays.stream(extents)
        .mapToObj(Long::toString)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A double, so that an absurd header cannot overflow it. */
  static double elements(long[] extents) {
    return Arrays.stream(extents).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  static void requireEven(long size, String remark) {
    if (size % 2 != 0 || size < SMALLEST_SIZE) {
      throw new BadFileException(
          "it has "
              + size
              + (size == 1 ? " point" : " points")
              + " along an axis, but a grid needs an even number, at least "
              + SMALLEST_SIZE
              + ". "
              + remark);
    }
  }

  private static boolean isComponentCount(long extent) {
    return extent == 2 || extent == 3;
  }
}
