package org.dyngal.plot.internal.layer;

import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An immutable sequence of points, which can be thinned to what a printer resolves. */
public final class Points {
  private static final double LINE_BINS_PER_POINT = 8;
  private static final double MARKER_BINS_PER_POINT = 2;
  private static final int FEW = 200;

  private final double[] x;
  private final double[] y;

  /** Copies the coordinates. */
  public Points(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(
          "A curve needs as many x as y values, but has " + x.length + " and " + y.length + ".");
    }
    this.x = x.clone();
    this.y = y.clone();
  }

  /** How many points there are. */
  public int size() {
    return x.length;
  }

  /** The x of one point. */
  public double x(int i) {
    return x[i];
  }

  /** The y of one point. */
  public double y(int i) {
    return y[i];
  }

  /** A copy of every x. */
  public double[] xs() {
    return x.clone();
  }

  /** A copy of every y. */
  public double[] ys() {
    return y.clone();
  }

  /**
   * The same line with at most four points in each thin vertical strip: the first, lowest, highest
   * and last, so that no spike is lost. Points with no place on the axes become gaps.
   */
  public Points asLine(Viewport view) {
    int bins = (int) (view.box().getWidth() * LINE_BINS_PER_POINT);
    IntStream.Builder kept = IntStream.builder();
    int start = 0;
    while (start < x.length) {
      int bin = strip(start, view, bins);
      int lowest = start;
      int highest = start;
      int end = start + 1;
      for (; end < x.length && strip(end, view, bins) == bin; end++) {
        lowest = y[end] < y[lowest] ? end : lowest;
        highest = y[end] > y[highest] ? end : highest;
      }
      int[] corners = {start, Math.min(lowest, highest), Math.max(lowest, highest), end - 1};
      for (int i = 0; i < corners.length; i++) {
        if (i == 0 || corners[i] != corners[i - 1]) {
          kept.add(corners[i]);
        }
      }
      start = end;
    }
    return select(kept.build().toArray(), view);
  }

  /** The same cloud with one point in each small cell, and none outside the frame. */
  public Points asMarkers(Viewport view) {
    if (x.length <= FEW) {
      return select(IntStream.range(0, x.length).toArray(), view);
    }
    int columns = (int) (view.box().getWidth() * MARKER_BINS_PER_POINT);
    int rows = (int) (view.box().getHeight() * MARKER_BINS_PER_POINT);
    BitSet taken = new BitSet();
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < x.length; i++) {
      if (view.x().contains(x[i]) && view.y().contains(y[i])) {
        int cell =
            ((int) (view.x().fraction(x[i]) * columns)) * (rows + 1)
                + (int) (view.y().fraction(y[i]) * rows);
        if (!taken.get(cell)) {
          taken.set(cell);
          kept.add(i);
        }
      }
    }
    return select(kept.build().toArray(), view);
  }

  /** The points that have a gap on both sides, which a line alone would not show. */
  public Points isolated(Viewport view) {
    return select(
        IntStream.range(0, x.length)
            .filter(i -> isPlaced(i, view) && !isPlaced(i - 1, view) && !isPlaced(i + 1, view))
            .toArray(),
        view);
  }

  /** These points followed by those of another sequence, backward: the outline of a band. */
  public Points returningAlong(Points other) {
    return new Points(joined(x, other.x), joined(y, other.y));
  }

  /** Several lines as one path on the page. */
  static Path2D path(List<Points> lines, Viewport view) {
    Path2D path = new Path2D.Float();
    for (Points line : lines) {
      path.moveTo(view.left(line.x(0)), view.top(line.y(0)));
      for (int i = 1; i < line.size(); i++) {
        path.lineTo(view.left(line.x(i)), view.top(line.y(i)));
      }
    }
    return path;
  }

  /** Lists the points, and then an empty one that parts this line from the next. */
  void exportAsLine(String series, double value, Layer.Rows rows) {
    for (int i = 0; i < size(); i++) {
      rows.add(series, x[i], y[i], value);
    }
    rows.add(series, Double.NaN, Double.NaN, value);
  }

  /** The points from one index up to another, without that. */
  Points part(int from, int to) {
    return new Points(Arrays.copyOfRange(x, from, to), Arrays.copyOfRange(y, from, to));
  }

  /** Several sequences as one, with a gap after each. */
  public static Points withGaps(List<Points> parts) {
    return new Points(
        parts.stream()
            .flatMapToDouble(
                part -> DoubleStream.concat(Arrays.stream(part.x), DoubleStream.of(part.x[0])))
            .toArray(),
        parts.stream()
            .flatMapToDouble(
                part -> DoubleStream.concat(Arrays.stream(part.y), DoubleStream.of(Double.NaN)))
            .toArray());
  }

  private static double[] joined(double[] forward, double[] backward) {
    return DoubleStream.concat(
            Arrays.stream(forward),
            IntStream.rangeClosed(1, backward.length)
                .mapToDouble(i -> backward[backward.length - i]))
        .toArray();
  }

  private int strip(int i, Viewport view, int bins) {
    return isPlaced(i, view)
        ? (int) Math.max(-1, Math.min(bins + 1, Math.floor(view.x().fraction(x[i]) * bins)))
        : Integer.MIN_VALUE;
  }

  private boolean isPlaced(int i, Viewport view) {
    return i >= 0 && i < x.length && fits(x[i], view.x()) && fits(y[i], view.y());
  }

  private static boolean fits(double value, Scale scale) {
    return Double.isFinite(value) && (!scale.log() || value > 0);
  }

  private Points select(int[] indices, Viewport view) {
    double[] keptX = new double[indices.length];
    double[] keptY = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      boolean placed = isPlaced(indices[k], view);
      keptX[k] = placed ? near(x[indices[k]], view.x()) : view.x().from();
      keptY[k] = placed ? near(y[indices[k]], view.y()) : Double.NaN;
    }
    return new Points(keptX, keptY);
  }

  /** Brings a blown-up value close enough for the line toward it to be clipped accurately. */
  private static double near(double value, Scale scale) {
    double fraction = scale.fraction(value);
    return Math.abs(fraction) > 1e6 ? scale.value(Math.copySign(1e6, fraction)) : value;
  }
}
