package org.dyngal.plot.internal.layer;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;

/** How a series is drawn: colour, line and marker. */
public record Look(Color color, Dash dash, double width, MarkerShape symbol, boolean hollow) {
  /** The width of a line, in points, unless another is chosen. */
  public static final double WIDTH = 1;

  // Okabe and Ito's colours, which readers with any colour vision tell apart.
  public static final Look BLACK = solid(0x000000);
  public static final Look BLUE = solid(0x0072b2);
  public static final Look RED = solid(0xd55e00);
  public static final Look GREEN = solid(0x009e73);
  public static final Look ORANGE = solid(0xe69f00);
  public static final Look PURPLE = solid(0xcc79a7);
  public static final Look SKY = solid(0x56b4e9);
  public static final Look GREY = solid(0x999999);

  private static final List<Look> CYCLE =
      List.of(BLACK, BLUE, RED, GREEN, ORANGE, PURPLE, SKY, GREY);
  private static final int DASHES = 6;

  /** How many colours there are before the cycle repeats. */
  public static final int COLORS = CYCLE.size();

  /** Dash patterns, in units of the line width. */
  public enum Dash {
    SOLID(),
    DASHED(4.5f, 2),
    DASH_DOTTED(6, 1.6f, 1.2f, 1.6f),
    DOTTED(1.2f, 1.5f),
    LONG(9, 2.5f),
    DASH_DOT_DOTTED(5, 1.4f, 1.1f, 1.4f, 1.1f, 1.4f),
    NONE();

    @SuppressWarnings("ImmutableEnumChecker") // never written to
    private final float[] pattern;

    Dash(float... pattern) {
      this.pattern = pattern;
    }
  }

  /** A plain line of a colour given as 0xRRGGBB. */
  public static Look solid(int rgb) {
    return new Look(new Color(rgb), Dash.SOLID, WIDTH, MarkerShape.NONE, false);
  }

  /** The look of the n-th line. Neighbours differ in dashes too, so they differ in grey. */
  public static Look nth(int index) {
    return CYCLE.get(index % CYCLE.size()).with(Dash.values()[index % DASHES]);
  }

  /** In another colour. */
  public Look colored(Color other) {
    return new Look(other, dash, width, symbol, hollow);
  }

  /** With another dash pattern. */
  public Look with(Dash other) {
    return new Look(color, other, width, symbol, hollow);
  }

  /** With another marker. */
  public Look with(MarkerShape other) {
    return new Look(color, dash, width, other, hollow);
  }

  /** With another line width. */
  public Look withWidth(double points) {
    return new Look(color, dash, points, symbol, hollow);
  }

  /** The line of contours and streamlines, which is half as wide as their pen. */
  Look thinLine() {
    return withWidth(width / 2).with(MarkerShape.NONE);
  }

  /** With circles, unless it has a marker already. */
  public Look marked() {
    return symbol == MarkerShape.NONE ? with(MarkerShape.CIRCLE) : this;
  }

  /** With open markers. */
  public Look opened() {
    return new Look(color, dash, width, symbol, true);
  }

  /** The stroke of the line. */
  public BasicStroke stroke() {
    float[] pattern = dash.pattern.clone();
    for (int i = 0; i < pattern.length; i++) {
      pattern[i] *= (float) Math.max(0.7, width);
    }
    return new BasicStroke(
        (float) width,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        10,
        pattern.length == 0 ? null : pattern,
        0);
  }
}
