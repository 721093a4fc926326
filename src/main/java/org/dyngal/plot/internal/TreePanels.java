package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.GridLines;
import org.dyngal.plot.internal.layer.Heat;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.LeafValues;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.Outlines;
import org.dyngal.plot.internal.layer.Palette;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Scale;
import org.dyngal.plot.internal.layer.Sheet;
import org.dyngal.plot.internal.layer.Tiles;
import org.dyngal.plot.internal.layer.Tiles.Tile;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.jspecify.annotations.Nullable;

/** Panels of snapshots, which an adaptive run draws cell by cell. */
public final class TreePanels {
  /** A line is drawn through at least so many points. */
  private static final int LEAST_POINTS = 512;

  private TreePanels() {}

  /** The usual picture of one field, or with no name of the first. */
  public static Panel field(Snapshot snapshot, @Nullable String name) {
    Solution solution = Solution.of(snapshot);
    int index = name == null ? 0 : solution.indexOf(name);
    String label = TablePanels.symbol(name == null ? solution.names().get(0) : name);
    if (!solution.isAdaptive()) {
      Panel panel = FieldPanels.any(solution.field(index));
      return solution.dimension() == 1 ? panel.withY(y -> y.labelled(label)) : panel;
    }
    TreeSolution leaves = TreeSolution.of(snapshot, "Plot.field");
    return leaves.dimension() == 1
        ? Panel.of(List.of(curve(leaves, index)), "$x$", label)
        : Panel.of(List.of(new Heat(new LeafValues(leaves, index))), "$x$", "$y$")
            .withColor(bar -> bar.labelled(label))
            .with(Panel.Frame.EQUAL);
  }

  /** The same for snapshots on a line, in one frame. */
  public static Panel profiles(List<Snapshot> snapshots, @Nullable String name) {
    for (Snapshot snapshot : snapshots) {
      Solution solution = Solution.of(snapshot);
      if (solution.dimension() > 1) {
        throw new IllegalArgumentException(
            "A profile needs a run on a line, and this one is on "
                + solution.describeMesh()
                + ". Plot.field(run) draws any run.");
      }
    }
    return snapshots.stream()
        .map(snapshot -> field(snapshot, name))
        .reduce(Panel::and)
        .orElseThrow();
  }

  /** The contours of one field, or with no name of the first, up to the sides of the domain. */
  public static Panel contours(Snapshot snapshot, @Nullable String name) {
    Solution solution = Solution.of(snapshot);
    int index = name == null ? 0 : solution.indexOf(name);
    if (!solution.isAdaptive() || solution.dimension() != 2) {
      return FieldPanels.contours(List.of(solution.field(index)));
    }
    TreeSolution leaves = TreeSolution.of(snapshot, "Plot.contours");
    double[] x = fromSideToSide(leaves, 0);
    double[] y = fromSideToSide(leaves, 1);
    LeafValues values = new LeafValues(leaves, index);
    double[] samples =
        IntStream.range(0, x.length * y.length)
            .mapToDouble(p -> values.sample(x[p / y.length], y[p % y.length]))
            .toArray();
    return FieldPanels.contoursOf(
        List.of(
            new Sheet(samples, new GridLines.Listed(x, false), new GridLines.Listed(y, false))));
  }

  /** Twice the points of its field, since a cell holds more than one value. */
  private static double[] fromSideToSide(TreeSolution solution, int axis) {
    int intervals = 2 * solution.usualSizes()[axis];
    Scale side = new Scale(solution.domain().from(axis), solution.domain().to(axis), false);
    return IntStream.rangeClosed(0, intervals)
        .mapToDouble(i -> side.value((double) i / intervals))
        .toArray();
  }

