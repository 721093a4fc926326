package org.dyngal.plot;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dyngal.field.Field;
import org.dyngal.field.internal.Checks;
import org.dyngal.plot.internal.ArrayPanels;
import org.dyngal.plot.internal.ConvergencePanels;
import org.dyngal.plot.internal.FieldPanels;
import org.dyngal.plot.internal.Film;
import org.dyngal.plot.internal.Page;
import org.dyngal.plot.internal.Panel;
import org.dyngal.plot.internal.RunPanels;
import org.dyngal.plot.internal.TablePanels;
import org.dyngal.plot.internal.TreePanels;
import org.dyngal.plot.internal.VectorPanels;
import org.dyngal.plot.internal.WaveletPanels;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.projector.Split;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * Makes a {@link Figure} in one call, in the style of a journal.
 *
 * <pre>{@code
 * Plot.profile(truncated.field(), filtered.field())
 *     .legend("Galerkin", "CVS")
 *     .save(Path.of("profiles.pdf"));
 * }</pre>
 *
 * <p>Where a scalar is needed, a vector field stands for its magnitude.
 */
public final class Plot {
  private Plot() {}

  private static Figure figure(Panel panel) {
    return new Figure(Page.of(panel));
  }

  /** One curve for each array of y values. NaN leaves a gap. */
  public static Figure line(double[] x, double[]... ys) {
    return figure(TablePanels.arrays(x, ys, Curve.Mode.LINE));
  }

  /**
   * One curve for each column of y values, as in {@code line(run.history("t"),
   * run.history("energy").multiply(2))}.
   */
  public static Figure line(NumericColumn<?> x, NumericColumn<?> y, NumericColumn<?>... others) {
    return line(
        TablePanels.numbers(x),
        Stream.concat(Stream.of(y), Stream.of(others))
            .map(TablePanels::numbers)
            .toArray(double[][]::new));
  }

  /** One set of markers for each array of y values. */
  public static Figure points(double[] x, double[]... ys) {
    return figure(TablePanels.arrays(x, ys, Curve.Mode.MARKERS));
  }

  /** The graph of a function, sampled finely enough for linear and logarithmic axes. */
  public static Figure function(DoubleUnaryOperator function, double from, double to) {
    return figure(TablePanels.function(function, from, to));
  }

  /** Columns of a table against column {@code x}; with none named, all the numeric ones. */
  public static Figure columns(Table table, String x, String... ys) {
    return figure(TablePanels.columns(table, x, List.of(ys)));
  }

  /** Column {@code y} against {@code x}, with a curve for each value in column {@code by}. */
  public static Figure grouped(Table table, String x, String y, String by) {
    return figure(TablePanels.grouped(table, x, y, by));
  }

  /**
   * The mean of column {@code y} at each value of {@code x}, as over the seeds of a sweep, with
   * bars of one sample standard deviation. Missing values are left out.
   */
  public static Figure meanAndSpread(Table table, String x, String y) {
    return figure(TablePanels.meanAndSpread(TablePanels.columns(table, x, List.of(y))));
  }

  /** The mean and spread of {@code y}, with a curve for each value in column {@code by}. */
  public static Figure meanAndSpread(Table table, String x, String y, String by) {
    return figure(TablePanels.meanAndSpread(TablePanels.grouped(table, x, y, by)));
  }

  /** Fields on a line, over one period. */
  public static Figure profile(Field... fields) {
    return profile(List.of(fields));
  }

  /** Fields on a line, over one period. */
  public static Figure profile(List<Field> fields) {
    return figure(FieldPanels.profiles(fields));
  }

  /**
   * The first or only field of runs or snapshots on a line. An adaptive one is drawn cell by cell.
   */
  public static Figure profile(Snapshot snapshot, Snapshot... others) {
    return figure(
        TreePanels.profiles(Stream.concat(Stream.of(snapshot), Stream.of(others)).toList(), null));
  }

  /** The same for one field of a system. */
  public static Figure profile(Snapshot snapshot, String field) {
    return figure(TreePanels.profiles(List.of(snapshot), field));
  }

  /**
   * Each field's {@link Field#spectrum} on logarithmic axes, over twelve decades unless told. That
   * of a vorticity is of enstrophy: for the E(k) of a 2D flow, pass the run or its velocity.
   */
  public static Figure spectrum(Field... fields) {
    return spectrum(List.of(fields));
  }

  /** Each field's {@link Field#spectrum} on logarithmic axes, over twelve decades unless told. */
  public static Figure spectrum(List<Field> fields) {
    return figure(FieldPanels.spectra(fields));
  }

  /** The spectrum E(k) of each run at its end, which adds up to its energy in every dimension. */
  public static Figure spectrum(Run run, Run... others) {
    return figure(
        FieldPanels.energySpectra(Stream.concat(Stream.of(run), Stream.of(others)).toList()));
  }

  /**
   * Columns of a run's history against time; with none named, a system's entropy or else the
   * energy.
   */
  public static Figure history(Run run, String... columns) {
    return columns.length > 1
        ? columns(run.history(), "t", columns)
        : history(columns.length == 0 ? RunPanels.usualQuantity(run.history()) : columns[0], run);
  }

