package org.dyngal.plot.internal.layer;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dyngal.plot.internal.draw.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Rectangles in the pen's colour, or coloured by value: the cells of wavelet coefficients or of a
 * tree.
 *
 * @param parted whether large ones are set apart, so that they can be counted
 */
public record Tiles(
    String label, List<Tile> tiles, boolean isColored, boolean parted, @Nullable Look pen)
    implements Series {
  /** Cells narrower than this, in points, are widened so that a lone coefficient is seen. */
  private static final double NARROWEST = 0.5;

  /** Cells wider than this, in points, are parted by a white gap so that they can be counted. */
  static final double COUNTABLE = 3;

  private static final double GAP = 0.6;

  /** Cells that only touched would show seams in a PDF viewer. */
  private static final double OVERLAP = 0.2;

  /** A cell, by its centre and its sides. */
  public record Tile(double x, double y, double width, double height, double value) {}

  public Tiles(String label, List<Tile> tiles, boolean isColored, @Nullable Look pen) {
    this(label, tiles, isColored, true, pen);
  }

  @Override
  public Tiles styled(String name, @Nullable Look look) {
    return new Tiles(name, tiles, isColored, parted, look);
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    for (Tile tile : tiles) {
      across.addFlush(tile.x() - tile.width() / 2);
      across.addFlush(tile.x() + tile.width() / 2);
      up.addFlush(tile.y() - tile.height() / 2);
      up.addFlush(tile.y() + tile.height() / 2);
    }
  }

  @Override
  public void extendColors(PlotAxis x, PlotAxis y, Extent colors) {
    if (isColored) {
      tiles.forEach(tile -> colors.addFlush(tile.value()));
    }
  }

  @Override
  public boolean fillsFrame() {
    return true;
  }

  @Override
  public void drawUnder(Surface surface, Viewport view) {
    // One path a colour, from the smallest value up, so that the largest stay visible.
    Map<Integer, Path2D> paths = new TreeMap<>();
    int shades = 254;
    for (Tile tile : tiles) {
      Rectangle2D cell = cell(tile, view);
      if (cell.intersects(view.box())) {
        double fraction = isColored ? view.color().fraction(tile.value()) : 0;
        int shade = (int) Math.round(shades * Math.max(0, Math.min(1, fraction)));
        paths.computeIfAbsent(shade, unused -> new Path2D.Float()).append(cell, false);
      }
    }
    paths.forEach(
        (shade, path) ->
            surface.fill(
                path,
                isColored
                    ? new Color(view.palette().rgb((double) shade / shades))
                    : look().color()));
  }

  private Rectangle2D cell(Tile tile, Viewport view) {
    double width = view.left(tile.x() + tile.width() / 2) - view.left(tile.x() - tile.width() / 2);
    double height = view.top(tile.y() - tile.height() / 2) - view.top(tile.y() + tile.height() / 2);
    width = parted && width > COUNTABLE ? width - GAP : Math.max(NARROWEST, width + OVERLAP);
    height = parted && height > COUNTABLE ? height - GAP : Math.max(NARROWEST, height + OVERLAP);
    return new Rectangle2D.Double(
        view.left(tile.x()) - width / 2, view.top(tile.y()) - height / 2, width, height);
  }

  @Override
  public List<Key> keys() {
    return tiles.isEmpty() ? List.of() : Key.ifLabelled(label, look(), Key.Sample.PATCH);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    for (Tile tile : tiles) {
      rows.add(label, tile.x(), tile.y(), tile.value());
    }
  }
}
