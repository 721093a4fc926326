package org.dyngal.internal.format.array;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The extents of an array. */
public final class Shape {
  public static final int SMALLEST_SIZE = 4;

  /** HDF5 allows no more, so a message need show no more. */
  public static final int MOST_AXES = 32;

  private Shape() {}

  public static String text(long[] extents) {
    return Arrays.stream(extents)
        .limit(MOST_AXES)
        .mapToObj(Long::toString)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A double, so that an absurd header cannot overflow it. */
  public static double elements(long[] extents) {
    return Arrays.stream(extents).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** A single number is read as an array of one. */
  public static long[] withAnAxis(long[] extents) {
    return extents.length == 0 ? new long[] {1} : extents;
  }

  public static long[] reversed(long[] extents) {
    return IntStream.range(0, extents.length)
        .mapToLong(axis -> extents[extents.length - 1 - axis])
        .toArray();
  }
}
