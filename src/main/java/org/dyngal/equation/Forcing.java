package org.dyngal.equation;

import org.dyngal.equation.internal.RandomKicks;
import org.dyngal.equation.internal.Rescaling;

/**
 * A supply of energy at large scales, which with dissipation leads to a statistically steady state.
 *
 * <p>It acts in turn with the equation at each step, and the ledger counts it as work. Its bands
 * count waves along the domain's longest side, and never include the mean. Only dyngal implements
 * this interface.
 */
public interface Forcing {
  /**
   * Holds the total energy at {@code energy} by rescaling the modes with |k| &lt; {@code below}.
   * They are left alone while the other modes hold more than that on their own.
   *
   * @param energy ½‖u‖², half the mean square of the velocity
   * @param below in waves along the domain's longest side
   */
  static Forcing constantEnergy(double energy, double below) {
    return new Rescaling(Rescaling.Aim.ENERGY, energy, below);
  }

  /**
   * Supplies {@code power} per unit time by rescaling the modes with |k| &lt; {@code below}.
   *
   * @param power the gain of ½‖u‖² per unit time
   * @param below in waves along the domain's longest side
   */
  static Forcing constantPower(double power, double below) {
    return new Rescaling(Rescaling.Aim.POWER, power, below);
  }

  /**
   * Supplies {@code power} on average by kicks, white in time, to the modes with {@code from} ≤ |k|
   * ≤ {@code to}. A kick depends only on the seed and the step's number, and can start from rest.
   *
   * @param power the gain of ½‖u‖² per unit time
   * @param from in waves along the domain's longest side
   * @param to likewise
   */
  static Forcing random(double power, double from, double to, long seed) {
    return new RandomKicks(power, from, to, seed);
  }
}
