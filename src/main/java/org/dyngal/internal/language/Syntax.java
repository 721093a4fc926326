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
}
