package org.dyngal.plot.internal.draw;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dyngal.internal.report.Numbers;

/**
 * A typeset label, with the start of the baseline at the origin. The ascent is at least that of a
 * digit, so that labels with and without tall letters line up.
 */
public final class Text {
  /** The height of a digit in Computer Modern, in units of the type size. */
  static final double DIGIT_HEIGHT = 0.67;

  private static final double LEADING = 1.25;

  /** A line may break at a space or before a method's dot, but not inside a formula. */
  private static final Pattern PIECE =
      Pattern.compile("\\s*(?:\\$[^$]*\\$|\\S)(?:\\$[^$]*\\$|(?!(?<=\\))\\.\\p{L})\\S)*+");

  private final String source;
  private final Ink ink;
  private final double size;
  private final double width;
  private final double ascent;
  private final double descent;

  Text(String source, Ink ink, double size, double width, double ascent, double descent) {
    this.source = source;
    this.ink = ink;
    this.size = size;
    this.width = width;
    this.ascent = ascent;
    this.descent = descent;
  }

  /** Typesets plain text with {@code $LaTeX$} parts at a size in points. */
  public static Text of(String source, double size) {
    Text unit = Typesetter.typeset(source);
    Ink ink = new Ink().add(unit.ink, AffineTransform.getScaleInstance(size, size));
    return new Text(source, ink, size, unit.width * size, unit.ascent * size, unit.descent * size);
  }

  /** Typesets in as many aligned lines as it takes to fit a width; the baseline is the last's. */
  public static Text wrapped(String source, double size, double width, double align) {
    Text whole = of(source, size);
    if (whole.width <= width && source.indexOf('\n') < 0) {
      return whole;
    }
    List<Text> lines = new ArrayList<>();
    source.lines().forEach(paragraph -> lines.addAll(broken(paragraph, size, width)));
    double widest = lines.stream().mapToDouble(Text::width).max().orElse(0);
    Ink ink = new Ink();
    double rise = LEADING * size * (lines.size() - 1);
    for (int i = 0; i < lines.size(); i++) {
      Text line = lines.get(i);
      AffineTransform shift =
          AffineTransform.getTranslateInstance(
              (widest - line.width) * align, LEADING * size * i - rise);
      ink.add(line.ink, shift);
    }
    double descent = lines.get(lines.size() - 1).descent;
    return new Text(source, ink, size, widest, rise + lines.get(0).ascent, descent);
  }

  private static List<Text> broken(String paragraph, double size, double width) {
    List<Text> lines = new ArrayList<>();
    String line = "";
    for (Matcher piece = PIECE.matcher(paragraph); piece.find(); ) {
      if (!line.isBlank() && of((line + piece.group()).strip(), size).width > width) {
        lines.add(of(line.strip(), size));
        line = "";
      }
      line += piece.group();
    }
    lines.add(of(line.strip(), size));
    return lines;
  }

  /** A number as a label, with its power of ten written out. */
  public static String number(double value) {
    return "$"
        + Numbers.brief(value)
            .replaceAll("e\\+?(-?\\d+)", "{\\\\times}10^{$1}")
            .replaceAll("^(-?)1\\{\\\\times}", "$1")
        + "$";
  }

  /** Returns the label, or refuses it now if its LaTeX is broken. */
  public static String checked(String source) {
    if (source.indexOf('$') >= 0) {
      Typesetter.typeset(source);
    }
    return source;
  }

  /** Whether there is nothing to draw. */
  public boolean isEmpty() {
    return source.isBlank();
  }

  /** The size of the type, in points. */
  public double size() {
    return size;
  }

  /** The length of the baseline. */
  public double width() {
    return width;
  }

  /** The reach above the baseline. */
  public double ascent() {
    return ascent;
  }

  /** The reach below the baseline. */
  public double descent() {
    return descent;
  }

  /** A label without its LaTeX markup, for tables, searching and screen readers. */
  public static String plain(String source) {
    return Latex.plain(source);
  }

  String plain() {
    return plain(source);
  }

  /** The ink once the label is placed. */
  Ink ink(AffineTransform placement) {
    return new Ink().add(ink, placement);
  }

  /** Ascent plus descent. */
  public double height() {
    return ascent + descent;
  }

  /** The baseline that centres digits on {@code y}. */
  public double baselineAround(double y) {
    return y + size * DIGIT_HEIGHT / 2;
  }

  /** Draws in black; {@code align} is 0 if x is the left end, 0.5 the middle, 1 the right end. */
  public void draw(Surface surface, double x, double baseline, double align) {
    if (!isEmpty()) {
      surface.text(
          this, AffineTransform.getTranslateInstance(x - align * width, baseline), Color.BLACK);
    }
  }

  /** Draws in black, reading upward, centred on {@code y}. */
  public void drawUpward(Surface surface, double baseline, double y) {
    if (!isEmpty()) {
      AffineTransform placement = AffineTransform.getTranslateInstance(baseline, y + width / 2);
      placement.quadrantRotate(-1);
      surface.text(this, placement, Color.BLACK);
    }
  }
}
