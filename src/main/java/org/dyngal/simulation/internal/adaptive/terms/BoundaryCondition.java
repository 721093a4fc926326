package org.dyngal.simulation.internal.adaptive.terms;

/**
 * What holds at a side of the domain that is not periodic. A point is the rows of {@link
 * StateRows}. Each thread needs its own.
 */
public interface BoundaryCondition {
  /**
   * Turns the state of a point just inside into the one just beyond, given the mean across the last
   * cell.
   */
  void cross(double[] point, double[] mean);

  /** The subcell whose state a ghost starts from. Both are counted from the side. */
  int imageOf(int ghost);

  /** Whether nothing passes, whatever the states. */
  boolean blocksFlux();

  /** Turns the state of a point just inside into the one on the side itself, for diffusion. */
  default void setValues(double[] point) {}

  /** Whether that decides a field. Then as much of it diffuses through the side as that takes. */
  default boolean setsValue(int field) {
    return false;
  }

  /** Changes the slopes of a point across the side to those that are given. */
  default void setSlopes(double[] point) {}

  /** Whether that decides a field. If neither does, none of it diffuses through the side. */
  default boolean setsSlope(int field) {
    return false;
  }
}
