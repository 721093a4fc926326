package org.dyngal.plot.internal.layer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a vector field along evenly spaced lines, as Jobard and Lefer (1997) do: a line starts
 * one spacing beside another, and ends when it comes within half of one. Lengths are in spacings.
 */
final class StreamTracer {
  private static final double SPACINGS = 24;
  private static final double FEWEST_SPACINGS = 8;
  private static final double STEP = 0.1;
  private static final double CLOSEST = 0.5;

  /** A line's own points count as neighbours only when they lie more than so many steps back. */
  private static final int OWN_STEPS = 15;

  /** Speeds under this share of the largest are round-off. */
  private static final double AT_REST = 1e-9;

  private record Point(double x, double y, int line, int step) {
    double distance(Point other) {
      return Math.hypot(x - other.x, y - other.y);
    }

    Point moved(double[] direction, double by, int steps) {
      return new Point(x + by * direction[0], y + by * direction[1], line, step + steps);
    }
  }

  private final PlaneVectors vectors;
  private final Scale across;
  private final Scale up;
  private final double width;
  private final double height;
  private final double slowest;

  /** The points so far, by the unit square that they lie in. */
  private final Map<Integer, List<Point>> squares = new HashMap<>();

  private StreamTracer(PlaneVectors vectors, PlotAxis x, PlotAxis y) {
    this.vectors = vectors;
    Extent horizontal = new Extent(x);
    Extent vertical = new Extent(y);
    vectors.u().extend(horizontal, vertical);
    across = horizontal.scale();
    up = vertical.scale();
    double aspect = (up.to() - up.from()) / (across.to() - across.from());
    width = Math.max(FEWEST_SPACINGS, SPACINGS * Math.min(1, 1 / aspect));
    height = Math.max(FEWEST_SPACINGS, SPACINGS * Math.min(1, aspect));
    slowest = AT_REST * vectors.fastest(x, y);
  }

  /**
   * The lines within the limits of the axes, each running downstream. A closed one ends where it
   * starts.
   */
  static List<Points> lines(PlaneVectors vectors, PlotAxis x, PlotAxis y) {
    return new StreamTracer(vectors, x, y).all();
  }

  private List<Points> all() {
    // Seeds beside a line go first. The lattice reaches regions that no line leads to.
    Deque<Point> seeds = new ArrayDeque<>();
    for (int i = 0; i < 2 * width - 1; i++) {
      for (int j = 0; j < 2 * height - 1; j++) {
        seeds.add(new Point((i + 0.6) / 2, (j + 0.7) / 2, 0, 0));
      }
    }
    List<Points> lines = new ArrayList<>();
    while (!seeds.isEmpty()) {
      Point place = seeds.removeFirst();
      List<Point> line = through(new Point(place.x, place.y, lines.size(), 0));
      for (int i = 1; i < line.size(); i++) {
        Point point = line.get(i);
        double[] normal = {line.get(i - 1).y - point.y, point.x - line.get(i - 1).x};
        seeds.addFirst(point.moved(normal, 1 / STEP, 0));
        seeds.addFirst(point.moved(normal, -1 / STEP, 0));
      }
      if (!line.isEmpty()) {
        lines.add(
            new Points(
                line.stream().mapToDouble(p -> across.value(p.x / width)).toArray(),
                line.stream().mapToDouble(p -> up.value(p.y / height)).toArray()));
      }
    }
    return lines;
  }

  /** The line through a seed; none if the place is taken or the line is only a stub. */
  private List<Point> through(Point seed) {
    if (!isInside(seed) || neighbours(seed).anyMatch(other -> other.distance(seed) < 0.98)) {
      return List.of();
    }
    Deque<Point> line = new ArrayDeque<>(List.of(seed));
    keep(seed);
    if (!follow(seed, 1, line::addLast)) {
      follow(seed, -1, line::addFirst);
    }
    if (line.size() < OWN_STEPS) {
      line.forEach(point -> square(point.x, point.y).remove(point));
      return List.of();
    }
    return List.copyOf(line);
  }

  /** Walks downstream or upstream, and says whether the line closed. */
  private boolean follow(Point seed, int sense, Consumer<Point> line) {
    for (Point next = step(seed, sense); next != null; next = step(next, sense)) {
      Point point = next;
      if (sense > 0 && point.step > OWN_STEPS && point.distance(seed) < STEP) {
        line.accept(seed);
        return true;
      }
      if (neighbours(point)
          .anyMatch(other -> other.distance(point) < CLOSEST && isObstacle(other, point))) {
        break;
      }
      keep(point);
      line.accept(point);
      if (!isInside(point)) {
        break;
      }
    }
    return false;
  }

  /** On its way downstream a line may also come back to its start. */
  private static boolean isObstacle(Point other, Point point) {
    return other.line != point.line
        || (Math.abs(other.step - point.step) > OWN_STEPS
            && (point.step < 0 || other.step > OWN_STEPS / 2));
  }

  /**
   * One classical Runge–Kutta step along the direction of the field; null where that is lost or
   * turns back.
   */
  private @Nullable Point step(Point from, int sense) {
    double h = sense * STEP;
    double[] a = direction(from);
    double[] b = direction(from.moved(a, h / 2, 0));
    double[] c = direction(from.moved(b, h / 2, 0));
    double[] d = direction(from.moved(c, h, 0));
    double[] mean = new double[2];
    Arrays.setAll(mean, i -> (a[i] + 2 * b[i] + 2 * c[i] + d[i]) / 6);
    return Math.hypot(mean[0], mean[1]) > 0.95 ? from.moved(mean, h, sense) : null;
  }

  private double[] direction(Point point) {
    double x = across.value(point.x / width);
    double y = up.value(point.y / height);
    if (!Double.isFinite(x + y)) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double u = vectors.u().sample(x, y);
    double v = vectors.v().sample(x, y);
    double along = u * width / (across.to() - across.from());
    double upward = v * height / (up.to() - up.from());
    double norm = Math.hypot(u, v) > slowest ? Math.hypot(along, upward) : Double.NaN;
    return new double[] {along / norm, upward / norm};
  }

  private boolean isInside(Point point) {
    return point.x >= 0
        && point.x <= width
        && point.y >= 0
        && point.y <= height
        && vectors.u().covers(across.value(point.x / width), up.value(point.y / height));
  }

  private void keep(Point point) {
    square(point.x, point.y).add(point);
  }

  private List<Point> square(double x, double y) {
    return squares.computeIfAbsent(
        1000 * (int) Math.floor(x) + (int) Math.floor(y), unused -> new ArrayList<>());
  }

  private Stream<Point> neighbours(Point point) {
    return Stream.of(-1, 0, 1)
        .flatMap(i -> Stream.of(-1, 0, 1).flatMap(j -> square(point.x + i, point.y + j).stream()));
  }
}
