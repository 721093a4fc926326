package org.dyngal.equation.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Forcing;
import org.dyngal.equation.Symbol;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an equation (1 − α²Δ) u_t = L u + N(u), and the Java expression that built it.
 *
 * @param recipe that expression
 * @param nonlinearity N
 * @param linear the terms that add up to L
 * @param alpha the Voigt length, or 0
 * @param stirrer the forcing, if any
 */
public record Pde(
    String recipe,
    Nonlinearity nonlinearity,
    List<LinearTerm> linear,
    double alpha,
    @Nullable ForcingTerm stirrer)
    implements Equation {

  /** The equation u_t = N(u). */
  public static Pde of(String recipe, Nonlinearity nonlinearity) {
    return new Pde(recipe, nonlinearity, List.of(), 0, null);
  }

  /** The parts of an equation that a user passes in. */
  public static Pde of(Equation equation) {
    if (equation instanceof Pde pde) {
      return pde;
    }
    throw new IllegalArgumentException(
        equation
            + " is not an equation built by dyngal. Start from Burgers, Flow2D, Flow3D or"
            + " Equation.named.");
  }

  /** The equation u_t = ν Δu + N(u). */
  public static Pde viscous(String recipe, Nonlinearity nonlinearity, double nu) {
    return new Pde(recipe, nonlinearity, List.of(new LinearTerm.Viscosity(nu, 2)), 0, null);
  }

  /** A user's equation with no terms yet. Its name must stand in quotes as it is. */
  public static Pde named(String name) {
    if (name.isBlank() || !name.matches("[^\"\\\\\\p{Cc}]{1,80}")) {
      throw new IllegalArgumentException(
          "An equation's name is one line of 1 to 80 characters, without double quotes or"
              + " backslashes, such as \"KdV\".");
    }
    return of("Equation.named(\"" + name + "\")", new OwnNonlinearity(List.of(), 0));
  }

  @Override
  public Equation linear(Symbol symbol) {
    return plus(".linear(" + symbol + ")", new SymbolTerm(symbol, 0));
  }

  @Override
  public Equation flux(DoubleUnaryOperator f) {
    Checks.usuallyNonzero(Degree.largestSample(f), "The flux, at every u tried,");
    return with(".flux(<your flux>)", own().plus(List.of(OwnTerm.flux(0, f))));
  }

  @Override
  public Equation flux(DoubleUnaryOperator f, DoubleUnaryOperator g) {
    // A flux along one axis alone is common.
    Checks.usuallyNonzero(
        Degree.largestSample(f) + Degree.largestSample(g), "The flux, at every u tried,");
    return with(
        ".flux(<your flux>, <your flux>)",
        own().plus(List.of(OwnTerm.flux(0, f), OwnTerm.flux(1, g))));
  }

  @Override
  public Equation advectedBy(Symbol... velocity) {
    if (velocity.length < 1 || velocity.length > 2) {
      throw new IllegalArgumentException(
          "A velocity takes one symbol on a line and two on a square, not "
              + velocity.length
              + ".");
    }
    List<OwnTerm> terms =
        IntStream.range(0, velocity.length)
            .mapToObj(axis -> OwnTerm.advection(axis, velocity[axis]))
            .toList();
    return with(".advectedBy(" + joined(velocity) + ")", own().plus(terms));
  }

  @Override
  public Equation nonlinear(Symbol outer, DoubleUnaryOperator f) {
    Checks.usuallyNonzero(Degree.largestSample(f), "The nonlinear term, at every u tried,");
    return with(
        ".nonlinear(" + outer + ", <your function>)",
        own().plus(List.of(OwnTerm.function(outer, f))));
  }

  @Override
  public Equation product(Symbol outer, Symbol... factors) {
    return with(
        ".product(" + outer + ", " + joined(factors) + ")",
        own().plus(List.of(OwnTerm.product(outer, List.of(factors)))));
  }

  @Override
  public Equation dealiasedForDegree(int degree) {
    return with(".dealiasedForDegree(" + degree + ")", own().withDegree(degree));
  }

  @Override
  public Equation viscosity(double nu) {
    return plus(".viscosity(" + nu + ")", new LinearTerm.Viscosity(nu, 2));
  }

  @Override
  public Equation hyperviscosity(double nu, int order) {
    return plus(".hyperviscosity(" + nu + ", " + order + ")", new LinearTerm.Viscosity(nu, order));
  }

  @Override
  public Equation spectralViscosity(double nu, double onset) {
    return plus(
        ".spectralViscosity(" + nu + ", " + onset + ")",
        new LinearTerm.SpectralViscosity(nu, onset));
  }

  @Override
  public Equation voigt(double length) {
    Checks.usuallyPositive(length, "The Voigt length");
    return new Pde(recipe + ".voigt(" + length + ")", nonlinearity, linear, length, stirrer);
  }

  @Override
  public Equation forced(Forcing forcing) {
    if (!(forcing instanceof ForcingTerm own)) {
      throw new IllegalArgumentException(
          forcing + " is not a forcing built by dyngal. Use one of Forcing's static methods.");
    }
    return new Pde(recipe + ".forced(" + forcing + ")", nonlinearity, linear, alpha, own);
  }

  /** What the state is. */
  public Variable variable() {
    return nonlinearity.variable();
  }

  /** The factor 1/(1 + α²k²) on the whole right-hand side. */
  public double slowdown(double kx, double ky, double kz) {
    return 1 / (1 + alpha * alpha * (kx * kx + ky * ky + kz * kz));
  }

  /** The rate L/(1 + α²k²) of each mode. */
  public Spectrum symbol(Modes modes) {
    Spectrum symbol = new Spectrum(modes, 1);
    double unit = modes.unit();
    List<LinearTerm> terms =
        linear.stream().map(term -> SymbolTerm.fitted(term, modes.dimension())).toList();
    modes.forEach(
        (block, i, mx, my, mz) -> {
          double kx = unit * mx;
          double ky = unit * my;
          double kz = unit * mz;
          double factor = slowdown(kx, ky, kz);
          for (LinearTerm term : terms) {
            symbol.block(block).re(0)[i] += factor * term.re(kx, ky, kz, unit * modes.cutoff());
            symbol.block(block).im(0)[i] += factor * term.im(kx, ky, kz);
          }
        });
    // A Nyquist cosine cannot travel: its sine is not in the space.
    symbol.dropNyquistSines();
    return symbol;
  }

  @Override
  public String toString() {
    return recipe;
  }

  private OwnNonlinearity own() {
    if (nonlinearity instanceof OwnNonlinearity own) {
      return own;
    }
    throw new IllegalArgumentException(
        "The nonlinear term of "
            + recipe
            + " is fixed. To write your own, start from Equation.named(\"…\"); Burgers' term is"
            + " .flux(u -> u * u / 2).");
  }

  private Pde with(String call, OwnNonlinearity terms) {
    return new Pde(recipe + call, terms, linear, alpha, stirrer);
  }

  private static String joined(Symbol... symbols) {
    return Stream.of(symbols).map(Symbol::toString).collect(Collectors.joining(", "));
  }

  private Pde plus(String call, LinearTerm term) {
    List<LinearTerm> terms = Stream.concat(linear.stream(), Stream.of(term)).toList();
    return new Pde(recipe + call, nonlinearity, terms, alpha, stirrer);
  }
}
