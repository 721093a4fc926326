package org.dyngal.plot.internal.layer;

import java.util.List;
import org.dyngal.field.internal.Checks;

/**
 * What was asked of an axis or a colour bar. A limit that is NaN follows the data, no ticks means
 * automatic ones, and a tick with no label is named by its value.
 */
public record PlotAxis(
    String label, double from, double to, boolean log, List<Double> ticks, List<String> names) {
  /** A linear axis with no label that follows the data. */
  public static final PlotAxis FREE =
      new PlotAxis("", Double.NaN, Double.NaN, false, List.of(), List.of());

  /** With another label. */
  public PlotAxis labelled(String text) {
    return new PlotAxis(text, from, to, log, ticks, names);
  }

  /** With other limits. */
  public PlotAxis limited(double low, double high) {
    return new PlotAxis(label, low, high, log, ticks, names);
  }

  /** Logarithmic or linear. */
  public PlotAxis logarithmic(boolean on) {
    return new PlotAxis(label, from, to, on, ticks, names);
  }

  /** With ticks at chosen values. */
  public PlotAxis ticked(List<Double> values, List<String> labels) {
    return new PlotAxis(label, from, to, log, List.copyOf(values), List.copyOf(labels));
  }

  /** This axis, unless its limits make no sense. */
  public PlotAxis checked(String name) {
    if (from >= to || Math.abs(from) > Extent.LARGEST || Math.abs(to) > Extent.LARGEST) {
      throw new IllegalArgumentException(
          "The "
              + name
              + " range goes from a lower to a higher finite value, not from "
              + from
              + " to "
              + to
              + "."
              + Checks.hintIfZero(from, to));
    }
    if (log && (from <= 0 || to <= 0)) {
      throw new IllegalArgumentException(
          "A logarithmic "
              + name
              + " axis cannot reach from "
              + from
              + " to "
              + to
              + ": give positive limits, or Double.NaN for one that follows the data."
              + Checks.hintIfZero(from, to));
    }
    return this;
  }

  /** With whatever this axis leaves open taken from another. */
  public PlotAxis orElse(PlotAxis other) {
    PlotAxis ticked = ticks.isEmpty() ? other : this;
    return new PlotAxis(
        label.isEmpty() ? other.label : label,
        Double.isNaN(from) ? other.from : from,
        Double.isNaN(to) ? other.to : to,
        log || other.log,
        ticked.ticks,
        ticked.names);
  }

  /** Whether a value has a place on an axis of this kind, limits aside. */
  public boolean accepts(double value) {
    return Double.isFinite(value) && (!log || value > 0);
  }

  /** Whether a value has a place within the limits. */
  public boolean shows(double value) {
    return accepts(value) && !(value < from) && !(value > to);
  }
}