  /** One column of the histories of several runs, against time. */
  public static Figure history(String column, Run... runs) {
    return history(column, List.of(runs));
  }

  /** One column of the histories of several runs, against time. */
  public static Figure history(String column, List<Run> runs) {
    return figure(RunPanels.compared(runs.stream().map(Run::history).toList(), column));
  }

  /**
   * Where the energy went, or the enstrophy of a 2D or 3D flow, or the entropy of a system that has
   * one: the terms of the ledger, losses stacked upward and gains downward, under the line of the
   * measured total.
   */
  public static Figure ledger(Run run) {
    Table history = run.history();
    return figure(RunPanels.ledgerOf(history, RunPanels.usualQuantity(history)));
  }

  /** The same for one field of a system, or for the run's "entropy" or "energy". */
  public static Figure ledger(Run run, String field) {
    Solution solution = Solution.of(run);
    if (field.matches("entropy|energy") && !solution.names().contains(field)) {
      return figure(RunPanels.ledgerOf(run.history(), field));
    }
    solution.indexOf(field);
    return figure(RunPanels.ledger(run.history(), field));
  }

  /** Each array of errors on logarithmic axes, with a fitted line whose slope the legend gives. */
  public static Figure convergence(double[] steps, double[]... errors) {
    return figure(ConvergencePanels.of(steps, errors));
  }

  /** Column {@code y} against {@code x} on logarithmic axes, with its fitted line and slope. */
  public static Figure convergence(Table table, String x, String y) {
    return figure(ConvergencePanels.of(table, x, y));
  }

  /** Column {@code y} against {@code x}, with a fitted line for each value in column {@code by}. */
  public static Figure convergence(Table table, String x, String y, String by) {
    return figure(ConvergencePanels.of(table, x, y, by));
  }

  /**
   * Wavelet coefficients in position and scale. On a line, those of each group get a colour, the
   * first group that fits deciding; with no groups, all are coloured by modulus. On a square, or
   * the middle plane of a cube, the colour is the finest scale that is in any group there.
   */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public static Figure coefficients(Coefficients coefficients, Predicate<Coefficient>... groups) {
    return figure(
        groups.length == 0
            ? WaveletPanels.moduli(coefficients)
            : WaveletPanels.groups(coefficients, List.of(groups), List.of()));
  }

  /**
   * The coefficients that CVS keeps: on a line, the significant ones and their safety zone; on a
   * square, or the middle plane of a cube, the finest scale kept at each place.
   */
  public static Figure coefficients(Split split) {
    return figure(
        WaveletPanels.groups(
            split.coefficients(),
            List.of(split::isSignificant, split::isKept),
            List.of("significant", "safety zone")));
  }

  /** A 2D field in colour and to scale; on a line, its profile; in 3D, its middle slice. */
  public static Figure field(Field field) {
    return figure(FieldPanels.any(field));
  }

  /** The picture of a run's or a snapshot's first field, or of the one that is named. */
  public static Figure field(Snapshot snapshot, String... name) {
    return figure(TreePanels.field(snapshot, Checks.isGiven(name.length, "name") ? name[0] : null));
  }

  /**
   * The first or only field of a run on a line, in colour, with time upward. It is drawn from the
   * snapshots, so ask for some hundred.
   */
  public static Figure spaceTime(Run run) {
    return figure(ArrayPanels.spaceTime(run, (String) null));
  }

  /** The space-time diagram of one field of a system. */
  public static Figure spaceTime(Run run, String field) {
    return figure(ArrayPanels.spaceTime(run, field));
  }

  /**
   * The space-time diagram of any line made from each snapshot, such as {@code s ->
   * s.field().slice(1, 0)}.
   */
  public static Figure spaceTime(Run run, Function<Snapshot, Field> line) {
    return figure(ArrayPanels.spaceTime(run, line));
  }

  /**
   * A coloured cell for each {@code values[i][j]}, with i to the right and j upward. NaN is grey.
   */
  public static Figure array(double[][] values) {
    return figure(ArrayPanels.indexed(values));
  }

  /**
   * A coloured cell for each {@code values[i][j]}, around {@code x[i]} and {@code y[j]}. These need
   * not be even; such as 1, 2, 4, 8 get a logarithmic axis.
   */
  public static Figure array(double[] x, double[] y, double[][] values) {
    return figure(ArrayPanels.cells(x, y, values));
  }

  /**
   * Column {@code value} in colour over columns {@code x} and {@code y}, as of a sweep over two
   * parameters.
   */
  public static Figure array(Table table, String x, String y, String value) {
    return figure(ArrayPanels.pivoted(table, x, y, value));
  }

  /**
   * A 2D vector field as arrows, with their scale in the legend; of a 3D one, the x and y
   * components in its middle plane. {@code Plot.field(w).and(Plot.arrows(u))} draws them over a
   * field.
   */
  public static Figure arrows(Field vector) {
    return figure(VectorPanels.arrows(VectorPanels.of(vector)));
  }

