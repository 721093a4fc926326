package org.dyngal.plot.internal.draw;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;

/** Turns a label into outlines of unit size with JLaTeXMath, which brings its own fonts. */
final class Typesetter {
  private static final int CACHE_SIZE = 2000;
  private static final Map<String, Text> CACHE = new HashMap<>();

  private Typesetter() {}

  // Synchronized because JLaTeXMath keeps its parser's state in static fields.
  static synchronized Text typeset(String source) {
    if (source.isBlank()) {
      return new Text(source, new Path2D.Double(), 1, 0, 0, 0);
    }
    if (CACHE.size() > CACHE_SIZE) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(source, Typesetter::outline);
  }

  private static Text outline(String source) {
    String latex = Latex.of(source);
    Outliner outliner = new Outliner();
    Box box;
    try {
      box = new TeXFormula(latex).createTeXIcon(TeXConstants.STYLE_TEXT, 1).getBox();
      box.draw(outliner, 0, 0);
    } catch (RuntimeException e) {
      throw Latex.broken(source, String.valueOf(e.getMessage()), e);
    }
    Rectangle2D ink = outliner.path.getBounds2D();
    return new Text(
        source,
        outliner.path,
        1,
        Math.max(box.getWidth(), ink.getMaxX()),
        Math.max(Text.DIGIT_HEIGHT, -ink.getMinY()),
        Math.max(0, ink.getMaxY()));
  }

  /** Collects what JLaTeXMath paints into one path. */
  private static final class Outliner extends VectorGraphics2D {
    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);
    private final Path2D path = new Path2D.Double();
    private Font font = new Font(Font.SERIF, Font.PLAIN, 1);

    @Override
    public void setFont(Font font) {
      this.font = font;
    }

    @Override
    public Font getFont() {
      return font;
    }

    @Override
    public void drawChars(char[] data, int offset, int length, int x, int y) {
      char[] chars = Arrays.copyOfRange(data, offset, offset + length);
      drawGlyphVector(font.createGlyphVector(UNHINTED, chars), x, y);
    }

    @Override
    public void drawGlyphVector(GlyphVector glyphs, float x, float y) {
      fill(glyphs.getOutline(x, y));
    }

    @Override
    public void draw(Shape shape) {
      fill(getStroke().createStrokedShape(shape));
    }

    @Override
    public void fill(Shape shape) {
      path.append(shape.getPathIterator(getTransform()), false);
    }
  }
}
