package org.dyngal.equation.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.equation.Symbol;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.PointFunction;
import org.dyngal.internal.algebra.Sum;
import org.jspecify.annotations.Nullable;

/**
 * One term of a user's nonlinearity: outer(f(u)), or outer(Π factor(u)) if there is no function.
 *
 * @param outer what acts on the pointwise result
 * @param factors the fields that go to the grid, each derived from u
 * @param function f, which acts on the first factor
 * @param axis the one along which it carries u, at the speed |f′| or |first factor|; or else −1
 */
record OwnTerm(
    Symbol outer, List<Symbol> factors, @Nullable DoubleUnaryOperator function, int axis) {

  private static final List<Symbol> ITSELF = List.of(Symbol.constant(1));
  private static final List<Symbol> DERIVATIVES = List.of(Symbol.dx(), Symbol.dy());

  /** −∂f(u)/∂x along an axis. */
  static OwnTerm flux(int axis, DoubleUnaryOperator f) {
    return new OwnTerm(DERIVATIVES.get(axis).times(-1), ITSELF, f, axis);
  }

  /** −velocity(u) ∂u/∂x along an axis. */
  static OwnTerm advection(int axis, Symbol velocity) {
    return new OwnTerm(Symbol.constant(-1), List.of(velocity, DERIVATIVES.get(axis)), null, axis);
  }

  static OwnTerm function(Symbol outer, DoubleUnaryOperator f) {
    return new OwnTerm(outer, ITSELF, f, -1);
  }

  static OwnTerm product(Symbol outer, List<Symbol> factors) {
    if (factors.size() < 2 || factors.size() > Algebra.HIGHEST_DEGREE) {
      throw new IllegalArgumentException(
          "A product takes the operator that acts on it, then 2 to "
              + Algebra.HIGHEST_DEGREE
              + " factors, not "
              + factors.size()
              + ". For −u·∂u/∂x write product(Symbol.constant(-1), Symbol.constant(1),"
              + " Symbol.dx()).");
    }
    return new OwnTerm(outer, factors, null, -1);
  }

  boolean livesIn(int dimension) {
    return outer.livesIn(dimension) && factors.stream().allMatch(f -> f.livesIn(dimension));
  }

  Sum value(Algebra algebra, Sum u) {
    Sum inner =
        function == null
            ? factors.stream().map(f -> apply(algebra, f, u)).reduce(algebra::times).orElseThrow()
            : algebra.call(PointFunction.of(function, Degree.of(function)), u);
    return apply(algebra, outer, inner);
  }

  Sum speed(Algebra algebra, Sum u) {
    return algebra.call(
        PointFunction.ABS,
        function == null
            ? apply(algebra, factors.get(0), u)
            : algebra.call(PointFunction.of(function).slope(0), u));
  }

  private static Sum apply(Algebra algebra, Symbol symbol, Sum sum) {
    return algebra.apply(SymbolFactor.operator(symbol, algebra.dimension()), sum);
  }
}
