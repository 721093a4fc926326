package org.dyngal.plot.internal.draw;

import static org.dyngal.plot.internal.draw.PathSyntax.numbers;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;

/**
 * The drawing operators of PDF, which {@link Eps} defines in PostScript too. Journals refuse
 * transparency and EPS has none, so a translucent colour becomes its tint on white.
 */
abstract class Postfix implements Surface {
  private final StringBuilder out = new StringBuilder();

  /** Adds one line to the page. */
  final void print(String operators) {
    out.append(operators).append('\n');
  }

  /** The operators that paint the whole drawing, turned so that y grows downward. */
  final String page(Drawing drawing) {
    print("q 1 0 0 -1 0 " + numbers(drawing.height()) + " cm");
    drawing.replay(this);
    print("Q");
    return out.toString();
  }

  /** The operator that maps the unit square, where images live, onto a box. */
  static String onto(Rectangle2D box) {
    return numbers(box.getWidth(), 0, 0, -box.getHeight(), box.getX(), box.getMaxY()) + " cm";
  }

  @Override
  public final void fill(Shape shape, Color color) {
    print(tint(color) + " rg");
    print(PathSyntax.POSTFIX.of(shape) + (PathSyntax.isEvenOdd(shape) ? "f*" : "f"));
  }

  @Override
  public final void stroke(Shape shape, BasicStroke stroke, Color color) {
    float[] dash = stroke.getDashArray();
    print(tint(color) + " RG " + numbers(stroke.getLineWidth()) + " w");
    print(stroke.getEndCap() + " J " + stroke.getLineJoin() + " j");
    print("[" + (dash == null ? "" : numbers(dash)) + "] 0 d");
    print(PathSyntax.POSTFIX.of(shape) + "S");
  }

  @Override
  public final void clipped(Rectangle2D box, Runnable content) {
    print("q\n" + PathSyntax.POSTFIX.of(box) + "W n");
    content.run();
    print("Q");
  }

  static String tint(Color color) {
    float[] rgb = color.getRGBColorComponents(null);
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = 1 - (1 - rgb[i]) * color.getAlpha() / 255;
    }
    return numbers(rgb);
  }
}
