package org.dyngal.wavelet.internal;

import java.util.List;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.parallel.Team;

/**
 * Turns a field into its {@link Pyramid} and back, in place and without allocating.
 *
 * <p>The transform keeps sums of squares: over the grid's values before, over the squared moduli
 * and the mean after.
 */
public final class WaveletTransform {
  private static final FilterKernels KERNELS = FilterKernels.BEST;
  private static final double SINE = Math.sqrt(0.5);
  private static final int CHUNK = 1 << 14;

  private final Pyramid pyramid;
  private final Team team;
  private final List<Tree> trees;
  private final double[][] values;
  private final double[][][] arrays;
  private final double[] spreads;
  private final Team.Task toComplex = (task, worker) -> rotate(task, SINE);
  private final Team.Task toTrees = (task, worker) -> rotate(task, -SINE);
  private final Team.Task merge = (task, worker) -> merge(task);

  /** Plans the transform that works in the given pyramid's arrays. */
  public WaveletTransform(Pyramid pyramid, Team team) {
    this.pyramid = pyramid;
    this.team = team;
    trees = pyramid.basis().plan(pyramid.grid(), team);
    values = new double[pyramid.components()][];
    arrays = new double[values.length][trees.size()][];
    for (int c = 0; c < values.length; c++) {
      for (int tree = 0; tree < trees.size(); tree++) {
        arrays[c][tree] = pyramid.tree(c, tree);
      }
      values[c] = arrays[c][0];
    }
    spreads = new double[Math.max(1, pyramid.layout().points() / CHUNK)];
  }

  /** The coefficients of a field. */
  public static Pyramid analysed(Basis basis, Field field) {
    Pyramid pyramid = new Pyramid(basis, field.grid(), field.components());
    new WaveletTransform(pyramid, Team.common()).analyse(FieldAccess.arrays(field));
    return pyramid;
  }

  /** The field with the given coefficients, whose arrays it takes over. */
  public static Field synthesised(Pyramid pyramid) {
    WaveletTransform transform = new WaveletTransform(pyramid, Team.common());
    transform.synthesise();
    return FieldAccess.wrap(pyramid.grid(), transform.values);
  }

  /** The coefficients, which are valid from an analysis to the next synthesis. */
  public Pyramid pyramid() {
    return pyramid;
  }

  /**
   * Where a synthesis leaves each component's grid values. They may be the next analysis' input.
   */
  public double[][] values() {
    return values;
  }

  /** Fills the pyramid from grid values. */
  public void analyse(double[][] field) {
    for (int c = 0; c < values.length; c++) {
      // Tree 0 goes last, since it may overwrite the input.
      for (int tree = trees.size() - 1; tree >= 0; tree--) {
        double[] coefficients = arrays[c][tree];
        trees.get(tree).analyse(field[c], coefficients);
        pyramid.means(c)[tree] = coefficients[0];
        coefficients[0] = 0;
      }
    }
    if (pyramid.layout().sheets() == 2) {
      team.run(spreads.length, toComplex);
    }
  }

  /**
   * Turns the pyramid into {@link #values()}.
   *
   * @return the sum of squares that the coefficients had and the field has not: zero for a basis,
   *     and for a dual tree the variance of the trees' reconstructions, summed over the grid
   */
  public double synthesise() {
    if (pyramid.layout().sheets() == 2) {
      team.run(spreads.length, toTrees);
    }
    for (int c = 0; c < values.length; c++) {
      for (int tree = 0; tree < trees.size(); tree++) {
        arrays[c][tree][0] = pyramid.means(c)[tree];
        trees.get(tree).synthesise(arrays[c][tree]);
      }
    }
    if (trees.size() == 1) {
      return 0;
    }
    team.run(spreads.length, merge);
    double spread = 0;
    for (double part : spreads) {
      spread += part;
    }
    return spread;
  }

  /** (aa, bb) ↔ (aa ∓ bb)/√2 and (ba, ab) ↔ (ba ∓ ab)/√2. */
  private void rotate(int task, double sine) {
    int start = task * CHUNK;
    int end = Math.min(start + CHUNK, pyramid.layout().points());
    for (double[][] four : arrays) {
      KERNELS.rotate(four[0], four[2], start, end, sine);
      KERNELS.rotate(four[3], four[1], start, end, sine);
    }
  }

  private void merge(int task) {
    int start = task * CHUNK;
    int end = Math.min(start + CHUNK, pyramid.layout().points());
    double spread = 0;
    for (double[][] shares : arrays) {
      if (shares.length == 2) {
        spread += KERNELS.merge(shares[0], shares[1], start, end);
      } else {
        spread += 2 * KERNELS.merge(shares[0], shares[1], start, end);
        spread += 2 * KERNELS.merge(shares[2], shares[3], start, end);
        spread += KERNELS.merge(shares[0], shares[2], start, end);
      }
    }
    spreads[task] = spread;
  }
}