  /** Each leaf from side to side, so that a jump is an upright line, by its subcells' centres. */
  private static Curve curve(TreeSolution solution, int index) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    for (int leaf : solution.inOrder()) {
      int parts = solution.parts(leaf);
      int pieces =
          parts > 1
              ? parts + 1
              : Math.max(2 * solution.basis().degree(), LEAST_POINTS >> solution.level(leaf));
      for (int point = 0; point <= pieces; point++) {
        double place =
            parts > 1
                ? Math.max(-1, Math.min(1, (2.0 * point - 1) / parts - 1))
                : 2.0 * point / pieces - 1;
        x.add(solution.coordinate(leaf, 0, place));
        y.add(solution.inLeaf(index, leaf, place));
      }
    }
    return Curve.line("", x.build().toArray(), y.build().toArray());
  }

  /** On a line the leaves by position and level; in 2D their edges. Rough ones are red. */
  public static Panel cells(Snapshot snapshot) {
    TreeSolution solution = TreeSolution.of(snapshot, "Plot.cells");
    boolean line = solution.dimension() == 1;
    List<Layer> layers = new ArrayList<>();
    for (boolean rough : List.of(false, true)) {
      List<Tile> leaves =
          IntStream.range(0, solution.cells())
              .filter(leaf -> rough == (solution.parts(leaf) > 1))
              .mapToObj(
                  leaf ->
                      new Tile(
                          solution.coordinate(leaf, 0, 0),
                          line ? solution.level(leaf) : solution.coordinate(leaf, 1, 0),
                          solution.width(leaf, 0),
                          line ? 1 : solution.width(leaf, 1),
                          solution.level(leaf)))
              .toList();
      if (!leaves.isEmpty()) {
        layers.add(
            line
                ? new Tiles("", leaves, false, rough ? Look.RED : Look.BLUE)
                : new Outlines("", leaves, rough ? Look.RED.withWidth(3) : Look.BLACK));
      }
    }
    if (!line) {
      return Panel.of(layers, "$x$", "$y$").with(Panel.Frame.EQUAL);
    }
    return Panel.of(layers, "$x$", "")
        .withY(y -> levels(y, solution.finestLevel()).limited(0.5, solution.finestLevel() + 0.5));
  }

  /** On a line the level of the leaves in space and time; in 2D, how many each level has. */
  public static Panel history(Run run) {
    TreeSolution end = TreeSolution.of(run, "Plot.tree");
    List<Snapshot> snapshots = run.snapshots();
    if (snapshots.size() < 2) {
      throw new IllegalArgumentException(
          "The tree over time is drawn from snapshots. Add snapshotsEvery(interval), for some hundred of them, and run again.");
    }
    List<TreeSolution> solutions =
        snapshots.stream().map(kept -> TreeSolution.of(kept, "Plot.tree")).toList();
    double[] t = snapshots.stream().mapToDouble(Snapshot::time).toArray();
    int finest = solutions.stream().mapToInt(TreeSolution::finestLevel).max().orElseThrow();
    List<Tile> tiles = new ArrayList<>();
    for (int i = 0; i < t.length; i++) {
      double from = (t[Math.max(0, i - 1)] + t[i]) / 2;
      double to = (t[Math.min(t.length - 1, i + 1)] + t[i]) / 2;
      tiles.addAll(
          end.dimension() == 1
              ? stretches(solutions.get(i), from, to)
              : counts(solutions.get(i), from, to));
    }
    List<Tiles> layers = List.of(new Tiles("", tiles, true, false, null));
    Panel panel =
        end.dimension() == 1
            ? Panel.of(layers, "$x$", "$t$")
                .withColor(bar -> levels(bar, finest).limited(Double.NaN, finest))
            : Panel.of(layers, "$t$", "")
                .withY(y -> levels(y, finest))
                .withColor(bar -> bar.labelled("cells").logarithmic(true));
    return panel.with(Palette.VIRIDIS);
  }

  /** A tile for each row of leaves of one level. */
  private static List<Tile> stretches(TreeSolution solution, double from, double to) {
    List<Tile> tiles = new ArrayList<>();
    int[] order = solution.inOrder();
    double left = solution.domain().from(0);
    for (int i = 0; i < order.length; i++) {
      int level = solution.level(order[i]);
      if (i + 1 == order.length || solution.level(order[i + 1]) != level) {
        double right = solution.coordinate(order[i], 0, 1);
        tiles.add(new Tile((left + right) / 2, (from + to) / 2, right - left, to - from, level));
        left = right;
      }
    }
    return tiles;
  }

  private static List<Tile> counts(TreeSolution solution, double from, double to) {
    Map<Integer, Long> counts =
        IntStream.range(0, solution.cells())
            .boxed()
            .collect(Collectors.groupingBy(solution::level, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .map(
            count ->
                new Tile(
                    (from + to) / 2, count.getKey(), to - from, 1, count.getValue().doubleValue()))
        .toList();
  }

  private static PlotAxis levels(PlotAxis axis, int finest) {
    int step = 1 + finest / 11;
    return axis.labelled("level")
        .ticked(
            IntStream.rangeClosed(0, finest)
                .filter(level -> level % step == 0)
                .asDoubleStream()
                .boxed()
                .toList(),
            List.of());
  }
}
