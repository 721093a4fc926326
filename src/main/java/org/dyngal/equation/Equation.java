package org.dyngal.equation;

import java.util.function.DoubleUnaryOperator;
import org.dyngal.equation.internal.Pde;

/**
 * An evolution equation u<sub>t</sub> = L u + N(u) on a periodic domain. Start from {@link
 * Burgers}, {@link Flow2D} or {@link Flow3D}, or from {@link #named} for your own; each method here
 * gives a new equation with one more term.
 *
 * <pre>{@code
 * Equation.named("KdV").linear(Symbol.dx().pow(3).times(-1)).flux(u -> 3 * u * u)
 * }</pre>
 *
 * <p>The linear part is integrated exactly, so no dissipative term makes a step unstable.
 * Wavenumbers k are in radians per unit length. Only dyngal implements this interface.
 */
public interface Equation {
  /**
   * The equation u<sub>t</sub> = 0 for a scalar on a line or a square, ready for your own terms.
   * Its energy is ½‖u‖², and projectors act on u.
   *
   * <p>The lambdas that you add are called from several threads, so they must depend on their
   * arguments alone. A CFL number can be chosen only if there is a flux or an advection and no
   * other nonlinear term.
   */
  static Equation named(String name) {
    return Pde.named(name);
  }

  /** Adds a linear term to the right-hand side, of your own equation or of a built-in one. */
  Equation linear(Symbol symbol);

  /** Adds −∂f(u)/∂x to your own equation. The degree of a polynomial f sets the dealiasing. */
  Equation flux(DoubleUnaryOperator f);

  /** Adds −∂f(u)/∂x − ∂g(u)/∂y to your own equation. */
  Equation flux(DoubleUnaryOperator f, DoubleUnaryOperator g);

  /**
   * Adds −v·∇u to your own equation.
   *
   * @param velocity for each axis, the operator that makes that component of v from u
   */
  Equation advectedBy(Symbol... velocity);

  /** Adds outer(f(u)) to your own equation: a reaction if {@code outer} is {@code constant(1)}. */
  Equation nonlinear(Symbol outer, DoubleUnaryOperator f);

  /**
   * Adds outer(A u · B u · …) to your own equation, where A, B, … are the factors. This is
   * −½(∂u/∂x)²:
   *
   * <pre>{@code
   * equation.product(Symbol.constant(-0.5), Symbol.dx(), Symbol.dx())
   * }</pre>
   */
  Equation product(Symbol outer, Symbol... factors);

  /**
   * Dealiases your own equation as if its terms had this degree p, so that the cutoff is ⌊(N −
   * 1)/(p + 1)⌋. Polynomials need no such statement. Any other function does, and then still
   * aliases a little; so does a polynomial of a higher degree.
   */
  Equation dealiasedForDegree(int degree);

  /** Adds ν Δu, which damps each mode at the rate ν k². */
  Equation viscosity(double nu);

  /** Damps each mode at the rate ν |k|<sup>order</sup>; order 4 is −ν Δ²u. */
  Equation hyperviscosity(double nu, int order);

  /**
   * Adds a viscosity that vanishes at large scales. Modes above m = onset · K, where K is the
   * cutoff, are damped at the rate ν k² exp(−((K − |k|)/(|k| − m))²), and at ν k² from K on.
   */
  Equation spectralViscosity(double nu, double onset);

  /**
   * Replaces u<sub>t</sub> by (1 − α²Δ) u<sub>t</sub>. This slows scales below the length α and
   * dissipates nothing: ½‖u‖² + ½α²‖∇u‖² takes the place of the conserved energy.
   */
  Equation voigt(double alpha);

  /** Stirs the large scales at each step, in place of any earlier forcing. */
  Equation forced(Forcing forcing);
}
