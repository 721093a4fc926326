package org.dyngal.projector;

/**
 * The coefficients that a safety zone may add to a significant one; see {@link
 * Cvs#withSafetyZone(Relative, Relative...)}.
 */
public enum Relative {
  /** The two next to it along each axis, of the same scale and orientation. */
  NEIGHBOURS,

  /** The other orientations at its scale and position. A line has none. */
  ORIENTATIONS,

  /** The one that covers it at the next coarser scale. */
  PARENT,

  /** The 2^d that it covers at the next finer scale. */
  CHILDREN
}
