package org.dyngal.plot.internal.layer;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.report.Numbers;
import org.dyngal.plot.internal.draw.Surface;
import org.dyngal.plot.internal.draw.Text;
import org.jspecify.annotations.Nullable;

/**
 * A reference power law between two values of x, which floats just above the curves there. Ends
 * that are NaN are chosen from the data.
 */
public record Slope(double exponent, double from, double to, @Nullable String label)
    implements Layer {
  private static final Look LINE = Look.solid(0x404040).withWidth(0.6);
  private static final double GAP = 0.05;
  private static final double EDGE = 4;
  private static final Pattern SYMBOL =
      Pattern.compile("[^$]*\\$((?:\\\\Delta ?)?(?:\\w|\\\\[a-zA-Z]+))\\$|(Δ?\\p{L})");
  private static final int LARGEST_DENOMINATOR = 12;

  /** Checks the numbers; with no label, the power of the x axis's variable is written. */
  public static Slope of(double exponent, double from, double to, @Nullable String label) {
    boolean free = Double.isNaN(from) && Double.isNaN(to);
    if (!Double.isFinite(exponent) || !(free || (from > 0 && from < to && Double.isFinite(to)))) {
      throw new IllegalArgumentException(
          "A slope needs a finite exponent and 0 < from < to, not "
              + exponent
              + " from "
              + from
              + " to "
              + to
              + "."
              + Checks.hintIfZero(from, to));
    }
    return new Slope(Checks.usuallyNonzero(exponent, "The exponent of a slope"), from, to, label);
  }

  /** "$k^{-5/3}$" under an axis labelled "$k$", and "slope −5/3" if the axis has no symbol. */
  String caption(PlotAxis x) {
    if (label != null) {
      return label;
    }
    String power = Numbers.significant(exponent, 3);
    for (int q = LARGEST_DENOMINATOR; q >= 1; q--) {
      if (Math.abs(q * exponent - Math.round(q * exponent)) < 1e-9) {
        power = Math.round(q * exponent) + (q == 1 ? "" : "/" + q);
      }
    }
    Matcher symbol = SYMBOL.matcher(x.label());
    if (!symbol.matches()) {
      return "slope $" + power + "$";
    }
    String variable = symbol.group(symbol.group(1) == null ? 2 : 1);
    return exponent == 1 ? "$\\propto " + variable + "$" : "$" + variable + "^{" + power + "}$";
  }

  @Override
  public List<Layer> among(List<Layer> layers, PlotAxis x, PlotAxis y) {
    if (!x.log() || !y.log()) {
      throw new IllegalStateException(
          "A reference slope needs two logarithmic axes: add .logLog() to the figure.");
    }
    List<Points> curves = layers.stream().flatMap(layer -> points(layer).stream()).toList();
    Extent across = new Extent(x);
    Extent up = new Extent(y);
    curves.forEach(p -> Curve.line("", p.xs(), p.ys()).extend(x, y, across, up));
    double[] ends =
        Double.isNaN(from) ? bestStretch(curves, across.scale()) : new double[] {from, to};
    double height = envelope(curves, ends[0], ends[1])[1];
    Scale vertical = up.scale();
    if (!Double.isFinite(height)) {
      height = Math.log(vertical.value(0.5)) - exponent * Math.log(ends[0] * ends[1]) / 2;
    }
    height += GAP * (Math.log(vertical.to()) - Math.log(vertical.from()));
    double[] heights = {
      Math.exp(height + exponent * Math.log(ends[0])),
      Math.exp(height + exponent * Math.log(ends[1]))
    };
    return List.of(new Placed(new Points(ends, heights), caption(x)));
  }

  private static List<Points> points(Layer layer) {
    if (layer instanceof Fitted fitted) {
      return List.of(fitted.data().points());
    }
    return layer instanceof Curve curve ? List.of(curve.points()) : List.of();
  }

  /** The stretch of the axis over which the top of the data follows this slope most closely. */
  private double[] bestStretch(List<Points> curves, Scale axis) {
    double length = 0.36;
    double[] best = {axis.value(0.32), axis.value(0.32 + length)};
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= 13; step++) {
      double start = 0.06 + 0.04 * step;
      double[] ends = {axis.value(start), axis.value(start + length)};
      double[] envelope = envelope(curves, ends[0], ends[1]);
      double misfit = envelope[1] - envelope[0] + 0.3 * Math.abs(start - 0.32);
      if (misfit >= 0 && misfit < least) {
        least = misfit;
        best = ends;
      }
    }
    return best;
  }

  /** The least and greatest log(y / x^exponent) along the top of the curves. */
  private double[] envelope(List<Points> curves, double left, double right) {
    int samples = 24;
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    Scale stretch = new Scale(left, right, true);
    for (int s = 0; s <= samples; s++) {
      double at = stretch.value((double) s / samples);
      double top = Double.NEGATIVE_INFINITY;
      for (Points curve : curves) {
        top = Math.max(top, logHeight(curve, at) - exponent * Math.log(at));
      }
      range[0] = Math.min(range[0], top);
      range[1] = Math.max(range[1], top);
    }
    return range;
  }

  private static double logHeight(Points curve, double at) {
    for (int i = 1; i < curve.size(); i++) {
      double a = curve.x(i - 1);
      double b = curve.x(i);
      if (a != b && (a - at) * (b - at) <= 0) {
        double fraction = new Scale(a, b, true).fraction(at);
        double height = Math.log(new Scale(curve.y(i - 1), curve.y(i), true).value(fraction));
        if (Double.isFinite(height)) {
          return height;
        }
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  private record Placed(Points ends, String label) implements Layer {
    @Override
    public void extend(PlotAxis x, PlotAxis y, Extent across, Extent up) {
      for (int i = 0; i < 2; i++) {
        across.addFlush(ends.x(i));
        up.add(ends.y(i));
      }
    }

    @Override
    public void drawOver(Surface surface, Viewport view) {
      Line2D line =
          new Line2D.Double(
              view.left(ends.x(0)), view.top(ends.y(0)), view.left(ends.x(1)), view.top(ends.y(1)));
      surface.stroke(line, LINE.stroke(), LINE.color());
      Text text = Text.of(label, view.smallFontSize());
      Rectangle2D frame = view.box();
      Rectangle2D inside =
          new Rectangle2D.Double(
              frame.getX() + EDGE,
              frame.getY() + EDGE,
              frame.getWidth() - 2 * EDGE,
              frame.getHeight() - 2 * EDGE);
      Rectangle2D place = beside(line, 0.5, text);
      // From the middle outward, the first place above the line that the frame does not cut.
      for (int step = 1; step <= 20 && !inside.contains(place); step++) {
        place = beside(line, 0.5 + (step % 2 == 0 ? -1 : 1) * 0.05 * Math.ceil(step / 2.0), text);
      }
      place =
          inside.contains(place) ? place : beside(line, line.getY1() > line.getY2() ? 0 : 1, text);
      double left =
          Math.max(inside.getX(), Math.min(place.getX(), inside.getMaxX() - text.width()));
      text.draw(surface, left, Math.max(place.getY(), inside.getY()) + text.ascent(), 0);
    }

    /** The box of a label whose lower corner is just above a point along the line. */
    private static Rectangle2D beside(Line2D line, double along, Text text) {
      double x = line.getX1() + along * (line.getX2() - line.getX1());
      double y = line.getY1() + along * (line.getY2() - line.getY1());
      double left = line.getY2() > line.getY1() ? x : x - text.width() - 1;
      return new Rectangle2D.Double(left, y - 2 - text.height(), text.width(), text.height());
    }
  }
}
