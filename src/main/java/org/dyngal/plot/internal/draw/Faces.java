package org.dyngal.plot.internal.draw;

import java.awt.Font;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.scilab.forge.jlatexmath.DefaultTeXFont;
import org.scilab.forge.jlatexmath.FontInfo;
import org.scilab.forge.jlatexmath.TeXFormula;
import org.scilab.forge.jlatexmath.greek.GreekRegistration;

/**
 * Keeps JLaTeXMath from loading its fonts through Java while it sets one formula. It has no hook
 * for that, so each of its fonts is swapped for an unloaded stand-in, and put back on closing.
 */
final class Faces implements AutoCloseable {
  private static final Field ALL = field("fonts");
  private static final Field FONT = field("font");
  private static final Field BASE = field("base");
  private static final Field PATH = field("path");
  private static final Map<String, Face> BY_NAME = new HashMap<>();

  private final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();

  /** Swaps the fonts, among them those of the alphabets that a formula uses. */
  Faces(String latex) {
    new TeXFormula(); // registers the alphabets
    // That includes Greek, whose fonts are left out for their licence.
    DefaultTeXFont.registeredAlphabets.values().removeIf(GreekRegistration.class::isInstance);
    latex
        .chars()
        .mapToObj(Character.UnicodeBlock::of)
        .distinct()
        .filter(block -> !DefaultTeXFont.loadedAlphabets.contains(block))
        .forEach(
            block -> DefaultTeXFont.addAlphabet(DefaultTeXFont.registeredAlphabets.get(block)));
    try {
      for (Object info : ((Map<?, ?>) ALL.get(null)).values()) {
        String path = (String) PATH.get(info);
        Object base = BASE.get(info);
        BY_NAME.putIfAbsent(path, new Face(base == null ? FontInfo.class : base.getClass(), path));
        originals.put(info, FONT.get(info));
        FONT.set(info, new Font(path, Font.PLAIN, 1));
      }
    } catch (IllegalAccessException e) {
      throw unknownVersion(e);
    }
  }

  /** The font that a stand-in stands for. */
  static Face of(Font standIn) {
    return Objects.requireNonNull(BY_NAME.get(standIn.getName()));
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<Object, Object> original : originals.entrySet()) {
        FONT.set(original.getKey(), original.getValue());
      }
    } catch (IllegalAccessException e) {
      throw unknownVersion(e);
    }
  }

  private static Field field(String name) {
    try {
      Field field = FontInfo.class.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw unknownVersion(e);
    }
  }

  private static LinkageError unknownVersion(Exception cause) {
    return new LinkageError("Figures need JLaTeXMath 1.0.7 on the class path.", cause);
  }
}
