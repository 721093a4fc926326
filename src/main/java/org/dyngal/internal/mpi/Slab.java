package org.dyngal.internal.mpi;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.parallel.Heap;

/**
 * The part of a grid that one rank holds: neighbouring planes of constant x, row-major in one
 * array. A line or a rectangle counts as a single plane.
 */
public final class Slab {
  /** The most points that one process holds of a field. */
  public static final int MOST_POINTS = 1 << 30;

  private final Ranks ranks;
  private final int[] sizes;
  private final int allPlanes;
  private final long planeLength;

  private Slab(int[] sizes, Ranks ranks) {
    this.ranks = ranks;
    this.sizes = sizes;
    allPlanes = sizes.length == 3 ? sizes[0] : 1;
    planeLength =
        IntStream.of(sizes)
            .skip(sizes.length == 3 ? 1 : 0)
            .asLongStream()
            .reduce(1, (a, b) -> a * b);
  }

  /** This rank's part of a grid with these sizes. */
  public static Slab of(int[] sizes) {
    return new Slab(sizes, Ranks.sharing(sizes.length));
  }

  /** All of it, whatever the ranks. */
  public static Slab whole(int[] sizes) {
    return new Slab(sizes, Ranks.ALONE);
  }

  public Ranks ranks() {
    return ranks;
  }

  /** The x of a rank's first plane. */
  public int first(int rank) {
    return (int) ((long) allPlanes * rank / ranks.size());
  }

  public int first() {
    return first(ranks.rank());
  }

  /** How many planes a rank has, which is none if there are too few. */
  public int planes(int rank) {
    return first(rank + 1) - first(rank);
  }

  public int planes() {
    return planes(ranks.rank());
  }

  /** The most planes that any rank has. */
  public int mostPlanes() {
    return (allPlanes + ranks.size() - 1) / ranks.size();
  }

  public int allPlanes() {
    return allPlanes;
  }

  /** The rank that has a plane. */
  public int owner(int x) {
    return (int) (((x + 1L) * ranks.size() - 1) / allPlanes);
  }

  public int planeLength() {
    return Math.toIntExact(planeLength);
  }

  /** The points of the whole grid. */
  public long gridPoints() {
    return allPlanes * planeLength;
  }

  /** The most points that any rank has, by which memory is reckoned. */
  public long mostPoints() {
    return mostPlanes() * planeLength;
  }

  /** The number of this rank's first point in the whole grid. */
  public long offset() {
    return first() * planeLength;
  }

  /** The length of this rank's array, or a refusal if any rank's would be too long. */
  public int length() {
    if (mostPoints() > MOST_POINTS) {
      long planesEach = Math.max(1, MOST_POINTS / planeLength);
      throw new IllegalArgumentException(
          "One process holds at most 2^30 points (1024³) of a field, and this grid has "
              + IntStream.of(sizes).mapToObj(Integer::toString).collect(Collectors.joining(" × "))
              + ". Take a coarser resample(n), or split the grid over "
              + (allPlanes + planesEach - 1) / planesEach
              + " ranks or more with environment/dyngal run.");
    }
    return (int) (planes() * planeLength);
  }

  /** This rank's part of the values, which may be those of the whole grid or that part already. */
  public double[] partOf(double[] values) {
    return values.length == length()
        ? values
        : Arrays.copyOfRange(values, (int) offset(), (int) offset() + length());
  }

  /** The whole of so many arrays on every rank, or a refusal if one could not hold them. */
  public double[][] collect(Supplier<double[][]> parts, int count) {
    if (ranks.isAlone()) {
      return parts.get();
    }
    long bytes = Double.BYTES * gridPoints();
    if (gridPoints() > MOST_POINTS || !ranks.every(Heap.fits(bytes * (count + 1)))) {
      throw new IllegalArgumentException(
          "This needs the whole field on each rank, and its "
              + Heap.describe(bytes * count)
              + " do not fit there. Ask for its slice(axis, index), a coarser resample(n) or its spectrum(), or write it as .h5 or .npy.");
    }
    return Stream.of(parts.get()).map(ranks::gather).toArray(double[][]::new);
  }

  /** The plane at this x, on rank 0. The others get as many zeros. */
  public double[] planeOnFirst(double[] part, int x) {
    if (allPlanes == 1) {
      return part;
    }
    int from = (x - first()) * planeLength();
    return ranks.gatherOnFirst(
        owner(x) == ranks.rank()
            ? Arrays.copyOfRange(part, from, from + planeLength())
            : new double[0]);
  }

  /** The value at a point of the whole grid, on every rank. */
  public double valueAt(double[] part, long point) {
    long own = point - offset();
    return ranks.max(own >= 0 && own < part.length ? part[(int) own] : Double.NEGATIVE_INFINITY);
  }

  /** The values whose index along an axis is {@code index}, on every rank. */
  public double[] slice(double[] part, int axis, int index) {
    return select(
        part, a -> a == axis ? new int[] {index} : IntStream.range(0, sizes[a]).toArray());
  }

  /** The values at some rising indices along each axis, row-major and on every rank. */
  public double[] select(double[] part, IntFunction<int[]> indices) {
    int last = sizes.length - 1;
    int[] xs =
        last == 2
            ? IntStream.of(indices.apply(0)).filter(x -> owner(x) == ranks.rank()).toArray()
            : new int[1];
    int[] ys = last > 0 ? indices.apply(last - 1) : new int[1];
    int[] zs = indices.apply(last);
    double[] chosen = new double[xs.length * ys.length * zs.length];
    int next = 0;
    for (int x : xs) {
      for (int y : ys) {
        int row = (x - first()) * planeLength() + y * sizes[last];
        for (int z : zs) {
          chosen[next++] = part[row + z];
        }
      }
    }
    return ranks.gather(chosen);
  }

  /** A number for each plane of the whole grid, from its range in its owner's array. */
  public double[] byPlane(RangeValue value) {
    return ranks.gather(
        IntStream.range(0, planes())
            .mapToDouble(x -> value.of(x * planeLength(), (x + 1) * planeLength()))
            .toArray());
  }

  /** Something measured on a range of an array. */
  @FunctionalInterface
  public interface RangeValue {
    double of(int from, int to);
  }
}
