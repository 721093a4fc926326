package org.dyngal.plot.internal.draw;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;

/** What a label is made of: characters of the bundled fonts, and other shapes such as rules. */
final class Ink {
  /** A character, with the map from its unit size to the label. */
  record Glyph(Face face, char code, AffineTransform placement) {}

  private final List<Glyph> glyphs = new ArrayList<>();
  private final Path2D shapes = new Path2D.Double();

  void add(Face face, char code, AffineTransform placement) {
    glyphs.add(new Glyph(face, code, placement));
  }

  void add(Shape shape, AffineTransform placement) {
    shapes.append(shape.getPathIterator(placement), false);
  }

  /** Adds a moved copy of other ink, and returns this. */
  Ink add(Ink other, AffineTransform move) {
    for (Glyph glyph : other.glyphs) {
      AffineTransform placement = new AffineTransform(move);
      placement.concatenate(glyph.placement());
      add(glyph.face(), glyph.code(), placement);
    }
    add(other.shapes, move);
    return this;
  }

  List<Glyph> glyphs() {
    return glyphs;
  }

  Shape shapes() {
    return shapes;
  }

  /** The characters alone, as outlines. */
  Shape letters() {
    Path2D all = new Path2D.Double();
    for (Glyph glyph : glyphs) {
      all.append(glyph.face().outline(glyph.code()).getPathIterator(glyph.placement()), false);
    }
    return all;
  }
}
