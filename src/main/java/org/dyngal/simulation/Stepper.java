package org.dyngal.simulation;

/**
 * An explicit Runge-Kutta scheme. Linear terms are integrated exactly, by an integrating factor.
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
  RK3
}
