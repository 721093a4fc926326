package org.dyngal.internal.algebra;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Builds the {@link Sum}s of one problem. It makes each atom once, so that a subexpression that is
 * written twice is computed once. One thread at a time may use it.
 */
public final class Algebra {
  /** The highest degree that is dealiased. */
  public static final int HIGHEST_DEGREE = 8;

  /** Stands for an expression that is no polynomial of such a degree. */
  public static final int NO_DEGREE = HIGHEST_DEGREE + 1;

  private static final int MOST_ATOMS = 4000;
  private static final int DEEPEST = 150;

  /** A bound on the terms handled, so that no text can keep the algebra busy for long. */
  private static final long MOST_WORK = 2_000_000;

  private final int dimension;
  private final Map<Atom.Form, Atom> atoms = new HashMap<>();
  private final Map<Sum, Integer> factors = new HashMap<>();
  private final List<List<Sum>> solenoidal = new ArrayList<>();
  private long work;

  public Algebra(int dimension) {
    this.dimension = dimension;
  }

  public int dimension() {
    return dimension;
  }

  /** How many atoms have been made. */
  int size() {
    return atoms.size();
  }

  public Sum number(double value) {
    return atom(new Atom.One(), 0, 0).times(value);
  }

  public Sum time() {
    return atom(new Atom.Time(), Atom.TIME, 0);
  }

  public Sum coordinate(int axis) {
    return atom(new Atom.Coordinate(axis), Atom.PLACE, 0);
  }

  /** The components of a field that a solver will supply. */
  public List<Sum> source(int source, int components) {
    return IntStream.range(0, components)
        .mapToObj(c -> atom(new Atom.Component(source, c), Atom.FIELDS, 1))
        .toList();
  }

  /** From now on, the divergence of this {@link #source} is zero. */
  public void assumeSolenoidal(List<Sum> components) {
    solenoidal.add(components);
  }

  public Sum given(Atom.Formula formula) {
    return given(formula, true);
  }

  /** The same for one that does not look at the time. */
  public Sum givenInSpace(Atom.Formula formula) {
    return given(formula, false);
  }

  private Sum given(Atom.Formula formula, boolean withTime) {
    List<Sum> arguments =
        IntStream.range(0, 4)
            .mapToObj(i -> i == 3 && withTime ? time() : i < dimension ? coordinate(i) : Sum.ZERO)
            .toList();
    return atom(new Atom.Given(formula, arguments), 0, 0);
  }

  /** A function of several numbers that a user wrote in Java. */
  public Sum coded(ToDoubleFunction<double[]> rule, List<Sum> arguments) {
    return atom(new Atom.Coded(rule, arguments), 0, NO_DEGREE);
  }

  /** The same atom with other arguments. */
  Sum withArguments(Atom atom, List<Sum> arguments) {
    Atom.Form form = atom.form();
    if (arguments.equals(form.arguments())) {
      return Sum.of(atom, Operator.IDENTITY);
    }
    if (form instanceof Atom.Call call) {
      return call(call.function(), arguments.get(0), arguments.get(1));
    }
    if (form instanceof Atom.Given given) {
      return atom(new Atom.Given(given.formula(), arguments), 0, 0);
    }
    return form instanceof Atom.Coded own
        ? coded(own.rule(), arguments)
        : times(arguments.get(0), arguments.get(1));
  }

  public Sum plus(Sum a, Sum b) {
    spend(a);
    spend(b);
    return a.plus(b);
  }

  public Sum times(Sum a, Sum b) {
    spend(a);
    spend(b);
    if (a.isNumber() || b.isNumber()) {
      return a.isNumber() ? b.times(a.leading()) : a.times(b.leading());
    }
    // Taking the coefficients out lets multiples share one product, unless they would underflow.
    boolean shared = a.hasOrdinaryCoefficients() && b.hasOrdinaryCoefficients();
    Sum p = shared ? a.normalised() : a;
    Sum q = shared ? b.normalised() : b;
    factors.putIfAbsent(p, factors.size());
    factors.putIfAbsent(q, factors.size());
    List<Sum> ordered =
        factors.getOrDefault(p, 0) <= factors.getOrDefault(q, 0) ? List.of(p, q) : List.of(q, p);
    return atom(new Atom.Product(ordered), 0, p.degree() + q.degree())
        .times(shared ? a.leading() * b.leading() : 1);
  }

