package org.dyngal.plot.internal.layer;

import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import org.dyngal.plot.internal.draw.Surface;
import org.jspecify.annotations.Nullable;

/** Lines of equal value of a 2D field. With no levels given it takes those of the top field. */
public record Contours(String label, Sheet sheet, List<Double> levels, @Nullable Look pen)
    implements Series {
  /** The width of a contour line, in points, for a pen of the usual width. */
  private static final double THINNING = 0.5;

  private static final int LEVELS = 10;
  private static final double OUTLIERS = 0.002;

  @Override
  public Contours styled(String name, @Nullable Look look) {
    return new Contours(name, sheet, levels, look);
  }

  /** At other levels. */
  public Contours at(List<Double> values) {
    return new Contours(label, sheet, List.copyOf(values), pen);
  }

  /** With its levels chosen: overlaid fields can only be compared at the same ones. */
  public Contours levelled(List<Layer> layers, PlotAxis x, PlotAxis y) {
    if (!levels.isEmpty()) {
      return this;
    }
    Contours top = this;
    for (Layer layer : layers) {
      top = layer instanceof Contours other ? other : top;
    }
    return at(top.levels.isEmpty() ? top.evenLevels(x, y) : top.levels);
  }

  /** Evenly spaced over the bulk of the values in sight, avoiding zero, which traces round-off. */
  private List<Double> evenLevels(PlotAxis x, PlotAxis y) {
    double[] sorted = sheet.visible(x, y).sorted().toArray();
    List<Double> even = new ArrayList<>();
    if (sorted.length == 0) {
      return even;
    }
    int skipped = (int) (OUTLIERS * sorted.length);
    skipped = sorted[skipped] < sorted[sorted.length - 1 - skipped] ? skipped : 0;
    double low = sorted[skipped];
    double high = sorted[sorted.length - 1 - skipped];
    double step = (high - low) / LEVELS;
    for (int i = 0; step > 0 && i <= LEVELS; i++) {
      double level = (Math.ceil(low / step - 0.5) + i + 0.5) * step;
      if (level < high) {
        even.add(level);
      }
    }
    return even;
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    sheet.extend(across, up);
  }

  @Override
  public boolean fillsFrame() {
    return true;
  }

  @Override
  public void drawUnder(Surface surface, Viewport view) {
    PlotAxis x = PlotAxis.FREE.limited(view.x().from(), view.x().to());
    PlotAxis y = PlotAxis.FREE.limited(view.y().from(), view.y().to());
    for (double level : levels) {
      Path2D path = new Path2D.Float();
      for (Points line : Isolines.of(sheet, level, x, y)) {
        path.moveTo(view.left(line.x(0)), view.top(line.y(0)));
        for (int i = 1; i < line.size(); i++) {
          path.lineTo(view.left(line.x(i)), view.top(line.y(i)));
        }
      }
      surface.stroke(path, line().stroke(), line().color());
    }
  }

  private Look line() {
    return look().withWidth(THINNING * look().width()).with(MarkerShape.NONE);
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, line(), false);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    for (double level : levels) {
      for (Points line : Isolines.of(sheet, level, x, y)) {
        for (int i = 0; i < line.size(); i++) {
          rows.add(label, line.x(i), line.y(i), level);
        }
        rows.add(label, Double.NaN, Double.NaN, level);
      }
    }
  }
}
