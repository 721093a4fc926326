package org.dyngal.simulation;

/**
 * Which Fourier modes a run keeps. With each choice but the last the products are free of aliasing,
 * so the run is a Galerkin scheme up to round-off.
 */
public enum Dealiasing {
  /**
   * The two-thirds rule, the default: mode numbers up to K = ⌊(N − 1)/3⌋ along each axis. For a
   * cubic term K is ⌊(N − 1)/4⌋, and so on.
   */
  BOX,

  /** The modes inside the ellipsoid of those K, which on an even mesh favours no direction. */
  SPHERICAL,

  /**
   * Every mode of the grid, with products formed on a finer one. The kept space is then the one
   * that wavelets span. With a divergence-free vector the Nyquist modes are left out, since they
   * have no curl on the grid.
   */
  PADDED,

  /**
   * Every mode short of Nyquist's, with products formed on the grid itself. They alias, so the run
   * is no Galerkin scheme and need not conserve energy. This is for showing that.
   */
  NONE
}
