package org.dyngal.internal.pointwise;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dyngal.internal.algebra.Atom;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.PointFunction;
import org.dyngal.internal.algebra.PointVariable;
import org.dyngal.internal.algebra.PowerSum;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.kernel.Formula;

/** Turns sums whose operators act on components alone into the formulas of a kernel. */
public final class SumFormulas {
  private static final int HIGHEST_PRODUCT = 16;

  private final Function<PointVariable, Formula> variables;
  private final Map<Atom, Formula> vacuum;
  private final Map<PointVariable, Formula> known = new HashMap<>();

  /**
   * Takes the formula of each variable.
   *
   * @param vacuum for some fields, the value up to which their inverse is 0
   */
  public SumFormulas(Function<PointVariable, Formula> variables, Map<Atom, Formula> vacuum) {
    this.variables = variables;
    this.vacuum = vacuum;
  }

  /** Takes the value of an atom as known. */
  public void assume(Atom atom, Formula value) {
    known.put(new PointVariable(atom, 0, 0), value);
  }

  public List<Formula> of(List<Sum> sums) {
    return sums.stream().map(this::of).toList();
  }

  public Formula of(Sum sum) {
    List<Formula> terms = new ArrayList<>();
    PointVariable.forEachTerm(
        sum,
        (term, factor) ->
            terms.add(
                term.atom().form() instanceof Atom.One
                    ? Formula.of(factor)
                    : factor == 1 ? of(term) : of(term).times(factor)));
    return terms.stream().reduce(Formula::plus).orElse(Formula.ZERO);
  }

  private Formula of(PointVariable term) {
    Formula formula = known.get(term);
    if (formula == null) {
      formula = term.isPlain() ? variables.apply(term) : of(term.atom());
      known.put(term, formula);
    }
    return formula;
  }

  private Formula of(Atom atom) {
    List<Formula> arguments = of(atom.form().arguments());
    if (atom.form() instanceof Atom.Given given) {
      return Formula.call(
          at -> given.formula().at(at[0], at[1], at[2], at[3]), atom.isSteady(), arguments);
    }
    if (atom.form() instanceof Atom.Coded coded) {
      return Formula.call(coded.rule(), false, arguments);
    }
    Formula a = arguments.get(0);
    Formula b = arguments.get(1);
    if (!(atom.form() instanceof Atom.Call call)) {
      return a.times(b);
    }
    double exponent = PowerSum.exponent(call);
    Formula value =
        2 * exponent % 1 == 0 && Math.abs(exponent) <= HIGHEST_PRODUCT
            ? power(a, exponent)
            : call(call, a, b, !atom.dependsOnFields());
    SortedMap<Atom, Operator> base = call.arguments().get(0).terms();
    Formula least = exponent < 0 && base.size() == 1 ? vacuum.get(base.firstKey()) : null;
    return least == null
        ? value
        : of(new PointVariable(base.firstKey(), 0, 0)).ifAbove(least, value, Formula.ZERO);
  }

  private static Formula power(Formula base, double exponent) {
    if (exponent < 0) {
      return Formula.ONE.over(power(base, -exponent));
    }
    return Stream.concat(
            Collections.nCopies((int) exponent, base).stream(),
            exponent % 1 == 0 ? Stream.empty() : Stream.of(base.sqrt()))
        .reduce(Formula::times)
        .orElse(Formula.ONE);
  }

  private static Formula call(Atom.Call call, Formula a, Formula b, boolean recurs) {
    PointFunction function = call.function();
    Formula zero = Formula.ZERO;
    Map<PointFunction, Formula> onVectors =
        Map.of(
            PointFunction.ABS,
            a.abs(),
            PointFunction.LOG,
            a.log(),
            PointFunction.MAX,
            a.max(b),
            PointFunction.MIN,
            b.min(a),
            PointFunction.SIGN,
            a.ifBelow(zero, Formula.of(-1), a.ifAbove(zero, Formula.ONE, a)),
            PointFunction.LESS,
            a.ifBelow(b, Formula.ONE, zero),
            PointFunction.EQUAL,
            a.minus(b).abs().ifBelow(Formula.of(Double.MIN_NORMAL), Formula.ONE, zero),
            PointFunction.WHEN,
            a.ifAbove(zero, b, zero));
    DoubleBinaryOperator rule = function.rule();
    double second = call.arguments().get(1).leading();
    return onVectors.getOrDefault(
        function,
        call.arguments().get(1).isNumber()
            ? Formula.call(at -> rule.applyAsDouble(at[0], second), recurs, List.of(a))
            : Formula.call(at -> rule.applyAsDouble(at[0], at[1]), recurs, List.of(a, b)));
  }
}
