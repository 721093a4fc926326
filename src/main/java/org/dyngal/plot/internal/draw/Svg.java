package org.dyngal.plot.internal.draw;

import static org.dyngal.plot.internal.draw.PathSyntax.numbers;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** Writes a drawing as SVG. Labels are outlines that carry their text for search and readers. */
public final class Svg implements Surface {
  private static final List<String> CAPS = List.of("butt", "round", "square");
  private static final List<String> JOINS = List.of("miter", "round", "bevel");

  private final StringBuilder out = new StringBuilder();
  private int clips;

  private Svg() {}

  /** The bytes of the file. */
  public static byte[] of(Drawing drawing) {
    Svg svg = new Svg();
    svg.print("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    svg.print(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            + " width=\"%smm\" height=\"%smm\" viewBox=\"0 0 %s\">\n",
        numbers(drawing.width() * 25.4 / 72),
        numbers(drawing.height() * 25.4 / 72),
        numbers(drawing.width(), drawing.height()));
    svg.fill(new Rectangle2D.Double(0, 0, drawing.width(), drawing.height()), Color.WHITE);
    drawing.replay(svg);
    return svg.out.append("</svg>\n").toString().getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public void fill(Shape shape, Color color) {
    String rule = PathSyntax.isEvenOdd(shape) ? " fill-rule=\"evenodd\"" : "";
    print("<path %s%s d=\"%s\"/>\n", paint("fill", color), rule, PathSyntax.SVG.of(shape));
  }

  @Override
  public void stroke(Shape shape, BasicStroke stroke, Color color) {
    float[] dash = stroke.getDashArray();
    print(
        "<path fill=\"none\" %s stroke-width=\"%s\" stroke-linecap=\"%s\" stroke-linejoin=\"%s\""
            + "%s d=\"%s\"/>\n",
        paint("stroke", color),
        numbers(stroke.getLineWidth()),
        CAPS.get(stroke.getEndCap()),
        JOINS.get(stroke.getLineJoin()),
        dash == null ? "" : " stroke-dasharray=\"" + numbers(dash) + "\"",
        PathSyntax.SVG.of(shape));
  }

  @Override
  public void image(BufferedImage image, Rectangle2D box) {
    byte[] png = Png.of(image, 72 * image.getWidth() / box.getWidth());
    print(
        "<image %s preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,%s\"/>\n",
        position(box), Base64.getEncoder().encodeToString(png));
  }

  @Override
  public void text(Text text, AffineTransform placement, Color color) {
    print("<g role=\"img\"><title>%s</title>", escape(text.plain()));
    Surface.super.text(text, placement, color);
    print("</g>\n");
  }

  @Override
  public void clipped(Rectangle2D box, Runnable content) {
    int id = ++clips;
    print("<clipPath id=\"clip%d\"><rect %s/></clipPath>\n", id, position(box));
    print("<g clip-path=\"url(#clip%d)\">\n", id);
    content.run();
    print("</g>\n");
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not a dependency of the library
  private void print(String format, Object... arguments) {
    out.append(String.format(Locale.ROOT, format, arguments));
  }

  private static String position(Rectangle2D box) {
    return String.format(
        Locale.ROOT,
        "x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"",
        numbers(box.getX()),
        numbers(box.getY()),
        numbers(box.getWidth()),
        numbers(box.getHeight()));
  }

  private static String paint(String role, Color color) {
    String solid = String.format(Locale.ROOT, "%s=\"#%06x\"", role, color.getRGB() & 0xffffff);
    return color.getAlpha() == 255
        ? solid
        : solid + " " + role + "-opacity=\"" + numbers(color.getAlpha() / 255.0) + "\"";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\p{Cn}]", " ");
  }
}
