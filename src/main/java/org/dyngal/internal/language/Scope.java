package org.dyngal.internal.language;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.ExpressionTooLargeException;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.PointFunction;
import org.dyngal.internal.algebra.Sum;

/** Gives expressions their values, in a given dimension and with given names. */
public final class Scope {

  private static final int MOST_REPEATS = 32;

  private final Algebra algebra;
  private final VectorCalculus calculus;
  private final Map<String, Tensor> names = new HashMap<>();

  /** Knows the place, the time, the unit vectors and π. */
  public Scope(int dimension) {
    algebra = new Algebra(dimension);
    calculus = new VectorCalculus(algebra);
    define("pi", Math.PI);
    define("t", Tensor.scalar(algebra.time()));
    for (int axis = 0; axis < dimension; axis++) {
      int own = axis;
      String letter = "xyz".substring(axis, axis + 1);
      define(letter, Tensor.scalar(algebra.coordinate(axis)));
      define("e" + letter, Tensor.of(1, dimension, i -> algebra.number(i == own ? 1 : 0)));
    }
  }

  public Algebra algebra() {
    return algebra;
  }

  public void define(String name, Tensor value) {
    names.put(name, value);
  }

  public void define(String name, double value) {
    define(name, Tensor.scalar(algebra.number(value)));
  }

  /** The names that have a value. */
  public Set<String> names() {
    return Collections.unmodifiableSet(names.keySet());
  }

  /** The value of a text that is one expression. */
  public Tensor evaluate(String text) {
    Syntax expression = Parser.expression(text);
    Vocabulary.check(expression, names.keySet());
    return evaluate(expression);
  }

  /** The value of an expression that {@link Vocabulary#check} has passed. */
  public Tensor evaluate(Syntax expression) {
    Token token = expression.token();
    try {
      return finite(token, valueOf(expression, token));
    } catch (ExpressionTooLargeException tooLarge) {
      throw token.refusal(String.valueOf(tooLarge.getMessage()));
    }
  }

  private Tensor valueOf(Syntax expression, Token token) {
    List<Syntax> parts = expression.parts();
    if (expression instanceof Syntax.Literal) {
      return Tensor.scalar(algebra.number(Double.parseDouble(token.text())));
    }
    if (expression instanceof Syntax.Name) {
      Tensor value = names.get(token.text());
      if (value == null) {
        throw noSuchAxis(token);
      }
      return value;
    }
    Tensor value = evaluate(parts.get(0));
    if (expression instanceof Syntax.Chain chain && token.compares()) {
      return Tensor.scalar(allHold(chain));
    }
    if (expression instanceof Syntax.Chain chain) {
      for (int i = 1; i < parts.size(); i++) {
        Token operator = chain.operators().get(i - 1);
        value = finite(operator, operate(operator, value, evaluate(parts.get(i))));
      }
      return value;
    }
    if (expression instanceof Syntax.Negation) {
      return negated(value);
    }
    if (parts.size() == 3) {
      return where(token, value, evaluate(parts.get(1)), evaluate(parts.get(2)));
    }
    return parts.size() == 1 ? call(token, value) : call(token, value, parts.get(1));
  }

  /** As on paper, 0 < x < 1 is two comparisons. */
  private Sum allHold(Syntax.Chain chain) {
    Sum all = algebra.number(1);
    for (int i = 0; i < chain.operators().size(); i++) {
      Token sign = chain.operators().get(i);
      Sum a = scalar(sign, evaluate(chain.parts().get(i)));
      Sum b = scalar(sign, evaluate(chain.parts().get(i + 1)));
      Sum holds =
          switch (sign.text()) {
            case "<" -> algebra.call(PointFunction.LESS, a, b);
            case ">" -> algebra.call(PointFunction.LESS, b, a);
            case "<=" -> not(algebra.call(PointFunction.LESS, b, a));
            case ">=" -> not(algebra.call(PointFunction.LESS, a, b));
            case "==" -> algebra.call(PointFunction.EQUAL, a, b);
            default -> not(algebra.call(PointFunction.EQUAL, a, b));
          };
      all = algebra.times(all, holds);
    }
    return all;
  }

  private Sum not(Sum condition) {
    return algebra.number(1).minus(condition);
  }

  private Tensor where(Token at, Tensor condition, Tensor then, Tensor otherwise) {
    Sum fails = algebra.call(PointFunction.EQUAL, scalar(at, condition));
    Tensor first = then.map(entry -> algebra.call(PointFunction.WHEN, not(fails), entry));
    Tensor second = otherwise.map(entry -> algebra.call(PointFunction.WHEN, fails, entry));
    // A plain 0 serves as a vector too.
    return first.isZero() ? second : second.isZero() ? first : calculus.plus(at, first, second);
  }

