package org.dyngal.plot.internal.layer;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.field.Field;

/** Values where the lines of a rectangular grid cross, x slowest. Indices wrap around. */
public final class Sheet implements PlaneValues {
  private final double[] values;
  private final GridLines alongX;
  private final GridLines alongY;

  /** Keeps the array, which nobody may change afterward. */
  public Sheet(double[] values, GridLines alongX, GridLines alongY) {
    this.values = values;
    this.alongX = alongX;
    this.alongY = alongY;
  }

  /** The same for values at the points of a field. */
  public Sheet(double[] values, Field field) {
    this(values, GridLines.of(field, 0), GridLines.of(field, 1));
  }

  GridLines alongX() {
    return alongX;
  }

  GridLines alongY() {
    return alongY;
  }

  double at(int i, int j) {
    return values[
        Math.floorMod(i, alongX.size()) * alongY.size() + Math.floorMod(j, alongY.size())];
  }

  @Override
  public double spacing(int axis) {
    GridLines lines = axis == 0 ? alongX : alongY;
    return (lines.to() - lines.from()) / lines.size();
  }

  @Override
  public boolean covers(double x, double y) {
    return alongX.covers(x) && alongY.covers(y);
  }

  @Override
  public void extend(Extent across, Extent up) {
    extend(alongX, across);
    extend(alongY, up);
  }

  /** A logarithmic axis has no place for an end at zero, and starts at the next line. */
  private static void extend(GridLines lines, Extent extent) {
    extent.addFlush(lines.from());
    IntStream.range(0, lines.size()).mapToDouble(lines::coordinate).forEach(extent::addFlush);
    extent.addFlush(lines.to());
  }

  /** The finite values within the limits of the axes. */
  DoubleStream visible(PlotAxis x, PlotAxis y) {
    DoubleStream.Builder found = DoubleStream.builder();
    visit("", x, y, (series, left, up, value) -> found.add(value));
    return found.build().filter(Double::isFinite);
  }

  /** Hands each grid point within the limits of the axes to {@code rows}, once. */
  @Override
  public void visit(String series, PlotAxis x, PlotAxis y, Layer.Rows rows) {
    int lastI = Math.min(alongX.last(x), alongX.first(x) + alongX.size() - 1);
    int lastJ = Math.min(alongY.last(y), alongY.first(y) + alongY.size() - 1);
    for (int i = alongX.first(x); i <= lastI; i++) {
      for (int j = alongY.first(y); j <= lastJ; j++) {
        rows.add(series, alongX.coordinate(i), alongY.coordinate(j), at(i, j));
      }
    }
  }

  /** The bilinear interpolant. */
  @Override
  public double sample(double x, double y) {
    double u = alongX.index(x);
    double v = alongY.index(y);
    int i = (int) Math.floor(u);
    int j = (int) Math.floor(v);
    return between(
        between(at(i, j), at(i, j + 1), v - j),
        between(at(i + 1, j), at(i + 1, j + 1), v - j),
        u - i);
  }

  /** A value on its own line does not depend on its neighbour, which may be NaN. */
  private static double between(double low, double high, double fraction) {
    return fraction == 0 ? low : low + fraction * (high - low);
  }
}
