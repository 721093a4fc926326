package org.dyngal.plot.internal.layer;

import java.util.List;
import java.util.stream.Stream;
import org.dyngal.plot.internal.draw.Surface;
import org.jspecify.annotations.Nullable;

/** Points joined by a line, marked, or both. XChart paints it. */
public record Curve(
    String label, Points points, List<ErrorBars> bars, Mode mode, @Nullable Look pen)
    implements Series {
  /** How the points are shown when the pen does not say. */
  public enum Mode {
    LINE,
    MARKERS,
    BOTH
  }

  private static final int CROWD = 300;

  /** A line that takes the next look of the cycle. */
  public static Curve line(String label, double[] x, double[] y) {
    return new Curve(label, new Points(x, y), List.of(), Mode.LINE, null);
  }

  /** Shown in another way. */
  public Curve as(Mode other) {
    return new Curve(label, points, bars, other, pen);
  }

  /** With bars along one axis, in place of any that it had there. */
  public Curve withErrors(boolean vertical, double[] below, double[] above) {
    Stream<ErrorBars> others = bars.stream().filter(old -> old.vertical() != vertical);
    ErrorBars added = ErrorBars.around(points, vertical, below, above);
    return new Curve(label, points, Stream.concat(others, Stream.of(added)).toList(), mode, pen);
  }

  @Override
  public Curve styled(String name, @Nullable Look look) {
    return new Curve(name, points, bars, mode, look);
  }

  @Override
  public Curve settled(int index) {
    Look look = pen == null ? Look.nth(index) : pen;
    if (look.symbol() == MarkerShape.NONE && (mode != Mode.LINE || points.size() == 1)) {
      look = look.with(points.size() > CROWD ? MarkerShape.DOT : MarkerShape.nth(index));
    }
    return styled(label, mode == Mode.MARKERS ? look.with(Look.Dash.NONE) : look);
  }

  @Override
  public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
    bars.forEach(errors -> errors.extend(x, across, up));
    boolean marked = look().symbol() != MarkerShape.NONE;
    for (int i = 0; i < points.size(); i++) {
      if (!isPlaced(i, x, y)) {
        continue;
      }
      if (marked || !(isPlaced(i - 1, x, y) || isPlaced(i + 1, x, y))) {
        across.add(points.x(i));
      } else {
        across.addFlush(points.x(i));
      }
      if (x.shows(points.x(i))) {
        up.add(points.y(i));
      }
      if (i > 0 && look().dash() != Look.Dash.NONE) {
        up.add(crossing(i, x.from(), x, y));
        up.add(crossing(i, x.to(), x, y));
      }
    }
  }

  private boolean isPlaced(int i, PlotAxis x, PlotAxis y) {
    return i >= 0 && i < points.size() && x.accepts(points.x(i)) && y.accepts(points.y(i));
  }

  /** The height at which the segment that ends at point i crosses a limit; NaN if it does not. */
  private double crossing(int i, double limit, PlotAxis x, PlotAxis y) {
    if (Double.isNaN(limit)) {
      return Double.NaN;
    }
    double fraction = new Scale(points.x(i - 1), points.x(i), x.log()).fraction(limit);
    return fraction > 0 && fraction < 1
        ? new Scale(points.y(i - 1), points.y(i), y.log()).value(fraction)
        : Double.NaN;
  }

  @Override
  public void drawUnder(Surface surface, Viewport view) {
    bars.forEach(errors -> errors.draw(surface, view, look()));
  }

  @Override
  public List<Key> keys() {
    return Key.ifLabelled(label, look(), Key.Sample.LINE);
  }

  @Override
  public void export(PlotAxis x, PlotAxis y, Rows rows) {
    for (int i = 0; i < points.size(); i++) {
      rows.add(label, points.x(i), points.y(i), Double.NaN);
    }
    bars.forEach(errors -> errors.export(label, rows));
  }
}
