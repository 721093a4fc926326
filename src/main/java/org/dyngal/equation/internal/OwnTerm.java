package org.dyngal.equation.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.equation.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * One term of a user's nonlinearity: outer(f(u)), or outer(Π factor(u)) if there is no function.
 *
 * @param outer what acts on the pointwise result
 * @param factors the fields that go to the grid, each derived from u
 * @param function f, which acts on the first factor
 * @param degree the number of times that u enters, or {@link Degree#NONE}
 * @param transports whether the term carries u along, at the speed |f′| or |first factor|
 */
record OwnTerm(
    Symbol outer,
    List<Symbol> factors,
    @Nullable DoubleUnaryOperator function,
    int degree,
    boolean transports) {

  private static final List<Symbol> ITSELF = List.of(Symbol.constant(1));
  private static final List<Symbol> DERIVATIVES = List.of(Symbol.dx(), Symbol.dy());

  /** −∂f(u)/∂x along an axis. */
  static OwnTerm flux(int axis, DoubleUnaryOperator f) {
    return new OwnTerm(DERIVATIVES.get(axis).times(-1), ITSELF, f, Degree.of(f), true);
  }

  /** −velocity(u) ∂u/∂x along an axis. */
  static OwnTerm advection(int axis, Symbol velocity) {
    return new OwnTerm(
        Symbol.constant(-1), List.of(velocity, DERIVATIVES.get(axis)), null, 2, true);
  }

  static OwnTerm function(Symbol outer, DoubleUnaryOperator f) {
    return new OwnTerm(outer, ITSELF, f, Degree.of(f), false);
  }

  static OwnTerm product(Symbol outer, List<Symbol> factors) {
    if (factors.size() < 2 || factors.size() > Degree.HIGHEST) {
      throw new IllegalArgumentException(
          "A product takes the operator that acts on it, then 2 to "
              + Degree.HIGHEST
              + " factors, not "
              + factors.size()
              + ". For −u·∂u/∂x write product(Symbol.constant(-1), Symbol.constant(1),"
              + " Symbol.dx()).");
    }
    return new OwnTerm(outer, factors, null, factors.size(), false);
  }

  boolean livesIn(int dimension) {
    return outer.livesIn(dimension) && factors.stream().allMatch(f -> f.livesIn(dimension));
  }
}
