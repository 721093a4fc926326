package org.dyngal.internal.format;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * An array's shape understood as a field. Axes of one element are ignored. Two components on a line
 * are x and u.
 *
 * @param componentAxis the axis that counts components, or -1
 */
record Shape(int dimension, long size, int components, int componentAxis) {
  static final int SMALLEST_SIZE = 4;

  static Optional<Shape> find(long[] extents) {
    int[] axes = new int[extents.length];
    int rank = 0;
    for (int axis = 0; axis < extents.length; axis++) {
      if (extents[axis] != 1) {
        axes[rank++] = axis;
      }
    }
    int componentAxis = -1;
    if (rank > 1 && isComponentCount(extents[axes[0]])) {
      componentAxis = axes[0];
    } else if (rank > 1 && isComponentCount(extents[axes[rank - 1]])) {
      componentAxis = axes[rank - 1];
    }
    int dimension = componentAxis < 0 ? rank : rank - 1;
    long size = Arrays.stream(extents).max().orElse(0);
    long axesOfThatSize = Arrays.stream(extents).filter(extent -> extent == size).count();
    if (dimension < 1 || dimension > 3 || size < SMALLEST_SIZE || axesOfThatSize != dimension) {
      return Optional.empty();
    }
    int components = componentAxis < 0 ? 1 : (int) extents[componentAxis];
    return components == 1 || components == Math.max(2, dimension)
        ? Optional.of(new Shape(dimension, size, components, componentAxis))
        : Optional.empty();
  }

  static Shape of(long[] extents) {
    return find(extents)
        .orElseThrow(
            () ->
                new BadFileException(
                    "the shape "
                        + text(extents)
                        + " is no grid. A field is (n), (n, n) or (n, n, n) with n at least "
                        + SMALLEST_SIZE
                        + "; a vector has one more axis, first or last, of 2 on a square and 3 on a cube."));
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
