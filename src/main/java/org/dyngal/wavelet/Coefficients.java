package org.dyngal.wavelet;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletTransform;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * The wavelet coefficients of a field, from {@link Wavelet#transform}. Immutable.
 *
 * <p>The coarsest level's averages, the scaling coefficients, are not among them: every operation
 * here keeps those. If every axis has the same power of two there is just one, the mean.
 *
 * <p>With those averages, the squared moduli add up to the sum of the squared grid values. So white
 * noise of deviation σ has orthogonal coefficients of deviation σ on any grid.
 */
public final class Coefficients {
  final Pyramid pyramid;
  private final Wavelet wavelet;
  private final CoefficientLayout layout;

  Coefficients(Wavelet wavelet, Pyramid pyramid) {
    this.wavelet = wavelet;
    this.pyramid = pyramid;
    this.layout = pyramid.layout();
  }

  /** The wavelet of these coefficients. */
  public Wavelet wavelet() {
    return wavelet;
  }

  /** The grid of the field. */
  public Grid grid() {
    return pyramid.grid();
  }

  /**
   * The number of scales: how many factors of two the grid's sizes share. Scale j has n / 2^(scales
   * − j) positions along an axis of n points.
   */
  public int scales() {
    return layout.scales();
  }

  /** The number of orientations: 1, 3 or 7 by dimension, and 6 for Kingslets in 2D. */
  public int orientations() {
    return layout.orientations();
  }

  /** The number of coefficients. */
  public int size() {
    return layout.size();
  }

  /** The coefficient at a scale, an orientation (0 in 1D) and a position with one index an axis. */
  public Coefficient at(int scale, int orientation, int... position) {
    return new Coefficient(pyramid, layout.slotAt(scale, orientation, position));
  }

  /** Every coefficient, by scale from coarse to fine, then orientation, then position. */
  public List<Coefficient> list() {
    return new AbstractList<>() {
      @Override
      public Coefficient get(int index) {
        return new Coefficient(pyramid, layout.slotOf(Objects.checkIndex(index, layout.size())));
      }

      @Override
      public int size() {
        return layout.size();
      }
    };
  }

  /** These coefficients, each multiplied by the factor that the function gives it. */
  public Coefficients times(ToDoubleFunction<Coefficient> factor) {
    Pyramid result = pyramid.copy();
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (layout.holds(slot)) {
        result.multiply(slot, factor.applyAsDouble(new Coefficient(pyramid, slot)));
      }
    }
    return new Coefficients(wavelet, result);
  }

  /** These coefficients, with all that fail the test set to zero. */
  public Coefficients keep(Predicate<Coefficient> test) {
    return times(coefficient -> test.test(coefficient) ? 1 : 0);
  }

  /** The field that has these coefficients. */
  public Field toField() {
    return WaveletTransform.synthesised(pyramid.copy());
  }

  /** One row a coefficient: scale, orientation, the centre x, y, z of its cell, and modulus. */
  public Table table() {
    Heap.require(8L * (layout.dimension() + 2) * size(), "a table of " + size() + " coefficients");
    List<Coefficient> all = list();
    Table table = Table.create(wavelet + " coefficients");
    table.addColumns(
        IntColumn.create("scale", all.stream().mapToInt(Coefficient::scale)),
        IntColumn.create("orientation", all.stream().mapToInt(Coefficient::orientation)));
    for (int axis = 0; axis < layout.dimension(); axis++) {
      table.addColumns(coordinates(axis));
    }
    return table.addColumns(
        DoubleColumn.create("modulus", all.stream().mapToDouble(Coefficient::modulus)));
  }

  private DoubleColumn coordinates(int axis) {
    return DoubleColumn.create(
        "xyz".substring(axis, axis + 1), list().stream().mapToDouble(c -> c.coordinate(axis)));
  }

  @Override
  public String toString() {
    return size() + " coefficients of " + wavelet + " on " + grid();
  }
}
