package org.dyngal.plot.internal;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dyngal.plot.internal.layer.Contours;
import org.dyngal.plot.internal.layer.Extent;
import org.dyngal.plot.internal.layer.Isosurface;
import org.dyngal.plot.internal.layer.Key;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.Palette;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Scale;
import org.dyngal.plot.internal.layer.Series;
import org.dyngal.plot.internal.layer.Viewport;

/**
 * A panel with every choice made: the pens, the limits and the colour map.
 *
 * @param right the second y axis, which counts only if the panel has one
 */
record Scene(
    Panel panel, List<Part> parts, Scale x, Scale y, Scale right, Scale color, Palette palette) {
  /** A layer as it is drawn, and the place in the panel of the layer that it stands for. */
  record Part(Layer layer, int source, boolean onRight) {}

  static Scene of(Panel panel) {
    return of(Page.of(panel)).get(0);
  }

  /** The panels of a page, with common limits where they share an axis. */
  static List<Scene> of(Page page) {
    List<Panel> panels =
        page.panels().stream().map(p -> Customization.readBack(settled(p))).toList();
    List<List<Part>> parts = panels.stream().map(Scene::resolved).toList();
    List<PlotAxis> xs = axes(panels, Panel::x, page.has(Page.Option.SHARE_X));
    List<PlotAxis> ys = axes(panels, Panel::y, page.has(Page.Option.SHARE_Y));
    List<PlotAxis> rights = axes(panels, Panel::right, page.has(Page.Option.SHARE_Y));
    List<PlotAxis> bars = axes(panels, Panel::color, page.has(Page.Option.SHARE_COLORS));
    List<Extent> across = extents(xs, page.has(Page.Option.SHARE_X));
    List<Extent> up = extents(ys, page.has(Page.Option.SHARE_Y));
    List<Extent> upRight = extents(rights, page.has(Page.Option.SHARE_Y));
    List<Extent> colors = extents(bars, page.has(Page.Option.SHARE_COLORS));
    for (int i = 0; i < panels.size(); i++) {

      for (Part part : parts.get(i)) {
        PlotAxis y = (part.onRight ? rights : ys).get(i);
        part.layer.extend(xs.get(i), y, across.get(i), (part.onRight ? upRight : up).get(i));
        part.layer.extendColors(xs.get(i), y, colors.get(i));
      }
    }
    List<Scene> scenes = new ArrayList<>();
    for (int i = 0; i < panels.size(); i++) {
      PlotAxis bar = bars.get(i);
      Scale color = colors.get(i).scale();
      boolean signed = colors.get(i).isSigned() && !(bar.from() >= 0) && !(bar.to() <= 0);
      Palette chosen = panels.get(i).palette();
      Palette palette = chosen != null ? chosen : signed ? Palette.BLUE_RED : Palette.VIRIDIS;
      if (palette == Palette.BLUE_RED && !bar.log() && Double.isNaN(bar.from())) {
        double reach = Math.max(Math.abs(color.from()), Math.abs(color.to()));
        color = new Scale(-reach, Double.isNaN(bar.to()) ? reach : color.to(), false);
      }
      scenes.add(
          new Scene(
              panels.get(i),
              parts.get(i),
              across.get(i).scale(),
              up.get(i).scale(),
              upRight.get(i).scale(),
              color,
              palette));
    }
    return scenes;
  }

  /** Gives every series a pen, passing over the colours that the user picked for others. */
  static Panel settled(Panel panel) {
    Panel levelled =
        panel.withLayers(
            layer ->
                layer instanceof Contours contours
                    ? contours.levelled(panel.layers(), panel.x(), panel.y())
                    : layer);
    List<Look> picked = new ArrayList<>();
    for (Layer layer : panel.layers()) {
      if (layer instanceof Series series && series.pen() != null) {
        picked.add(series.look());
      }
    }
    int[] next = {0};
    return levelled.withSeries(
        (index, series) -> {
          if (series.pen() != null) {
            return series.settled(index);
          }
          while (next[0] < Look.COLORS && isPicked(Look.nth(next[0]), picked)) {
            next[0]++;
          }
          return series.settled(next[0]++);
        });
  }

  private static boolean isPicked(Look look, List<Look> picked) {
    return picked.stream().anyMatch(other -> other.color().equals(look.color()));
  }

  private static List<Part> resolved(Panel panel) {
    List<Layer> layers = panel.layers();
    List<Part> parts = new ArrayList<>();
    for (int source = 0; source < layers.size(); source++) {
      boolean onRight = panel.isOnRight(source);
      List<Layer> neighbours =
          IntStream.range(0, layers.size())
              .filter(i -> panel.isOnRight(i) == onRight)
              .mapToObj(layers::get)
              .toList();
      for (Layer layer : layers.get(source).among(neighbours, panel.x(), panel.yOf(source))) {
        parts.add(new Part(layer, source, onRight));
      }
    }
    return parts;
  }

  private static List<PlotAxis> axes(
      List<Panel> panels, Function<Panel, PlotAxis> which, boolean shared) {
    PlotAxis common = panels.stream().map(which).reduce(PlotAxis.FREE, PlotAxis::orElse);
    return panels.stream().map(panel -> shared ? common : which.apply(panel)).toList();
  }

  private static List<Extent> extents(List<PlotAxis> axes, boolean shared) {
    Extent common = new Extent(axes.get(0));
    return axes.stream().map(axis -> shared ? common : new Extent(axis)).toList();
  }

  Scene withPanel(Panel other) {
    return new Scene(other, parts, x, y, right, color, palette);
  }

  Scene withY(Scale newY) {
    return new Scene(panel, parts, x, newY, right, color, palette);
  }

  Viewport view(Rectangle2D box, double fontSize, double dpi) {
    return new Viewport(box, x, y, color, palette, fontSize, dpi);
  }

  List<Layer> layers() {
    return parts.stream().map(Part::layer).toList();
  }

  /** The view of the same frame for a layer, which may go against the right axis. */
  Viewport viewOf(Part part, Viewport view) {
    return part.onRight ? withY(right).view(view.box(), view.fontSize(), view.dpi()) : view;
  }

  boolean isColored() {
    return layers().stream().anyMatch(Layer::isColored);
  }

  List<Key> keys() {
    return panel.legend() == Corner.NONE
        ? List.of()
        : parts.stream()
            .flatMap(
                part ->
                    part.layer.keys().stream()
                        .map(
                            key ->
                                part.onRight
                                    ? new Key(key.label() + " (right)", key.look(), key.sample())
                                    : key))
            .distinct()
            .toList();
  }

  /** Whether the panel shows a domain with x and y to the same scale. */
  boolean isMap() {
    return panel.frame() == Panel.Frame.EQUAL && layers().stream().anyMatch(Layer::fillsFrame);
  }

  /** Height over width of the frame, or NaN if any will do. */
  double aspect() {
    double ratio = (y.to() - y.from()) / (x.to() - x.from());
    return switch (panel.frame()) {
      case FREE -> Double.NaN;
      case BARE ->
          layers().stream()
              .filter(Isosurface.class::isInstance)
              .mapToDouble(layer -> ((Isosurface) layer).aspect())
              .findFirst()
              .orElse(1);
      // A map of a domain keeps its shape, however slender; curves would become unreadable.
      case EQUAL -> isMap() ? ratio : Math.max(0.15, Math.min(3, ratio));
    };
  }
}
