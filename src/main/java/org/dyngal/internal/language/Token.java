package org.dyngal.internal.language;

import java.util.Set;

/**
 * A word, number or sign of the text.
 *
 * @param source the whole text
 * @param start where it begins there
 */
public record Token(Kind kind, String text, String source, int start) {
  /** The most characters of a line that a message quotes. */
  private static final int SHOWN = 100;

  enum Kind {
    NAME,
    NUMBER,
    SIGN,
    /** The end of a statement, or of the text. */
    END
  }

  boolean is(String sign) {
    return kind == Kind.SIGN && text.equals(sign);
  }

  boolean compares() {
    return kind == Kind.SIGN && Set.of("<", "<=", ">", ">=", "==", "!=").contains(text);
  }

  /** A refusal that shows the line, with a caret under this token. */
  public IllegalArgumentException refusal(String reason) {
    int lineStart = source.lastIndexOf('\n', start - 1) + 1;
    int lineEnd = source.indexOf('\n', start) < 0 ? source.length() : source.indexOf('\n', start);
    int from = Math.max(lineStart, Math.min(start - SHOWN / 2, lineEnd - SHOWN));
    String shown =
        source.substring(from, Math.min(lineEnd, from + SHOWN)).replaceAll("\\p{Cc}", " ");
    long line = 1 + source.chars().limit(start).filter(c -> c == '\n').count();
    return new IllegalArgumentException(
        "Line "
            + line
            + ": "
            + reason
            + "\n    "
            + shown.stripTrailing()
            + "\n    "
            + " ".repeat(start - from)
            + "^");
  }

  @Override
  public String toString() {
    return kind == Kind.END ? "the end of the line" : "\"" + text + "\"";
  }
}