  private Tensor operate(Token operator, Tensor a, Tensor b) {
    return switch (operator.text()) {
      case "+" -> calculus.plus(operator, a, b);
      case "-" -> calculus.plus(operator, a, negated(b));
      case "*" -> calculus.times(operator, a, b);
      case "/" ->
          calculus.times(
              operator, a, Tensor.scalar(algebra.call(PointFunction.INVERSE, scalar(operator, b))));
      default -> Tensor.scalar(power(scalar(operator, a), scalar(operator, b)));
    };
  }

  /** A small whole power is a product, which has a degree. */
  private Sum power(Sum base, Sum exponent) {
    double p = exponent.leading();
    if (!exponent.isNumber()
        || p != (int) p
        || p < 0
        || p > Algebra.HIGHEST_DEGREE
        || base.isNumber()) {
      return algebra.call(PointFunction.POWER, base, exponent);
    }
    Sum product = algebra.number(1);
    for (int i = 0; i < p; i++) {
      product = algebra.times(product, base);
    }
    return product;
  }

  private Tensor call(Token function, Tensor a) {
    return switch (function.text()) {
      case "dx", "dy", "dz", "lap" -> calculus.apply(derivative(function), a);
      case "invlap" -> calculus.apply(Operator.INVERSE_LAPLACIAN, a);
      case "mean" -> calculus.apply(Operator.MEAN, a);
      case "grad" -> calculus.grad(function, a);
      case "div" -> calculus.div(function, a);
      case "curl" -> calculus.curl(function, a);
      case "leray" -> calculus.leray(function, a);
      default -> pointwise(Vocabulary.OF_ONE_NUMBER, function, a, Tensor.scalar(Sum.ZERO));
    };
  }

  private Tensor call(Token function, Tensor a, Syntax second) {
    Tensor b = evaluate(second);
    return switch (function.text()) {
      case "dx", "dy", "dz", "lap" -> repeated(function, a, number(second, b));
      case "fraclap" -> calculus.apply(Operator.minusLaplacianTo(number(second, b)), a);
      case "dot" -> calculus.dot(function, a, b);
      case "cross" -> calculus.cross(function, a, b);
      default -> pointwise(Vocabulary.OF_TWO_NUMBERS, function, a, b);
    };
  }

  private Tensor repeated(Token function, Tensor a, double times) {
    if (times != (int) times || times < 0 || times > MOST_REPEATS) {
      throw function.refusal(
          "The order of "
              + function.text()
              + " is a whole number from 0 to "
              + MOST_REPEATS
              + ". For a fractional Laplacian write fraclap(u, 0.5).");
    }
    Operator operator = Operator.IDENTITY;
    for (int i = 0; i < times; i++) {
      operator = operator.times(derivative(function));
    }
    return calculus.apply(operator, a);
  }

  private Operator derivative(Token function) {
    if (function.text().equals("lap")) {
      return Operator.LAPLACIAN;
    }
    int axis = "xyz".indexOf(function.text().charAt(1));
    if (axis >= algebra.dimension()) {
      throw noSuchAxis(function);
    }
    return Operator.derivative(axis);
  }

  private Tensor pointwise(Map<String, PointFunction> known, Token function, Tensor a, Tensor b) {
    PointFunction rule = Objects.requireNonNull(known.get(function.text()));
    return Tensor.scalar(algebra.call(rule, scalar(function, a), scalar(function, b)));
  }

  private static Tensor negated(Tensor a) {
    return a.map(entry -> entry.times(-1));
  }

  private static Sum scalar(Token operation, Tensor a) {
    if (a.rank() > 0) {
      throw operation.refusal(
          operation
              + " needs a scalar here, not "
              + a
              + ". Take a component as dot(u, ex), or the squared length as dot(u, u).");
    }
    return a.get(0);
  }

  private static double number(Syntax argument, Tensor value) {
    if (value.rank() > 0 || !value.get(0).isNumber()) {
      throw argument.token().refusal("This order must be a number or a parameter.");
    }
    return value.get(0).leading();
  }

  private static Tensor finite(Token at, Tensor value) {
    if (!value.entries().stream().allMatch(Sum::isFinite)) {
      throw at.refusal("This is not a finite number. Look for a parameter that is 0 or negative.");
    }
    return value;
  }

  private IllegalArgumentException noSuchAxis(Token token) {
    return token.refusal(
        token
            + " has no meaning in "
            + algebra.dimension()
            + "D. The fields that a run starts from set the dimension.");
  }
}
