package org.dyngal.plot.internal.layer;

import java.awt.geom.Rectangle2D;

/** Where a panel's data go on the page: the frame in points, and the scales across it. */
public record Viewport(
    Rectangle2D box, Scale x, Scale y, Scale color, Palette palette, double fontSize, double dpi) {
  /** The position on the page of a value on the x axis. */
  public double left(double value) {
    return box.getX() + x.fraction(value) * box.getWidth();
  }

  /** The position on the page of a value on the y axis. */
  public double top(double value) {
    return box.getMaxY() - y.fraction(value) * box.getHeight();
  }

  /** The pixels that cover a length in points. */
  public int pixels(double points) {
    return (int) Math.max(1, Math.ceil(points * dpi / 72));
  }

  /** The size of legends and notes. */
  public double smallFontSize() {
    return smaller(fontSize);
  }

  /** A point less than a size of type, but not under 8 unless that is. */
  public static double smaller(double fontSize) {
    return Math.max(Math.min(fontSize, 8), fontSize - 1);
  }
}
