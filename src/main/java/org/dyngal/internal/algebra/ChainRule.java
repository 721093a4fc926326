package org.dyngal.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The chain rule, and substitution, for expressions at a point in one or two dimensions. */
public final class ChainRule {
  private static final Set<PointFunction> JUMPING =
      Set.of(PointFunction.LESS, PointFunction.EQUAL, PointFunction.SIGN);

  private final Algebra algebra;
  private final Map<Atom, Sum> atPoints = new HashMap<>();

  public ChainRule(Algebra algebra) {
    this.algebra = algebra;
  }

  /**
   * The same sum with all derivatives taken, so that operators act on components alone. The other
   * methods take only such sums.
   *
   * @throws UnsuitableTermException if it has no such form
   */
  public Sum atPoint(Sum sum) {
    Sum local = sum.mapped(operator -> LocalOperators.of(operator, algebra.dimension()));
    return mapTerms(local, this::atPoint);
  }

  Sum atPoint(PointVariable term) {
    Sum value = atPoints.get(term.atom());
    if (value == null) {
      value = rebuilt(term.atom(), this::atPoint);
      atPoints.put(term.atom(), value);
    }
    for (int i = 0; i < term.order(); i++) {
      value = along(i < term.x() ? 0 : 1, value);
    }
    return value;
  }

  private Sum rebuilt(Atom atom, UnaryOperator<Sum> change) {
    return algebra.withArguments(atom, atom.form().arguments().stream().map(change).toList());
  }

  private Sum mapTerms(Sum sum, Function<PointVariable, Sum> change) {
    List<Sum> parts = new ArrayList<>();
    PointVariable.forEachTerm(sum, (term, factor) -> parts.add(change.apply(term).times(factor)));
    return parts.stream().reduce(Sum.ZERO, algebra::plus);
  }

  /** The sum with a value in place of each variable. */
  public Sum substituted(Sum sum, Function<PointVariable, Sum> values) {
    return substituted(sum, values, new HashMap<>());
  }

  private Sum substituted(Sum sum, Function<PointVariable, Sum> values, Map<Atom, Sum> known) {
    return mapTerms(
        sum,
        term -> {
          Sum value = term.isPlain() ? values.apply(term) : known.get(term.atom());
          if (value == null) {
            value = rebuilt(term.atom(), inner -> substituted(inner, values, known));
            known.put(term.atom(), value);
          }
          return value;
        });
  }

  /** The derivative with respect to one variable, wherever the sum does not jump. */
  public Sum partial(Sum sum, PointVariable variable) {
    return derived(sum, other -> algebra.number(other.equals(variable) ? 1 : 0), new HashMap<>());
  }

  /** The derivative along an axis, through the fields too. */
  public Sum along(int axis, Sum sum) {
    PointVariable coordinate = PointVariable.of(algebra.coordinate(axis));
    if (jumpsWith(sum, variable -> variable.equals(coordinate) || variable.atom().isComponent())) {
      throw jumping();
    }
    return derived(
        sum,
        variable ->
            variable.atom().isComponent()
                ? variable.derived(axis, 1).asSum()
                : algebra.number(variable.equals(coordinate) ? 1 : 0),
        new HashMap<>());
  }

  static UnsuitableTermException jumping() {
    return new UnsuitableTermException(
        "needs the derivative of a comparison, which has none. Write a kink with max, min or abs, keep a jump inside a flux as in dx(a*u) or div(k*grad(u)), and give water its bed with bed(…)");
  }

  /** Whether a sum may jump as one of these variables changes. */
  public static boolean jumpsWith(Sum sum, Predicate<PointVariable> changes) {
    return Sum.atomsIn(List.of(sum)).stream()
        .filter(atom -> atom.form() instanceof Atom.Call call && JUMPING.contains(call.function()))
        .anyMatch(
            atom -> PointVariable.in(Sum.of(atom, Operator.IDENTITY)).stream().anyMatch(changes));
  }

