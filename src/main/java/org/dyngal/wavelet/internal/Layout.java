package org.dyngal.wavelet.internal;

import java.util.Arrays;
import org.dyngal.field.Grid;

/**
 * Where each wavelet coefficient is stored: Mallat's layout.
 *
 * <p>An array has the shape of the grid. Scale j fills its corner of side 2^(j+1), less the corner
 * of side 2^j: along each axis the index is the position, plus 2^j if the wavelet oscillates along
 * that axis. So halving every index leads to the parent. Index 0 holds no coefficient.
 *
 * <p>A dual tree in 2D has two such <i>sheets</i>, with three orientations on each; anything else
 * has one. A <i>slot</i> numbers a place on any sheet: sheet × points + index. A <i>rank</i>
 * numbers the coefficients by scale, then orientation, then position.
 */
public final class Layout {
  private final int dimension;
  private final int scales;
  private final int indexBits;
  private final int sheets;

  /** The layout of a basis on a grid; refuses a grid that the basis does not fit. */
  public Layout(Basis basis, Grid grid) {
    basis.check(grid);
    dimension = grid.dimension();
    scales = Integer.numberOfTrailingZeros(grid.size());
    indexBits = scales * dimension;
    sheets = basis.trees(grid) == 4 ? 2 : 1;
  }

  /** The number of axes. */
  public int dimension() {
    return dimension;
  }

  /** The number of scales, log₂ n. */
  public int scales() {
    return scales;
  }

  /** The length of a sheet. */
  public int points() {
    return 1 << indexBits;
  }

  /** The number of sheets. */
  public int sheets() {
    return sheets;
  }

  /** The number of slots. */
  public int slots() {
    return sheets << indexBits;
  }

  /** The sheet of a slot. */
  public int sheet(int slot) {
    return slot >> indexBits;
  }

  /** The index of a slot on its sheet. */
  public int index(int slot) {
    return slot & (points() - 1);
  }

  /** The rank of a scale's first coefficient, which is the number of coarser ones. */
  public int firstRank(int scale) {
    return sheets * ((1 << (dimension * scale)) - 1);
  }

  /** The slot of a rank. */
  public int slotOf(int rank) {
    int scale = (31 - Integer.numberOfLeadingZeros(rank / sheets + 1)) / dimension;
    int within = rank - firstRank(scale);
    return slot(scale, within >> (dimension * scale), within);
  }

  /** The rank of a slot. */
  public int rank(int slot) {
    int scale = scale(slot);
    int within = orientation(slot);
    for (int axis = 0; axis < dimension; axis++) {
      within = within << scale | position(slot, axis);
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
    for (int index : position) {
      requireBelow("position", index, 1 << scale, "at scale " + scale);
      cell = cell << scale | index;
    }
    return slot(scale, orientation, cell);
  }

  /** Refuses an index that is not in 0 … count − 1. */
  public static void requireBelow(String what, int index, int count, String where) {
    if (index < 0 || index >= count) {
      throw new IllegalArgumentException(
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
  }

  /** The number of coefficients, the mean not counted. */
  public int size() {
    return sheets * (points() - 1);
  }

  /** The number of orientations at each scale and position. */
  public int orientations() {
    return sheets * bands();
  }

  /**
   * The slot of a coefficient; the low bits of {@code cell} are its position as a row-major number.
   */
  public int slot(int scale, int orientation, int cell) {
    int band = orientation % bands() + 1;
    int slot = (orientation / bands()) << indexBits;
    for (int back = 0; back < dimension; back++) {
      int position = (cell >> (back * scale)) & ((1 << scale) - 1);
      slot |= (((band >> back) & 1) << scale | position) << (back * scales);
    }
    return slot;
  }

  /** Whether a slot holds a coefficient, and not the place left by the mean. */
  public boolean holds(int slot) {
    return index(slot) != 0;
  }

  /** The scale of a slot. */
  public int scale(int slot) {
    int index = index(slot);
    int any = (index | index >> scales | index >> Math.min(31, 2 * scales)) & ((1 << scales) - 1);
    return 31 - Integer.numberOfLeadingZeros(any);
  }

  /** The orientation of a slot. */
  public int orientation(int slot) {
    int scale = scale(slot);
    int band = 0;
    for (int axis = 0; axis < dimension; axis++) {
      band = band << 1 | ((slot >> (shift(axis) + scale)) & 1);
    }
    return sheet(slot) * bands() + band - 1;
  }

  /** The position of a slot along an axis. */
  public int position(int slot, int axis) {
    return (slot >> shift(axis)) & ((1 << scale(slot)) - 1);
  }

  /** The slot some positions further along an axis, periodically. */
  public int neighbour(int slot, int axis, int offset) {
    int field = ((1 << scale(slot)) - 1) << shift(axis);
    return (slot & ~field) | ((slot + (offset << shift(axis))) & field);
  }

  /** The slot one scale coarser at the same place. The scale must not be 0. */
  public int parent(int slot) {
    int parent = slot & -points();
    for (int axis = 0; axis < dimension; axis++) {
      parent |= (along(slot, axis) >> 1) << shift(axis);
    }
    return parent;
  }

  /** One of the 2^d slots one scale finer at the same place. The scale must not be the finest. */
  public int child(int slot, int which) {
    int child = slot & -points();
    for (int axis = 0; axis < dimension; axis++) {
      int half = (which >> (dimension - 1 - axis)) & 1;
      child |= (2 * along(slot, axis) + half) << shift(axis);
    }
    return child;
  }

  /** Whether another layout puts the same coefficients in the same slots. */
  public boolean matches(Layout other) {
    return dimension == other.dimension && scales == other.scales && sheets == other.sheets;
  }

  private int bands() {
    return (1 << dimension) - 1;
  }

  private int shift(int axis) {
    return (dimension - 1 - axis) * scales;
  }

  private int along(int slot, int axis) {
    return (slot >> shift(axis)) & ((1 << scales) - 1);
  }
}
