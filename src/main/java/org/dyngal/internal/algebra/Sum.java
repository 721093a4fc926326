package org.dyngal.internal.algebra;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A scalar expression: operators acting on atoms, added up.
 *
 * @param terms each atom's operator, never zero, in the order in which the atoms were made
 */
public record Sum(SortedMap<Atom, Operator> terms) {
  private static final Comparator<Atom> BY_AGE = Comparator.comparingInt(atom -> atom.number);

  public static final Sum ZERO = new Sum(Collections.unmodifiableSortedMap(new TreeMap<>(BY_AGE)));

  public static Sum of(Atom atom, Operator operator) {
    SortedMap<Atom, Operator> terms = new TreeMap<>(BY_AGE);
    terms.put(atom, operator);
    return tidied(terms);
  }

  public Sum plus(Sum other) {
    SortedMap<Atom, Operator> sum = new TreeMap<>(terms);
    other.terms.forEach((atom, operator) -> sum.merge(atom, operator, Operator::plus));
    return tidied(sum);
  }

  public Sum minus(Sum other) {
    return plus(other.times(-1));
  }

  public Sum times(double factor) {
    return mapped(operator -> operator.times(factor));
  }

  Sum mapped(UnaryOperator<Operator> change) {
    SortedMap<Atom, Operator> changed = new TreeMap<>(terms);
    changed.replaceAll((atom, operator) -> change.apply(operator));
    return tidied(changed);
  }

  /** The terms that pass a test. */
  public Sum only(BiPredicate<Atom, Operator> test) {
    SortedMap<Atom, Operator> some = new TreeMap<>(terms);
    some.entrySet().removeIf(term -> !test.test(term.getKey(), term.getValue()));
    return tidied(some);
  }

  private static Sum tidied(SortedMap<Atom, Operator> terms) {
    terms.values().removeIf(Operator::isZero);
    return new Sum(Collections.unmodifiableSortedMap(terms));
  }

  public boolean isZero() {
    return terms.isEmpty();
  }

  public boolean isFinite() {
    return terms.values().stream().allMatch(Operator::isFinite);
  }

  /** Whether it is a number, which is then its {@link #leading} coefficient. */
  public boolean isNumber() {
    return terms.keySet().stream().allMatch(atom -> atom.form() instanceof Atom.One);
  }

  /**
   * One coefficient, of the same term in every multiple of this sum; 0 if there is none. It is the
   * first that the others can be divided by without overflow.
   */
  public double leading() {
    double least = Operator.LEAST_DIVISOR * coefficients().map(Math::abs).max().orElse(0);
    return coefficients().filter(c -> !(Math.abs(c) < least)).findFirst().orElse(0);
  }

  /** Whether products of a few of its coefficients stay far from overflow and underflow. */
  boolean hasOrdinaryCoefficients() {
    return coefficients()
        .map(Math::abs)
        .allMatch(c -> c > Operator.LEAST_DIVISOR && c < 1 / Operator.LEAST_DIVISOR);
  }

  private DoubleStream coefficients() {
    return terms.values().stream().mapToDouble(Operator::leading);
  }

  /** This sum over its leading coefficient, which all its multiples have in common. */
  public Sum normalised() {
    double leading = leading();
    return mapped(operator -> operator.over(leading));
  }

  /** The operator on the one atom of another sum. */
  public Operator operatorOn(Sum atom) {
    return terms.getOrDefault(atom.terms.firstKey(), Operator.ZERO);
  }

  /** The degree in the fields, or {@link Algebra#NO_DEGREE}. */
  public int degree() {
    return terms.keySet().stream().mapToInt(atom -> atom.degree).max().orElse(0);
  }

  /** The atoms of some sums, and all that are inside those. */
  public static Set<Atom> atomsIn(List<Sum> sums) {
    Set<Atom> atoms = new LinkedHashSet<>();
    Deque<Sum> open = new ArrayDeque<>(sums);
    while (!open.isEmpty()) {
      for (Atom atom : open.pop().terms().keySet()) {
        if (atoms.add(atom)) {
          open.addAll(atom.form().arguments());
        }
      }
    }
    return atoms;
  }

  public boolean dependsOnFields() {
    return terms.keySet().stream().anyMatch(Atom::dependsOnFields);
  }

  public boolean dependsOnTime() {
    return (uses() & Atom.TIME) != 0;
  }

  public boolean dependsOnPlace() {
    return (uses() & Atom.PLACE) != 0;
  }

  /** Whether it has a term without any field, such as a force. */
  public boolean hasSource() {
    return terms.keySet().stream().anyMatch(atom -> atom.degree == 0);
  }

  /** Whether a field is multiplied by anything but a number, or goes into a function. */
  public boolean multipliesFields() {
    return terms.keySet().stream().anyMatch(atom -> atom.degree > 0 && !atom.isComponent());
  }

  /** Whether a function of place and a field meet in one term. */
  public boolean hasCoefficientOfPlace() {
    return terms.keySet().stream()
        .anyMatch(atom -> atom.degree > 0 && (atom.uses & Atom.PLACE) != 0);
  }

  int uses() {
    int uses = 0;
    for (Map.Entry<Atom, Operator> term : terms.entrySet()) {
      uses |= term.getKey().uses | (term.getValue().isNumber() ? 0 : Atom.FIELDS);
    }
    return uses;
  }

  int depth() {
    return terms.keySet().stream().mapToInt(atom -> atom.depth).max().orElse(0);
  }

  /** Whether it has no operator but numbers, however deep. */
  public boolean isPointwise() {
    return Stream.concat(
            Stream.of(this),
            atomsIn(List.of(this)).stream().flatMap(atom -> atom.form().arguments().stream()))
        .flatMap(sum -> sum.terms.values().stream())
        .allMatch(Operator::isNumber);
  }

  /** The terms that can be added up point by point. */
  public Sum pointwisePart() {
    return only((atom, operator) -> !atom.isComponent() && operator.isNumber());
  }

  /** The terms that a solver must supply: the fields, and all that an operator acts on. */
  public Sum suppliedPart() {
    return only((atom, operator) -> atom.isComponent() || !operator.isNumber());
  }
}
