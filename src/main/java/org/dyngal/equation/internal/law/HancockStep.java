package org.dyngal.equation.internal.law;

/**
 * The MUSCL–Hancock step of finite volumes along one axis: limited slopes, half a step of the
 * values at each volume's two faces, and a whole step with the fluxes between those. Each thread
 * needs its own.
 */
public interface HancockStep {
  /**
   * Fills in its strip's fluxes and advanced states, and returns the speed of the fastest wave.
   *
   * @param ratio the step over the width of a volume
   */
  double advance(int axis, double ratio);

  /** Whether the last step may have left a state that is not admissible. */
  boolean isInDoubt();
}
