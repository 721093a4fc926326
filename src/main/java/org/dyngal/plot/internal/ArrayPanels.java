package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.report.Numbers;
import org.dyngal.plot.internal.layer.Contours;
import org.dyngal.plot.internal.layer.GridLines;
import org.dyngal.plot.internal.layer.Heat;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Scale;
import org.dyngal.plot.internal.layer.Sheet;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Panels of rectangular arrays: given as such, gathered from a table, or stacked from snapshots.
 */
public final class ArrayPanels {
  /** An adaptive solution is sampled at no more than 2 to this power of points. */
  private static final int FINEST_LEVEL = 11;

  /** Up to so many cells along an axis each get a tick. */
  private static final int FEW_CELLS = 8;

  private ArrayPanels() {}

  /** A cell for each value, against its indices. */
  public static Panel indexed(double[][] values) {
    double[] i = IntStream.range(0, values.length).asDoubleStream().toArray();
    double[] j =
        IntStream.range(0, values.length == 0 ? 0 : values[0].length).asDoubleStream().toArray();
    return cells(i, j, values).withX(x -> x.labelled("$i$")).withY(y -> y.labelled("$j$"));
  }

  /** A cell for each value, around its coordinates. */
  public static Panel cells(double[] x, double[] y, double[][] values) {
    Heat heat = new Heat(sheet(x, y, values, true));
    return Panel.of(List.of(heat), "", "")
        .withX(axis -> suited(axis, x))
        .withY(axis -> suited(axis, y));
  }

  private static PlotAxis suited(PlotAxis axis, double[] coordinates) {
    double[] sorted = Arrays.stream(coordinates).sorted().toArray();
    List<Double> ticks =
        sorted.length <= FEW_CELLS ? Arrays.stream(sorted).boxed().toList() : List.of();
    return axis.logarithmic(new GridLines.Listed(sorted, true).isGeometric())
        .ticked(ticks, List.of());
  }

  /** Lines of equal value. */
  public static Panel contours(double[] x, double[] y, double[][] values) {
    return Panel.of(List.of(new Contours("", sheet(x, y, values, false), List.of(), null)), "", "");
  }

  /** A cell for each pair of values of two columns. A pair with no row is missing. */
  public static Panel pivoted(Table table, String x, String y, String value) {
    double[] across = TablePanels.numbers(table, x);
    double[] up = TablePanels.numbers(table, y);
    double[] given = TablePanels.numbers(table, value);
    double[] xs = Arrays.stream(across).distinct().sorted().toArray();
    double[] ys = Arrays.stream(up).distinct().sorted().toArray();
    Heap.require(
        24L * xs.length * ys.length,
        "a cell for each " + x + " and " + y,
        "Draw scattered rows with Plot.points");
    double[][] values = new double[xs.length][ys.length];
    Arrays.stream(values).forEach(column -> Arrays.fill(column, Double.NaN));
    Set<List<Double>> seen = new HashSet<>();
    for (int row = 0; row < given.length; row++) {
      if (!seen.add(List.of(across[row], up[row]))) {
        throw new IllegalArgumentException(
            "Several rows have "
                + x
                + " = "
                + Numbers.brief(across[row])
                + " and "
                + y
                + " = "
                + Numbers.brief(up[row])
                + ". Fix the other parameters first, with Sweep.rows(table, name, value).");
      }
      values[Arrays.binarySearch(xs, across[row])][Arrays.binarySearch(ys, up[row])] = given[row];
    }
    return cells(xs, ys, values)
        .withX(axis -> axis.labelled(TablePanels.symbol(x)))
        .withY(axis -> axis.labelled(TablePanels.symbol(y)))
        .withColor(bar -> bar.labelled(TablePanels.symbol(value)));
  }

