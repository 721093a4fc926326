package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Shells;
import org.dyngal.internal.report.Notices;
import org.dyngal.plot.internal.layer.Camera;
import org.dyngal.plot.internal.layer.Contours;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.GridLines;
import org.dyngal.plot.internal.layer.Heat;
import org.dyngal.plot.internal.layer.Isosurface;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.Sheet;
import org.dyngal.plot.internal.layer.Solid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.internal.Solution;
import tech.tablesaw.api.Table;

/** Panels of fields and their spectra. */
public final class FieldPanels {
  /** Shells with less than this share of the largest energy hold only round-off. */
  private static final double ROUND_OFF = 1e-27;

  /** Unless told, the axis ends this far under each peak: six digits of the amplitude. */
  private static final double SHOWN = 1e-12;

  private static final String ENERGY_SPECTRUM = "$E(k)$";
  private static final String MAGNITUDE = "magnitude";
  private static final List<String> AXES = List.of("$x$", "$y$", "$z$");
  private static final List<String> DOMAINS = List.of("line", "square or rectangle", "cube or box");

  private FieldPanels() {}

  /** Fields on a line. A periodic one is closed by its first value at the far end. */
  public static Panel profiles(List<Field> fields) {
    List<Curve> curves = new ArrayList<>();
    for (Field field : some(fields)) {
      double[] values = scalar(field, 1, "A profile");
      GridLines lines = GridLines.of(field, 0);
      int points = values.length + (lines instanceof GridLines.Periodic ? 1 : 0);
      double[] x = IntStream.range(0, points).mapToDouble(lines::coordinate).toArray();
      double[] y = IntStream.range(0, points).mapToDouble(i -> values[i % values.length]).toArray();
      curves.add(Curve.line("", x, y));
    }
    return Panel.of(
        curves, "$x$", fields.stream().allMatch(FieldPanels::isVector) ? MAGNITUDE : "$u$");
  }

  /** The spectra of the fields themselves, which are E(k) only for a velocity. */
  public static Panel spectra(List<Field> fields) {
    boolean velocities =
        some(fields).stream().allMatch(f -> isVector(f) || f.grid().dimension() == 1);
    return shells(
        fields.stream().map(FieldPanels::ownSpectrum).toList(),
        velocities ? ENERGY_SPECTRUM : "$\\frac{1}{2}\\|\\mathrm{field}\\|^2$ in shell $k$");
  }

  /** The spectra that add up to each run's energy. */
  public static Panel energySpectra(List<Run> runs) {
    return shells(runs.stream().map(FieldPanels::energySpectrum).toList(), ENERGY_SPECTRUM);
  }

  private static double[] energySpectrum(Run run) {
    Table history = run.history();
    if (TablePanels.isOfFlow(history)) {
      return TablePanels.numbers(Diagnostics.of(run.field()).spectra(), "energy");
    }
    // The run's energy is the sum over the fields with a column of their own, if the first has one.
    List<String> names = Solution.of(run).names();
    boolean summed = history.containsColumn(names.get(0) + " energy");
    return names.stream()
        .filter(
            name -> summed ? history.containsColumn(name + " energy") : name.equals(names.get(0)))
        .map(run::field)
        .map(FieldPanels::ownSpectrum)
        .reduce((a, b) -> IntStream.range(0, a.length).mapToDouble(k -> a[k] + b[k]).toArray())
        .orElseThrow();
  }

  private static double[] ownSpectrum(Field field) {
    return Shells.energies(FieldAccess.spectrum(field));
  }

  private static Panel shells(List<double[]> spectra, String label) {
    List<Curve> curves = new ArrayList<>();
    for (double[] energy : spectra) {
      double floor = ROUND_OFF * Arrays.stream(energy).max().orElse(0);
      double[] above = Arrays.stream(energy).map(e -> e > floor ? e : Double.NaN).toArray();
      curves.add(
          Curve.line("", IntStream.range(0, above.length).asDoubleStream().toArray(), above));
    }
    double lowest =
        spectra.stream()
            .mapToDouble(energy -> SHOWN * Arrays.stream(energy).skip(1).max().orElse(0))
            .filter(e -> e > 0)
            .min()
            .orElse(0);
    boolean goesLower =
        curves.stream()
            .map(Curve::points)
            .anyMatch(
                points -> IntStream.range(1, points.size()).anyMatch(k -> points.y(k) < lowest));
    return Panel.of(curves, "$k$", label)
        .withX(axis -> axis.logarithmic(true))
        .withY(
            axis ->
                goesLower
                    ? axis.logarithmic(true).limited(lowest, Double.NaN)
                    : axis.logarithmic(true));
  }

