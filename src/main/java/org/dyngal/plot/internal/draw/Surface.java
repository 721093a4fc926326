package org.dyngal.plot.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** What every output format can do. Lengths are in points, and y grows downward. */
public interface Surface {
  /** Fills a shape. */
  void fill(Shape shape, Color color);

  /** Draws the outline of a shape. */
  void stroke(Shape shape, BasicStroke stroke, Color color);

  /** Stretches an opaque image over a box. */
  void image(BufferedImage image, Rectangle2D box);

  /** Draws a label whose baseline starts at the origin of {@code placement}. */
  default void text(Text text, AffineTransform placement, Color color) {
    Ink ink = text.ink(placement);
    fill(ink.letters(), color);
    if (!ink.shapes().getBounds2D().isEmpty()) {
      fill(ink.shapes(), color);
    }
  }

  /** Runs {@code content}, hiding what it draws outside the box. */
  void clipped(Rectangle2D box, Runnable content);
}
