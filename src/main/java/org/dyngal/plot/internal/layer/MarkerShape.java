package org.dyngal.plot.internal.layer;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** Marker shapes, sized to look equally heavy. */
public enum MarkerShape {
  CIRCLE,
  SQUARE,
  TRIANGLE,
  DIAMOND,
  NABLA,
  STAR,
  DOT,
  NONE;

  private static final int DISTINCT = 6;

  /** The marker of the n-th series. */
  public static MarkerShape nth(int index) {
    return values()[index % DISTINCT];
  }

  /** The outline around a point, for a nominal diameter. */
  public Shape at(double x, double y, double size) {
    double r = size / 2;
    return switch (this) {
      case CIRCLE -> new Ellipse2D.Double(x - r, y - r, size, size);
      case DOT -> CIRCLE.at(x, y, 0.4 * size);
      case SQUARE -> polygon(x, y, 4, 45, 1.25 * r, 1.25 * r);
      case TRIANGLE -> polygon(x, y, 3, -90, 1.35 * r, 1.35 * r);
      case DIAMOND -> polygon(x, y, 4, 0, 1.25 * r, 1.25 * r);
      case NABLA -> polygon(x, y, 3, 90, 1.35 * r, 1.35 * r);
      case STAR -> polygon(x, y, 10, -90, 1.45 * r, 0.65 * r);
      case NONE -> new Path2D.Double();
    };
  }

  private static Shape polygon(
      double x, double y, int corners, double startDegrees, double even, double odd) {
    Path2D path = new Path2D.Double();
    double start = Math.toRadians(startDegrees);
    path.moveTo(x + even * Math.cos(start), y + even * Math.sin(start));
    for (int i = 1; i < corners; i++) {
      double angle = start + 2 * Math.PI * i / corners;
      double radius = i % 2 == 0 ? even : odd;
      path.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    }
    path.closePath();
    return path;
  }
}
