package org.dyngal.plot.internal.layer;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;

/**
 * A parallel view of a box from two angles in degrees, with z up. The longest of its sides is 1.
 */
public record Camera(double azimuth, double elevation) {
  /** Shows three faces of unequal size, with x to the right. */
  public static final Camera USUAL = new Camera(30, 22);

  private static final double MARGIN = 1.02;

  /** Every view of a cube is within this ratio, so its picture keeps its shape as it turns. */
  private static final double NEARLY_SQUARE = 1.42;

  /** A picture is padded to this ratio, so that it fits in any panel. */
  private static final double MOST_OBLONG = 4;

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

  /** The width of the picture of a box. */
  double width(double[] sides) {
    return span(breadth(right(), sides), breadth(up(), sides));
  }

  /** Its height. */
  double height(double[] sides) {
    return span(breadth(up(), sides), breadth(right(), sides));
  }

  private static double span(double own, double other) {
    return MARGIN * Math.max(own, other < NEARLY_SQUARE * own ? other : other / MOST_OBLONG);
  }

  /** The extent of a box along a direction. */
  static double breadth(double[] direction, double[] sides) {
    return Math.abs(direction[0]) * sides[0]
        + Math.abs(direction[1]) * sides[1]
        + Math.abs(direction[2]) * sides[2];
  }

  /** Where a point appears in a frame; its coordinates are shares of the sides. */
  Point2D project(double[] point, double[] sides, Rectangle2D frame) {
    double[] centred = new double[3];
    Arrays.setAll(centred, axis -> (point[axis] - 0.5) * sides[axis]);
    return new Point2D.Double(
        frame.getCenterX() + dot(centred, right()) / width(sides) * frame.getWidth(),
        frame.getCenterY() - dot(centred, up()) / height(sides) * frame.getHeight());
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
