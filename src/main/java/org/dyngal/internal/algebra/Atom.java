package org.dyngal.internal.algebra;

import java.util.List;
import java.util.function.ToDoubleFunction;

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
  private final Form form;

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

  public Form form() {
    return form;
  }

  /** Whether it is a component of a field. Every other atom is computed point by point. */
  public boolean isComponent() {
    return form instanceof Component;
  }

  /** Whether it is the same at every point. */
  public boolean isUniform() {
    return (uses & ~TIME) == 0;
  }

  /** Whether it is the same at every time. */
  public boolean isSteady() {
    return (uses & ~PLACE) == 0;
  }

  public boolean dependsOnFields() {
    return (uses & FIELDS) != 0;
  }

  public boolean dependsOnPlaceAlone() {
    return uses == PLACE;
  }

  /** A function of place and time that a user wrote in Java. */
  @FunctionalInterface
  public interface Formula {
    double at(double x, double y, double z, double t);
  }

  /** What an atom is. */
  public sealed interface Form {
    default List<Sum> arguments() {
      return List.of();
    }
  }

  public record One() implements Form {}

  public record Time() implements Form {}

  public record Coordinate(int axis) implements Form {}

  /** A component of one of the fields that a solver supplies. */
  public record Component(int source, int component) implements Form {}

  public record Product(List<Sum> arguments) implements Form {}

  public record Call(PointFunction function, List<Sum> arguments) implements Form {}

  /** A formula, with x, y, z and t as its arguments. */
  public record Given(Formula formula, List<Sum> arguments) implements Form {}

  /** A user's function of all its arguments. */
  public record Coded(ToDoubleFunction<double[]> rule, List<Sum> arguments) implements Form {}
}
