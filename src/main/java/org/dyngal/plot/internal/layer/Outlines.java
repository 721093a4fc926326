package org.dyngal.plot.internal.layer;

import java.awt.BasicStroke;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dyngal.plot.internal.draw.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The edges of cells that tile a rectangle. Lines get thinner as cells get smaller, so that none is
 * filled in.
 */
public record Outlines(String label, List<Tiles.Tile> cells, @Nullable Look pen) implements Series {
  /** The width of a line as a share of the pen's, and at most as a share of its cell. */
  private static final double OF_PEN = 0.25;

  private static final double OF_CELL = 0.25;

  @Override
  public Outlines styled(String name, @Nullable Look look) {
    return new Outlines(name, cells, look);
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    new Tiles(label, cells, false, pen).extend(x, y, across, up);
  }

  @Override
  public boolean fillsFrame() {
    return true;
  }

  @Override
  public void drawOver(Surface surface, Viewport view) {
    Map<Float, Path2D> byWidth = new TreeMap<>();
    for (Tiles.Tile cell : cells) {
      double left = view.left(cell.x() - cell.width() / 2);
      double right = view.left(cell.x() + cell.width() / 2);
      double top = view.top(cell.y() + cell.height() / 2);
      double bottom = view.top(cell.y() - cell.height() / 2);
      if (view.box().intersects(left, top, right - left, bottom - top)) {
        float width =
            (float) Math.ceil(100 * Math.min(OF_PEN * look().width(), OF_CELL * (right - left)))
                / 100;
        // Its other two edges are its neighbours', or the frame.
        Path2D path = byWidth.computeIfAbsent(width, unused -> new Path2D.Float());
        path.moveTo(left, top);
        path.lineTo(left, bottom);
        path.lineTo(right, bottom);
      }
    }
    surface.clipped(
        view.box(),
        () ->
            byWidth.forEach(
                (width, path) ->
                    surface.stroke(
                        path,
                        new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER),
                        look().color())));
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, look(), Key.Sample.LINE);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    new Tiles(label, cells, false, pen).export(x, y, rows);
  }
}
