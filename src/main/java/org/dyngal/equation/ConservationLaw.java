package org.dyngal.equation;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.dyngal.equation.internal.law.Laws;
import org.dyngal.equation.internal.law.OwnSystem;
import org.dyngal.field.internal.Checks;

/**
 * An equation ∂u/∂t + ∂f(u)/∂x = 0, in 2D with + ∂g(u)/∂y, for either solver. Only dyngal
 * implements this interface.
 *
 * <pre>{@code
 * Adaptive.of(ConservationLaw.scalar(u -> u * (1 - u)), x -> x < 0.5 ? 0.9 : 0.1).runUntil(0.2);
 * }</pre>
 */
public interface ConservationLaw extends EquationOrLaw {
  /** Inviscid Burgers: the flux u²/2, along each axis. Its field is {@code u}. */
  static ConservationLaw burgers() {
    return Laws.burgers();
  }

  /**
   * Any continuous flux f(u), convex or not, along each axis. Its field is {@code u}. Several
   * threads may call the function at once.
   */
  static ConservationLaw scalar(DoubleUnaryOperator flux) {
    return Laws.scalar(List.of(flux));
  }

  /** The same in 2D, with the flux f(u) along x and g(u) along y. */
  static ConservationLaw scalar(DoubleUnaryOperator fluxX, DoubleUnaryOperator fluxY) {
    return Laws.scalar(List.of(fluxX, fluxY));
  }

  /**
   * Shallow water, which may run dry. Its {@link #bed} is flat unless told. It starts from the
   * depth {@code h} and the velocity {@code u}, in 2D with {@code v}. A run has those fields, and
   * the discharges {@code hu} and {@code hv}.
   */
  static ConservationLaw shallowWater(double gravity) {
    return Laws.shallowWater(Checks.positive(gravity, "The acceleration of gravity"));
  }

  /**
   * Euler's equations for an ideal gas with this ratio of specific heats. It starts from the
   * density {@code rho}, the velocity {@code u}, in 2D with {@code v}, and the pressure {@code p}.
   * A run has those fields, the momenta {@code mx} and {@code my}, and the total energy {@code E}.
   */
  static ConservationLaw gas(double gamma) {
    if (!(gamma > 1 && Double.isFinite(gamma))) {
      throw new IllegalArgumentException(
          "The ratio of specific heats must be above 1, as is 1.4 for air, not "
              + gamma
              + "."
              + (gamma == 1 ? " In Java 5/3 is 1: write 5.0/3." : ""));
    }
    return Laws.gas(gamma);
  }

  /**
   * Your own hyperbolic system on a line. Both functions get the fields at a point, in the order of
   * their names; several threads may call them at once.
   *
   * <pre>{@code
   * ConservationLaw.system(List.of("p", "v"), q -> new double[] {4 * q[1], q[0]}, q -> 2)
   * }</pre>
   *
   * @param speed at least the largest modulus of an eigenvalue of the flux's Jacobian. The solver
   *     keeps away from states where it is NaN, such as those of a negative pressure.
   */
  static ConservationLaw system(
      List<String> fields, UnaryOperator<double[]> flux, ToDoubleFunction<double[]> speed) {
    return OwnSystem.of(fields, List.of(flux), speed);
  }

  /** The same in 2D, with a speed that holds along both axes. */
  static ConservationLaw system(
      List<String> fields,
      UnaryOperator<double[]> fluxX,
      UnaryOperator<double[]> fluxY,
      ToDoubleFunction<double[]> speed) {
    return OwnSystem.of(fields, List.of(fluxX, fluxY), speed);
  }

  /** {@link #plus(String, Map)} without parameters. */
  default ConservationLaw plus(String terms) {
    return plus(terms, Map.of());
  }

  /**
   * Adds sources, diffusion or further fluxes to the equations of some conserved fields. They are
   * written as in {@link Equation#parse}, and may use all that a run of the law shows.
   *
   * <pre>{@code
   * ConservationLaw.gas(1.4).plus("dt(my) = -g*rho; dt(E) = -g*my", Map.of("g", 0.1))
   * }</pre>
   */
  ConservationLaw plus(String terms, Map<String, ?> parameters);

  /**
   * Puts shallow water on a bed of this height, an expression in x and y that may jump. A lake at
   * rest stays so. Texts know the height as {@code b}, and an adaptive run also shows the {@code
   * surface} h + b.
   */
  default ConservationLaw bed(String height) {
    return bed(height, Map.of());
  }

  /** The same with parameters, as in {@code bed("survey - 3", Map.of("survey", field))}. */
  ConservationLaw bed(String height, Map<String, ?> parameters);

  /**
   * Gives the law a convex entropy, whose ledger a run then keeps. It is a function of all that the
   * run shows, at a point. An empty text means none, which saves time.
   *
   * <p>Unless told, a scalar has u²/2, shallow water its energy, a gas −ρ ln(p/ρ<sup>γ</sup>)/(γ −
   * 1), and your own system none.
   */
  ConservationLaw entropy(String expression);

  /** Your own system, in which these fields never fall below zero. */
  ConservationLaw keepingPositive(String... fields);

  /**
   * Your own system, ready for walls: names the field that changes its sign in a mirror across each
   * axis.
   */
  ConservationLaw reflecting(String... fieldByAxis);
}
