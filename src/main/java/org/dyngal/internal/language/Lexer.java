package org.dyngal.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a text into tokens, and decides which line ends finish a statement. */
public final class Lexer {
  private static final int LONGEST_TEXT = 16_000;
  private static final int LONGEST_WORD = 60;
  private static final String NAME = "[\\p{L}_][\\p{L}\\d_]*+";

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<blank>[\\h\\r\\uFEFF]++|#[^\\n]*+)|(?<end>[\\n;])|(?<name>"
              + NAME
              + ")|(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+)"
              + "|(?<sign>[<>=!]=|[<>]|\\*(?!\\*)|/(?!/)|[-−+^(),=])|(?s:\\*\\*|//|.)");

  private static final Map<String, String> HABITS =
      Map.ofEntries(
          Map.entry("**", "Write a power as u^2."),
          Map.entry("²", "Write a power as u^2."),
          Map.entry("//", "A comment starts with #."),
          Map.entry("@", "Write a scalar product as dot(a, b)."),
          Map.entry("·", "Write a product with *, or a scalar product as dot(a, b)."),
          Map.entry("[", "Take a component as dot(u, ex), and group with round brackets."),
          Map.entry(".", "Take a component as dot(u, ex), and write sin(x) without \"Math.\"."),
          Map.entry("'", "Write a derivative as dx(u) or dt(u)."),
          Map.entry("∇", "Write grad(u), div(u), curl(u) or lap(u)."),
          Map.entry("|", "Write abs(u), or for either of two conditions max(x < 0, y < 0)."),
          Map.entry("&", "Write both of two conditions as (x < 1)*(y < 1), or 0 < x < 1."),
          Map.entry("?", "Write a choice as where(x < 0.5, 1, 0)."));

  private Lexer() {}

  /** Whether the text is one name of the language. */
  public static boolean isName(String text) {
    return text.length() <= LONGEST_WORD && text.matches(NAME);
  }

  /** The same statements on one line, without comments. */
  public static String onOneLine(String source) {
    StringBuilder line = new StringBuilder();
    int end = 0;
    for (Token token : tokens(source)) {
      boolean ends = token.kind() == Token.Kind.END;
      boolean spaced =
          !line.isEmpty() && (token.start() > end || line.charAt(line.length() - 1) == ';');
      line.append(ends ? ";" : (spaced ? " " : "") + token.text());
      end = token.start() + token.text().length();
    }
    // The spaces after semicolons must not make a text too long to be read again.
    String text = line.substring(0, line.length() - 1);
    return text.length() > LONGEST_TEXT ? text.replace("; ", ";") : text;
  }

  /** The tokens, of which the last is an end. */
  static List<Token> tokens(String source) {
    if (source.length() > LONGEST_TEXT) {
      throw new IllegalArgumentException(
          "The text has "
              + source.length()
              + " characters, and an equation may have "
              + LONGEST_TEXT
              + ". Give repeated parts a name, as in psi = invlap(w).");
    }
    List<Token> tokens = new ArrayList<>();
    int open = 0;
    for (Matcher match = TOKEN.matcher(source); match.find(); ) {
      if (match.group("blank") != null) {
        continue;
      }
      Token token = token(match, source);
      open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
      if (token.kind() == Token.Kind.END) {
        // A statement goes on inside brackets and after an operator.
        if (last == null || last.kind() == Token.Kind.END || open > 0 || isOperator(last)) {
          continue;
        }
      } else if (isOperator(token) && last != null && last.text().equals("\n")) {
        // So it does on a line that starts with one.
        tokens.remove(tokens.size() - 1);
      }
      tokens.add(token);
    }
    Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
    if (last == null || last.kind() != Token.Kind.END) {
      tokens.add(
          new Token(
              Token.Kind.END, "", source, last == null ? 0 : last.start() + last.text().length()));
    }
    return tokens;
  }

  private static boolean isOperator(Token token) {
    return token.kind() == Token.Kind.SIGN && !"(),".contains(token.text());
  }

  private static Token token(Matcher match, String source) {
    Token.Kind kind =
        match.group("end") != null
            ? Token.Kind.END
            : match.group("name") != null
                ? Token.Kind.NAME
                : match.group("number") != null ? Token.Kind.NUMBER : Token.Kind.SIGN;
    // A minus copied from a paper is another character.
    Token token = new Token(kind, match.group().replace('−', '-'), source, match.start());
    if (token.text().length() > LONGEST_WORD) {
      throw token.refusal("A name or number may have " + LONGEST_WORD + " characters at most.");
    }
    if (kind == Token.Kind.SIGN && match.group("sign") == null) {
      throw token.refusal(
          token
              + " has no meaning here. "
              + HABITS.getOrDefault(
                  token.text(), "The signs are + - * / ^ ( ) , < <= > >= == != and =."));
    }
    return token;
  }
}
