package org.dyngal.plot.internal.layer;

/** The two components of a vector field on a rectangle. */
public record PlaneVectors(PlaneValues u, PlaneValues v) {
  /** The largest finite magnitude within the limits of the axes. */
  double fastest(PlotAxis x, PlotAxis y) {
    double[] most = {0};
    u.visit(
        "",
        x,
        y,
        (series, left, up, along) -> {
          double speed = Math.hypot(along, v.sample(left, up));
          most[0] = Double.isFinite(speed) ? Math.max(most[0], speed) : most[0];
        });
    return most[0];
  }

  /** Arrows and streamlines have no direction on a logarithmic axis. */
  static void requireLinear(PlotAxis x, PlotAxis y) {
    if (x.log() || y.log()) {
      throw new IllegalStateException(
          "Arrows and streamlines need linear axes: add .linear() to the figure.");
    }
  }
}
