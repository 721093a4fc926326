package org.dyngal.wavelet;

import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletTransform;
import org.jspecify.annotations.Nullable;

/** One wavelet coefficient of a field: where it is, how large, and who its relatives are. */
public final class Coefficient {
  final Pyramid pyramid;
  final int slot;

  Coefficient(Pyramid pyramid, int slot) {
    this.pyramid = pyramid;
    this.slot = slot;
  }

  /** The scale j, from 0 (the coarsest) to {@code scales() - 1}. */
  public int scale() {
    return pyramid.layout().scale(slot);
  }

  /** The number of scales on the grid: how many factors of two its sizes share. */
  public int scales() {
    return pyramid.layout().scales();
  }

  /**
   * Which way the wavelet oscillates. Orientation + 1 has one binary digit an axis, x first, which
   * is 1 if the wavelet oscillates along it: in 2D, 0 is along y, 1 along x and 2 along both. For
   * Kingslets in 2D those have wave vectors with k_x·k_y > 0, and 3, 4, 5 are their mirror images.
   */
  public int orientation() {
    return pyramid.layout().orientation(slot);
  }

  /**
   * The position along an axis (0 is x), from 0. An axis of n points has n / 2^(scales − scale)
   * positions, which is 2^scale if every axis has the same power of two.
   */
  public int position(int axis) {
    return pyramid.layout().position(slot, checked(axis));
  }

  /** The centre of this coefficient's cell along an axis: (position + ½) · length / positions. */
  public double coordinate(int axis) {
    return (position(axis) + 0.5)
        * pyramid.grid().length(axis)
        / pyramid.layout().positions(scale(), axis);
  }

  /** The place of this coefficient in {@link Coefficients#list()}. */
  public int index() {
    return pyramid.layout().rank(slot);
  }

  /** The size that a threshold is compared with: the root of the sum of the squared parts. */
  public double modulus() {
    return Math.sqrt(pyramid.square(slot));
  }

  /**
   * One real number of this coefficient.
   *
   * @param part the field's component, so 0 for a scalar. Kingslets have two parts a component: the
   *     real one, then the imaginary one.
   */
  public double value(int part) {
    CoefficientLayout.requireBelow("part", part, pyramid.sheet(0).length, "in this coefficient");
    return pyramid.get(slot, part);
  }

  /** The coefficient of the same scale and orientation some positions along an axis, periodic. */
  public Coefficient neighbour(int axis, int offset) {
    return new Coefficient(pyramid, pyramid.layout().neighbour(slot, checked(axis), offset));
  }

  /** The coefficient one scale coarser at this place. At scale 0 it is this one. */
  public Coefficient parent() {
    return new Coefficient(pyramid, scale() == 0 ? slot : pyramid.layout().parent(slot));
  }

  /** The 2^d coefficients one scale finer at this place. At the finest scale there are none. */
  public List<Coefficient> children() {
    int count = scale() == scales() - 1 ? 0 : 1 << pyramid.layout().dimension();
    return IntStream.range(0, count)
        .mapToObj(which -> new Coefficient(pyramid, pyramid.layout().child(slot, which)))
        .toList();
  }

  /**
   * The scalar field that this coefficient multiplies.
   *
   * @param part 0, or 1 for the imaginary part of a Kingslet
   */
  public Field basisFunction(int part) {
    CoefficientLayout.requireBelow("part", part, pyramid.partsOfAComponent(), "in this wavelet");
    Pyramid single = new Pyramid(pyramid.basis(), pyramid.grid(), 1);
    single.set(slot, part, 1);
    return WaveletTransform.synthesised(single);
  }

  private int checked(int axis) {
    CoefficientLayout.requireBelow("axis", axis, pyramid.layout().dimension(), "on this grid");
    return axis;
  }

  /** Whether the other is the same coefficient of the same transform. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Coefficient that && pyramid.equals(that.pyramid) && slot == that.slot;
  }

  @Override
  public int hashCode() {
    return slot;
  }

  @Override
  public String toString() {
    List<Integer> position =
        IntStream.range(0, pyramid.layout().dimension()).mapToObj(this::position).toList();
    return "scale "
        + scale()
        + ", orientation "
        + orientation()
        + ", position "
        + position
        + ": modulus "
        + modulus();
  }
}
