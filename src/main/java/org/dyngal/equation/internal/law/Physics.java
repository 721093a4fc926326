package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.Optional;

/**
 * The arithmetic of a conservation law in a given dimension. A state is the conserved fields at a
 * point; many states are an array for each field. If it {@link #usesPlaces}, x, y and t follow the
 * fields. It keeps nothing, so threads may share it.
 */
public interface Physics extends Quantities {

  /** The number of Gauss points along an axis for ∫ f(u) φ′, when u and φ have this degree. */
  default int points(int dimension, int degree) {
    return degree + 1;
  }

  void flux(int axis, double[][] states, double[][] into, int count);

  /**
   * The flux between two states that needs least: Godunov's for a scalar, Rusanov's for a system.
   */
  NumericalFlux basicFlux();

  /** The flux that smears least, for one thread. */
  default NumericalFlux sharpFlux() {
    return basicFlux();
  }

  /** The step of finite volumes on one thread's strip. */
  default HancockStep stepOn(Strip strip) {
    return new PlainHancockStep(this, strip);
  }

  /** Whether the flux depends on the place or the time. */
  default boolean usesPlaces() {
    return false;
  }

  /** Whether the flux along an axis is other than zero. */
  default boolean movesAlong(int axis) {
    return true;
  }

  /**
   * The acceleration of gravity if this is water over a bed, and else 0. The last field is then the
   * bed, and the flux lacks the pressure, which goes with the slope of the surface.
   */
  default double gravityOverBed() {
    return 0;
  }

  /** Whether ½‖u‖² changes only at faces, by way of the {@link #potential}. */
  default boolean hasPotential() {
    return false;
  }

  /** For such a law, ∫ f du up to u, from a value that is the same for all. */
  default double potential(int axis, double u) {
    return 0;
  }

  /** Whether it knows the {@link #entropyPotential}. */
  default boolean hasEntropyPotential() {
    return hasPotential();
  }

  /** At one of some points, v · f less the flux of the law's usual entropy, whose gradient is v. */
  default double entropyPotential(int axis, double[][] states, int point) {
    return potential(axis, states[0][point]);
  }

  /** For a system, what makes the central flux of some faces one that conserves that entropy. */
  default Optional<NumericalFlux> conservingFlux() {
    return Optional.empty();
  }

  AdmissibleStates admissible();

  default void waves(int axis, double[] state, Waves into) {
    into.reset();
  }

  /** Whether each wave is known to be a single shock, fan or contact, as for a convex flux. */
  default boolean isConvex() {
    return true;
  }

  /** Whether it is a system whose speeds depend on its state, and on nothing else. */
  default boolean hasNonlinearWaves() {
    return false;
  }

  /** The fields that a user keeps positive. Their flux may have no meaning as they vanish. */
  default List<Integer> vanishingFields() {
    return List.of();
  }

  /** The field whose sign a wall across this axis changes, or −1. */
  int mirrored(int axis);

  /** Whether a wall across this axis has a meaning. Without a mirrored field it stops all flux. */
  default boolean hasWalls(int axis) {
    return mirrored(axis) >= 0;
  }

  /** Whether its speeds rest on more than dyngal knows, so that a run should check them. */
  default boolean isUnproven() {
    return false;
  }
}
