package org.dyngal.wavelet.internal;

import java.util.Arrays;
import org.dyngal.internal.parallel.Team;

/**
 * Kingsbury's dual-tree complex wavelets (Appl. Comput. Harmon. Anal. 10, 234, 2001).
 *
 * <p>At every level the averages of tree b fall midway between those of tree a. The finest level
 * gets there by a delay of one sample; each later level adds the half sample by which the Q-shift
 * filter and its reverse differ. A gain of 1/√2 an axis at the finest level makes the frame tight.
 */
public final class DualTreeBasis extends Basis {
  private final FilterTree a;
  private final FilterTree b;

  /** Takes the orthonormal low-pass filters of the finest level and of tree a at the others. */
  public DualTreeBasis(double[] lowPass, double[] qShift) {
    double[] reversed = new double[qShift.length];
    Arrays.setAll(reversed, k -> qShift[qShift.length - 1 - k]);
    double gain = Math.sqrt(0.5);
    Stencil early = Stencil.centred(lowPass);
    Stencil late = Stencil.analysis(lowPass, early.delay - 1);
    a = new FilterTree(early.times(gain), Stencil.centred(qShift));
    b = new FilterTree(late.times(gain), Stencil.centred(reversed));
  }

  @Override
  public boolean orthogonal() {
    return false;
  }

  @Override
  Cascade plan(CoefficientLayout layout, Team team) {
    if (layout.dimension() == 1) {
      return new LineCascade(layout, a, b);
    }
    return new SquareCascade(
        layout, team, new FilterTree[] {a, a, b, b}, new FilterTree[] {a, b, b, a});
  }
}
