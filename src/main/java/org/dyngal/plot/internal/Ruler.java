package org.dyngal.plot.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.ToDoubleFunction;
import org.dyngal.plot.internal.draw.Surface;
import org.dyngal.plot.internal.draw.Text;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Scale;

/** One axis as it is drawn along a side of a box: ticks, numbers and label. */
record Ruler(Side side, Scale scale, Ticks ticks, Text label, boolean numbered, double fontSize) {
  static final BasicStroke LINE =
      new BasicStroke(0.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);

  private static final double MAJOR = 3;
  private static final double MINOR = 1.6;
  private static final double GAP = 3;

  /** Numbers below the frame stand clear of a number at the very foot of the y axis. */
  private static final double DROP = 1.3;

  enum Side {
    BOTTOM,
    LEFT,
    RIGHT
  }

  static Ruler of(
      Side side, PlotAxis axis, Scale scale, double length, boolean numbered, double fontSize) {
    Ticks ticks = Ticks.of(axis, scale, length, side == Side.BOTTOM, fontSize);
    Text label =
        Text.wrapped(
            numbered ? ticks.titled(axis.label()) : axis.label(), fontSize, length + 6, 0.5);
    return new Ruler(side, scale, ticks, label, numbered, fontSize);
  }

  /** How far the numbers and the label reach out from the box. */
  double depth() {
    return numbersDepth() + (label.isEmpty() ? 0 : GAP + label.height());
  }

  private double numbersDepth() {
    if (!numbered || ticks.major().isEmpty()) {
      return 0;
    }
    return GAP
        + (side == Side.BOTTOM
            ? DROP + largest(Text::ascent) + largest(Text::descent)
            : largest(Text::width));
  }

  private double largest(ToDoubleFunction<Text> measure) {
    return ticks.major().stream().map(this::text).mapToDouble(measure).max().orElse(0);
  }

  private Text text(Ticks.Tick tick) {
    return Text.of(tick.label(), fontSize);
  }

  /** How far the numbers stick out past the upper or the lower end of an axis of some length. */
  double overhang(double length, boolean upper) {
    double most = 0;
    for (int i = 0; numbered && i < ticks.major().size(); i++) {
      Ticks.Tick tick = ticks.major().get(i);
      Text text = text(tick);
      double half = text.baselineAround(0);
      double reach = upper ? text.ascent() - half : text.descent() + half;
      double fraction = scale.fraction(tick.value());
      double inside = (upper ? 1 - fraction : fraction) * length;
      most = Math.max(most, (side == Side.BOTTOM ? text.width() / 2 : reach) - inside);
    }
    return most;
  }

  /** Draws the ticks inside the box, on this side and, if {@code mirrored}, the opposite one. */
  void drawTicks(Surface surface, Rectangle2D box, boolean mirrored, boolean minor) {
    Path2D path = new Path2D.Double();
    ticks.major().forEach(tick -> addTick(path, box, tick.value(), MAJOR, mirrored));
    if (minor) {
      ticks.minor().forEach(value -> addTick(path, box, value, MINOR, mirrored));
    }
    surface.stroke(path, LINE, Color.BLACK);
  }

  private void addTick(Path2D path, Rectangle2D box, double value, double size, boolean mirrored) {
    double at = position(box, value);
    if (side == Side.BOTTOM) {
      path.append(new Line2D.Double(at, box.getMaxY(), at, box.getMaxY() - size), false);
      path.append(new Line2D.Double(at, box.getY(), at, box.getY() + size), false);
      return;
    }
    if (side == Side.RIGHT || mirrored) {
      path.append(new Line2D.Double(box.getMaxX(), at, box.getMaxX() - size, at), false);
    }
    if (side == Side.LEFT || mirrored) {
      path.append(new Line2D.Double(box.getX(), at, box.getX() + size, at), false);
    }
  }

  private double position(Rectangle2D box, double value) {
    return side == Side.BOTTOM
        ? box.getX() + scale.fraction(value) * box.getWidth()
        : box.getMaxY() - scale.fraction(value) * box.getHeight();
  }

  /** Draws numbers and label; the label ends {@code depth} from the box, in line with others. */
  void drawLabels(Surface surface, Rectangle2D box, double depth) {
    for (int i = 0; numbered && i < ticks.major().size(); i++) {
      Text text = text(ticks.major().get(i));
      double at = position(box, ticks.major().get(i).value());
      switch (side) {
        case BOTTOM ->
            text.draw(surface, at, box.getMaxY() + GAP + DROP + largest(Text::ascent), 0.5);
        case LEFT -> text.draw(surface, box.getX() - GAP, text.baselineAround(at), 1);
        case RIGHT ->
            text.draw(surface, box.getMaxX() + numbersDepth(), text.baselineAround(at), 1);
      }
    }
    switch (side) {
      case BOTTOM ->
          label.draw(surface, box.getCenterX(), box.getMaxY() + depth - label.descent(), 0.5);
      case LEFT -> label.drawUpward(surface, box.getX() - depth + label.ascent(), box.getCenterY());
      case RIGHT ->
          label.drawUpward(surface, box.getMaxX() + depth - label.descent(), box.getCenterY());
    }
  }
}