  /** The usual picture for the field's dimension. */
  public static Panel any(Field field) {
    return switch (field.grid().dimension()) {
      case 1 -> profiles(List.of(field));
      case 2 ->
          Panel.of(List.of(new Heat(sheet(field, "A picture"))), "$x$", "$y$")
              .withColor(bar -> bar.labelled(isVector(field) ? MAGNITUDE : ""))
              .with(Panel.Frame.EQUAL);
      default -> slice(field, 2, field.grid().size(2) / 2);
    };
  }

  /** A cut, with the axes that remain. */
  public static Panel slice(Field field, int axis, int index) {
    Field cut = field.slice(axis, index);
    List<String> left = new ArrayList<>(AXES);
    left.remove(axis);
    return any(cut)
        .withX(x -> x.labelled(left.get(0)))
        .withY(
            y ->
                y.labelled(
                    cut.grid().dimension() == 2 ? left.get(1) : isVector(cut) ? MAGNITUDE : ""));
  }

  /** Contours, of which a pair is grey under black. */
  public static Panel contours(List<Field> fields) {
    return contoursOf(some(fields).stream().map(field -> sheet(field, "A contour plot")).toList());
  }

  static Panel contoursOf(List<Sheet> sheets) {
    List<Contours> layers = new ArrayList<>();
    for (Sheet sheet : sheets) {
      Look pen = sheets.size() != 2 ? null : layers.isEmpty() ? Look.solid(0xb0b0b0) : Look.BLACK;
      layers.add(new Contours("", sheet, List.of(), pen));
    }
    return Panel.of(layers, "$x$", "$y$").with(Panel.Frame.EQUAL);
  }

  /** Which side of an isosurface is drawn solid. */
  public enum Side {
    ABOVE,
    BELOW,
    /** So that a negative level shows the lows. */
    AWAY_FROM_MEAN
  }

  /** An isosurface in its box. */
  public static Panel isosurface(Field field, double level, Side side) {
    if (!Double.isFinite(level)) {
      throw new IllegalArgumentException("An isosurface needs a finite level, not " + level + ".");
    }
    double[] values = scalar(field, 3, "An isosurface");
    var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    boolean above = side == Side.AWAY_FROM_MEAN ? level >= range.getAverage() : side == Side.ABOVE;
    if (!(level > range.getMin() && level < range.getMax())) {
      Notices.tell(
          "The box is "
              + ((above ? level < range.getMax() : level > range.getMin()) ? "full" : "empty")
              + ": the field goes from "
              + range.getMin()
              + " to "
              + range.getMax()
              + " and never crosses "
              + level
              + ".");
    } else if (side == Side.AWAY_FROM_MEAN && !above && isVector(field)) {
      Notices.tell(
          "The level is below the field's mean magnitude, so the solid is where the field is weak."
              + " Plot.isosurfaceAbove(field, level) draws where it is strong.");
    }
    Solid solid = new Solid(values, field.grid(), level, above);
    return Panel.of(List.of(new Isosurface("", solid, Camera.USUAL, null)), "", "")
        .with(Panel.Frame.BARE);
  }

  private static Sheet sheet(Field field, String what) {
    return new Sheet(scalar(field, 2, what), field);
  }

  static double[] scalar(Field field, int dimension, String what) {
    int actual = field.grid().dimension();
    if (actual != dimension) {
      throw new IllegalArgumentException(
          what
              + " needs a field on a "
              + DOMAINS.get(dimension - 1)
              + ", and this one is on a "
              + DOMAINS.get(actual - 1)
              + ". Plot.field(field) draws any field"
              + (actual > dimension ? ", and field.slice(axis, index) cuts one." : "."));
    }
    return FieldAccess.arrays(isVector(field) ? field.magnitude() : field)[0];
  }

  private static boolean isVector(Field field) {
    return field.components() > 1;
  }

  static <T> List<T> some(List<T> items) {
    if (items.isEmpty()) {
      throw new IllegalArgumentException("Nothing to draw: give at least one field or run.");
    }
    return items;
  }
}
