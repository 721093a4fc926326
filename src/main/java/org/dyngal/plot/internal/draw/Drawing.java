package org.dyngal.plot.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Remembers what is drawn on it, so that every format gets the same picture. */
public final class Drawing implements Surface {
  private final double width;
  private final double height;
  private List<Consumer<Surface>> marks = new ArrayList<>();

  /** An empty sheet, measured in points. */
  public Drawing(double width, double height) {
    this.width = width;
    this.height = height;
  }

  /** The width in points. */
  public double width() {
    return width;
  }

  /** The height in points. */
  public double height() {
    return height;
  }

  /** Draws everything again on another surface. */
  public void replay(Surface target) {
    marks.forEach(mark -> mark.accept(target));
  }

  @Override
  public void fill(Shape shape, Color color) {
    marks.add(target -> target.fill(shape, color));
  }

  @Override
  public void stroke(Shape shape, BasicStroke stroke, Color color) {
    marks.add(target -> target.stroke(shape, stroke, color));
  }

  @Override
  public void image(BufferedImage image, Rectangle2D box) {
    marks.add(target -> target.image(image, box));
  }

  @Override
  public void text(Text text, AffineTransform placement, Color color) {
    marks.add(target -> target.text(text, placement, color));
  }

  @Override
  public void clipped(Rectangle2D box, Runnable content) {
    List<Consumer<Surface>> outer = marks;
    List<Consumer<Surface>> inner = new ArrayList<>();
    marks = inner;
    content.run();
    marks = outer;
    marks.add(target -> target.clipped(box, () -> inner.forEach(mark -> mark.accept(target))));
  }
}
