package org.dyngal.equation;

/** What happens at one side of an adaptive run's domain. */
public enum Boundary {
  /** What leaves comes back in at the opposite side, which must be periodic too. */
  PERIODIC,

  /** Waves leave. What flows in has the state that is just inside, and nothing diffuses through. */
  OUTFLOW,

  /**
   * A solid wall that reflects waves and lets fluid slide. The u of Burgers is a velocity, and is
   * mirrored; of any other scalar, nothing passes.
   */
  WALL
}
