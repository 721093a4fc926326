package org.dyngal.study.internal.exact;

/** An exact solution at one time, with period 1. */
public interface ExactProfile {
  /** The velocity at x; at a shock, the mean of its two sides. */
  double value(double x);

  /** The velocities at the points i/n. */
  double[] sample(int n);

  /** The whole profile as polynomials, for integrals. */
  Panels panels();

  /** Where the profile jumps, in [0, 1), in increasing order. */
  double[] shocks();
}
