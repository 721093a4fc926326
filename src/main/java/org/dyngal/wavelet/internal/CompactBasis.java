package org.dyngal.wavelet.internal;

import java.util.Arrays;
import java.util.List;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;

/** The orthonormal wavelets of one finite filter, used at every level and along every axis. */
public final class CompactBasis extends Basis {
  private final Stencil stencil;

  /** Takes a low-pass filter that is orthonormal to round-off. */
  public CompactBasis(double[] lowPass) {
    stencil = Stencil.centred(lowPass);
  }

  @Override
  List<Tree> plan(Grid grid, Team team) {
    Stencil[] axes = new Stencil[grid.dimension()];
    Arrays.fill(axes, stencil);
    return List.of(
        new Cascade(grid, team, Cascade.benches(grid, team, stencil.taps()), axes, axes));
  }
}
