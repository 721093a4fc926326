package org.dyngal.plot.internal.layer;

import java.util.stream.DoubleStream;

/** The values of a periodic field on a square, x slowest. Indices wrap around. */
public final class Sheet {
  private final double[] values;
  private final int size;
  private final double length;

  /** Keeps the array, which nobody may change afterward. */
  public Sheet(double[] values, int size, double length) {
    this.values = values;
    this.size = size;
    this.length = length;
  }

  /** The distance between grid points. */
  double spacing() {
    return length / size;
  }

  double at(int i, int j) {
    return values[Math.floorMod(i, size) * size + Math.floorMod(j, size)];
  }

  void extend(Extent across, Extent up) {
    across.addFlush(0);
    across.addFlush(length);
    up.addFlush(0);
    up.addFlush(length);
  }

  /** The last grid line at or before the lower limit of an axis. */
  int first(Axis axis) {
    return Double.isNaN(axis.from()) ? 0 : near(Math.floor(axis.from() / spacing()));
  }

  /** The first grid line at or after the upper limit of an axis. */
  int last(Axis axis) {
    return Double.isNaN(axis.to()) ? size : near(Math.ceil(axis.to() / spacing()));
  }

  /** A zoom may reach into the neighbouring periods, and no farther. */
  private int near(double index) {
    return (int) Math.max(-size, Math.min(2.0 * size, index));
  }

  boolean covers(double coordinate) {
    return coordinate >= -length && coordinate <= 2 * length;
  }

  /** The finite values within the limits of the axes. */
  DoubleStream visible(Axis x, Axis y) {
    DoubleStream.Builder found = DoubleStream.builder();
    visit("", x, y, (series, left, up, value) -> found.add(value));
    return found.build().filter(Double::isFinite);
  }

  /** Hands each grid point within the limits of the axes to {@code rows}, once. */
  void visit(String series, Axis x, Axis y, Layer.Rows rows) {
    int lastI = Math.min(last(x), first(x) + size - 1);
    int lastJ = Math.min(last(y), first(y) + size - 1);
    for (int i = first(x); i <= lastI; i++) {
      for (int j = first(y); j <= lastJ; j++) {
        rows.add(series, i * spacing(), j * spacing(), at(i, j));
      }
    }
  }

  /** The bilinear interpolant. */
  double sample(double x, double y) {
    double u = x / spacing();
    double v = y / spacing();
    int i = (int) Math.floor(u);
    int j = (int) Math.floor(v);
    double left = at(i, j) + (v - j) * (at(i, j + 1) - at(i, j));
    double right = at(i + 1, j) + (v - j) * (at(i + 1, j + 1) - at(i + 1, j));
    return left + (u - i) * (right - left);
  }
}
