package org.dyngal.wavelet.internal;

import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Heap;

/**
 * The wavelet coefficients of a field, in the slots of a {@link CoefficientLayout}.
 *
 * <p>A coefficient has several <i>parts</i>, in one array each: the field's components, times real
 * and imaginary for a dual tree. The coarsest averages are held apart, and their places in the
 * arrays are zero.
 */
public final class Pyramid {
  private final Basis basis;
  private final Grid grid;
  private final CoefficientLayout layout;
  private final double[][][] sheets;
  private final double[][][] trees;
  private final double[][][] averages;

  /** Allocates zero coefficients. */
  public Pyramid(Basis basis, Grid grid, int components) {
    this(basis, grid, components, Slab.whole(FieldAccess.sizesOf(grid)));
  }

  /** The same for a slab of them. */
  public Pyramid(Basis basis, Grid grid, int components, Slab slab) {
    this.basis = basis;
    this.grid = grid;
    layout = new CoefficientLayout(basis, grid, slab);
    Heap.require(
        bytes(basis, grid, components, slab) + basis.scratchBytes(grid, components),
        "a wavelet transform on " + grid);
    sheets = new double[layout.sheets()][components * partsOfAComponent()][layout.points()];
    averages = new double[components][basis.trees(grid)][layout.cells(0)];
    trees = new double[components][basis.trees(grid)][];
    for (int c = 0; c < components; c++) {
      for (int t = 0; t < trees[c].length; t++) {
        trees[c][t] = sheets[t / 2][partsOfAComponent() * c + t % 2];
      }
    }
  }

  /** The memory that the coefficients take. */
  public static long bytes(Basis basis, Grid grid, int components, Slab slab) {
    long doubles = slab.mostPoints() + Depth.coarsestCells(grid);
    return Double.BYTES * doubles * components * basis.trees(grid);
  }

  /** A copy that shares nothing with this. */
  public Pyramid copy() {
    Pyramid copy = new Pyramid(basis, grid, components(), layout.slab());
    copy.copyFrom(this);
    return copy;
  }

  /** Takes over the numbers of a pyramid of the same shape. */
  public void copyFrom(Pyramid other) {
    for (int c = 0; c < components(); c++) {
      for (int tree = 0; tree < trees[c].length; tree++) {
        System.arraycopy(other.trees[c][tree], 0, trees[c][tree], 0, layout.points());
        System.arraycopy(other.averages[c][tree], 0, averages[c][tree], 0, layout.cells(0));
      }
    }
  }

  /** The wavelets that the coefficients belong to. */
  public Basis basis() {
    return basis;
  }

  /** The field's grid. */
  public Grid grid() {
    return grid;
  }

  /** Which slot holds what. */
  public CoefficientLayout layout() {
    return layout;
  }

  /** The number of the field's components. */
  public int components() {
    return trees.length;
  }

  /** The number of parts that each component has: two if coefficients are complex. */
  public int partsOfAComponent() {
    return basis.orthogonal() ? 1 : 2;
  }

  /** The live arrays of one sheet, one a part. */
  public double[][] sheet(int sheet) {
    return sheets[sheet];
  }

  /** One part of a coefficient. */
  public double get(int slot, int part) {
    return sheets[layout.sheet(slot)][part][layout.index(slot)];
  }

  /** Sets one part of a coefficient. */
  public void set(int slot, int part, double value) {
    sheets[layout.sheet(slot)][part][layout.index(slot)] = value;
  }

  /** The squared modulus of a coefficient. */
  public double square(int slot) {
    int index = layout.index(slot);
    double sum = 0;
    for (double[] part : sheets[layout.sheet(slot)]) {
      sum += part[index] * part[index];
    }
    return sum;
  }

  /** Multiplies a coefficient by a factor. */
  public void multiply(int slot, double factor) {
    for (double[] part : sheets[layout.sheet(slot)]) {
      part[layout.index(slot)] *= factor;
    }
  }

  /** The array of each tree of a component. */
  double[][] trees(int component) {
    return trees[component];
  }

  /** The coarsest averages of each tree of a component: its scaling coefficients. */
  double[][] averages(int component) {
    return averages[component];
  }
}
