package org.dyngal.equation.internal.law;

/**
 * The range of the first field at the start, which sets the size of everything that is "small".
 *
 * @param binding whether a scalar is held within it, as its entropy solution is
 * @param nonnegative whether a scalar that is not is at least kept from falling below zero
 */
public record Bounds(double least, double most, boolean binding, boolean nonnegative) {
  /** Bounds that hold nothing. */
  public Bounds(double least, double most) {
    this(least, most, false, false);
  }

  /** The largest depth or density, even of a start that is dry. */
  public double deepest() {
    return most > 0 ? most : 1;
  }

  /** The width, or for a constant a size that is not zero. */
  double width() {
    double size = Math.max(Math.abs(least), Math.abs(most));
    return size == 0 ? 1 : Math.max(most - least, 1e-6 * size);
  }
}
