package org.dyngal.plot;

/** Colour maps whose lightness changes evenly, so that they stay faithful in grey. */
public enum ColorMap {
  /** Dark violet through green to yellow; the default for a field of one sign. */
  VIRIDIS,
  /** Black through red to pale yellow. */
  MAGMA,
  /** Blue through white to red, centred on zero; the default for a signed field. */
  BLUE_RED,
  /** White to black. */
  GREY
}
