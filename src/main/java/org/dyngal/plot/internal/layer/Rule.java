package org.dyngal.plot.internal.layer;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.dyngal.plot.internal.draw.Surface;

/** A reference line across the whole panel. */
public record Rule(boolean vertical, double value, String label, Look look) implements Layer {
  /** The look of a line that is in no legend. */
  public static final Look UNNAMED = Look.solid(0x808080).withWidth(0.4);

  /** The look of the n-th named line of a panel, quieter than data. */
  public static Look nthLook(int index) {
    List<Look.Dash> dashes = List.of(Look.Dash.DASHED, Look.Dash.DOTTED, Look.Dash.DASH_DOTTED);
    return Look.solid(0x666666).withWidth(0.6).with(dashes.get(index % dashes.size()));
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    (vertical ? across : up).add(value);
  }

  @Override
  public void drawOver(Surface surface, Viewport view) {
    if ((vertical ? view.x() : view.y()).contains(value)) {
      Rectangle2D box = view.box();
      Line2D line =
          vertical
              ? new Line2D.Double(view.left(value), box.getMaxY(), view.left(value), box.getY())
              : new Line2D.Double(box.getX(), view.top(value), box.getMaxX(), view.top(value));
      surface.stroke(line, look.stroke(), look.color());
    }
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, look, Key.Sample.LINE);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    rows.add(
        label.isBlank() ? "reference line" : label,
        vertical ? value : Double.NaN,
        vertical ? Double.NaN : value,
        Double.NaN);
  }
}
