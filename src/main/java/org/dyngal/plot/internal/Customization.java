package org.dyngal.plot.internal;

import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Extent;
import org.dyngal.plot.internal.layer.Key;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;

/** Carries a user's changes to the XChart chart over to the axes and legend drawn around it. */
final class Customization {
  private Customization() {}

  /** Runs the changes on a chart, and gives the series they added a look of the cycle. */
  static void apply(Panel panel, XYChart chart) {
    panel.customizers().forEach(change -> change.accept(chart));
    int index = 0;
    for (XYSeries series : chart.getSeriesCollection()) {
      Charts.completeStyle(series, Look.nth(index++));
    }
  }

  /** The panel with the titles, limits, colours and new series of its changed chart. */
  static Panel readBack(Panel panel) {
    if (panel.customizers().isEmpty()) {
      return panel;
    }
    Scene scene = Scene.of(panel.uncustomized());
    XYChart chart = Charts.plain(scene);
    XYStyler styler = chart.getStyler();
    styler.setXAxisMin(null).setXAxisMax(null).setYAxisMin(null).setYAxisMax(null);
    styler.setYAxisMin(Charts.RIGHT, null).setYAxisMax(Charts.RIGHT, null);
    Set<XYSeries> own = chart.getSeriesCollection().stream().collect(Collectors.toSet());
    apply(panel, chart);
    Panel changed =
        panel
            .titled(chart.getTitle())
            .withX(x -> limited(x, styler.getXAxisMin(), styler.getXAxisMax()))
            .withY(y -> limited(y, styler.getYAxisMin(), styler.getYAxisMax()))
            .withY(y -> limited(y, styler.getYAxisMin(0), styler.getYAxisMax(0)))
            .withX(x -> x.labelled(chart.getXAxisTitle()).logarithmic(styler.isXAxisLogarithmic()))
            .withY(
                y ->
                    y.labelled(chart.getYAxisGroupTitle(0))
                        .logarithmic(styler.isYAxisLogarithmic()))
            .withLayers(layer -> restyled(layer, chart));
    Map<String, Scene.Part> parts = Charts.names(scene);
    for (XYSeries series : new ArrayList<>(chart.getSeriesCollection())) {
      Scene.Part part = parts.get(series.getName());
      if (!own.contains(series)) {
        changed = changed.plus(new Added(curve(series)));
      }
      if (series.getYAxisGroup() != 0 && (part != null || !own.contains(series))) {
        changed =
            changed.movedRight(
                part != null && own.contains(series) ? part.source() : changed.layers().size() - 1);
      }
    }
    changed =
        withRightAxis(
            changed,
            chart,
            panel.hasRightAxis() ? panel.right().log() : styler.isYAxisLogarithmic());
    return styler.isLegendVisible() ? changed : changed.with(Corner.NONE);
  }

  private static Curve curve(XYSeries series) {
    String label = series.isShowInLegend() ? series.getName() : "";
    Curve curve =
        Curve.line(label, series.getXData(), series.getYData())
            .styled(label, look(series, Look.BLACK));
    double[] errors = series.getExtraValues();
    return errors == null ? curve : curve.withErrors(true, errors, errors);
  }

  /** The one group of series beside the first gives the right axis its title and limits. */
  private static Panel withRightAxis(Panel panel, XYChart chart, boolean log) {
    int[] groups =
        chart.getSeriesCollection().stream()
            .mapToInt(XYSeries::getYAxisGroup)
            .filter(group -> group != 0)
            .distinct()
            .toArray();
    if (groups.length > 1) {
      throw new IllegalArgumentException(
          "A figure has at most two y axes, and this chart's series are in the groups "
              + Arrays.toString(groups)
              + " beside 0. Use one of them, or Plot.panels.");
    }
    if (groups.length == 0) {
      return panel;
    }
    // XChart falls back on the left axis's title.
    String title = chart.getYAxisGroupTitle(groups[0]);
    return panel.withRight(
        right ->
            limited(
                    right,
                    chart.getStyler().getYAxisMin(groups[0]),
                    chart.getStyler().getYAxisMax(groups[0]))
                .labelled(title.equals(chart.getYAxisTitle()) ? right.label() : title)
                .logarithmic(log));
  }

  private static PlotAxis limited(PlotAxis axis, @Nullable Double from, @Nullable Double to) {
    return axis.limited(from == null ? axis.from() : from, to == null ? axis.to() : to);
  }

  private static Layer restyled(Layer layer, XYChart chart) {
    if (layer instanceof Curve curve && chart.getSeries(curve.label()) != null) {
      return curve.styled(curve.label(), look(chart.getSeries(curve.label()), curve.look()));
    }
    return layer;
  }

  /** The nearest look to a series' style, for its sample in the legend. */
  private static Look look(XYSeries series, Look before) {
    BasicStroke stroke = series.getLineStyle();
    boolean scatter =
        series.getXYSeriesRenderStyle().orElseThrow() == XYSeries.XYSeriesRenderStyle.Scatter;
    if (scatter || SeriesLines.NONE.equals(stroke)) {
      return before.colored(series.getMarkerColor()).marked().with(Look.Dash.NONE);
    }
    Look look = before.colored(series.getLineColor()).withWidth(stroke.getLineWidth());
    for (Look.Dash dash : Look.Dash.values()) {
      if (look.with(dash).stroke().equals(stroke)) {
        return look.with(dash);
      }
    }
    return look.with(stroke.getDashArray() == null ? Look.Dash.SOLID : Look.Dash.DASHED);
  }

  /** A series that the user's change adds again whenever the chart is painted. */
  private record Added(Curve curve) implements Layer {
    @Override
    public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
      curve.extend(x, y, across, up);
    }

    @Override
    public List<Key> keys() {
      return curve.keys();
    }

    @Override
    public void export(PlotAxis x, PlotAxis y, Rows rows) {
      curve.export(x, y, rows);
    }
  }
}
