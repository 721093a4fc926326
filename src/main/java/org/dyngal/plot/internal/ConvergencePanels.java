package org.dyngal.plot.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Fitted;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Points;
import org.dyngal.study.Convergence;
import tech.tablesaw.api.Table;

/** Panels of errors with their fitted power laws. */
public final class ConvergencePanels {
  private static final int MOST_TICKS = 12;

  private ConvergencePanels() {}

  /** Several sets of errors at the same steps. */
  public static Panel of(double[] steps, double[][] errors) {
    List<Curve> curves =
        FieldPanels.some(Arrays.stream(errors).map(e -> Curve.line("", steps, e)).toList());
    return fitted(curves, "$h$", "error");
  }

  /** Two columns of a table. */
  public static Panel of(Table table, String x, String y) {
    Curve curve = Curve.line("", TablePanels.numbers(table, x), TablePanels.numbers(table, y));
    return fitted(List.of(curve), TablePanels.symbol(x), TablePanels.symbol(y));
  }

  /** Two columns of a table, fitted for each value of a third. */
  public static Panel of(Table table, String x, String y, String by) {
    return fitted(
        TablePanels.groups(table, x, y, by), TablePanels.symbol(x), TablePanels.symbol(y));
  }

  private static Panel fitted(List<Curve> curves, String across, String up) {
    return Panel.of(curves.stream().map(ConvergencePanels::fit).toList(), across, up)
        .withX(axis -> ticked(axis.logarithmic(true), curves))
        .withY(axis -> axis.logarithmic(true));
  }

  /** Fits the points that logarithmic axes show; fewer than two are just marked. */
  private static Layer fit(Curve curve) {
    Points points = curve.points();
    PlotAxis log = PlotAxis.FREE.logarithmic(true);
    int[] shown =
        IntStream.range(0, points.size())
            .filter(i -> log.accepts(points.x(i)) && log.accepts(points.y(i)))
            .toArray();
    double[] steps = Arrays.stream(shown).mapToDouble(points::x).toArray();
    if (Arrays.stream(steps).distinct().count() < 2) {
      return curve.as(Curve.Mode.MARKERS);
    }
    Convergence law = Convergence.of(steps, Arrays.stream(shown).mapToDouble(points::y).toArray());
    return new Fitted(curve, law.order(), law.constant());
  }

  /** Resolutions are numbered where they were run, and steps that are powers of two as such. */
  private static PlotAxis ticked(PlotAxis axis, List<Curve> curves) {
    List<Double> steps =
        curves.stream()
            .flatMapToDouble(c -> Arrays.stream(c.points().xs()))
            .distinct()
            .sorted()
            .boxed()
            .toList();
    boolean whole = steps.stream().allMatch(h -> h >= 1 && h == Math.rint(h));
    boolean dyadic = steps.stream().allMatch(h -> h == Math.scalb(1.0, Math.getExponent(h)));
    return steps.size() <= MOST_TICKS && (whole || dyadic) ? axis.ticked(steps, List.of()) : axis;
  }
}
