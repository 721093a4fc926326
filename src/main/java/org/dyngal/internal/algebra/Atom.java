package org.dyngal.internal.algebra;

import java.util.List;

/**
 * What an {@link Operator} acts on in a {@link Sum}. An {@link Algebra} makes each atom once, so
 * atoms are compared by identity, however deeply they nest.
 */
public final class Atom {
  /** The bits of {@link #uses}. */
  static final int FIELDS = 1;

  static final int PLACE = 2;
  static final int TIME = 4;

  final int number;
  final Form form;

  /** What it depends on. */
  final int uses;

  /** Its degree in the fields. */
  final int degree;

  /** The longest chain of atoms inside it. */
  final int depth;

  Atom(int number, Form form, int uses, int degree, int depth) {
    this.number = number;
    this.form = form;
    this.uses = uses;
    this.degree = degree;
    this.depth = depth;
  }

  /** Whether it is known by its modes. Every other atom is computed point by point. */
  boolean isSpectral() {
    return form instanceof Component;
  }

  /** A function of place and time that a user wrote in Java. */
  @FunctionalInterface
  public interface Formula {
    double at(double x, double y, double z, double t);
  }

  /** What an atom is. */
  sealed interface Form {
    default List<Sum> arguments() {
      return List.of();
    }
  }

  record One() implements Form {}

  record Time() implements Form {}

  record Coordinate(int axis) implements Form {}

  /** A component of one of the spectra that an {@link Evaluator} is given. */
  record Component(int source, int component) implements Form {}

  record Product(List<Sum> arguments) implements Form {}

  record Call(PointFunction function, List<Sum> arguments) implements Form {}

  /** A formula, with x, y, z and t as its arguments. */
  record Given(Formula formula, List<Sum> arguments) implements Form {}
}
