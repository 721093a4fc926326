package org.dyngal.plot.internal.draw;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.Map;
import org.dyngal.internal.report.Notices;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXFormula;

/** Sets a label at unit size with JLaTeXMath, which brings its own Computer Modern fonts. */
final class Typesetter {
  /** Boxes come out in ems; this is only what lengths given in points are measured against. */
  private static final float DESIGN_SIZE = 10;

  private static final int CACHE_SIZE = 2000;
  private static final Map<String, Text> CACHE = new HashMap<>();

  private Typesetter() {}

  // Synchronized because JLaTeXMath keeps its parser's state in static fields.
  static synchronized Text typeset(String source) {
    if (source.isBlank()) {
      return new Text(source, new Ink(), 1, 0, 0, 0);
    }
    if (CACHE.size() > CACHE_SIZE) {
      CACHE.clear();
    }
    return CACHE.computeIfAbsent(source, Typesetter::set);
  }

  private static Text set(String source) {
    String latex = Latex.of(source);
    Collector collector = new Collector(source);
    Faces faces = new Faces(latex);
    Box box;
    try (faces) {
      box = parse(latex, source);
      box.draw(collector, 0, 0);
    }
    Ink ink = collector.ink;
    Rectangle2D bounds = ink.letters().getBounds2D().createUnion(ink.shapes().getBounds2D());
    return new Text(
        source,
        ink,
        1,
        Math.max(box.getWidth(), bounds.getMaxX()),
        Math.max(Text.DIGIT_HEIGHT, -bounds.getMinY()),
        Math.max(0, bounds.getMaxY()));
  }

  private static Box parse(String latex, String source) {
    try {
      return new TeXFormula(latex).createTeXIcon(TeXConstants.STYLE_TEXT, DESIGN_SIZE).getBox();
    } catch (RuntimeException | InternalError | LinkageError e) {
      if (e instanceof RuntimeException && !cameFromSystemFonts(e)) {
        throw Latex.broken(source, String.valueOf(e.getMessage()), e);
      }
      throw new IllegalArgumentException(lacksFont(source), e);
    }
  }

  private static boolean cameFromSystemFonts(Throwable failure) {
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (frame.getClassName().startsWith("sun.font.")) {
        return true;
      }
    }
    return false;
  }

  private static String lacksFont(String source) {
    return "The label \""
        + source
        + "\" has a character that is in neither the bundled fonts (Latin, Greek, Cyrillic and"
        + " mathematics) nor this machine's. Write it in LaTeX, or install a font that has it.";
  }

  /** Collects what JLaTeXMath paints. */
  private static final class Collector extends VectorGraphics2D {
    /** JLaTeXMath expects its fonts at this size, and scales the graphics down. */
    private static final double FONT_SIZE = 100;

    private final Ink ink = new Ink();
    private final String source;
    private Font font = new Font(Font.SERIF, Font.PLAIN, 1);

    Collector(String source) {
      this.source = source;
    }

    @Override
    public void setFont(Font font) {
      this.font = font;
    }

    @Override
    public Font getFont() {
      return font;
    }

    /** Receives the characters of the bundled fonts, one at a time. */
    @Override
    public void drawChars(char[] data, int offset, int length, int x, int y) {
      AffineTransform placement = getTransform();
      placement.translate(x, y);
      placement.scale(FONT_SIZE, FONT_SIZE);
      ink.add(Faces.of(font), data[offset], placement);
    }

    /** Receives the characters that had to come from a system font. */
    @Override
    public void drawGlyphVector(GlyphVector glyphs, float x, float y) {
      for (int i = 0; i < glyphs.getNumGlyphs(); i++) {
        if (glyphs.getGlyphCode(i) == glyphs.getFont().getMissingGlyphCode()) {
          Notices.once(lacksFont(source));
        }
      }
      fill(glyphs.getOutline(x, y));
    }

    @Override
    public void draw(Shape shape) {
      fill(getStroke().createStrokedShape(shape));
    }

    @Override
    public void fill(Shape shape) {
      ink.add(shape, getTransform());
    }
  }
}
