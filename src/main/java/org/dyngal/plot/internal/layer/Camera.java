package org.dyngal.plot.internal.layer;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** A parallel view of the unit cube from two angles in degrees, with z up. */
public record Camera(double azimuth, double elevation) {
  /** Shows three faces of unequal size, with x to the right. */
  public static final Camera USUAL = new Camera(30, 22);

  /** The unit vector that points right in the picture. */
  double[] right() {
    double a = Math.toRadians(azimuth);
    return new double[] {Math.cos(a), Math.sin(a), 0};
  }

  /** The unit vector that points up in the picture. */
  double[] up() {
    double a = Math.toRadians(azimuth);
    double e = Math.toRadians(elevation);
    return new double[] {-Math.sin(a) * Math.sin(e), Math.cos(a) * Math.sin(e), Math.cos(e)};
  }

  /** The direction of sight. */
  double[] forward() {
    double a = Math.toRadians(azimuth);
    double e = Math.toRadians(elevation);
    return new double[] {-Math.sin(a) * Math.cos(e), Math.cos(a) * Math.cos(e), -Math.sin(e)};
  }

  /** The side of the square picture, in sides of the cube. */
  double span() {
    return 1.02 * Math.max(breadth(right()), breadth(up()));
  }

  /** The extent of the cube along a direction. */
  static double breadth(double[] direction) {
    return Math.abs(direction[0]) + Math.abs(direction[1]) + Math.abs(direction[2]);
  }

  /** Where a point of the cube appears in a frame. */
  Point2D project(double[] point, Rectangle2D frame) {
    double[] centred = {point[0] - 0.5, point[1] - 0.5, point[2] - 0.5};
    return new Point2D.Double(
        frame.getCenterX() + dot(centred, right()) / span() * frame.getWidth(),
        frame.getCenterY() - dot(centred, up()) / span() * frame.getHeight());
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
