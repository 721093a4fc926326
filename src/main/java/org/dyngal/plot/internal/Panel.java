package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dyngal.field.internal.Checks;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Palette;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Series;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;

/** One frame and what it shows, as the user described it. Each change gives a new panel. */
public final class Panel {
  /** A small panel inside another; its frame is in fractions of the host's, or NaN to be placed. */
  public record Inset(Panel panel, double left, double bottom, double width, double height) {
    /** An inset that finds its own place. */
    public static Inset floating(Panel panel) {
      return new Inset(panel, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** An inset at a place inside its host. */
    public static Inset at(Panel panel, double left, double bottom, double width, double height) {
      if (!(left >= 0
          && bottom >= 0
          && width > 0
          && height > 0
          && left + width < 1.001
          && bottom + height < 1.001)) {
        throw new IllegalArgumentException(
            "An inset's left, bottom, width and height are fractions of the frame and keep it"
                + " inside, such as 0.6, 0.55, 0.35, 0.4."
                + Checks.hintIfZero(width, height));
      }
      return new Inset(panel, left, bottom, width, height);
    }
  }

  /** The shape of the frame. */
  public enum Frame {
    /** As wide and high as the page allows. */
    FREE,
    /** A unit of x is as long as a unit of y. */
    EQUAL,
    /** A frame with no axes, for a picture. */
    BARE
  }

  private List<Layer> layers = List.of();
  private List<Inset> insets = List.of();
  private List<Consumer<XYChart>> customizers = List.of();
  private PlotAxis x = PlotAxis.FREE;
  private PlotAxis y = PlotAxis.FREE;
  private PlotAxis right = PlotAxis.FREE;

  /** The places of the layers that go against the right axis. */
  private Set<Integer> onRight = Set.of();

  private PlotAxis color = PlotAxis.FREE;
  private @Nullable Palette palette;
  private String title = "";
  private Corner legend = Corner.AUTO;
  private Frame frame = Frame.FREE;

  private Panel() {}

  /** A panel of some layers, with a label on each axis. */
  public static Panel of(List<? extends Layer> layers, String across, String up) {
    Panel panel = new Panel();
    panel.layers = List.copyOf(layers);
    panel.x = PlotAxis.FREE.labelled(across);
    panel.y = PlotAxis.FREE.labelled(up);
    return panel;
  }

  private Panel changed(Consumer<Panel> change) {
    Panel copy = new Panel();
    copy.layers = layers;
    copy.insets = insets;
    copy.customizers = customizers;
    copy.x = x;
    copy.y = y;
    copy.right = right;
    copy.onRight = onRight;
    copy.color = color;
    copy.palette = palette;
    copy.title = title;
    copy.legend = legend;
    copy.frame = frame;
    change.accept(copy);
    return copy;
  }

  /** With the layers of another panel on top, and its settings where this one has none. */
  public Panel and(Panel other) {
    return changed(
        p -> {
          p.layers = joined(layers, other.layers);
          p.insets = joined(insets, other.insets);
          p.customizers = joined(customizers, other.customizers);
          p.x = x.orElse(other.x);
          p.y = y.orElse(other.y);
          p.right = right.orElse(other.right);
          p.onRight =
              Stream.concat(
                      onRight.stream(), other.onRight.stream().map(index -> layers.size() + index))
                  .collect(Collectors.toUnmodifiableSet());
          p.color = color.orElse(other.color);
          p.palette = palette == null ? other.palette : palette;
          p.title = title.isEmpty() ? other.title : title;
          p.legend = legend == Corner.AUTO ? other.legend : legend;
        });
  }

  /** With all its layers and its y axis on the right. */
  Panel movedRight() {
    Panel moved = withRight(axis -> y).withY(axis -> PlotAxis.FREE);
    for (int index = 0; index < layers.size(); index++) {
      moved = moved.movedRight(index);
    }
    return moved;
  }

  /** With one layer against the right axis. */
  Panel movedRight(int index) {
    return changed(
        p ->
            p.onRight =
                Stream.concat(onRight.stream(), Stream.of(index))
                    .collect(Collectors.toUnmodifiableSet()));
  }

  /** With one layer replaced. */
  Panel withLayer(int index, Layer layer) {
    List<Layer> replaced = new ArrayList<>(layers);
    replaced.set(index, layer);
    return changed(p -> p.layers = List.copyOf(replaced));
  }

  /** With one more layer on top. */
  public Panel plus(Layer layer) {
    return changed(p -> p.layers = joined(layers, List.of(layer)));
  }

  /** With one more inset. */
  public Panel plus(Inset inset) {
    return changed(p -> p.insets = joined(insets, List.of(inset)));
  }

  /** With one more change to make to the XChart chart. */
  public Panel customized(Consumer<XYChart> change) {
    return changed(p -> p.customizers = joined(customizers, List.of(change)));
  }

  Panel uncustomized() {
    return changed(p -> p.customizers = List.of());
  }

  /** With each layer replaced. */
  public Panel withLayers(UnaryOperator<Layer> change) {
    return changed(p -> p.layers = layers.stream().map(change).toList());
  }

  /** With each series replaced, given its place among the series. */
  public Panel withSeries(BiFunction<Integer, Series, Series> change) {
    List<Layer> replaced = new ArrayList<>();
    int index = 0;
    for (Layer layer : layers) {
      replaced.add(layer instanceof Series series ? change.apply(index++, series) : layer);
    }
    return changed(p -> p.layers = List.copyOf(replaced));
  }

  /** With another x axis. */
  public Panel withX(UnaryOperator<PlotAxis> change) {
    return changed(p -> p.x = change.apply(x));
  }

  /** With another y axis. */
  public Panel withY(UnaryOperator<PlotAxis> change) {
    return changed(p -> p.y = change.apply(y));
  }

  /** With another y axis on the right. */
  Panel withRight(UnaryOperator<PlotAxis> change) {
    return changed(p -> p.right = change.apply(right));
  }

  /** With another colour bar. */
  public Panel withColor(UnaryOperator<PlotAxis> change) {
    return changed(p -> p.color = change.apply(color));
  }

  /** With another colour map. */
  public Panel with(Palette other) {
    return changed(p -> p.palette = other);
  }

  /** With the legend elsewhere. */
  public Panel with(Corner other) {
    return changed(p -> p.legend = other);
  }

  /** With another shape of frame. */
  public Panel with(Frame other) {
    return changed(p -> p.frame = other);
  }

  /** With another title. */
  public Panel titled(String text) {
    return changed(p -> p.title = text);
  }

  /** The layers, from the bottom up. */
  public List<Layer> layers() {
    return layers;
  }

  /** How many layers can be named and given a pen. */
  public int seriesCount() {
    return (int) layers.stream().filter(Series.class::isInstance).count();
  }

  List<Inset> insets() {
    return insets;
  }

  List<Consumer<XYChart>> customizers() {
    return customizers;
  }

  PlotAxis x() {
    return x;
  }

  PlotAxis y() {
    return y;
  }

  PlotAxis right() {
    return right;
  }

  boolean hasRightAxis() {
    return !onRight.isEmpty();
  }

  boolean isOnRight(int layer) {
    return onRight.contains(layer);
  }

  /** The y axis that a layer goes against. */
  PlotAxis yOf(int layer) {
    return isOnRight(layer) ? right : y;
  }

  PlotAxis color() {
    return color;
  }

  @Nullable Palette palette() {
    return palette;
  }

  String title() {
    return title;
  }

  Corner legend() {
    return legend;
  }

  Frame frame() {
    return frame;
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
