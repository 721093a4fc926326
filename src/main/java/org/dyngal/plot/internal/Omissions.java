package org.dyngal.plot.internal;

import java.util.List;
import org.dyngal.internal.report.Notices;
import org.dyngal.plot.internal.layer.Axis;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Points;

/** Says what a panel cannot show, and refuses one that would show none of its curves. */
final class Omissions {
  private Omissions() {}

  static void check(List<Layer> layers, Axis x, Axis y) {
    int curves = 0;
    long shown = 0;
    long notPositive = 0;
    long negative = 0;
    for (Layer layer : layers) {
      if (layer instanceof Curve curve) {
        curves++;
        Points points = curve.points();
        long before = shown;
        for (int i = 0; i < points.size(); i++) {
          if (x.accepts(points.x(i)) && y.accepts(points.y(i))) {
            shown++;
          } else if (Double.isFinite(points.x(i)) && Double.isFinite(points.y(i))) {
            notPositive++;
            negative += (x.log() && points.x(i) < 0) || (y.log() && points.y(i) < 0) ? 1 : 0;
          }
        }
        if (shown == before && !curve.label().isBlank() && layers.size() > 1) {
          Notices.once(
              "The curve \"" + curve.label() + "\" has no point that these axes can show.");
        }
      }
    }
    if (curves > 0 && shown == 0) {
      throw new IllegalArgumentException(
          notPositive > 0
              ? "Nothing to draw: a logarithmic axis cannot show zero or negative values, and"
                  + " these curves have no others. Plot their absolute values, or use .linear()."
              : "Nothing to draw: the curves are empty, or all their values are NaN or infinite.");
    }
    // A zero is routine (k = 0, an error at t = 0); a negative value may be a mistake.
    if (negative > 0) {
      Notices.once(
          "A logarithmic axis cannot show negative values: " + negative + " left out as gaps.");
    }
  }
}
