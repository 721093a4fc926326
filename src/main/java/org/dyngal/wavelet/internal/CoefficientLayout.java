package org.dyngal.wavelet.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.mpi.Slab;

/**
 * Where each wavelet coefficient is stored: Mallat's layout.
 *
 * <p>Scale j has c · 2^j positions along an axis that has c cells at the coarsest level. An array
 * has the shape of the grid, and scale j fills its corner of sides c · 2^(j+1), less the corner of
 * sides c · 2^j: along each axis the index is the position, plus c · 2^j if the wavelet oscillates
 * along that axis. So halving every index leads to the parent. The corner of sides c is the place
 * of the coarsest averages, and holds no coefficient.
 *
 * <p>A dual tree in 2D has two such <i>sheets</i>, with three orientations on each; anything else
 * has one. A <i>slot</i> numbers a place on any sheet: sheet × points + index. A <i>rank</i>
 * numbers the coefficients by scale, then orientation, then position. A <i>row</i> runs along the
 * last axis, where slots are consecutive.
 *
 * <p>A layout may be of one rank's {@link Slab} of the array. Slots and ranks then mean nothing.
 */
public final class CoefficientLayout {
  private final Slab slab;
  private final int dimension;
  private final int scales;
  private final int points;
  private final int sheets;

  /** With one cell every size is 2^scales, and shifts can stand in for slow divisions. */
  private final int coarsestCells;

  // By axis: the grid's points, and the distance between the slots of neighbours.
  private final int[] sizes;
  private final int[] strides;

  /** The layout of a basis on a grid; refuses a grid that the basis does not fit. */
  public CoefficientLayout(Basis basis, Grid grid) {
    this(basis, grid, Slab.whole(FieldAccess.sizesOf(grid)));
  }

  /** The same for a slab of the array. */
  public CoefficientLayout(Basis basis, Grid grid, Slab slab) {
    basis.check(grid);
    this.slab = slab;
    dimension = grid.dimension();
    scales = Depth.scales(grid);
    points = slab.length();
    sheets = basis.sheets(grid);
    coarsestCells = Math.toIntExact(Depth.coarsestCells(grid));
    sizes = FieldAccess.sizesOf(grid);
    strides = new int[dimension];
    int stride = 1;
    for (int axis = dimension - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= sizes[axis];
    }
  }

  /** The part of the array that is laid out. */
  public Slab slab() {
    return slab;
  }

  /** The number of coefficients on all ranks, the coarsest averages not counted. */
  public long count() {
    return sheets * (slab.gridPoints() - coarsestCells);
  }

  /** The number of axes. */
  public int dimension() {
    return dimension;
  }

  /** The number of scales. */
  public int scales() {
    return scales;
  }

  /** The number of positions along an axis at a scale; at {@link #scales}, the grid's points. */
  public int positions(int scale, int axis) {
    return sizes[axis] >> (scales - scale);
  }

  /** The number of positions at a scale, over all axes. */
  public int cells(int scale) {
    return coarsestCells << (dimension * scale);
  }

  /** The length of a sheet's rows. */
  public int rowLength() {
    return sizes[dimension - 1];
  }

  /** The distance between the slots of neighbours along an axis. */
  int stride(int axis) {
    return strides[axis];
  }

  /** The length of a sheet. */
  public int points() {
    return points;
  }

  /** The number of sheets. */
  public int sheets() {
    return sheets;
  }

  /** The number of slots. */
  public int slots() {
    return sheets * points;
  }

  /** The sheet of a slot. */
  public int sheet(int slot) {
    return slot < points ? 0 : 1;
  }

  /** The index of a slot on its sheet. */
  public int index(int slot) {
    return slot < points ? slot : slot - points;
  }

  /** The rank of a scale's first coefficient, which is the number of coarser ones. */
  public int firstRank(int scale) {
    return sheets * (cells(scale) - coarsestCells);
  }

  /** The slot of a rank. */
  public int slotOf(int rank) {
    int scale = log2(rank / (sheets * coarsestCells) + 1) / dimension;
    int within = rank - firstRank(scale);
    return slot(scale, within / cells(scale), within % cells(scale));
  }

  /** The rank of a slot. */
  public int rank(int slot) {
    int scale = scale(slot);
    int within = orientation(slot);
    for (int axis = 0; axis < dimension; axis++) {
      within = within * positions(scale, axis) + position(slot, axis);
    }
    return firstRank(scale) + within;
  }

