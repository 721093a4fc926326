package org.dyngal.wavelet.internal;

import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.parallel.Team;

/**
 * Turns a field into its {@link Pyramid} and back, without allocating.
 *
 * <p>The transform keeps sums of squares: over the grid's values before, over the squared moduli
 * and the coarsest averages after.
 */
public final class WaveletTransform {
  private static final int STRETCH = 1 << 16;

  private final Pyramid pyramid;
  private final Team team;
  private final Cascade cascade;
  private final double[][] values;
  private final int[] indicesOfAverages;
  private final Team.Task clearEmptyBlocks = this::clearEmptyBlocks;
  private OccupiedBlocks occupied = OccupiedBlocks.ALL;

  /** Plans the transform that works in the given pyramid's arrays. */
  public WaveletTransform(Pyramid pyramid, Team team) {
    this.pyramid = pyramid;
    this.team = team;
    cascade = pyramid.basis().plan(pyramid.layout(), team);
    indicesOfAverages = pyramid.layout().indicesOfAverages();
    values = new double[pyramid.components()][];
    for (int c = 0; c < values.length; c++) {
      values[c] = cascade.inPlace() ? pyramid.trees(c)[0] : new double[pyramid.layout().points()];
    }
  }

  /** The coefficients of a field. */
  public static Pyramid analysed(Basis basis, Field field) {
    basis.check(field.grid());
    double[][] values = FieldAccess.arrays(field);
    Pyramid pyramid = new Pyramid(basis, field.grid(), field.components());
    new WaveletTransform(pyramid, Team.common()).analyse(values);
    return pyramid;
  }

  /** The field with the given coefficients, whose arrays it takes over. */
  public static Field synthesised(Pyramid pyramid) {
    WaveletTransform transform = new WaveletTransform(pyramid, Team.common());
    transform.synthesise(OccupiedBlocks.ALL);
    return FieldAccess.wrap(pyramid.grid(), transform.values);
  }

  /** The coefficients, which are valid from an analysis to the next synthesis. */
  public Pyramid pyramid() {
    return pyramid;
  }

  /**
   * Where a synthesis leaves each component's grid values, and a good place for the input of an
   * analysis. These may be the pyramid's own arrays.
   */
  public double[][] values() {
    return values;
  }

  /**
   * Lets a sieve decide which blocks each later analysis stores, if they have only one component.
   */
  public void sieveWith(BlockSieve sieve) {
    if (values.length == 1) {
      cascade.sieveWith(sieve);
    }
  }

  /** Fills the pyramid from grid values. */
  public void analyse(double[][] field) {
    for (int c = 0; c < values.length; c++) {
      double[][] trees = pyramid.trees(c);
      cascade.analyse(field[c], trees);
      for (int t = 0; t < trees.length; t++) {
        double[] averages = pyramid.averages(c)[t];
        for (int cell = 0; cell < indicesOfAverages.length; cell++) {
          averages[cell] = trees[t][indicesOfAverages[cell]];
          trees[t][indicesOfAverages[cell]] = 0;
        }
      }
    }
  }

  /**
   * Turns these blocks of the pyramid into {@link #values()}.
   *
   * @return the sum of squares that the coefficients had and the field has not: zero for a basis,
   *     and for a dual tree the variance of the trees' reconstructions, summed over the grid
   */
  public double synthesise(OccupiedBlocks counted) {
    occupied = counted;
    if (cascade.inPlace() && !counted.equals(OccupiedBlocks.ALL)) {
      team.run((pyramid.layout().points() + STRETCH - 1) / STRETCH, clearEmptyBlocks);
    }
    double spread = 0;
    for (int c = 0; c < values.length; c++) {
      double[][] trees = pyramid.trees(c);
      for (int t = 0; t < trees.length; t++) {
        double[] averages = pyramid.averages(c)[t];
        for (int cell = 0; cell < indicesOfAverages.length; cell++) {
          trees[t][indicesOfAverages[cell]] = averages[cell];
        }
      }
      spread += cascade.synthesise(trees, counted, values[c]);
    }
    return spread;
  }

  private void clearEmptyBlocks(int stretch, int worker) {
    int start = stretch * STRETCH;
    for (int c = 0; c < values.length; c++) {
      double[][] trees = pyramid.trees(c);
      for (int t = 0; t < trees.length; t++) {
        occupied.copy(
            t, trees[t], start, trees[t], start, Math.min(STRETCH, trees[t].length - start));
      }
    }
  }
}
