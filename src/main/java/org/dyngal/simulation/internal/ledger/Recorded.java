package org.dyngal.simulation.internal.ledger;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.language.Parser;

/**
 * A number that the user asked to have in the history, on either solver.
 *
 * @param point where an expression is taken, for {@link Kind#AT}
 */
public record Recorded(Kind kind, String expression, List<Double> point) {
  /** Saved files hold these names. */
  public enum Kind {
    MEAN,
    MAX,
    AT
  }

  /** Refuses a fault of syntax, or a point that is not finite. */
  public static Recorded of(Kind kind, String expression, double... point) {
    Parser.expression(expression);
    if (!DoubleStream.of(point).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "A point has finite coordinates, not " + Arrays.toString(point) + ".");
    }
    return new Recorded(kind, Lexer.onOneLine(expression), DoubleStream.of(point).boxed().toList());
  }

  /** Its point, or a refusal if that is not of this dimension. */
  public double[] pointIn(int dimension) {
    if (kind == Kind.AT && point.size() != dimension) {
      throw new IllegalArgumentException(
          "The run is in "
              + dimension
              + "D, so give a coordinate for each axis after the expression, not "
              + point
              + ".");
    }
    return point.stream().mapToDouble(x -> x).toArray();
  }
}
