package org.dyngal.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dyngal.plot.internal.draw.Drawing;
import org.dyngal.plot.internal.draw.Recorder;
import org.dyngal.plot.internal.layer.Band;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.MarkerShape;
import org.dyngal.plot.internal.layer.Points;
import org.dyngal.plot.internal.layer.Scale;
import org.dyngal.plot.internal.layer.Series;
import org.dyngal.plot.internal.layer.Viewport;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;

/**
 * The XChart chart of a panel, which paints its curves and areas. Its own axes and legend are
 * switched off in a figure: they turn LaTeX into bitmaps and need system fonts.
 */
public final class Charts {
  static final int MARKER_SIZE = 4;
  static final BasicStroke MARKER_EDGE = Look.BLACK.withWidth(0.6).stroke();

  /** XChart's number for the group of series that go against the right axis. */
  static final int RIGHT = 1;

  private static final Rectangle2D SCREEN = new Rectangle2D.Double(0, 0, 800, 560);

  private Charts() {}

  /** A chart that stands alone, with XChart's own axes and legend. */
  public static XYChart standalone(Panel panel) {
    Scene scene = Scene.of(panel);
    XYChart chart = plain(scene);
    chart.getStyler().setMarkerSize(2 * MARKER_SIZE);
    chart.getStyler().setLegendVisible(!scene.keys().isEmpty());
    Customization.apply(panel, chart);
    return chart;
  }

  /** The chart before the user's changes. */
  static XYChart plain(Scene scene) {
    return chart(scene, scene.view(SCREEN, 9, 72));
  }

  static void paint(Scene scene, Viewport view, Drawing drawing) {
    XYChart chart = chart(scene, view);
    if (chart.getSeriesCollection().isEmpty() && scene.panel().customizers().isEmpty()) {
      return;
    }
    if (view.box().getWidth() < PageLayout.SMALLEST) {
      throw new IllegalArgumentException(
          "A frame of this figure is under 12 mm wide, too narrow to draw in. Widen the inset or the figure.");
    }
    XYStyler styler = chart.getStyler();
    styler.setPlotBackgroundColor(new Color(0, true));
    Customization.apply(scene.panel(), chart);
    limit(styler, view);
    styler.setYAxisMin(0, view.y().from()).setYAxisMax(0, view.y().to());
    List.copyOf(chart.getSeriesCollection()).stream()
        .filter(series -> series.getYAxisGroup() != 0)
        .forEach(series -> moveLeft(chart, series, scene.right(), view.y()));
    styler.setChartBackgroundColor(new Color(0, true));
    styler.setChartTitleVisible(false).setLegendVisible(false).setChartPadding(0);
    styler.setPlotBorderVisible(false).setPlotContentSize(1);
    styler.setAxisTitlesVisible(false).setAxisTicksVisible(false).setPlotMargin(0);
    styler.setPlotTicksMarksVisible(false);
    // With no room for a tick XChart measures no text, and so asks for no font.
    styler.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    styler.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    Rectangle2D box = view.box();
    chart.paint(new Recorder(drawing, box), (int) box.getWidth(), (int) box.getHeight());
  }

  private static XYChart chart(Scene scene, Viewport view) {
    XYChart chart = new XYChart((int) view.box().getWidth(), (int) view.box().getHeight());
    chart.setTitle(scene.panel().title());
    chart.setXAxisTitle(scene.panel().x().label());
    chart.setYAxisTitle(scene.panel().y().label());
    XYStyler styler = chart.getStyler();
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setPlotGridLinesVisible(false);
    styler.setMarkerSize(MARKER_SIZE);
    limit(styler, view);
    if (scene.panel().hasRightAxis()) {
      chart.setYAxisGroupTitle(RIGHT, scene.panel().right().label());
      styler.setYAxisGroupPosition(RIGHT, Styler.YAxisPosition.Right);
      styler.setYAxisMin(RIGHT, scene.right().from()).setYAxisMax(RIGHT, scene.right().to());
    }
    names(scene)
        .forEach(
            (name, part) -> {
              Viewport own = scene.viewOf(part, view);
              List<XYSeries> added =
                  part.layer() instanceof Curve curve
                      ? add(chart, curve, name, own)
                      : add(chart, (Band) part.layer(), name, own);
              added.forEach(series -> series.setYAxisGroup(part.onRight() ? RIGHT : 0));
            });
    return chart;
  }

  /** The layers that XChart paints, by the names of their series. */
  static Map<String, Scene.Part> names(Scene scene) {
    Set<String> taken = new HashSet<>();
    Map<String, Scene.Part> named = new LinkedHashMap<>();
    for (Scene.Part part : scene.parts()) {
      if (part.layer() instanceof Curve || part.layer() instanceof Band) {
        named.put(unique(((Series) part.layer()).label(), taken), part);
      }
    }
    return named;
  }

