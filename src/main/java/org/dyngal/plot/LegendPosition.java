package org.dyngal.plot;

/** Where {@link Figure#legendAt} puts the legend. */
public enum LegendPosition {
  /** In an empty part of the frame, or above it if there is none; the default. */
  AUTO,
  /** In the top left corner. */
  TOP_LEFT,
  /** In the top right corner. */
  TOP_RIGHT,
  /** In the bottom left corner. */
  BOTTOM_LEFT,
  /** In the bottom right corner. */
  BOTTOM_RIGHT,
  /** Above the frame. */
  ABOVE,
  /** Nowhere. */
  NONE
}
