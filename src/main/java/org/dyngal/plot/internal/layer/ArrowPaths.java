package org.dyngal.plot.internal.layer;

import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import org.dyngal.plot.internal.draw.Surface;

/** Gathers straight arrows, to draw them as two paths. Lengths are in points. */
public final class ArrowPaths {
  private final Path2D shafts = new Path2D.Float();
  private final Path2D heads = new Path2D.Float();

  /** Adds an arrow with its tip at (x, y), which reaches back by (dx, dy). */
  public ArrowPaths add(double x, double y, double dx, double dy, double head) {
    AffineTransform tip = AffineTransform.getTranslateInstance(x, y);
    tip.rotate(dx, dy);
    double length = Math.hypot(dx, dy);
    if (length > head) {
      shafts.append(new Line2D.Double(-length, 0, -0.9 * head, 0).getPathIterator(tip), false);
    }
    Path2D triangle = new Path2D.Double();
    triangle.moveTo(0, 0);
    triangle.lineTo(-head, head / 3);
    triangle.lineTo(-head, -head / 3);
    triangle.closePath();
    heads.append(triangle.getPathIterator(tip), false);
    return this;
  }

  /** Draws them with half the width of a pen. */
  public void draw(Surface surface, Look look) {
    if (shafts.getCurrentPoint() != null) {
      surface.stroke(
          shafts, look.with(Look.Dash.SOLID).withWidth(look.width() / 2).stroke(), look.color());
    }
    if (heads.getCurrentPoint() != null) {
      surface.fill(heads, look.color());
    }
  }
}