  /**
   * Gives a series of the right axis the values that put it in the same place against the left one.
   * XChart cannot make only one of its y axes logarithmic.
   */
  private static void moveLeft(XYChart chart, XYSeries series, Scale right, Scale left) {
    double farthest = left.log() ? 10 : 1e6;
    DoubleUnaryOperator moved =
        y -> left.value(Math.max(-farthest, Math.min(farthest, right.fraction(y))));
    double[] y = series.getYData();
    double[] errors = series.getExtraValues();
    chart.updateXYSeries(
        series.getName(),
        series.getXData(),
        Arrays.stream(y).map(moved).toArray(),
        errors == null
            ? null
            : IntStream.range(0, y.length)
                .mapToDouble(i -> moved.applyAsDouble(y[i] + errors[i]) - moved.applyAsDouble(y[i]))
                .toArray());
    series.setYAxisGroup(0);
  }

  private static void limit(XYStyler styler, Viewport view) {
    styler.setXAxisLogarithmic(view.x().log()).setYAxisLogarithmic(view.y().log());
    styler.setXAxisMin(view.x().from()).setXAxisMax(view.x().to());
    styler.setYAxisMin(view.y().from()).setYAxisMax(view.y().to());
  }

  private static List<XYSeries> add(XYChart chart, Band band, String name, Viewport view) {
    Points outline = Points.withGaps(band.outlines(view));
    if (outline.size() == 0) {
      return List.of();
    }
    XYSeries series = chart.addSeries(name, outline.xs(), outline.ys());
    completeStyle(series, band.look().with(Look.Dash.NONE).with(MarkerShape.NONE));
    series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
    return List.of(series);
  }

  private static List<XYSeries> add(XYChart chart, Curve curve, String name, Viewport view) {
    List<XYSeries> added = new ArrayList<>();
    Look look = curve.look();
    Points points =
        look.dash() == Look.Dash.NONE
            ? curve.points().asMarkers(view)
            : curve.points().asLine(view);
    if (points.size() > 0) {
      XYSeries series = chart.addSeries(name, points.xs(), points.ys());
      completeStyle(series, look);
      series.setShowInLegend(!curve.label().isBlank());
      added.add(series);
    }
    Points lonely = points.isolated(view);
    if (look.symbol() == MarkerShape.NONE && lonely.size() > 0) {
      XYSeries dots = chart.addSeries(name + " (lone points)", lonely.xs(), lonely.ys());
      completeStyle(dots, look.with(Look.Dash.NONE).with(MarkerShape.DOT));
      dots.setShowInLegend(false);
      added.add(dots);
    }
    return added;
  }

  /** Gives a series whatever parts of a style it does not have yet. */
  static void completeStyle(XYSeries series, Look look) {
    BasicStroke line = look.dash() == Look.Dash.NONE ? SeriesLines.NONE : look.stroke();
    Color color = Objects.requireNonNullElse(series.getLineColor(), look.color());
    boolean scatter =
        series.getXYSeriesRenderStyle().orElseThrow() == XYSeries.XYSeriesRenderStyle.Scatter;
    series.setLineColor(color);
    series.setLineStyle(Objects.requireNonNullElse(series.getLineStyle(), line));
    series.setFillColor(Objects.requireNonNullElse(series.getFillColor(), color));
    series.setMarkerColor(Objects.requireNonNullElse(series.getMarkerColor(), color));
    series.setMarker(
        Objects.requireNonNullElse(
            series.getMarker(), new SymbolMarker(scatter ? look.marked() : look)));
  }

  /** XChart wants a distinct name for every series. */
  static String unique(String label, Set<String> taken) {
    String name = label.isBlank() ? "series " + (taken.size() + 1) : label;
    for (int copy = 2; !taken.add(name); copy++) {
      name = label + " (" + copy + ")";
    }
    return name;
  }

  private static final class SymbolMarker extends Marker {
    private final Look look;

    SymbolMarker(Look look) {
      this.look = look;
    }

    @Override
    public void paint(Graphics2D graphics, double x, double y, int size) {
      if (look.symbol() == MarkerShape.NONE) {
        return;
      }
      Shape shape = look.symbol().at(x, y, size);
      if (look.hollow()) {
        Color edge = graphics.getColor();
        graphics.setColor(Color.WHITE);
        graphics.fill(shape);
        graphics.setColor(edge);
        graphics.setStroke(MARKER_EDGE);
        graphics.draw(shape);
      } else {
        graphics.fill(shape);
      }
    }
  }
}