  /**
   * The arrows of a run's or a snapshot's velocity: that of a flow, or else its fields u and v, or
   * its first vector.
   */
  public static Figure arrows(Snapshot snapshot) {
    return figure(VectorPanels.arrows(VectorPanels.of(snapshot)));
  }

  /**
   * Evenly spaced lines along a vector field, which is taken as for {@link #arrows(Field)}. Their
   * spacing says nothing of the speed.
   */
  public static Figure streamlines(Field vector) {
    return figure(VectorPanels.streamlines(VectorPanels.of(vector)));
  }

  /** The streamlines of a run's or a snapshot's velocity. */
  public static Figure streamlines(Snapshot snapshot) {
    return figure(VectorPanels.streamlines(VectorPanels.of(snapshot)));
  }

  /**
   * The cells of an adaptive run or snapshot: on a line by position and level, in 2D their edges.
   * {@code Plot.field(run).and(Plot.cells(run))} draws them over the field.
   */
  public static Figure cells(Snapshot snapshot) {
    return figure(TreePanels.cells(snapshot));
  }

  /**
   * An adaptive run's tree over time, from its snapshots: on a line the level at each place, in 2D
   * the number of cells of each level.
   */
  public static Figure tree(Run run) {
    return figure(TreePanels.history(run));
  }

  /** The plane of a 3D field, or the line of a 2D one, where one axis (0 is x) has this index. */
  public static Figure slice(Field field, int axis, int index) {
    return figure(FieldPanels.slice(field, axis, index));
  }

  /** Contours of 2D fields, all at the levels of the last. Two are grey under black. */
  public static Figure contours(Field... fields) {
    return figure(FieldPanels.contours(List.of(fields)));
  }

  /** Contours of a run's or a snapshot's first field, or of the one that is named. */
  public static Figure contours(Snapshot snapshot, String... name) {
    return figure(
        TreePanels.contours(snapshot, Checks.isGiven(name.length, "name") ? name[0] : null));
  }

  /** Contours of {@code values[i][j]}, given at {@code x[i]} and {@code y[j]}. */
  public static Figure contours(double[] x, double[] y, double[][] values) {
    return figure(ArrayPanels.contours(x, y, values));
  }

  /**
   * The shaded surface on which a 3D field has a given value. The side away from the field's mean
   * is solid, and is capped where the box cuts it.
   */
  public static Figure isosurface(Field field, double level) {
    return figure(FieldPanels.isosurface(field, level, FieldPanels.Side.AWAY_FROM_MEAN));
  }

  /**
   * An isosurface that is solid above the level. Take it to compare several fields at one level.
   */
  public static Figure isosurfaceAbove(Field field, double level) {
    return figure(FieldPanels.isosurface(field, level, FieldPanels.Side.ABOVE));
  }

  /** An isosurface that is solid below the level. */
  public static Figure isosurfaceBelow(Field field, double level) {
    return figure(FieldPanels.isosurface(field, level, FieldPanels.Side.BELOW));
  }

  /** Figures side by side, lettered (a), (b), (c); more than three go on in further rows. */
  public static Figure panels(Figure... figures) {
    return panels(Arrays.asList(figures));
  }

  /** Figures side by side, lettered (a), (b), (c); more than three go on in further rows. */
  public static Figure panels(List<Figure> figures) {
    int count = figures.stream().mapToInt(figure -> figure.page().panels().size()).sum();
    return panels(count == 4 ? 2 : 3, figures);
  }

  /** A panel for each item, such as each run of a list. */
  public static <T> Figure panels(Collection<T> items, Function<? super T, Figure> panel) {
    return panels(items.stream().map(panel).toList());
  }

  /** One figure for each item, such as each run of a list, all drawn on top of one another. */
  public static <T> Figure overlay(Collection<T> items, Function<? super T, Figure> figure) {
    return items.stream()
        .map(figure)
        .reduce(Figure::and)
        .orElseThrow(() -> new IllegalArgumentException("Nothing to draw: the list is empty."));
  }

  /** Figures row by row, so many to a row. */
  public static Figure panels(int columns, Figure... figures) {
    return panels(columns, Arrays.asList(figures));
  }

  /** Figures row by row, so many to a row. */
  public static Figure panels(int columns, List<Figure> figures) {
    return new Figure(
        Page.of(figures.stream().flatMap(f -> f.page().panels().stream()).toList(), columns));
  }

  /** A film of the field at each snapshot of a run, titled with the time. */
  public static Animation animation(Run run) {
    return animation(run, snapshot -> field(snapshot));
  }

  /** A film of one figure for each snapshot of a run; one with no title gets the time. */
  public static Animation animation(Run run, Function<Snapshot, Figure> frame) {
    List<Snapshot> snapshots = run.snapshots();
    return Animation.of(
        Film.timed(
            snapshots.stream().map(snapshot -> frame.apply(snapshot).page()).toList(),
            snapshots.stream().mapToDouble(Snapshot::time).toArray()));
  }

  /** A film with one frame for each item, such as each number of a list. */
  public static <T> Animation animation(List<T> items, Function<? super T, Figure> frame) {
    return Animation.of(items.stream().map(item -> frame.apply(item).page()).toList());
  }
}