  private Sum derived(Sum sum, Function<PointVariable, Sum> rates, Map<Atom, Sum> known) {
    return mapTerms(
        sum,
        term -> {
          Sum rate = term.isPlain() ? rates.apply(term) : known.get(term.atom());
          if (rate == null) {
            rate = Sum.ZERO;
            List<Sum> arguments = term.atom().form().arguments();
            for (int i = 0; i < arguments.size(); i++) {
              Sum inner = derived(arguments.get(i), rates, known);
              rate = inner.isZero() ? rate : algebra.plus(rate, chained(term.atom(), i, inner));
            }
            known.put(term.atom(), rate);
          }
          return rate;
        });
  }

  /** What the rate of one of its arguments adds to an atom's. */
  private Sum chained(Atom atom, int argument, Sum rate) {
    List<Sum> arguments = atom.form().arguments();
    if (atom.form() instanceof Atom.Product) {
      return algebra.times(arguments.get(1 - argument), rate);
    }
    if (!(atom.form() instanceof Atom.Call call)) {
      throw new UnsuitableTermException(
          "needs the derivative of your own code or of a Field. Keep it inside a flux, as in dx(a*u), or pass its derivative as a parameter too");
    }
    PointFunction f = call.function();
    Sum a = arguments.get(0);
    Sum b = arguments.get(1);
    if (JUMPING.contains(f) || f.equals(PointFunction.WHEN)) {
      return JUMPING.contains(f) || argument == 0 ? Sum.ZERO : algebra.call(f, a, rate);
    }
    if (f.equals(PointFunction.MAX) || f.equals(PointFunction.MIN)) {
      Sum second =
          f.equals(PointFunction.MAX)
              ? algebra.call(PointFunction.LESS, a, b)
              : algebra.call(PointFunction.LESS, b, a);
      return algebra.call(PointFunction.WHEN, argument == 1 ? second : one().minus(second), rate);
    }
    Sum own = Sum.of(atom, Operator.IDENTITY);
    if (f.equals(PointFunction.POWER)) {
      Sum slope =
          argument == 0
              ? algebra.times(b, algebra.call(f, a, b.minus(one())))
              : algebra.times(own, algebra.call(PointFunction.LOG, a));
      return algebra.times(slope, rate);
    }
    if (f.equals(PointFunction.ATAN2)) {
      Sum slope =
          algebra.times(argument == 0 ? b : a.times(-1), inverse(square(a).plus(square(b))));
      return algebra.times(slope, rate);
    }
    Supplier<Sum> slope = slopes(a, own).get(f);
    return algebra.times(slope == null ? algebra.call(f.slope(argument), a, b) : slope.get(), rate);
  }

  /** The slope of each function of one argument, given its own value there. */
  private Map<PointFunction, Supplier<Sum>> slopes(Sum a, Sum own) {
    Supplier<Sum> ofArcsine =
        () -> inverse(algebra.call(PointFunction.SQRT, one().minus(square(a))));
    return Map.ofEntries(
        Map.entry(PointFunction.ABS, () -> algebra.call(PointFunction.SIGN, a)),
        Map.entry(PointFunction.SQRT, () -> inverse(own).times(0.5)),
        Map.entry(PointFunction.INVERSE, () -> square(own).times(-1)),
        Map.entry(PointFunction.LOG, () -> inverse(a)),
        Map.entry(PointFunction.EXP, () -> own),
        Map.entry(PointFunction.SIN, () -> algebra.call(PointFunction.COS, a)),
        Map.entry(PointFunction.COS, () -> algebra.call(PointFunction.SIN, a).times(-1)),
        Map.entry(PointFunction.TAN, () -> one().plus(square(own))),
        Map.entry(PointFunction.ASIN, ofArcsine),
        Map.entry(PointFunction.ACOS, () -> ofArcsine.get().times(-1)),
        Map.entry(PointFunction.ATAN, () -> inverse(one().plus(square(a)))),
        Map.entry(PointFunction.SINH, () -> algebra.call(PointFunction.COSH, a)),
        Map.entry(PointFunction.COSH, () -> algebra.call(PointFunction.SINH, a)),
        Map.entry(PointFunction.TANH, () -> one().minus(square(own))),
        Map.entry(
            PointFunction.SECH,
            () -> algebra.times(own, algebra.call(PointFunction.TANH, a)).times(-1)));
  }

  private Sum one() {
    return algebra.number(1);
  }

  private Sum square(Sum a) {
    return algebra.times(a, a);
  }

  private Sum inverse(Sum a) {
    return algebra.call(PointFunction.INVERSE, a);
  }
}
