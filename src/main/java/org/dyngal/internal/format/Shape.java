package org.dyngal.internal.format;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The extents of an array. */
final class Shape {
  static final int SMALLEST_SIZE = 4;

  /** HDF5 allows no more, so a message need show no more. */
  static final int MOST_AXES = 32;

  private Shape() {}

  static String text(long[] extents) {
    return Arrays.stream(extents)
        .limit(MOST_AXES)
        .mapToObj(Long::toString)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A double, so that an absurd header cannot overflow it. */
  static double elements(long[] extents) {
    return Arrays.stream(extents).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  static long[] reversed(long[] extents) {
    return IntStream.range(0, extents.length)
        .mapToLong(axis -> extents[extents.length - 1 - axis])
        .toArray();
  }
}
