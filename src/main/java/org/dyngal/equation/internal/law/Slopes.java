package org.dyngal.equation.internal.law;

import org.dyngal.internal.kernel.Formula;

/** Limited slopes, from the differences to a cell's two neighbours. They are 0 at an extremum. */
final class Slopes {
  private Slopes() {}

  /** Van Leer's monotonised central slope. */
  static Formula central(Formula below, Formula above) {
    return clamped(below.plus(above).times(0.25), below, above).times(2);
  }

  /** The central slope, up to so many times the lesser difference. */
  static Formula central(Formula below, Formula above, Formula steepest) {
    Formula lowest = below.max(above).min(Formula.ZERO).times(steepest);
    Formula highest = below.min(above).max(Formula.ZERO).times(steepest);
    return below.plus(above).times(0.5).min(highest).max(lowest);
  }

  /** Roe's superbee. It keeps a contact sharp, which unlike a shock does not steepen itself. */
  static Formula superbee(Formula below, Formula above) {
    Formula larger = below.abs().ifBelow(above.abs(), above, below);
    return clamped(larger.times(0.5), below, above).times(2);
  }

  /** The lesser difference. */
  static Formula minmod(Formula below, Formula above) {
    return clamped(below, below, above);
  }

  /** Holds a value between zero and the minmod of two differences. */
  private static Formula clamped(Formula value, Formula below, Formula above) {
    return value.min(below.min(above).max(Formula.ZERO)).max(below.max(above).min(Formula.ZERO));
  }
}
