package org.dyngal.plot.internal;

/** Where a legend goes. */
public enum Corner {
  AUTO,
  TOP_LEFT,
  TOP_RIGHT,
  BOTTOM_LEFT,
  BOTTOM_RIGHT,
  ABOVE,
  NONE
}
