package org.dyngal.plot.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dyngal.field.internal.Checks;
import org.dyngal.plot.internal.draw.Text;
import org.dyngal.plot.internal.layer.Arrows;
import org.dyngal.plot.internal.layer.Camera;
import org.dyngal.plot.internal.layer.Contours;
import org.dyngal.plot.internal.layer.Curve;
import org.dyngal.plot.internal.layer.Fitted;
import org.dyngal.plot.internal.layer.Isosurface;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Rule;

/** The changes to a figure that have input to check. */
public final class Edits {
  private static final Pattern WAVELET = Pattern.compile("Wavelet\\.(\\w)(\\w+)\\((\\d*)\\)");

  private Edits() {}

  /** Panel on panel, or one panel on each. */
  public static Page overlay(Page under, Page over) {
    int count = over.panels().size();
    if (count != 1 && count != under.panels().size()) {
      throw new IllegalArgumentException(
          "Cannot draw "
              + count
              + " panels on top of "
              + under.panels().size()
              + ": overlay the figures first, and then pass them to Plot.panels.");
    }
    List<Panel> panels = new ArrayList<>();
    for (Panel panel : under.panels()) {
      Panel top = over.panels().get(count == 1 ? 0 : panels.size());
      if (panel.frame() == Panel.Frame.BARE || top.frame() == Panel.Frame.BARE) {
        throw new IllegalArgumentException(
            "An isosurface cannot be overlaid: set the figures side by side with Plot.panels.");
      }
      panels.add(panel.and(top));
    }
    return under.with(panels);
  }

  /**
   * The same with the upper panels against an axis on the right. Lone curves take their axes'
   * labels for names.
   */
  public static Page overlayOnRight(Page under, Page over) {
    for (Panel panel : over.panels()) {
      if (panel.hasRightAxis() || panel.layers().stream().anyMatch(Layer::fillsFrame)) {
        throw new IllegalArgumentException(
            "Only curves with one y axis can go on the right. Put a field first, or use Plot.panels.");
      }
    }
    return overlay(
        under.map(Edits::namedByAxis), over.map(panel -> namedByAxis(panel).movedRight()));
  }

  private static Panel namedByAxis(Panel panel) {
    return panel.withSeries(
        (i, s) ->
            panel.seriesCount() == 1 && s instanceof Curve && s.label().isBlank()
                ? s.styled(panel.y().label(), s.pen())
                : s);
  }

  /** With the first series of each panel named. */
  public static Page named(Page page, List<?> names) {
    requireSeries(page, names.size(), "names");
    List<String> labels = names.stream().map(Edits::label).toList();
    return page.map(
        panel ->
            panel.withSeries((i, s) -> i < labels.size() ? s.styled(labels.get(i), s.pen()) : s));
  }

  /** A number as a formula, a wavelet by its name, and anything else as it prints. */
  static String label(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return Text.number(((Number) value).doubleValue());
    }
    Matcher wavelet = WAVELET.matcher(String.valueOf(value));
    if (wavelet.matches()) {
      return (wavelet.group(1).toUpperCase(Locale.ROOT) + wavelet.group(2) + " " + wavelet.group(3))
          .strip();
    }
    return Text.checked(String.valueOf(value));
  }

  /** With pens for the first series of each panel. */
  public static Page penned(Page page, List<Look> pens) {
    requireSeries(page, pens.size(), "pens");
    return page.map(
        panel ->
            panel.withSeries((i, s) -> i < pens.size() ? s.styled(s.label(), pens.get(i)) : s));
  }

  private static void requireSeries(Page page, int given, String what) {
    int most = page.panels().stream().mapToInt(Panel::seriesCount).max().orElse(0);
    if (given > most) {
      throw new IllegalArgumentException(
          "There are "
              + given
              + " "
              + what
              + " for "
              + most
              + " series. Give one for each curve, after all of them have been added.");
    }
  }

  /** With markers on every line. */
  public static Panel marked(Panel panel) {
    return panel.withLayers(
        layer ->
            layer instanceof Curve c && c.mode() == Curve.Mode.LINE
                ? c.as(Curve.Mode.BOTH)
                : layer);
  }

  /** With error bars on the last curve. */
  public static Panel withErrors(Panel panel, boolean vertical, double[] below, double[] above) {
    int last =
        IntStream.range(0, panel.layers().size())
            .filter(
                i ->
                    panel.layers().get(i) instanceof Curve
                        || panel.layers().get(i) instanceof Fitted)
            .max()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "Error bars go on a curve, and this figure has none."));
    Layer layer = panel.layers().get(last);
    return panel.withLayer(
        last,
        layer instanceof Fitted fit
            ? new Fitted(fit.data().withErrors(vertical, below, above), fit.order(), fit.constant())
            : ((Curve) layer).withErrors(vertical, below, above));
  }

  /** With arrows at one scale, unless {@code keeping} those that have their own. */
  public static Panel withArrowScale(Panel panel, double magnitude, boolean keeping) {
    return panel.withLayers(
        layer ->
            layer instanceof Arrows arrows && (!keeping || Double.isNaN(arrows.scale()))
                ? arrows.scaled(magnitude)
                : layer);
  }

  /** With chosen ticks. */
  public static PlotAxis ticked(PlotAxis axis, double[] values, String[] labels) {
    if (labels.length != 0 && labels.length != values.length) {
      throw new IllegalArgumentException(
          "There are " + labels.length + " labels for " + values.length + " ticks.");
    }
    List<Double> at = finite(values, "Ticks");
    return axis.ticked(
        labels.length == 0 ? at.stream().sorted().toList() : at,
        Arrays.stream(labels).map(Text::checked).toList());
  }

  /** With a reference line, whose dashes differ from those of the other named ones. */
  public static Panel ruled(Panel panel, boolean vertical, double value, String label) {
    finite(new double[] {value}, "Reference lines");
    long named =
        panel.layers().stream().filter(l -> l instanceof Rule r && !r.label().isBlank()).count();
    Look look = label.isBlank() ? Rule.UNNAMED : Rule.nthLook((int) named);
    return panel.plus(new Rule(vertical, value, Text.checked(label), look));
  }

  /** With contours at these values. */
  public static Panel levelled(Panel panel, double[] values) {
    List<Double> levels = finite(values, "Contour levels");
    return panel.withLayers(layer -> layer instanceof Contours c ? c.at(levels) : layer);
  }

  /** With isosurfaces seen from another side. */
  public static Panel viewed(Panel panel, double azimuth, double elevation) {
    finite(new double[] {azimuth, elevation}, "Angles");
    return panel.withLayers(
        layer -> layer instanceof Isosurface s ? s.seenBy(new Camera(azimuth, elevation)) : layer);
  }

  /** Refuses ends that are not in order. */
  public static void requireInterval(String what, double from, double to) {
    if (!(from < to)) {
      throw new IllegalArgumentException(
          what
              + " goes from a lower to a higher value, not from "
              + from
              + " to "
              + to
              + "."
              + Checks.hintIfZero(from, to));
    }
  }

  private static List<Double> finite(double[] values, String what) {
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          what + " need finite numbers, not " + Arrays.toString(values) + ".");
    }
    return Arrays.stream(values).boxed().toList();
  }
}
