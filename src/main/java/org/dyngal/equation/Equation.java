package org.dyngal.equation;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Field;

/**
 * An evolution equation u<sub>t</sub> = L u + N(u, t), or a system of them. A {@code Simulation}
 * takes any on a periodic grid, and {@code Adaptive} those of fluxes, diffusion and sources. Start
 * from {@link Burgers}, {@link Flow2D} or {@link Flow3D}, or type your own with {@link #parse};
 * each method here gives a new equation with one more term.
 *
 * <pre>{@code
 * Equation.parse("dt(u) = -6*u*dx(u) - dx(u, 3)")
 * Flow2D.navierStokes(0.01).bodyForce("sin(4*y)*ex").drag(0.1).passiveScalar("c", 0.01)
 * }</pre>
 *
 * <p>The linear part is integrated exactly, so no dissipative term makes a step unstable. Linear
 * terms that are added here act on every field of a typed system, but not on a flow's passive
 * scalars. Wavenumbers k are in radians per unit length. Only dyngal implements this interface.
 */
public interface Equation extends EquationOrLaw {
  /** A function of x, y, z and t, usually written as a lambda. */
  @FunctionalInterface
  interface Function4D {
    /** The value at (x, y, z) at time t. */
    double at(double x, double y, double z, double t);
  }

  /** A typed equation without parameters; see {@link #parse(String, Map)}. */
  static Equation parse(String text) {
    return parse(text, Map.of());
  }

  /**
   * The equations that a text gives, one {@code dt(name) = …} for each field.
   *
   * <pre>{@code
   * Equation.parse("""
   *     psi = invlap(w)                                     # a definition
   *     dt(w) = dy(psi)*dx(w) - dx(psi)*dy(w) + nu*lap(w) + 4*cos(4*y)
   *     dt(c) = dy(psi)*dx(c) - dx(psi)*dy(c) + nu*lap(c)
   *     """, Map.of("nu", 1e-3))
   * }</pre>
   *
   * <p>The text may use numbers, the parameters, {@code pi x y z t}, the unit vectors {@code ex ey
   * ez}, {@code + - * / ^}, comparisons and {@code where}, the usual functions, and {@code dx dy dz
   * lap invlap fraclap grad div curl dot cross leray mean}. A field is a vector if its initial
   * field is, and its energy is ½‖u‖². Unlike a lambda, the text is saved with a run.
   *
   * @throws IllegalArgumentException with the line, a caret and the likely fix
   */
  static Equation parse(String text, Map<String, ? extends Number> parameters) {
    return Pde.parsed(text, parameters);
  }

  /**
   * The same where a parameter may also be a {@link Field}: a mask, a bed or a measured force. It
   * covers the run's domain, on any number of points, and is saved with the run. Further maps add
   * to the first.
   *
   * <pre>{@code
   * Equation.parse("dt(u) = lap(u) - chi/eta*u", Map.of("eta", 1e-3, "chi", mask))
   * }</pre>
   */
  @SafeVarargs
  static Equation parse(String text, Map<String, ?> parameters, Map<String, ?>... more) {
    Map<String, Object> all = new HashMap<>(parameters);
    for (Map<String, ?> added : more) {
      all.putAll(added);
    }
    return Pde.parsed(text, all);
  }

  /**
   * The equation u<sub>t</sub> = 0 for a scalar named u, ready for terms with lambdas. Its energy
   * is ½‖u‖², and projectors act on u.
   *
   * <p>The lambdas that you add are called from several threads, so they must depend on their
   * arguments alone. A CFL number can be chosen only if there is a flux or an advection and no
   * other nonlinear term.
   */
  static Equation named(String name) {
    return Pde.named(name);
  }

  /**
   * Gives the equation a convex entropy, such as {@code "u*log(u)"}. A run's history then has its
   * mean, and what each part of the scheme has done to it. It may use the fields, definitions and
   * parameters, without derivatives. An empty text means none.
   */
  Equation entropy(String expression);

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
   * Dealiases the equation as if its terms had this degree p, so that the cutoff is ⌊(N − 1)/(p +
   * 1)⌋. Polynomials need no such statement. Any other function does, and then still aliases a
   * little; so does a polynomial of a higher degree.
   */
  Equation dealiasedForDegree(int degree);

  /**
   * Adds ν Δu, which damps each mode at the rate ν k².
   *
   * @param nu in length²/time, in the units of the domain
   */
  Equation viscosity(double nu);

  /**
   * Damps each mode at the rate ν |k|<sup>order</sup>; order 4 is −ν Δ²u.
   *
   * @param nu in length<sup>order</sup>/time. Here k is the wavenumber, 2π over the wavelength
   */
  Equation hyperviscosity(double nu, int order);

  /**
   * Adds a viscosity that vanishes at large scales. Modes above m = onset · K, where K is the
   * cutoff, are damped at the rate ν k² exp(−((K − |k|)/(|k| − m))²), and at ν k² from K on.
   *
   * @param nu in length²/time, in the units of the domain
   * @param onset a share of the cutoff, from 0 to below 1
   */
  Equation spectralViscosity(double nu, double onset);

  /**
   * Replaces u<sub>t</sub> by (1 − α²Δ) u<sub>t</sub>. This slows scales below the length α and
   * dissipates nothing: ½‖u‖² + ½α²‖∇u‖² takes the place of the conserved energy.
   *
   * @param alpha a length, in the units of the domain
   */
  Equation voigt(double alpha);

  /** Stirs the large scales of the first field at each step, in place of any earlier forcing. */
  Equation forced(Forcing forcing);

  /**
   * Damps every mode at this rate, as friction with a floor does.
   *
   * @param rate in 1/time
   */
  Equation drag(double rate);

  /**
   * Adds a steady force per unit mass to a built-in flow: a vector field, or on a line a scalar. In
   * 2D its curl drives the vorticity, so a uniform part does nothing.
   */
  Equation bodyForce(Field force);

  /**
   * Adds a force written as in {@link #parse}, such as {@code "cos(t)*sin(4*y)*ex"}. It may use the
   * velocity {@code u}, the vorticity {@code w} and the passive scalars, as buoyancy does.
   */
  Equation bodyForce(String expression);

  /** Adds the force {@code (x, t) -> …} to Burgers' equation. */
  Equation bodyForce(DoubleBinaryOperator f);

  /** Adds a force to a 2D flow, each component as {@code (x, y, t) -> …}. */
  Equation bodyForce(Field.Function3D fx, Field.Function3D fy);

  /** Adds a force to a 3D flow, each component as {@code (x, y, z, t) -> …}. */
  Equation bodyForce(Function4D fx, Function4D fy, Function4D fz);

  /**
   * Carries a 2D flow and its scalars along with a uniform velocity. The run's energy, and the
   * velocity that is found from its vorticity, leave that out.
   */
  Equation meanFlow(double u, double v);

  /**
   * Adds to a built-in flow a field c with c<sub>t</sub> + u·∇c = κ Δc. Its run then starts from a
   * map, in which the flow is named "w" in 2D and "u" otherwise.
   *
   * @param diffusivity κ, in length²/time
   */
  Equation passiveScalar(String name, double diffusivity);
}
