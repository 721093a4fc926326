package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.stream.Stream;

/**
 * The arithmetic of a conservation law in a given dimension. A state is the conserved fields at a
 * point; many states are an array for each field. It keeps nothing, so threads may share it.
 */
public interface Physics {
  /** The names of a state's fields. */
  List<String> conserved();

  /** The names of what a start gives. */
  default List<String> given() {
    return conserved();
  }

  /** The names of all that a run shows: the conserved fields, then the other given ones. */
  default List<String> shown() {
    return Stream.concat(conserved().stream(), given().stream()).distinct().toList();
  }

  /** Turns given values into a state, in place. */
  default void conserve(double[] values) {}

  /** One of the {@link #shown} quantities. */
  default double show(int index, double[] state) {
    return state[index];
  }

  /** The number of Gauss points along an axis for ∫ f(u) φ′, when u and φ have this degree. */
  default int points(int dimension, int degree) {
    return degree + 1;
  }

  void flux(int axis, double[][] states, double[][] into, int count);

  /** Fills in the fluxes and speeds between the first {@code count} pairs of states. */
  void solve(int axis, FaceStates faces, int count);

  default void waves(int axis, double[] state, Waves into) {
    into.reset();
  }

  /** Whether each wave is known to be a single shock, fan or contact, as for a convex flux. */
  default boolean isConvex() {
    return true;
  }

  /** The field whose sign a wall across this axis changes, or −1. */
  int mirrored(int axis);

  /** Whether the flux has a meaning at this state. */
  default boolean admits(double[] state) {
    return true;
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

  /** What {@link #admits} asks, for people. */
  default String describeAdmissible() {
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
}
