package org.dyngal.plot.internal.draw;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Paints a drawing into an image. */
public final class Pixels implements Surface {
  private final Graphics2D graphics;

  private Pixels(Graphics2D graphics) {
    this.graphics = graphics;
  }

  /** The drawing on white, at so many dots per inch. */
  public static BufferedImage of(Drawing drawing, double dpi) {
    double scale = dpi / 72;
    int width = (int) Math.max(1, Math.round(drawing.width() * scale));
    int height = (int) Math.max(1, Math.round(drawing.height() * scale));
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.scale(scale, scale);
    drawing.replay(new Pixels(graphics));
    graphics.dispose();
    return image;
  }

  /** The colours of an image, row by row. */
  static int[] rgb(BufferedImage image) {
    int width = image.getWidth();
    return image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
  }

  @Override
  public void fill(Shape shape, Color color) {
    graphics.setColor(color);
    graphics.fill(shape);
  }

  @Override
  public void stroke(Shape shape, BasicStroke stroke, Color color) {
    graphics.setColor(color);
    graphics.setStroke(stroke);
    graphics.draw(shape);
  }

  @Override
  public void image(BufferedImage image, Rectangle2D box) {
    AffineTransform placement = AffineTransform.getTranslateInstance(box.getX(), box.getY());
    placement.scale(box.getWidth() / image.getWidth(), box.getHeight() / image.getHeight());
    graphics.drawImage(image, placement, null);
  }

  @Override
  public void clipped(Rectangle2D box, Runnable content) {
    Shape outer = graphics.getClip();
    graphics.clip(box);
    content.run();
    graphics.setClip(outer);
  }
}
