package org.dyngal.plot.internal.layer;

/** A function on a rectangle, as a {@link Heat} map needs it. */
public interface PlaneValues {
  void extend(Extent across, Extent up);

  /** The size of its finest features along an axis. */
  double spacing(int axis);

  boolean covers(double x, double y);

  double sample(double x, double y);

  /** Hands the points that define it, within the limits of the axes, to {@code rows}. */
  void visit(String series, PlotAxis x, PlotAxis y, Layer.Rows rows);
}
