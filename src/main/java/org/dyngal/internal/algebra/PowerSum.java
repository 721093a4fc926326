package org.dyngal.internal.algebra;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * An expression at a point with all brackets multiplied out: a sum of products of powers. In this
 * form terms cancel, and can be integrated. A function counts as one more variable.
 */
public final class PowerSum {
  private static final int MOST_TERMS = 4000;

  /** Two coefficients cancel if their sum is under this share of either. */
  private static final double ROUND_OFF = 1e-13;

  private static final Comparator<PointVariable> ORDER =
      Comparator.<PointVariable>comparingInt(variable -> variable.atom().number)
          .thenComparingInt(PointVariable::x)
          .thenComparingInt(PointVariable::y);

  private final Algebra algebra;

  /** The coefficient of each product, which is the exponent of each of its factors. */
  private final Map<SortedMap<PointVariable, Double>, Double> terms = new LinkedHashMap<>();

  private PowerSum(Algebra algebra) {
    this.algebra = algebra;
  }

  /** Takes a sum whose operators act on components alone. */
  public static PowerSum of(Algebra algebra, Sum sum) {
    return of(algebra, sum, new HashMap<>());
  }

  private static PowerSum of(Algebra algebra, Sum sum, Map<PointVariable, PowerSum> known) {
    PowerSum total = new PowerSum(algebra);
    PointVariable.forEachTerm(
        sum,
        (term, factor) -> {
          PowerSum part = known.get(term);
          if (part == null) {
            part = ofTerm(algebra, term, known);
            known.put(term, part);
          }
          part.terms.forEach((product, own) -> total.add(product, factor * own));
        });
    return total;
  }

  private static PowerSum ofTerm(
      Algebra algebra, PointVariable term, Map<PointVariable, PowerSum> known) {
    Atom.Form form = term.atom().form();
    if (form instanceof Atom.Product) {
      return of(algebra, form.arguments().get(0), known)
          .times(of(algebra, form.arguments().get(1), known));
    }
    PowerSum result = new PowerSum(algebra);
    SortedMap<PointVariable, Double> product = new TreeMap<>(ORDER);
    double exponent = exponent(form);
    if (!Double.isNaN(exponent)) {
      PowerSum base = of(algebra, form.arguments().get(0), known);
      // The root of a square or of a product is not the product of the roots.
      if (base.terms.size() == 1 && (exponent % 1 == 0 || base.isPositiveMultiple())) {
        base.terms.forEach(
            (factors, coefficient) -> {
              factors.forEach((factor, own) -> product.put(factor, own * exponent));
              result.add(product, Math.pow(coefficient, exponent));
            });
        return result;
      }
    }
    if (!(form instanceof Atom.One)) {
      product.put(term, 1.0);
    }
    result.add(product, 1);
    return result;
  }

  /** The number to which an atom raises its first argument, or NaN if it does something else. */
  public static double exponent(Atom.Form form) {
    if (!(form instanceof Atom.Call call)) {
      return Double.NaN;
    }
    Sum second = call.arguments().get(1);
    if (call.function().equals(PointFunction.POWER) && second.isNumber()) {
      return second.leading();
    }
    return call.function().equals(PointFunction.INVERSE)
        ? -1
        : call.function().equals(PointFunction.SQRT) ? 0.5 : Double.NaN;
  }

  private boolean isPositiveMultiple() {
    return terms.entrySet().stream()
        .allMatch(
            term ->
                term.getValue() > 0 && List.copyOf(term.getKey().values()).equals(List.of(1.0)));
  }

  private void add(SortedMap<PointVariable, Double> product, double coefficient) {
    product.values().removeIf(exponent -> exponent == 0);
    double sum = terms.getOrDefault(product, 0.0) + coefficient;
    if (Math.abs(sum) <= ROUND_OFF * Math.abs(coefficient)) {
      terms.remove(product);
    } else {
      terms.put(product, sum);
    }
    if (terms.size() > MOST_TERMS) {
      throw new ExpressionTooLargeException("it expands to over " + MOST_TERMS + " terms");
    }
  }

  private PowerSum times(PowerSum other) {
    PowerSum result = new PowerSum(algebra);
    terms.forEach(
        (a, p) ->
            other.terms.forEach(
                (b, q) -> {
                  SortedMap<PointVariable, Double> product = new TreeMap<>(a);
                  b.forEach((factor, exponent) -> product.merge(factor, exponent, Double::sum));
                  result.add(product, p * q);
                }));
    return result;
  }

  /** Whether all terms of a sum cancel. One that is too large to tell is taken not to vanish. */
  public static boolean vanishes(Algebra algebra, Sum sum) {
    return simplified(algebra, sum).isZero();
  }