  /** The slot that a user names; refuses indices that name none. */
  public int slotAt(int scale, int orientation, int... position) {
    requireBelow("scale", scale, scales, "on this grid");
    requireBelow("orientation", orientation, orientations(), "for this wavelet on this grid");
    if (position.length != dimension) {
      throw new IllegalArgumentException(
          "A wavelet's position has one index an axis: give "
              + dimension
              + " on this grid, not "
              + Arrays.toString(position)
              + ".");
    }
    int cell = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int count = positions(scale, axis);
      if (position[axis] < 0 || position[axis] >= count) {
        String along = dimension == 1 ? "" : " along " + "xyz".charAt(axis);
        throw missing("position", position[axis], count, "at scale " + scale + along);
      }
      cell = cell * count + position[axis];
    }
    return slot(scale, orientation, cell);
  }

  /** Refuses an index that is not in 0 … count − 1. */
  public static void requireBelow(String what, int index, int count, String where) {
    if (index < 0 || index >= count) {
      throw missing(what, index, count, where);
    }
  }

  private static IllegalArgumentException missing(String what, int index, int count, String where) {
    return new IllegalArgumentException(
        "There is no "
            + what
            + " "
            + index
            + " "
            + where
            + ": choose from 0 to "
            + (count - 1)
            + ".");
  }

  /** The {@link #count} of a layout that is whole. */
  public int size() {
    return Math.toIntExact(count());
  }

  /** The number of orientations at each scale and position. */
  public int orientations() {
    return sheets * bands();
  }

  /** The slot of a coefficient; {@code cell} is its position as a row-major number. */
  public int slot(int scale, int orientation, int cell) {
    return orientation / bands() * points
        + (int) indexInBand(scale, orientation % bands() + 1, cell);
  }

  /** Where a transform leaves the average of each of the coarsest cells that lie in the slab. */
  int[] indicesOfAverages() {
    return IntStream.range(0, coarsestCells)
        .mapToLong(cell -> indexInBand(0, 0, cell) - slab.offset())
        .filter(index -> index >= 0 && index < points)
        .mapToInt(index -> (int) index)
        .toArray();
  }

  /** Whether a slot holds a coefficient, and not a place left by the coarsest averages. */
  public boolean holds(int slot) {
    return scale(slot) >= 0;
  }

  /** The scale of a slot, or −1 if it holds no coefficient. */
  public int scale(int slot) {
    int any = 0;
    if (coarsestCells == 1) {
      int index = slot & (points - 1);
      any = (index | index >> scales | index >> Math.min(31, 2 * scales)) & ((1 << scales) - 1);
    } else {
      for (int axis = 0; axis < dimension; axis++) {
        any |= along(slot, axis) / positions(0, axis);
      }
    }
    return log2(any);
  }

  /** The orientation of a slot. */
  public int orientation(int slot) {
    int scale = scale(slot);
    int band = 0;
    for (int axis = 0; axis < dimension; axis++) {
      band = band << 1 | (along(slot, axis) < positions(scale, axis) ? 0 : 1);
    }
    return sheet(slot) * bands() + band - 1;
  }

  /** The position of a slot along an axis. */
  public int position(int slot, int axis) {
    return wrapped(along(slot, axis), positions(scale(slot), axis));
  }

  /** The slot some positions further along an axis, periodically. */
  public int neighbour(int slot, int axis, int offset) {
    int count = positions(scale(slot), axis);
    int from = wrapped(along(slot, axis), count);
    int to = wrapped(from + wrapped(offset, count), count);
    return slot + (to - from) * strides[axis];
  }

  /** The slot one scale coarser at the same place. From scale 0 that holds no coefficient. */
  public int parent(int slot) {
    int parent = slot - index(slot);
    for (int axis = 0; axis < dimension; axis++) {
      parent += (along(slot, axis) >> 1) * strides[axis];
    }
    return parent;
  }

  /** One of the 2^d slots one scale finer at the same place. The scale must not be the finest. */
  public int child(int slot, int which) {
    int child = slot + index(slot);
    for (int axis = 0; axis < dimension; axis++) {
      child += ((which >> (dimension - 1 - axis)) & 1) * strides[axis];
    }
    return child;
  }

  /** Whether another layout puts the same coefficients in the same slots. */
  public boolean matches(CoefficientLayout other) {
    return Arrays.equals(sizes, other.sizes) && sheets == other.sheets;
  }

  private int bands() {
    return (1 << dimension) - 1;
  }

  /** A band has a binary digit for each axis, x first: 1 if the wavelet oscillates along it. */
  private long indexInBand(int scale, int band, int cell) {
    long index = 0;
    int rest = cell;
    for (int axis = dimension - 1; axis >= 0; axis--) {
      int count = positions(scale, axis);
      index +=
          (((band >> (dimension - 1 - axis)) & 1) * count + rest % count) * (long) strides[axis];
      rest /= count;
    }
    return index;
  }

  private int along(int slot, int axis) {
    return coarsestCells == 1
        ? (slot >> ((dimension - 1 - axis) * scales)) & ((1 << scales) - 1)
        : slot / strides[axis] % sizes[axis];
  }

  private int wrapped(int index, int count) {
    return coarsestCells == 1 ? index & (count - 1) : Math.floorMod(index, count);
  }

  private static int log2(int number) {
    return 31 - Integer.numberOfLeadingZeros(number);
  }
}
