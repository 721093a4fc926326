package org.dyngal.plot.internal.layer;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.plot.internal.draw.Surface;
import org.jspecify.annotations.Nullable;

/** Lines of equal value of a 2D field. With no levels given it takes those of the top field. */
public record Contours(String label, Sheet sheet, List<Double> levels, @Nullable Look pen)
    implements Series {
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
    for (double level : levels) {
      List<Points> lines = Isolines.of(sheet, level, view.x().asAxis(), view.y().asAxis());
      surface.stroke(Points.path(lines, view), look().thinLine().stroke(), look().color());
    }
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, look().thinLine(), Key.Sample.LINE);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    for (double level : levels) {
      Isolines.of(sheet, level, x, y).forEach(line -> line.exportAsLine(label, level, rows));
    }
  }
}