  /** Sines and cosines cancel by rules that no expansion knows, but a few points tell as surely. */
  private static boolean isTrigonometricZero(Algebra algebra, Sum sum) {
    Set<PointFunction> allowed = Set.of(PointFunction.SIN, PointFunction.COS);
    List<Atom.Form> functions =
        Sum.atomsIn(List.of(sum)).stream()
            .map(Atom::form)
            .filter(form -> !form.arguments().isEmpty() && !(form instanceof Atom.Product))
            .toList();
    if (functions.isEmpty()
        || !functions.stream()
            .allMatch(
                form -> form instanceof Atom.Call call && allowed.contains(call.function()))) {
      return false;
    }
    ChainRule rule = new ChainRule(algebra);
    Set<PointVariable> variables = PointVariable.in(sum);
    Random random = new Random(1);
    for (double size : new double[] {0.1, 1, 1, 10}) {
      Map<PointVariable, Sum> values = new HashMap<>();
      variables.forEach(
          variable -> values.put(variable, algebra.number(size * random.nextDouble())));
      double[] terms =
          sum.terms().entrySet().stream()
              .mapToDouble(
                  term ->
                      rule.substituted(
                              Sum.of(term.getKey(), term.getValue()),
                              v -> values.getOrDefault(v, Sum.ZERO))
                          .leading())
              .toArray();
      if (!(Math.abs(DoubleStream.of(terms).sum())
          <= 10 * ROUND_OFF * DoubleStream.of(terms).map(Math::abs).sum())) {
        return false;
      }
    }
    return true;
  }

  /** The sum multiplied out if that makes it no longer, and else as it is. */
  public static Sum simplified(Algebra algebra, Sum sum) {
    try {
      PowerSum expanded = of(algebra, sum);
      if (isTrigonometricZero(algebra, sum)) {
        return Sum.ZERO;
      }
      int factors = expanded.terms.keySet().stream().mapToInt(Map::size).sum();
      return factors <= Sum.atomsIn(List.of(sum)).size() ? expanded.asSum() : sum;
    } catch (ExpressionTooLargeException tooLarge) {
      return sum;
    }
  }

  Sum asSum() {
    return terms.entrySet().stream()
        .map(term -> product(term.getKey()).times(term.getValue()))
        .reduce(Sum.ZERO, algebra::plus);
  }

  private Sum product(Map<PointVariable, Double> factors) {
    return factors.entrySet().stream()
        .map(factor -> power(factor.getKey().asSum(), factor.getValue()))
        .reduce(algebra.number(1), algebra::times);
  }

  private Sum power(Sum base, double exponent) {
    if (exponent % 1 != 0 || Math.abs(exponent) > Algebra.HIGHEST_DEGREE) {
      return algebra.call(PointFunction.POWER, base, algebra.number(exponent));
    }
    Sum factor = exponent < 0 ? algebra.call(PointFunction.INVERSE, base) : base;
    return Collections.nCopies((int) Math.abs(exponent), factor).stream()
        .reduce(algebra.number(1), algebra::times);
  }

  /** An antiderivative, if each term is a power of the variable or a known function of it. */
  Optional<Sum> integral(PointVariable variable) {
    Sum total = Sum.ZERO;
    for (Map.Entry<SortedMap<PointVariable, Double>, Double> term : terms.entrySet()) {
      Map<PointVariable, Double> varying = new TreeMap<>(term.getKey());
      varying.keySet().removeIf(factor -> !PointVariable.in(factor.asSum()).contains(variable));
      Map<PointVariable, Double> constant = new TreeMap<>(term.getKey());
      constant.keySet().removeAll(varying.keySet());
      Optional<Sum> integral = integral(varying, variable);
      if (integral.isEmpty()) {
        return integral;
      }
      total = total.plus(algebra.times(product(constant), integral.get()).times(term.getValue()));
    }
    return Optional.of(total);
  }

  private Optional<Sum> integral(Map<PointVariable, Double> factors, PointVariable variable) {
    if (Set.of(variable).containsAll(factors.keySet())) {
      return Optional.of(integralOfPower(variable.asSum(), factors.getOrDefault(variable, 0.0)));
    }
    PointVariable factor = factors.keySet().iterator().next();
    if (factors.size() > 1
        || !(factor.atom().form() instanceof Atom.Call call)
        || !call.arguments().get(1).isNumber()) {
      return Optional.empty();
    }
    Sum a = call.arguments().get(0);
    Sum slope = new ChainRule(algebra).partial(a, variable);
    double times = factors.getOrDefault(factor, 0.0);
    if (!slope.isNumber() || slope.isZero()) {
      return Optional.empty();
    }
    Optional<Sum> integral =
        Double.isNaN(exponent(call))
            ? integralOf(call.function(), a).filter(unused -> times == 1)
            : Optional.of(integralOfPower(a, exponent(call) * times));
    return integral.map(sum -> sum.times(1 / slope.leading()));
  }

  private Sum integralOfPower(Sum base, double exponent) {
    return exponent == -1
        ? algebra.call(PointFunction.LOG, algebra.call(PointFunction.ABS, base))
        : power(base, exponent + 1).times(1 / (exponent + 1));
  }

  private Optional<Sum> integralOf(PointFunction function, Sum a) {
    Map<PointFunction, Supplier<Sum>> known =
        Map.of(
            PointFunction.EXP, () -> algebra.call(PointFunction.EXP, a),
            PointFunction.SIN, () -> algebra.call(PointFunction.COS, a).times(-1),
            PointFunction.COS, () -> algebra.call(PointFunction.SIN, a),
            PointFunction.SINH, () -> algebra.call(PointFunction.COSH, a),
            PointFunction.COSH, () -> algebra.call(PointFunction.SINH, a),
            PointFunction.SIGN, () -> algebra.call(PointFunction.ABS, a),
            PointFunction.ABS,
                () -> algebra.times(a, algebra.call(PointFunction.ABS, a)).times(0.5));
    return Optional.ofNullable(known.get(function)).map(Supplier::get);
  }
}
