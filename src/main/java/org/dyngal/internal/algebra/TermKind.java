package org.dyngal.internal.algebra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** What a term of a right-hand side does, as far as its derivatives tell. */
public enum TermKind {
  /** It has no derivative of a field. */
  SOURCE,
  /** Its derivatives add up to an even order, or to a fraction. */
  DIFFUSION,
  /** Any other. */
  FLUX;

  /** The terms of this kind. The first so many sources are the fields that evolve. */
  public Sum in(Sum sum, int fields) {
    Sum some = Sum.ZERO;
    for (Map.Entry<Atom, Operator> term : sum.terms().entrySet()) {
      for (Map.Entry<Operator.Monomial, Double> part : term.getValue().terms().entrySet()) {
        Sum alone = Sum.of(term.getKey(), new Operator(Map.ofEntries(part)));
        some = of(alone, fields) == this ? some.plus(alone) : some;
      }
    }
    return some;
  }

  private static TermKind of(Sum term, int fields) {
    Set<Atom> atoms = Sum.atomsIn(List.of(term));
    boolean hasField =
        atoms.stream()
            .anyMatch(atom -> atom.form() instanceof Atom.Component own && own.source() < fields);
    boolean derivesInside =
        atoms.stream()
            .flatMap(atom -> atom.form().arguments().stream())
            .flatMap(argument -> argument.terms().values().stream())
            .anyMatch(operator -> operator.order() != 0);
    double order = order(term, new HashMap<>());
    if (!hasField || (order <= 0 && !derivesInside)) {
      return SOURCE;
    }
    return order > 0 && order % 2 != 1 ? DIFFUSION : FLUX;
  }

  private static double order(Sum sum, Map<Atom, Double> known) {
    double highest = sum.isZero() ? 0 : Double.NEGATIVE_INFINITY;
    for (Map.Entry<Atom, Operator> term : sum.terms().entrySet()) {
      Atom atom = term.getKey();
      Double inside = known.get(atom);
      if (inside == null) {
        DoubleStream orders =
            atom.form().arguments().stream().mapToDouble(argument -> order(argument, known));
        // A function such as a diffusivity's is a coefficient, whatever its arguments.
        inside = atom.form() instanceof Atom.Product ? orders.sum() : 0;
        known.put(atom, inside);
      }
      highest = Math.max(highest, inside + term.getValue().order());
    }
    return highest;
  }
}
