package org.dyngal.wavelet.internal;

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
  Cascade plan(CoefficientLayout layout, Team team) {
    FilterTree[] one = {filters};
    return switch (layout.dimension()) {
      case 1 -> new LineCascade(layout, filters);
      case 2 -> new SquareCascade(layout, team, one, one);
      default -> new CubeCascade(layout, team, filters);
    };
  }
}
