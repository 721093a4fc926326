package org.dyngal.equation.internal;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.equation.Symbol;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.spectral.Modes;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a user's nonlinear terms. A field that several terms need goes to the grid once, and
 * terms with the same outer operator come back together.
 */
final class OwnNonlinearity implements Nonlinearity {
  private final List<OwnTerm> terms;

  /** The degree that the user asked to dealias for, or 0. */
  private final int statedDegree;

  private final List<Symbol> factors;
  private final List<Symbol> outers;

  /** Shared by the threads of a run, but not kept alive by the equation. */
  private WeakReference<OwnEvaluation.Tables> shared = new WeakReference<>(null);

  OwnNonlinearity(List<OwnTerm> terms, int statedDegree) {
    this.terms = terms;
    this.statedDegree = statedDegree;
    factors = orZero(terms.stream().flatMap(term -> term.factors().stream()));
    outers = orZero(terms.stream().map(OwnTerm::outer));
  }

  /** A transform needs a field each way, even for a linear equation. */
  private static List<Symbol> orZero(Stream<Symbol> symbols) {
    List<Symbol> distinct = symbols.distinct().toList();
    return distinct.isEmpty() ? List.of(Checks.trustingZeros(() -> Symbol.constant(0))) : distinct;
  }

  OwnNonlinearity plus(List<OwnTerm> more) {
    return new OwnNonlinearity(Stream.concat(terms.stream(), more.stream()).toList(), statedDegree);
  }

  OwnNonlinearity withDegree(int degree) {
    if (degree < 1 || degree > Degree.HIGHEST) {
      throw new IllegalArgumentException(
          "The degree to dealias for is from 1 to " + Degree.HIGHEST + ", not " + degree + ".");
    }
    return new OwnNonlinearity(terms, degree);
  }

  @Override
  public Variable variable() {
    return Variable.SCALAR;
  }

  @Override
  public boolean livesIn(int dimension) {
    return dimension <= 2 && terms.stream().allMatch(term -> term.livesIn(dimension));
  }

  @Override
  public int inputs() {
    return factors.size();
  }

  @Override
  public int outputs() {
    return outers.size();
  }

  @Override
  public int degree() {
    if (statedDegree > 0) {
      return statedDegree;
    }
    int degree = terms.stream().mapToInt(OwnTerm::degree).reduce(2, Math::max);
    if (degree == Degree.NONE) {
      throw new IllegalArgumentException(
          "A flux or nonlinear term of your equation is not a polynomial in u of degree "
              + Degree.HIGHEST
              + " or less, so no cutoff frees it of aliasing. Say how much dealiasing you want: add"
              + " .dealiasedForDegree(3) to the equation, and check that a higher degree or a finer"
              + " grid gives the same result.");
    }
    return degree;
  }

  @Override
  public boolean hasSpeed() {
    return !terms.isEmpty() && terms.stream().allMatch(OwnTerm::transports);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public synchronized Terms on(Modes modes) {
    OwnEvaluation.Tables tables = shared.get();
    if (tables == null || tables.factors().modes() != modes) {
      tables =
          new OwnEvaluation.Tables(
              SymbolTerm.tabulate(factors, modes), SymbolTerm.tabulate(outers, modes));
      shared = new WeakReference<>(tables);
    }
    return new OwnEvaluation(terms, factors, outers, tables);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OwnNonlinearity that
        && terms.equals(that.terms)
        && statedDegree == that.statedDegree;
  }

  @Override
  public int hashCode() {
    return 31 * terms.hashCode() + statedDegree;
  }
}
