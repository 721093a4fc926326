package org.dyngal.plot.internal.draw;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A typeset label, as outlines with the start of the baseline at the origin. The ascent is at least
 * that of a digit, so that labels with and without tall letters line up.
 */
public record Text(
    String source, Shape outline, double size, double width, double ascent, double descent) {
  /** The height of a digit in Computer Modern, in units of the type size. */
  public static final double DIGIT_HEIGHT = 0.67;

  private static final double LEADING = 1.25;
  private static final Pattern WORD = Pattern.compile("(?:\\$[^$]*\\$|\\S)++");

  /** Typesets plain text with {@code $LaTeX$} parts at a size in points. */
  public static Text of(String source, double size) {
    Text unit = Typesetter.typeset(source);
    Shape outline =
        AffineTransform.getScaleInstance(size, size).createTransformedShape(unit.outline);
    return new Text(
        source, outline, size, unit.width * size, unit.ascent * size, unit.descent * size);
  }

  /** Typesets in as many centred lines as it takes to fit a width; the baseline is the last's. */
  public static Text wrapped(String source, double size, double width) {
    Text whole = of(source, size);
    if (whole.width <= width && source.indexOf('\n') < 0) {
      return whole;
    }
    List<Text> lines = new ArrayList<>();
    for (String paragraph : source.lines().toList()) {
      String line = "";
      for (Matcher word = WORD.matcher(paragraph); word.find(); ) {
        String longer = line.isEmpty() ? word.group() : line + " " + word.group();
        if (!line.isEmpty() && of(longer, size).width > width) {
          lines.add(of(line, size));
          longer = word.group();
        }
        line = longer;
      }
      lines.add(of(line, size));
    }
    double widest = lines.stream().mapToDouble(Text::width).max().orElse(0);
    Path2D outline = new Path2D.Double();
    double rise = LEADING * size * (lines.size() - 1);
    for (int i = 0; i < lines.size(); i++) {
      Text line = lines.get(i);
      AffineTransform shift =
          AffineTransform.getTranslateInstance(
              (widest - line.width) / 2, LEADING * size * i - rise);
      outline.append(line.outline.getPathIterator(shift), false);
    }
    double descent = lines.get(lines.size() - 1).descent;
    return new Text(source, outline, size, widest, rise + lines.get(0).ascent, descent);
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

  /** Ascent plus descent. */
  public double height() {
    return ascent + descent;
  }

  /** The baseline that centres digits on {@code y}. */
  public double baselineAround(double y) {
    return y + size * DIGIT_HEIGHT / 2;
  }

  /** The box that the label takes when its baseline starts at a point. */
  public Rectangle2D boxAt(double x, double baseline) {
    return new Rectangle2D.Double(x, baseline - ascent, width, height());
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
