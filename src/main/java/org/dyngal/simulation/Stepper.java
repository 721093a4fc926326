package org.dyngal.simulation;

/**
 * A scheme for the time steps. Each integrates an equation's own linear terms exactly. Unless one
 * is chosen, the built-in flows take a Runge-Kutta scheme with an integrating factor, and a stiff
 * or coupled equation takes {@link #ETDRK4}.
 */
public enum Stepper {
  /**
   * The classical scheme of order four, the default in one and three dimensions.
   *
   * <pre>
   *  0  |
   * 1/2 | 1/2
   * 1/2 |  0   1/2
   *  1  |  0    0    1
   * ----+-------------------
   *     | 1/6  1/3  1/3  1/6
   * </pre>
   */
  RK4,

  /**
   * Wray's low-storage scheme of order three, the default in two dimensions.
   *
   * <pre>
   *  0   |
   * 8/15 | 8/15
   * 2/3  | 1/4   5/12
   * -----+----------------
   *      | 1/4    0    3/4
   * </pre>
   */
  RK3,

  /**
   * Exponential time differencing of order four. It also integrates linear terms that couple fields
   * exactly, and it keeps a steady state however stiff that is.
   */
  ETDRK4
}
