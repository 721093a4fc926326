package org.dyngal.wavelet.internal;

/** The stencils of one tree along one axis: one for the finest level, one for all the others. */
final class FilterTree {
  private final Stencil finest;
  private final Stencil coarser;
  private final Stencil finestBack;
  private final Stencil coarserBack;

  FilterTree(Stencil finest, Stencil coarser) {
    this.finest = finest;
    this.coarser = coarser;
    finestBack = finest.transposed();
    coarserBack = coarser.transposed();
  }

  Stencil analysis(boolean atFinest) {
    return atFinest ? finest : coarser;
  }

  Stencil synthesis(boolean atFinest) {
    return atFinest ? finestBack : coarserBack;
  }

  /** The length of the longest stencil. */
  int taps() {
    return Math.max(finest.taps(), coarser.taps());
  }
}
