package org.dyngal.plot.internal.draw;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * One of the TrueType fonts inside JLaTeXMath, read with FontBox. Java's own font loader refuses to
 * start on a machine with no system fonts, even for a font that it is handed.
 */
final class Face {
  private final Class<?> owner;
  private final String resource;
  private final Map<Character, Shape> outlines = new HashMap<>();

  Face(Class<?> owner, String resource) {
    this.owner = owner;
    this.resource = resource;
  }

  /** A newly parsed copy, for the caller to close. */
  TrueTypeFont open() throws IOException {
    try (InputStream in = owner.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException("The font " + resource + " is missing from the jar.");
      }
      return new TTFParser().parse(new RandomAccessReadBuffer(in.readAllBytes()));
    }
  }

  /** The shape of a character of unit size, with y downward. */
  synchronized Shape outline(char code) {
    return outlines.computeIfAbsent(code, this::read);
  }

  private Shape read(char code) {
    try (TrueTypeFont font = open()) {
      GlyphData glyph = font.getGlyph().getGlyph(font.getUnicodeCmapLookup().getGlyphId(code));
      double unit = 1.0 / font.getUnitsPerEm();
      return glyph == null
          ? new Path2D.Double()
          : AffineTransform.getScaleInstance(unit, -unit).createTransformedShape(glyph.getPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
