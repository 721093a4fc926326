package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.internal.report.Notices;
import org.dyngal.plot.internal.draw.Text;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Points;

/** Says what a figure cannot show, and refuses one that would show nothing. */
final class Omissions {
  private final List<String> blank = new ArrayList<>();
  private boolean showsSomething;
  private boolean notPositive;
  private long negative;

  private Omissions() {}

  static void report(List<Scene> scenes) {
    Omissions found = new Omissions();
    for (Scene scene : scenes) {
      PlotAxis x = PlotAxis.FREE.logarithmic(scene.x().log());
      for (Scene.Part part : scene.parts()) {
        PlotAxis y = PlotAxis.FREE.logarithmic((part.onRight() ? scene.right() : scene.y()).log());
        Layer layer = part.layer();
        if (layer instanceof Curve curve) {
          found.count(curve, x, y);
        }
        found.showsSomething |= layer.fillsFrame();
      }
    }
    found.tell();
  }

  private void count(Curve curve, PlotAxis x, PlotAxis y) {
    Points points = curve.points();
    boolean shown = false;
    for (int i = 0; i < points.size(); i++) {
      if (x.accepts(points.x(i)) && y.accepts(points.y(i))) {
        shown = true;
      } else if (Double.isFinite(points.x(i)) && Double.isFinite(points.y(i))) {
        notPositive = true;
        negative += (x.log() && points.x(i) < 0) || (y.log() && points.y(i) < 0) ? 1 : 0;
      }
    }
    showsSomething |= shown;
    if (!shown) {
      blank.add(curve.label().isBlank() ? "A curve" : "\"" + Text.plain(curve.label()) + "\"");
    }
  }

  private void tell() {
    if (!blank.isEmpty() && !showsSomething) {
      throw new IllegalArgumentException(
          notPositive
              ? "Nothing to draw: a logarithmic axis cannot show zero or negative values, and"
                  + " these curves have no others. Plot their absolute values, or use .linear()."
              : "Nothing to draw: the curves are empty, or all their values are NaN or infinite.");
    }
    blank.forEach(name -> Notices.once(name + " has no point that the figure's axes can show."));
    // A zero is routine (k = 0, an error at t = 0); a negative value may be a mistake.
    if (negative > 0) {
      Notices.once("A logarithmic axis cannot show negative values: " + negative + " left out.");
    }
  }
}
