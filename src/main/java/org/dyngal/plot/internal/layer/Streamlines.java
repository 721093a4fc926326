package org.dyngal.plot.internal.layer;

import java.util.List;
import org.dyngal.plot.internal.draw.Surface;
import org.jspecify.annotations.Nullable;

/** Lines along a vector field, with heads that point downstream. */
public record Streamlines(String label, PlaneVectors vectors, @Nullable Look pen)
    implements Series {
  private static final int STEPS_BETWEEN_HEADS = 110;
  private static final double HEAD = 3.2;

  @Override
  public Streamlines styled(String name, @Nullable Look look) {
    return new Streamlines(name, vectors, look);
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    PlaneVectors.requireLinear(x, y);
    vectors.u().extend(across, up);
  }

  @Override
  public boolean fillsFrame() {
    return true;
  }

  @Override
  public void drawOver(Surface surface, Viewport view) {
    List<Points> lines = StreamTracer.lines(vectors, view.x().asAxis(), view.y().asAxis());
    ArrowPaths heads = new ArrowPaths();
    for (Points line : lines) {
      int count = 1 + line.size() / STEPS_BETWEEN_HEADS;
      for (int head = 0; head < count; head++) {
        int i = (2 * head + 1) * line.size() / (2 * count);
        double x = view.left(line.x(i));
        double y = view.top(line.y(i));
        heads.add(
            x, y, (x - view.left(line.x(i - 4))) / 100, (y - view.top(line.y(i - 4))) / 100, HEAD);
      }
    }
    surface.stroke(Points.path(lines, view), look().thinLine().stroke(), look().color());
    heads.draw(surface, look());
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, look().thinLine(), Key.Sample.LINE);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    StreamTracer.lines(vectors, x, y).forEach(line -> line.exportAsLine(label, Double.NaN, rows));
  }
}
