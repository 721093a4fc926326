package org.dyngal.notebook;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Shift-Tab shows. */
final class CursorHelp {
  /**
   * In a signature of JShell's: a method with its type, and otherwise the type that it ends with.
   */
  private static final Pattern METHOD = Pattern.compile("(\\w+)\\.(?:<[^(]*>)?(\\w+)\\(");

  private static final Pattern TYPE = Pattern.compile("org\\.dyngal\\.[\\w.]*?(\\w+)(?::.*)?$");
  private static final int LONGEST_NAME = 100;

  private CursorHelp() {}

  /**
   * The help on what the cursor is on, given what JShell says that it is; none if that is not
   * dyngal's.
   */
  static Optional<String> at(String code, int cursor, String signatures) {
    if (signatures.isBlank()) {
      // JShell gives up on a variable that is not yet defined, and on many cells of several
      // statements.
      return nameAt(code, cursor)
          .flatMap(
              name -> Help.named(name).or(() -> Help.named(name.substring(name.indexOf('.') + 1))));
    }
    String first = signatures.lines().findFirst().orElseThrow();
    Matcher method = METHOD.matcher(first);
    if (method.find()) {
      return Help.named(method.group(1) + "." + method.group(2));
    }
    Matcher type = TYPE.matcher(first);
    return type.find() ? Help.named(type.group(1)) : Optional.empty();
  }

  /**
   * The name under the cursor if it is a type's or a method's, or else that of the call around it.
   * With it comes any name before its dot.
   */
  private static Optional<String> nameAt(String code, int cursor) {
    int end = Math.min(cursor, code.length());
    while (end < code.length() && Character.isJavaIdentifierPart(code.charAt(end))) {
      end++;
    }
    String name = nameBefore(code, end);
    if (code.startsWith("(", end) || name.matches("[A-Z]\\w+|\\w*\\.[a-zA-Z]\\w*")) {
      return Optional.of(name);
    }
    for (int depth = 0; end > 0; ) {
      char c = code.charAt(--end);
      depth += c == ')' ? 1 : c == '(' ? -1 : 0;
      if (depth < 0) {
        return Optional.of(nameBefore(code, end));
      }
    }
    return Optional.empty();
  }

  private static String nameBefore(String code, int end) {
    return Pattern.compile("(\\w*\\.)?\\w*$")
        .matcher(code.substring(Math.max(0, end - LONGEST_NAME), end))
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }
}
