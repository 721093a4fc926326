package org.dyngal.equation.internal.law;

import java.util.List;

/** The states at which a law has a meaning, and how to stay among them. */
public interface AdmissibleStates {
  /** Whether the flux has a meaning at this state. */
  default boolean admits(double[] state) {
    return true;
  }

  /** Whether a start or a boundary may have this state. */
  default boolean admitsAsData(double[] state) {
    return admits(state);
  }

  /** Whether any state ever needs to {@link #shrink}. */
  default boolean needsLimiter() {
    return true;
  }

  /** The fields whose mean may fall a little below zero in a step, and must be brought back. */
  default List<Integer> nonnegativeFields() {
    return List.of();
  }

  /** Whether a field is part of the ground, which no limiter may change. */
  default boolean isBed(int field) {
    return false;
  }

  /** What {@link #admits} asks, for people. */
  default String describe() {
    return "";
  }

  /**
   * Whether a cell's mean is admissible, and no state within these distances of it needs to {@link
   * #shrink}.
   */
  boolean isSafe(double[] mean, double[] distances);

  /** The largest share of the way from a cell's mean to a state that stays safe, up to 1. */
  double shrink(double[] mean, double[] state);

  /** The same for a value that a user asks for, which runs none of the user's code. */
  default double shrinkToShow(double[] mean, double[] state) {
    return shrink(mean, state);
  }

  /** Whether {@link #thinsOut} is ever true. */
  default boolean canThinOut() {
    return false;
  }

  /**
   * Whether the first field, with this mean and standard deviation over a cell, thins out to
   * nothing there. A coarse cell would spread it over ground that it has not reached.
   */
  default boolean thinsOut(double mean, double deviation) {
    return false;
  }
}
