package org.dyngal.plot.internal.layer;

import java.awt.Color;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.dyngal.plot.internal.draw.Surface;
import org.dyngal.plot.internal.draw.Text;
import org.jspecify.annotations.Nullable;

/**
 * A vector field as arrows, evenly spread over the frame at any zoom.
 *
 * @param scale the magnitude of an arrow as long as the one in the legend, or NaN to take the
 *     largest
 */
public record Arrows(String label, PlaneVectors vectors, double scale, @Nullable Look pen)
    implements Series {
  /** The length of the legend's arrow, and of its head, in points. */
  public static final double LENGTH = 11;

  public static final double HEAD = 3;
  private static final double SPACING = 9;

  @Override
  public Arrows styled(String name, @Nullable Look look) {
    return new Arrows(name, vectors, scale, look);
  }

  /** At another scale. */
  public Arrows scaled(double magnitude) {
    return new Arrows(label, vectors, magnitude, pen);
  }

  /**
   * The largest magnitude among some layers' arrows, to two digits: they can only be compared at
   * one scale.
   */
  public static double commonScale(List<Layer> layers, PlotAxis x, PlotAxis y) {
    double fastest =
        layers.stream()
            .mapToDouble(layer -> layer instanceof Arrows arrows ? arrows.vectors.fastest(x, y) : 0)
            .max()
            .orElse(0);
    return new BigDecimal(fastest).round(new MathContext(2)).doubleValue();
  }

  @Override
  public List<Layer> among(List<Layer> layers, PlotAxis x, PlotAxis y) {
    PlaneVectors.requireLinear(x, y);
    return List.of(Double.isNaN(scale) ? scaled(commonScale(layers, x, y)) : this);
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    vectors.u().extend(across, up);
  }

  @Override
  public boolean fillsFrame() {
    return true;
  }

  @Override
  public void drawOver(Surface surface, Viewport view) {
    int columns = (int) Math.ceil(view.box().getWidth() / SPACING);
    int rows = (int) Math.ceil(view.box().getHeight() / SPACING);
    ArrowPaths paths = new ArrowPaths();
    for (int i = 0; i < columns; i++) {
      for (int j = 0; j < rows; j++) {
        add(paths, view.x().value((i + 0.5) / columns), view.y().value((j + 0.5) / rows), view);
      }
    }
    paths.draw(surface, look());
  }

  /**
   * The arrow is centred on its point, and along the streamline even where the axes differ in
   * scale.
   */
  private void add(ArrowPaths paths, double x, double y, Viewport view) {
    double u = vectors.u().sample(x, y);
    double v = vectors.v().sample(x, y);
    double length = LENGTH * Math.hypot(u, v) / scale;
    if (length > 0 && Double.isFinite(length) && vectors.u().covers(x, y)) {
      double across = u * view.box().getWidth() / (view.x().to() - view.x().from());
      double down = -v * view.box().getHeight() / (view.y().to() - view.y().from());
      double dx = length * across / Math.hypot(across, down);
      double dy = length * down / Math.hypot(across, down);
      paths.add(view.left(x) + dx / 2, view.top(y) + dy / 2, dx, dy, Math.min(HEAD, length / 2));
    }
  }

  @Override
  public List<Key> keys() {
    String magnitude = Text.number(scale);
    // White suits a dark field, but would vanish in the legend.
    Look seen = look().color().equals(Color.WHITE) ? look().colored(Color.BLACK) : look();
    return List.of(
        new Key(label.isBlank() ? magnitude : label + ", " + magnitude, seen, Key.Sample.ARROW));
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    vectors.u().visit(label + " along x", x, y, rows);
    vectors.v().visit(label + " along y", x, y, rows);
  }
}
