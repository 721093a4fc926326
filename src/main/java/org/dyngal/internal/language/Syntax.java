package org.dyngal.internal.language;

import java.util.List;
import java.util.stream.Stream;

/** An expression as it was written. */
public sealed interface Syntax {
  /** Where a message about it points. */
  Token token();

  default List<Syntax> parts() {
    return List.of();
  }

  /** This expression and all those inside it. */
  default Stream<Syntax> everyPart() {
    return Stream.concat(Stream.of(this), parts().stream().flatMap(Syntax::everyPart));
  }

  /** The terms of a sum without their signs, or else itself. */
  default Stream<Syntax> summands() {
    boolean isSum = this instanceof Negation || token().is("+") || token().is("-");
    return isSum ? parts().stream().flatMap(Syntax::summands) : Stream.of(this);
  }

  /** Its own stretch of the text. */
  default String text() {
    String source = token().source();
    int from = everyPart().mapToInt(part -> part.token().start()).min().orElseThrow();
    int to =
        everyPart()
            .map(Syntax::token)
            .mapToInt(word -> word.start() + word.text().length())
            .max()
            .orElseThrow();
    // Brackets are no parts, so those at the two ends must be found again.
    int open = 0;
    for (char letter : source.substring(from, to).toCharArray()) {
      open += letter == '(' ? 1 : letter == ')' ? -1 : 0;
      if (open < 0) {
        from = Math.max(0, source.lastIndexOf('(', from - 1));
        open = 0;
      }
    }
    for (; open > 0 && source.indexOf(')', to) >= 0; open--) {
      to = source.indexOf(')', to) + 1;
    }
    return source.substring(from, to).replaceAll("\\s+", " ");
  }

  record Literal(Token token) implements Syntax {}

  record Name(Token token) implements Syntax {}

  record Call(Token token, List<Syntax> parts) implements Syntax {}

  record Negation(Token token, List<Syntax> parts) implements Syntax {}

  /** Operands with an operator between each two, taken from the left. */
  record Chain(List<Token> operators, List<Syntax> parts) implements Syntax {
    @Override
    public Token token() {
      return operators.get(0);
    }
  }

  /**
   * A definition {@code name = value}, or the equation {@code dt(name) = value}.
   *
   * @param evolves whether it is the second
   */
  record Statement(Token name, boolean evolves, Syntax value) {}

  /**
   * {@code name = value} in a start or on a boundary.
   *
   * @param axis that of the derivative that is given in place of the value, or −1
   */
  record Assignment(Token name, int axis, Syntax value) {}
}
