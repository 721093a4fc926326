package org.dyngal.plot.internal.layer;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.plot.internal.draw.Surface;

/**
 * The pale dyadic tiling behind a map of coefficients; rows too fine to count are drawn whole.
 *
 * @param scales the number of rows
 * @param coarsest the number of cells in row 0
 * @param length the length of the line
 */
public record Lattice(int scales, int coarsest, double length) implements Layer {
  private static final Look PALE = Look.solid(0xededed);

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    across.addFlush(0);
    across.addFlush(length);
    up.addFlush(-0.5);
    up.addFlush(scales - 0.5);
  }

  @Override
  public void drawUnder(Surface surface, Viewport view) {
    List<Tiles.Tile> tiles = new ArrayList<>();
    double points = view.left(length) - view.left(0);
    for (int scale = 0; scale < scales; scale++) {
      int cells = points / (coarsest << scale) > Tiles.COUNTABLE ? coarsest << scale : 1;
      for (int i = 0; i < cells; i++) {
        tiles.add(new Tiles.Tile((i + 0.5) * length / cells, scale, length / cells, 1, 0));
      }
    }
    new Tiles("", tiles, false, PALE).drawUnder(surface, view);
  }
}
