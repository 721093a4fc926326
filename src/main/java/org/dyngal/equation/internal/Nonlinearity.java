package org.dyngal.equation.internal;

import java.util.List;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;

/** All of a system's right-hand side that is evaluated at every stage: N(u, t) for each field. */
public interface Nonlinearity {
  /** What the speed that it measures says of a step. */
  enum SpeedBound {
    /** There is no speed. */
    NONE,
    /** The speed bounds the fastest waves, but other terms may need a shorter step. */
    PARTIAL,
    /** Every term is an advection, so a CFL step is stable. */
    COMPLETE
  }

  /** It at work in one run. */
  interface Tendency {
    /**
     * Hands each field's slope to its sink, block by block, and allocates nothing. A sink may
     * overwrite its block of the state.
     *
     * @return if asked for, the largest sum over the axes of speed · Δx₀/Δx; otherwise 0
     */
    double evaluate(Spectrum[] state, double t, boolean measureSpeed);
  }

  /** The most factors in any product, which settles the dealiasing. */
  int degree();

  /** How many fields its transform must hold at once. */
  int fields();

  SpeedBound speedBound();

  default boolean dependsOnTime() {
    return false;
  }

  default boolean dependsOnPlace() {
    return false;
  }

  /** Whether something other than the fields themselves feeds them. */
  default boolean hasSource() {
    return false;
  }

  /** Whether it depends on where the fields lie, relative to each other or to a given function. */
  default boolean multipliesFields() {
    return true;
  }

  /** Whether it can alias on a grid that keeps products of this degree free of that. */
  default boolean canAlias(int dealiasedDegree) {
    return degree() > dealiasedDegree;
  }

  /**
   * Gives a notice, and returns true, if a given function is not periodic or a given field has
   * other modes than these.
   */
  default boolean tellOfMisfit(Modes modes) {
    return false;
  }

  /**
   * Its expression for each component of the state; none if it is all flux, written out by hand.
   */
  default List<Sum> entries() {
    return List.of();
  }

  /** The sources of those expressions that follow the state's fields, on some modes. */
  default List<Spectrum> givenSources(Modes modes) {
    return List.of();
  }

  /** How many those are. */
  default int givenCount() {
    return 0;
  }

  /** About how many bytes it holds beside its transform, for products on so many points. */
  default long bytes(Box box, long points) {
    return 0;
  }

  Tendency start(Modes modes, Transform transform, Team team, List<Transform.Sink> sinks);
}
