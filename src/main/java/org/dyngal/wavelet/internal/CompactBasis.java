package org.dyngal.wavelet.internal;

import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;

/** The orthonormal wavelets of one finite filter, used at every level and along every axis. */
public final class CompactBasis extends Basis {
  private final FilterTree filters;

  /** Takes a low-pass filter that is orthonormal to round-off. */
  public CompactBasis(double[] lowPass) {
    Stencil stencil = Stencil.centred(lowPass);
    filters = new FilterTree(stencil, stencil);
  }

  @Override
  Cascade plan(Grid grid, Team team) {
    FilterTree[] one = {filters};
    return switch (grid.dimension()) {
      case 1 -> new LineCascade(grid.size(), filters);
      case 2 -> new SquareCascade(grid.size(), team, one, one);
      default -> new CubeCascade(grid.size(), team, filters);
    };
  }
}
