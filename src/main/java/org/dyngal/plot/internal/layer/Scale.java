package org.dyngal.plot.internal.layer;

/** The limits that an axis ends up with, and the map from values to fractions of its length. */
public record Scale(double from, double to, boolean log) {
  /** 0 at the lower limit and 1 at the upper. */
  public double fraction(double value) {
    return log
        ? (Math.log(value) - Math.log(from)) / (Math.log(to) - Math.log(from))
        : (value - from) / (to - from);
  }

  /** The inverse of {@link #fraction}. */
  public double value(double fraction) {
    return log
        ? Math.exp(Math.log(from) + fraction * (Math.log(to) - Math.log(from)))
        : from + fraction * (to - from);
  }

  /** An axis with these limits. */
  public PlotAxis asAxis() {
    return PlotAxis.FREE.limited(from, to);
  }

  /** Whether a value lies within the limits, up to round-off. */
  public boolean contains(double value) {
    double fraction = fraction(value);
    return fraction > -1e-9 && fraction < 1 + 1e-9;
  }
}
