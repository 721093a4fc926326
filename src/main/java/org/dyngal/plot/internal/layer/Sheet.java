package org.dyngal.plot.internal.layer;

import java.util.stream.DoubleStream;
import org.dyngal.field.Grid;

/** The values of a periodic field on a rectangle, x slowest. Indices wrap around. */
public final class Sheet implements PlaneValues {
  private final double[] values;
  private final Side alongX;
  private final Side alongY;

  /** The grid lines along one side of the rectangle. */
  record Side(int size, double length) {
    /** The distance between grid points. */
    double spacing() {
      return length / size;
    }

    /** The last grid line at or before the lower limit of an axis. */
    int first(PlotAxis axis) {
      return Double.isNaN(axis.from()) ? 0 : near(Math.floor(axis.from() / spacing()));
    }

    /** The first grid line at or after the upper limit of an axis. */
    int last(PlotAxis axis) {
      return Double.isNaN(axis.to()) ? size : near(Math.ceil(axis.to() / spacing()));
    }

    /** A zoom may reach into the neighbouring periods, and no farther. */
    private int near(double index) {
      return (int) Math.max(-size, Math.min(2.0 * size, index));
    }

    boolean covers(double coordinate) {
      return coordinate >= -length && coordinate <= 2 * length;
    }
  }

  /** Keeps the array, which nobody may change afterward. */
  public Sheet(double[] values, Grid grid) {
    this.values = values;
    alongX = new Side(grid.size(0), grid.length(0));
    alongY = new Side(grid.size(1), grid.length(1));
  }

  Side alongX() {
    return alongX;
  }

  Side alongY() {
    return alongY;
  }

  double at(int i, int j) {
    return values[Math.floorMod(i, alongX.size) * alongY.size + Math.floorMod(j, alongY.size)];
  }

  @Override
  public double spacing(int axis) {
    return (axis == 0 ? alongX : alongY).spacing();
  }

  @Override
  public boolean covers(double x, double y) {
    return alongX.covers(x) && alongY.covers(y);
  }

  @Override
  public void extend(Extent across, Extent up) {
    across.addFlush(0);
    across.addFlush(alongX.length);
    up.addFlush(0);
    up.addFlush(alongY.length);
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
    int lastI = Math.min(alongX.last(x), alongX.first(x) + alongX.size - 1);
    int lastJ = Math.min(alongY.last(y), alongY.first(y) + alongY.size - 1);
    for (int i = alongX.first(x); i <= lastI; i++) {
      for (int j = alongY.first(y); j <= lastJ; j++) {
        rows.add(series, i * alongX.spacing(), j * alongY.spacing(), at(i, j));
      }
    }
  }

  /** The bilinear interpolant. */
  @Override
  public double sample(double x, double y) {
    double u = x / alongX.spacing();
    double v = y / alongY.spacing();
    int i = (int) Math.floor(u);
    int j = (int) Math.floor(v);
    double left = at(i, j) + (v - j) * (at(i, j + 1) - at(i, j));
    double right = at(i + 1, j) + (v - j) * (at(i + 1, j + 1) - at(i + 1, j));
    return left + (u - i) * (right - left);
  }
}
