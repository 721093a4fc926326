package org.dyngal.internal.language;

import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.Sum;

/**
 * The operations on vectors and matrices. The gradient of a vector has ∂u_j/∂x_i in row i, so that
 * dot(u, grad(u)) is u·∇u. On a plane, a scalar in a curl or a cross product points along z.
 */
final class VectorCalculus {
  private final Algebra algebra;
  private final int dimension;

  VectorCalculus(Algebra algebra) {
    this.algebra = algebra;
    dimension = algebra.dimension();
  }

  Tensor apply(Operator operator, Tensor a) {
    return a.map(entry -> algebra.apply(operator, entry));
  }

  Tensor plus(Token at, Tensor a, Tensor b) {
    if (a.rank() != b.rank()) {
      throw at.refusal(
          "This adds "
              + b
              + " to "
              + a
              + ". To give a scalar a direction, multiply it by ex, ey or ez.");
    }
    return Tensor.of(a.rank(), a.size(), i -> algebra.plus(a.get(i), b.get(i)));
  }

  /** The product with a scalar, or the outer product of two vectors. */
  Tensor times(Token at, Tensor a, Tensor b) {
    if (a.rank() + b.rank() > 2) {
      throw at.refusal("This multiplies " + a + " by " + b + ". Did you mean dot(a, b)?");
    }
    return Tensor.of(
        a.rank() + b.rank(),
        a.size() * b.size(),
        i -> algebra.times(a.get(i / b.size()), b.get(i % b.size())));
  }

  Tensor grad(Token at, Tensor a) {
    if (a.rank() == 2) {
      throw at.refusal("grad takes a scalar or a vector, not a matrix.");
    }
    return Tensor.of(
        a.rank() + 1,
        dimension * a.size(),
        i -> algebra.apply(Operator.derivative(i / a.size()), a.get(i % a.size())));
  }

  Tensor div(Token at, Tensor a) {
    requireDirected(at, a);
    int columns = a.size() / dimension;
    return Tensor.of(
        a.rank() - 1,
        columns,
        j ->
            algebra.divergence(
                IntStream.range(0, dimension).mapToObj(i -> a.get(i * columns + j)).toList()));
  }

  /** Sums over the last index of a and the first of b. */
  Tensor dot(Token at, Tensor a, Tensor b) {
    requireDirected(at, a);
    requireDirected(at, b);
    int columns = b.size() / dimension;
    return Tensor.of(
        a.rank() + b.rank() - 2,
        a.size() / dimension * columns,
        entry ->
            IntStream.range(0, dimension)
                .mapToObj(
                    i ->
                        algebra.times(
                            a.get(entry / columns * dimension + i),
                            b.get(i * columns + entry % columns)))
                .reduce(Sum.ZERO, algebra::plus));
  }

  Tensor cross(Token at, Tensor a, Tensor b) {
    List<Sum> p = inSpace(at, a);
    List<Sum> q = inSpace(at, b);
    return fromSpace(
        a.rank() == b.rank(),
        Tensor.of(
            1,
            3,
            i ->
                algebra
                    .times(p.get((i + 1) % 3), q.get((i + 2) % 3))
                    .minus(algebra.times(p.get((i + 2) % 3), q.get((i + 1) % 3)))));
  }

  Tensor curl(Token at, Tensor a) {
    List<Sum> p = inSpace(at, a);
    return fromSpace(
        a.rank() == 1,
        Tensor.of(
            1,
            3,
            i ->
                derivative((i + 1) % 3, p.get((i + 2) % 3))
                    .minus(derivative((i + 2) % 3, p.get((i + 1) % 3)))));
  }

  /** The part of a vector that has no divergence. */
  Tensor leray(Token at, Tensor a) {
    if (a.rank() != 1) {
      throw at.refusal("leray takes a vector in 2D or 3D, not " + a + ".");
    }
    Tensor gradient = grad(at, apply(Operator.INVERSE_LAPLACIAN, div(at, a)));
    return plus(at, a, gradient.map(entry -> entry.times(-1)));
  }

  private Sum derivative(int axis, Sum sum) {
    return axis < dimension ? algebra.apply(Operator.derivative(axis), sum) : Sum.ZERO;
  }

  private List<Sum> inSpace(Token at, Tensor a) {
    if (dimension == 1 || a.rank() == 2 || (dimension == 3 && a.rank() == 0)) {
      throw at.refusal(
          at.text()
              + " takes vectors in 3D, and vectors or scalars in 2D, not "
              + a
              + " in "
              + dimension
              + "D.");
    }
    return dimension == 3
        ? a.entries()
        : a.rank() == 0
            ? List.of(Sum.ZERO, Sum.ZERO, a.get(0))
            : List.of(a.get(0), a.get(1), Sum.ZERO);
  }

  private Tensor fromSpace(boolean alongZ, Tensor vector) {
    return dimension == 3
        ? vector
        : Tensor.of(alongZ ? vector.entries().subList(2, 3) : vector.entries().subList(0, 2));
  }

  private void requireDirected(Token at, Tensor a) {
    if (a.rank() == 0 && dimension > 1) {
      throw at.refusal(
          at.text()
              + " takes a vector, not a scalar. A field is a vector if its initial field is.");
    }
  }
}
