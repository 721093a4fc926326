package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.List;
import java.util.Locale;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.language.Parser;

/**
 * Conditions that a user typed for a side of the domain.
 *
 * @param part what is true where they hold, or "" for the whole side
 */
public record GivenSide(int side, String part, String conditions) {
  public static final List<String> NAMES = List.of("left", "right", "bottom", "top");

  /** Refuses a name that is no side's, and texts that cannot be read. */
  public static GivenSide of(String name, String part, String conditions) {
    int side = NAMES.indexOf(name.strip().toLowerCase(Locale.ROOT));
    if (side < 0) {
      throw new IllegalArgumentException(
          "There is no side \""
              + name
              + "\". The sides are left and right, and in 2D bottom and top.");
    }
    if (Parser.assignments(conditions).isEmpty()) {
      throw new IllegalArgumentException(
          "The text gives the "
              + NAMES.get(side)
              + " side no condition. Write one as u = 1 or dx(u) = 0, or use Boundary.OUTFLOW.");
    }
    if (!part.isEmpty()) {
      Parser.expression(part);
    }
    return new GivenSide(
        side, part.isEmpty() ? "" : Lexer.onOneLine(part), Lexer.onOneLine(conditions));
  }

  @Override
  public String toString() {
    return "the " + NAMES.get(side) + " side" + (part.isEmpty() ? "" : " where " + part);
  }
}
