package org.dyngal.plot.internal.draw;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.font.GlyphVector;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.jspecify.annotations.Nullable;

/**
 * The graphics context that XChart paints on. XChart draws a curve one segment at a time, which
 * restarts the dash pattern at every point; this joins the segments into one path again.
 */
public final class Recorder extends VectorGraphics2D {
  private static final double OVERSHOOT = 10;

  private final Drawing drawing;
  private final Rectangle2D reach;
  private Path2D curve = new Path2D.Double();
  private @Nullable BasicStroke curveStroke;
  private @Nullable Color curveColor;

  /** Records into a drawing, with the origin at the top left corner of the box. */
  public Recorder(Drawing drawing, Rectangle2D box) {
    this.drawing = drawing;
    reach =
        new Rectangle2D.Double(
            box.getX() - OVERSHOOT,
            box.getY() - OVERSHOOT,
            box.getWidth() + 2 * OVERSHOOT,
            box.getHeight() + 2 * OVERSHOOT);
    translate(box.getX(), box.getY());
  }

  @Override
  public void draw(Shape shape) {
    if (!(getStroke() instanceof BasicStroke stroke)) {
      fill(getStroke().createStrokedShape(shape));
    } else if (shape instanceof Line2D line) {
      extendCurve(
          getTransform().transform(line.getP1(), null),
          getTransform().transform(line.getP2(), null),
          stroke);
    } else {
      Shape placed = getTransform().createTransformedShape(shape);
      if (placed.getBounds().intersects(reach) || placed.intersects(reach)) {
        drawing.stroke(placed, stroke, getColor());
      }
    }
  }

  @Override
  public void fill(Shape shape) {
    Shape placed = getTransform().createTransformedShape(shape);
    if (getColor().getAlpha() > 0 && placed.getBounds().intersects(reach)) {
      drawing.fill(placed, getColor());
    }
  }

  @Override
  public void drawGlyphVector(GlyphVector glyphs, float x, float y) {
    fill(glyphs.getOutline(x, y));
  }

  @Override
  public void drawString(String text, float x, float y) {
    drawGlyphVector(getFont().createGlyphVector(getFontRenderContext(), text), x, y);
  }

  /** Keeps only the part near the box: viewers choke on dashed lines that run far off the page. */
  private void extendCurve(Point2D from, Point2D to, BasicStroke stroke) {
    double dx = to.getX() - from.getX();
    double dy = to.getY() - from.getY();
    double[] inside = {0, 1};
    narrow(inside, from.getX(), dx, reach.getMinX(), reach.getMaxX());
    narrow(inside, from.getY(), dy, reach.getMinY(), reach.getMaxY());
    if (!(inside[0] <= inside[1])) {
      return;
    }
    if (!stroke.equals(curveStroke) || !getColor().equals(curveColor)) {
      curve = new Path2D.Double();
      curveStroke = stroke;
      curveColor = getColor();
      drawing.stroke(curve, stroke, curveColor);
    }
    double x = from.getX() + inside[0] * dx;
    double y = from.getY() + inside[0] * dy;
    Point2D last = curve.getCurrentPoint();
    if (last == null || last.distanceSq(x, y) > 1e-12) {
      curve.moveTo(x, y);
    }
    curve.lineTo(from.getX() + inside[1] * dx, from.getY() + inside[1] * dy);
  }

  private static void narrow(double[] inside, double start, double step, double min, double max) {
    if (step != 0) {
      double a = (min - start) / step;
      double b = (max - start) / step;
      inside[0] = Math.max(inside[0], Math.min(a, b));
      inside[1] = Math.min(inside[1], Math.max(a, b));
    } else if (start < min || start > max) {
      inside[1] = -1;
    }
  }
}