  private static Sheet sheet(double[] x, double[] y, double[][] values, boolean cells) {
    if (x.length == 0 || y.length == 0) {
      throw new IllegalArgumentException("Nothing to draw: the array is empty.");
    }
    for (double[] column : values.length == 0 ? new double[1][0] : values) {
      if (values.length != x.length || column.length != y.length) {
        throw new IllegalArgumentException(
            "values[i][j] is the value at x[i] and y[j], so it needs "
                + x.length
                + " rows of "
                + y.length
                + " values, but it has "
                + values.length
                + " rows, one of them of "
                + column.length
                + ".");
      }
    }
    int[] across = order(x, "x");
    int[] up = order(y, "y");
    return new Sheet(
        IntStream.of(across)
            .boxed()
            .flatMapToDouble(i -> IntStream.of(up).mapToDouble(j -> values[i][j]))
            .toArray(),
        new GridLines.Listed(Arrays.stream(x).sorted().toArray(), cells),
        new GridLines.Listed(Arrays.stream(y).sorted().toArray(), cells));
  }

  /** The indices that sort the coordinates. */
  private static int[] order(double[] coordinates, String axis) {
    if (Arrays.stream(coordinates).filter(Double::isFinite).map(at -> at + 0.0).distinct().count()
        < coordinates.length) {
      throw new IllegalArgumentException(
          "The coordinates along " + axis + " must be finite, and differ from one another.");
    }
    return IntStream.range(0, coordinates.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> coordinates[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  /** One field of a run on a line, or with no name its first, with time upward. */
  public static Panel spaceTime(Run run, @Nullable String name) {
    Solution end = Solution.of(run);
    int index = name == null ? 0 : end.indexOf(name);
    Panel panel =
        end.isAdaptive() && end.dimension() == 1
            ? spaceTime(run, TreeSolution.of(run, "Plot.spaceTime"), index)
            : spaceTime(run, (Snapshot snapshot) -> Solution.of(snapshot).field(index));
    return panel.withColor(
        bar -> bar.labelled(TablePanels.symbol(name == null ? end.names().get(0) : name)));
  }

  private static Panel spaceTime(Run run, TreeSolution end, int index) {
    int points = 1 << Math.min(FINEST_LEVEL, end.finestDepth());
    Scale domain = new Scale(end.domain().from(0), end.domain().to(0), false);
    double[] x =
        IntStream.range(0, points).mapToDouble(i -> domain.value((i + 0.5) / points)).toArray();
    return stacked(
        run,
        new GridLines.Listed(x, true),
        snapshot -> {
          Solution solution = Solution.of(snapshot);
          return Arrays.stream(x).map(at -> solution.value(index, new double[] {at})).toArray();
        });
  }

  /** The same for any line that is made from each snapshot. */
  public static Panel spaceTime(Run run, Function<Snapshot, Field> line) {
    Field last = line.apply(run);
    Grid grid = last.grid();
    return stacked(
        run,
        GridLines.of(last, 0),
        snapshot -> {
          Field field = line.apply(snapshot);
          if (field.grid().dimension() > 1 || !field.grid().equals(grid)) {
            throw new IllegalArgumentException(
                "A space-time diagram needs the same line at each time, not a "
                    + field
                    + ". Cut one, as in Plot.spaceTime(run, s -> s.field().slice(1, 0)).");
          }
          return FieldPanels.scalar(field, 1, "A space-time diagram");
        });
  }

  private static Panel stacked(Run run, GridLines x, Function<Snapshot, double[]> line) {
    List<Snapshot> moments = new ArrayList<>(run.snapshots());
    if (moments.size() < 2) {
      throw new IllegalArgumentException(
          "A space-time diagram is drawn from snapshots. Add snapshotsEvery(interval), for some hundred of them, and run again.");
    }
    if (moments.get(moments.size() - 1).time() < run.time()) {
      moments.add(run);
    }
    Heap.require(8L * x.size() * moments.size(), "a space-time diagram", "Resample the line");
    double[] values = new double[Math.multiplyExact(x.size(), moments.size())];
    for (int j = 0; j < moments.size(); j++) {
      double[] now = line.apply(moments.get(j));
      for (int i = 0; i < now.length; i++) {
        values[i * moments.size() + j] = now[i];
      }
    }
    GridLines t =
        new GridLines.Listed(moments.stream().mapToDouble(Snapshot::time).toArray(), false);
    return Panel.of(List.of(new Heat(new Sheet(values, x, t))), "$x$", "$t$");
  }
}
