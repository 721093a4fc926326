package org.dyngal.equation.internal;

import java.util.List;
import org.dyngal.internal.algebra.ChainRule;
import org.dyngal.internal.algebra.PointVariable;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.language.Parser;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Tensor;

/**
 * An entropy in symbols.
 *
 * @param variables its derivative by each component of the state
 */
public record SymbolicEntropy(Sum value, List<Sum> variables) {
  /** The text on one line, or "" if it is blank; or a refusal of its syntax. */
  public static String checked(String text) {
    if (text.isBlank()) {
      return "";
    }
    Parser.expression(text);
    return Lexer.onOneLine(text);
  }

  /** Refuses a text that is no function of these components at a point. */
  public static SymbolicEntropy of(Scope scope, List<Sum> components, String text) {
    Tensor entropy = scope.evaluate(text);
    Sum value = entropy.get(0);
    String fault =
        entropy.rank() > 0
            ? "is " + entropy + ". Write a squared length as dot(u, u)."
            : !value.isPointwise()
                ? "has a derivative or an integral. Follow it with recordMean."
                : value.dependsOnTime()
                    ? "depends on t. Follow it with recordMean."
                    : !value.dependsOnFields()
                        ? "names no field. For no entropy at all, give an empty text."
                        : "";
    if (!fault.isEmpty()) {
      throw new IllegalArgumentException(
          "An entropy is a scalar function of the fields at a point, and " + text + " " + fault);
    }
    ChainRule rule = new ChainRule(scope.algebra());
    return new SymbolicEntropy(
        value,
        components.stream()
            .map(component -> rule.partial(value, PointVariable.of(component)))
            .toList());
  }
}
