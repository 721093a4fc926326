package org.dyngal.plot;

import org.dyngal.field.internal.Checks;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.MarkerShape;
import org.jspecify.annotations.Nullable;

/**
 * How one series is drawn, as in {@code Pen.BLUE.dashed().circles()}. The named colours are Okabe
 * and Ito's, which colour-blind readers tell apart.
 */
public final class Pen {
  /** Black. */
  public static final Pen BLACK = new Pen(Look.BLACK, "Pen.BLACK");

  /** Blue. */
  public static final Pen BLUE = new Pen(Look.BLUE, "Pen.BLUE");

  /** Vermilion. */
  public static final Pen RED = new Pen(Look.RED, "Pen.RED");

  /** Bluish green. */
  public static final Pen GREEN = new Pen(Look.GREEN, "Pen.GREEN");

  /** Orange. */
  public static final Pen ORANGE = new Pen(Look.ORANGE, "Pen.ORANGE");

  /** Reddish purple. */
  public static final Pen PURPLE = new Pen(Look.PURPLE, "Pen.PURPLE");

  /** Sky blue. */
  public static final Pen SKY = new Pen(Look.SKY, "Pen.SKY");

  /** Grey, which lies well under black. */
  public static final Pen GREY = new Pen(Look.GREY, "Pen.GREY");

  private final Look look;
  private final String expression;

  private Pen(Look look, String expression) {
    this.look = look;
    this.expression = expression;
  }

  /** A solid line of any colour, such as {@code 0x882255}. */
  public static Pen rgb(int rgb) {
    if (rgb < 0 || rgb > 0xffffff) {
      throw new IllegalArgumentException(
          "A colour is six hexadecimal digits for red, green and blue, such as 0x882255.");
    }
    return new Pen(Look.solid(rgb), "Pen.rgb(" + rgb + ")");
  }

  /** With a dashed line. */
  public Pen dashed() {
    return new Pen(look.with(Look.Dash.DASHED), expression + ".dashed()");
  }

  /** With a dotted line. */
  public Pen dotted() {
    return new Pen(look.with(Look.Dash.DOTTED), expression + ".dotted()");
  }

  /** With a line of dashes and dots. */
  public Pen dashDotted() {
    return new Pen(look.with(Look.Dash.DASH_DOTTED), expression + ".dashDotted()");
  }

  /** With a circle at each point. */
  public Pen circles() {
    return new Pen(look.with(MarkerShape.CIRCLE), expression + ".circles()");
  }

  /** With a square at each point. */
  public Pen squares() {
    return new Pen(look.with(MarkerShape.SQUARE), expression + ".squares()");
  }

  /** With a triangle at each point. */
  public Pen triangles() {
    return new Pen(look.with(MarkerShape.TRIANGLE), expression + ".triangles()");
  }

  /** With a diamond at each point. */
  public Pen diamonds() {
    return new Pen(look.with(MarkerShape.DIAMOND), expression + ".diamonds()");
  }

  /** With a small dot at each point. */
  public Pen dots() {
    return new Pen(look.with(MarkerShape.DOT), expression + ".dots()");
  }

  /** With open markers; circles, if none were chosen. */
  public Pen hollow() {
    return new Pen(look.marked().opened(), expression + ".hollow()");
  }

  /** With markers only; circles, if none were chosen. */
  public Pen withoutLine() {
    return new Pen(look.marked().with(Look.Dash.NONE), expression + ".withoutLine()");
  }

  /** With a line so many points wide. The default is 1; contours are half as wide as their pen. */
  public Pen width(double points) {
    if (!(points > 0 && points <= 20)) {
      throw new IllegalArgumentException(
          "A line's width is in points, above 0 and up to 20, not "
              + points
              + "."
              + Checks.hintIfZero(points));
    }
    return new Pen(look.withWidth(points), expression + ".width(" + points + ")");
  }

  Look look() {
    return look;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pen pen && look.equals(pen.look);
  }

  @Override
  public int hashCode() {
    return look.hashCode();
  }

  @Override
  public String toString() {
    return expression;
  }
}