  public Sum call(PointFunction function, Sum a) {
    return call(function, a, Sum.ZERO);
  }

  public Sum call(PointFunction function, Sum a, Sum b) {
    if (function.equals(PointFunction.WHEN) && (a.isNumber() || b.isZero())) {
      return a.leading() > 0 ? b : Sum.ZERO;
    }
    if (a.isNumber() && b.isNumber()) {
      return number(function.rule().applyAsDouble(a.leading(), b.leading()));
    }
    int degree = Math.max(a.degree(), b.degree()) * function.degree();
    return atom(new Atom.Call(function, List.of(a, b)), 0, degree);
  }

  public Sum apply(Operator operator, Sum sum) {
    spend(sum);
    // Only the mean is there for an operator to act on in what is the same at every point.
    Sum uniform = sum.only((atom, own) -> atom.isUniform());
    Sum result = sum.minus(uniform).mapped(operator::times);
    return uniform.isZero() ? result : result.plus(uniform.times(operator.at(0, 0, 0)[0]));
  }

  /** The divergence of a vector, without the terms that are known to cancel. */
  public Sum divergence(List<Sum> vector) {
    Sum sum = Sum.ZERO;
    for (int axis = 0; axis < dimension; axis++) {
      Atom.Form along = new Atom.Coordinate(axis);
      Sum varying =
          vector
              .get(axis)
              .only(
                  (atom, own) ->
                      atom.dependsOnFields()
                          || Sum.atomsIn(List.of(Sum.of(atom, own))).stream()
                              .anyMatch(part -> part.form().equals(along)));
      sum = sum.plus(apply(Operator.derivative(axis), varying));
    }
    for (List<Sum> field : solenoidal) {
      if (actsOnDivergence(sum, field)) {
        sum = sum.only((atom, own) -> field.stream().noneMatch(c -> c.terms().containsKey(atom)));
      }
    }
    return sum.only((atom, operator) -> !operator.cancels(dimension));
  }

  /** Whether a sum's operators on a field's components are one operator times the gradient. */
  private boolean actsOnDivergence(Sum sum, List<Sum> field) {
    Operator first = sum.operatorOn(field.get(0));
    return IntStream.range(1, dimension)
        .allMatch(
            axis ->
                first
                    .times(Operator.derivative(axis))
                    .plus(sum.operatorOn(field.get(axis)).times(Operator.derivative(0)).times(-1))
                    .cancels(dimension));
  }

  private void spend(Sum sum) {
    work += sum.terms().values().stream().mapToInt(operator -> operator.terms().size()).sum();
    if (work > MOST_WORK) {
      throw new ExpressionTooLargeException("it expands to millions of terms");
    }
  }

  private Sum atom(Atom.Form form, int ownUses, int degree) {
    Atom atom = atoms.get(form);
    if (atom == null) {
      int uses = form.arguments().stream().mapToInt(Sum::uses).reduce(ownUses, (a, b) -> a | b);
      int depth = 1 + form.arguments().stream().mapToInt(Sum::depth).max().orElse(0);
      if (atoms.size() == MOST_ATOMS || depth > DEEPEST) {
        throw new ExpressionTooLargeException(
            depth > DEEPEST
                ? "its products and functions nest over " + DEEPEST + " deep"
                : "it has over " + MOST_ATOMS + " products and functions");
      }
      atom = new Atom(atoms.size(), form, uses, Math.min(degree, NO_DEGREE), depth);
      atoms.put(form, atom);
    }
    return Sum.of(atom, Operator.IDENTITY);
  }
}
