package org.dyngal.plot.internal.layer;

import java.awt.geom.Rectangle2D;
import org.dyngal.plot.internal.draw.Surface;
import org.dyngal.plot.internal.draw.Text;

/** Text centred on a point, with an arrow to another point unless that is NaN. */
public record Note(String label, double x, double y, double targetX, double targetY)
    implements Layer {
  private static final double HEAD = 4.5;
  private static final double CLEARANCE = 2;

  @Override
  public void extend(PlotAxis horizontal, PlotAxis vertical, Extent across, Extent up) {
    if (horizontal.shows(x)) {
      across.addFlush(x);
      up.add(y);
    }
  }

  @Override
  public void drawOver(Surface surface, Viewport view) {
    if (!view.x().contains(x) || !view.y().contains(y)) {
      return;
    }
    Text text = Text.of(label, view.smallFontSize());
    Rectangle2D frame = view.box();
    double halfWidth = text.width() / 2 + CLEARANCE;
    double halfHeight = text.height() / 2 + CLEARANCE;
    double left = within(view.left(x), frame.getX(), frame.getMaxX(), halfWidth + CLEARANCE);
    double top = within(view.top(y), frame.getY(), frame.getMaxY(), halfHeight + CLEARANCE);
    text.draw(surface, left, top + text.ascent() - text.height() / 2, 0.5);
    double dx = view.left(targetX) - left;
    double dy = view.top(targetY) - top;
    double start = Math.min(halfWidth / Math.abs(dx), halfHeight / Math.abs(dy));
    if (start < 1 && Double.isFinite(dx + dy)) {
      new ArrowPaths()
          .add(left + dx, top + dy, (1 - start) * dx, (1 - start) * dy, HEAD)
          .draw(surface, Look.BLACK);
    }
  }

  private static double within(double value, double min, double max, double margin) {
    return Math.max(min + margin, Math.min(max - margin, value));
  }
}
