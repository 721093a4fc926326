package org.dyngal.internal.algebra;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the terms of a sum that are linear in the fields with constant coefficients. A product has
 * such a part too if it is taken about a uniform state that is not zero. Other functions have none.
 */
public final class Linearisation {
  private final Algebra algebra;
  private final Map<Atom, Double> values = new HashMap<>();
  private final Map<Atom, Sum> parts = new HashMap<>();

  /** Takes the components of the state, and their uniform values. */
  public Linearisation(Algebra algebra, List<Sum> components, double[] about) {
    this.algebra = algebra;
    for (int c = 0; c < about.length; c++) {
      Atom atom = components.get(c).terms().firstKey();
      values.put(atom, about[c]);
      parts.put(atom, components.get(c));
    }
  }

  /** The linear part: operators on the components. */
  public Sum of(Sum sum) {
    Sum linear = Sum.ZERO;
    for (Map.Entry<Atom, Operator> term : sum.terms().entrySet()) {
      linear = linear.plus(algebra.apply(term.getValue(), of(term.getKey())));
    }
    return linear.only((atom, operator) -> !operator.cancels(algebra.dimension()));
  }

  private Sum of(Atom atom) {
    Sum linear = parts.get(atom);
    if (linear == null) {
      linear = Sum.ZERO;
      for (int i = 0; atom.form() instanceof Atom.Product && i < 2; i++) {
        double factor = value(atom.form().arguments().get(1 - i));
        linear =
            factor == 0 || !Double.isFinite(factor)
                ? linear
                : linear.plus(of(atom.form().arguments().get(i)).times(factor));
      }
      parts.put(atom, linear);
    }
    return linear;
  }

  /** At the uniform state; NaN if it is not known to be one number. */
  private double value(Sum sum) {
    double value = 0;
    for (Map.Entry<Atom, Operator> term : sum.terms().entrySet()) {
      double own = value(term.getKey());
      value += term.getValue().at(0, 0, 0)[0] * own;
    }
    return value;
  }

  private double value(Atom atom) {
    Double value = values.get(atom);
    if (value == null) {
      List<Sum> arguments = atom.form().arguments();
      value =
          atom.form() instanceof Atom.One
              ? 1
              : atom.form() instanceof Atom.Product
                  ? value(arguments.get(0)) * value(arguments.get(1))
                  : Double.NaN;
      values.put(atom, value);
    }
    return value;
  }
}
