package org.dyngal.wavelet.internal;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;

/**
 * Kingsbury's dual-tree complex wavelets (Appl. Comput. Harmon. Anal. 10, 234, 2001).
 *
 * <p>At every level the averages of tree b fall midway between those of tree a. The finest level
 * gets there by a delay of one sample; each later level adds the half sample by which the Q-shift
 * filter and its reverse differ. A gain of 1/√2 an axis at the finest level makes the frame tight.
 */
public final class DualTreeBasis extends Basis {
  private static final double[] Q_SHIFT = {
    0.03516383657149474,
    0,
    -0.08832942445107285,
    0.23389032060723564,
    0.7602723690661257,
    0.5875182977235605,
    0,
    -0.11430183714424873,
    0,
    0
  };
  private static final int A = 0;
  private static final int B = 1;
  private static final int[][] TREES_ON_A_LINE = {{A}, {B}};
  private static final int[][] TREES_ON_A_SQUARE = {{A, A}, {A, B}, {B, B}, {B, A}};

  private final Stencil[] finest;
  private final Stencil[] coarser;

  /** Takes the orthonormal low-pass filter of the finest level. */
  public DualTreeBasis(double[] lowPass) {
    double gain = Math.sqrt(0.5);
    Stencil a = Stencil.centred(lowPass);
    Stencil b = Stencil.analysis(lowPass, a.delay - 1);
    finest = new Stencil[] {a.times(gain), b.times(gain)};
    double[] reversed = new double[Q_SHIFT.length];
    for (int k = 0; k < reversed.length; k++) {
      reversed[k] = Q_SHIFT[reversed.length - 1 - k];
    }
    coarser = new Stencil[] {Stencil.centred(Q_SHIFT), Stencil.centred(reversed)};
  }

  @Override
  public boolean orthogonal() {
    return false;
  }

  @Override
  List<Tree> plan(Grid grid, Team team) {
    Workbench[] benches = Cascade.benches(grid, team, Math.max(finest[A].taps(), Q_SHIFT.length));
    List<Tree> trees = new ArrayList<>();
    for (int[] letters : grid.dimension() == 1 ? TREES_ON_A_LINE : TREES_ON_A_SQUARE) {
      trees.add(new Cascade(grid, team, benches, pick(finest, letters), pick(coarser, letters)));
    }
    return trees;
  }

  private static Stencil[] pick(Stencil[] stencils, int[] letters) {
    Stencil[] picked = new Stencil[letters.length];
    for (int axis = 0; axis < letters.length; axis++) {
      picked[axis] = stencils[letters[axis]];
    }
    return picked;
  }
}
