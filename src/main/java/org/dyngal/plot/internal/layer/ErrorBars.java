package org.dyngal.plot.internal.layer;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.List;
import org.dyngal.plot.internal.draw.Surface;

/** A bar at each point of a curve, from one value to another along x or y. NaN leaves one out. */
public record ErrorBars(boolean vertical, Points lower, Points upper) {
  /** Half the length of the stroke across each end, in points. */
  private static final double CAP = 1.6;

  /** Bars that reach so far below and above each point. */
  public static ErrorBars around(Points points, boolean vertical, double[] below, double[] above) {
    for (double[] errors : List.of(below, above)) {
      if (errors.length != points.size()) {
        throw new IllegalArgumentException(
            "The last curve has "
                + points.size()
                + " points, so it needs as many errors, not "
                + errors.length
                + ".");
      }
      if (Arrays.stream(errors).anyMatch(error -> error < 0)) {
        throw new IllegalArgumentException(
            "An error is a distance from its point, and cannot be negative.");
      }
    }
    return new ErrorBars(
        vertical, ends(points, vertical, below, -1), ends(points, vertical, above, 1));
  }

  private static Points ends(Points points, boolean vertical, double[] errors, int sign) {
    double[] x = points.xs();
    double[] y = points.ys();
    double[] moved = vertical ? y : x;
    Arrays.setAll(moved, i -> moved[i] + sign * errors[i]);
    return new Points(x, y);
  }

  void extend(PlotAxis x, Extent across, Extent up) {
    for (Points ends : List.of(lower, upper)) {
      for (int i = 0; i < ends.size(); i++) {
        across.add(ends.x(i));
        if (x.shows(ends.x(i))) {
          up.add(ends.y(i));
        }
      }
    }
  }

  void draw(Surface surface, Viewport view, Look look) {
    Path2D path = new Path2D.Float();
    for (int i = 0; i < lower.size(); i++) {
      Point2D from = place(lower, i, view);
      Point2D to = place(upper, i, view);
      if (Double.isFinite(from.distance(to))) {
        path.append(new Line2D.Double(from, to), false);
        double dx = vertical ? CAP : 0;
        double dy = CAP - dx;
        for (Point2D end : List.of(from, to)) {
          path.append(
              new Line2D.Double(end.getX() - dx, end.getY() - dy, end.getX() + dx, end.getY() + dy),
              false);
        }
      }
    }
    surface.stroke(
        path, look.with(Look.Dash.SOLID).withWidth(0.6 * look.width()).stroke(), look.color());
  }

  private static Point2D place(Points ends, int i, Viewport view) {
    return new Point2D.Double(
        view.left(near(ends.x(i), view.x())), view.top(near(ends.y(i), view.y())));
  }

  /** An end that is far off, or below zero on a logarithmic axis, lies just outside the frame. */
  private static double near(double value, Scale scale) {
    return Math.max(scale.value(-0.1), Math.min(scale.value(1.1), value));
  }

  void export(String series, Layer.Rows rows) {
    for (int i = 0; i < lower.size(); i++) {
      rows.add(
          series + (vertical ? " lower end" : " left end"), lower.x(i), lower.y(i), Double.NaN);
      rows.add(
          series + (vertical ? " upper end" : " right end"), upper.x(i), upper.y(i), Double.NaN);
    }
  }
}
