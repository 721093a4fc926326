package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.Arrays;

/**
 * The faces of one kind across one axis. A face is the whole side of the finer of its two leaves.
 * At a boundary, both of its leaves are the one inside.
 */
public final class FaceList {
  public enum Kind {
    MATCHING,
    COARSE_BELOW,
    COARSE_ABOVE,
    LOWER_BOUNDARY,
    UPPER_BOUNDARY
  }

  public final int axis;
  public final Kind kind;
  int count;

  /** By face, the leaves below and above it. */
  public int[] lower = {};

  public int[] upper = {};

  /** Where their traces on it begin. */
  int[] lowerAt = {};

  int[] upperAt = {};

  /** 2 to the level of the finer leaf. */
  public double[] refinement = {};

  /** The area of the face over the volume of the domain. */
  public double[] weight = {};

  FaceList(int axis, Kind kind) {
    this.axis = axis;
    this.kind = kind;
  }

  /** Where the traces of the lower leaves begin, for 0, or of the upper ones. */
  public int[] places(int end) {
    return end == 0 ? lowerAt : upperAt;
  }

  /** Whether those leaves are the coarser. */
  public boolean isCoarse(int end) {
    return kind == (end == 0 ? Kind.COARSE_BELOW : Kind.COARSE_ABOVE);
  }

  public boolean isBoundary() {
    return kind == Kind.LOWER_BOUNDARY || kind == Kind.UPPER_BOUNDARY;
  }

  /** The side of the domain that a boundary's faces lie on. */
  public int side() {
    return 2 * axis + (kind == Kind.UPPER_BOUNDARY ? 1 : 0);
  }

  /** Whether a face shares its coarse leaf with the one before it. */
  public boolean continuesSide(int face) {
    int[] coarse = isCoarse(0) ? lower : upper;
    return (isCoarse(0) || isCoarse(1)) && face > 0 && coarse[face] == coarse[face - 1];
  }

  /** Makes room for one more face, and returns its number. */
  int append() {
    if (count == lower.length) {
      int room = 2 * count + 16;
      lower = Arrays.copyOf(lower, room);
      upper = Arrays.copyOf(upper, room);
      lowerAt = Arrays.copyOf(lowerAt, room);
      upperAt = Arrays.copyOf(upperAt, room);
      refinement = Arrays.copyOf(refinement, room);
      weight = Arrays.copyOf(weight, room);
    }
    return count++;
  }
}
