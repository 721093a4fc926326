package org.dyngal.plot.internal.layer;

/** Gathers the values that an axis must show, and chooses the limits that the user left open. */
public final class Extent {
  private static final double MARGIN = 0.05;
  private static final double NEAR_ZERO = 0.02;
  private static final double ROUND_OFF = 1e-13;

  /** Limits stay within this, so that their difference is finite. */
  static final double LARGEST = 1e300;

  private final PlotAxis axis;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private double flushLow = Double.POSITIVE_INFINITY;
  private double flushHigh = Double.NEGATIVE_INFINITY;

  /** Starts with no values. */
  public Extent(PlotAxis axis) {
    this.axis = axis;
  }

  /** Makes room for a value, with a margin between it and the frame. */
  public void add(double value) {
    if (axis.accepts(value)) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }

  /** Makes room for a value that may touch the frame. */
  public void addFlush(double value) {
    if (axis.accepts(value)) {
      flushLow = Math.min(flushLow, value);
      flushHigh = Math.max(flushHigh, value);
    }
  }

  /** Whether no value had a place on the axis. */
  public boolean isEmpty() {
    return low > high && flushLow > flushHigh;
  }

  /** Whether values of both signs were seen, beyond a slight undershoot. */
  public boolean isSigned() {
    double negative = -Math.min(low, flushLow);
    double positive = Math.max(high, flushHigh);
    return negative > 1e-3 * positive && positive > 1e-3 * negative;
  }

  /** The limits. They are always distinct, and positive on a logarithmic axis. */
  public Scale scale() {
    boolean freeFrom = !axis.accepts(axis.from());
    boolean freeTo = !axis.accepts(axis.to());
    double fallback = !freeFrom ? axis.from() : !freeTo ? axis.to() : axis.log() ? 1 : 0;
    double min = !freeFrom ? axis.from() : isEmpty() ? fallback : Math.min(low, flushLow);
    double max = !freeTo ? axis.to() : isEmpty() ? fallback : Math.max(high, flushHigh);
    if (!freeFrom && !freeTo) {
      return new Scale(min, max, axis.log());
    }
    if (max - min <= Math.max(ROUND_OFF * Math.abs(max), 1 / LARGEST)) {
      double centre = freeFrom ? max : min;
      double room = Math.abs(centre) < 1 / LARGEST ? 1 : 0.1 * Math.abs(centre);
      double below = axis.log() ? centre / 10 : centre - room;
      double above = axis.log() ? centre * 10 : centre + room;
      return bounded(freeFrom ? below : min, freeTo ? above : max);
    }
    Scale data = bounded(min, max);
    if (low <= high && freeFrom) {
      min = Math.min(min, data.value(data.fraction(low) - MARGIN));
    }
    if (low <= high && freeTo) {
      max = Math.max(max, data.value(data.fraction(high) + MARGIN));
    }
    // A history that starts one step late still begins at zero.
    boolean nearZero = freeFrom && !axis.log() && min > 0 && min < NEAR_ZERO * max;
    return bounded(nearZero ? 0 : min, max);
  }

  private Scale bounded(double min, double max) {
    double to = Math.max(-LARGEST / 2, Math.min(LARGEST, max));
    double from = Math.min(LARGEST / 2, Math.max(axis.log() ? Double.MIN_VALUE : -LARGEST, min));
    return new Scale(from, to, axis.log());
  }
}
