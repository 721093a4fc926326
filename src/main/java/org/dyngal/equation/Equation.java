package org.dyngal.equation;

/**
 * An evolution equation u<sub>t</sub> = L u + N(u) on a periodic domain. Start from {@link
 * Burgers}, {@link Flow2D} or {@link Flow3D}; each method here gives a new equation with one more
 * term.
 *
 * <p>The linear part is integrated exactly, so no dissipative term limits the time step.
 * Wavenumbers k are in radians per unit length. Only dyngal implements this interface.
 */
public interface Equation {
  /** Adds ν Δu, which damps each mode at the rate ν k². */
  Equation viscosity(double nu);

  /** Damps each mode at the rate ν |k|<sup>order</sup>; order 4 is −ν Δ²u. */
  Equation hyperviscosity(double nu, int order);

  /**
   * Adds a viscosity that vanishes at large scales. Modes above m = onset · K, where K is the
   * cutoff, are damped at the rate ν k² exp(−((K − |k|)/(|k| − m))²), and at ν k² from K on.
   */
  Equation spectralViscosity(double nu, double onset);

  /**
   * Replaces u<sub>t</sub> by (1 − α²Δ) u<sub>t</sub>. This slows scales below the length α and
   * dissipates nothing: ½‖u‖² + ½α²‖∇u‖² takes the place of the conserved energy.
   */
  Equation voigt(double alpha);

  /** Stirs the large scales after each step, in place of any earlier forcing. */
  Equation forced(Forcing forcing);
}
