package org.dyngal.plot.internal.layer;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.dyngal.plot.internal.draw.Surface;

/** A shaded interval of the x axis. */
public record Span(double from, double to, String label) implements Layer {
  private static final Look SHADE = Look.solid(0xe6e6e6);

  @Override
  public void drawBackdrop(Surface surface, Viewport view) {
    double left = view.left(Math.max(from, view.x().from()));
    double right = view.left(Math.min(to, view.x().to()));
    if (right > left) {
      Rectangle2D box = view.box();
      surface.fill(
          new Rectangle2D.Double(left, box.getY(), right - left, box.getHeight()), SHADE.color());
    }
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, SHADE, Key.Sample.PATCH);
  }
}
