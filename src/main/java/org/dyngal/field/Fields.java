package org.dyngal.field;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.ClassicFlows;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.FieldExpression;
import org.dyngal.field.internal.RandomModes;
import org.dyngal.internal.report.Notices;

/**
 * Initial fields. Each is what the equations on its grid evolve: u on a line, the vorticity in 2D,
 * a divergence-free velocity in 3D. All have zero mean.
 *
 * <p>They are defined by their Fourier coefficients, which do not depend on the resolution: a finer
 * grid only adds the modes that the coarser one could not hold. Formulas are written for sides of
 * 2π; on another domain the pattern is stretched along each axis to fit and keeps its velocities.
 */
public final class Fields {
  private Fields() {}

  /**
   * The value of an expression in the language of {@code Equation.parse}, given each of its fields
   * and numbers by name. Derivatives are spectral, and products are taken at the grid's points.
   *
   * <pre>{@code
   * Fields.evaluate("dot(u, grad(c)) - kappa*lap(c)", Map.of("u", u, "c", c, "kappa", 0.01))
   * }</pre>
   */
  public static Field evaluate(String expression, Map<String, ?> values) {
    return FieldExpression.evaluate(expression, values);
  }

  /**
   * A field with random phases and exactly the given energy spectrum, such as {@code k ->
   * Math.pow(k, 4) * Math.exp(-k * k / 2)}.
   *
   * @param spectrum the energy ½‖u‖² of shell k = 1, 2, …, where k counts waves along the longest
   *     side, up to the last shell that the grid holds whole: n/2 − 1 on a square or a cube. The
   *     modes of a shell share it equally
   * @param seed any number; the same one gives the same field
   */
  public static Field random(Grid grid, DoubleUnaryOperator spectrum, long seed) {
    return FieldAccess.wrap(RandomModes.withSpectrum(grid, spectrum, seed));
  }

  /**
   * A field with the phases of {@link #random} whose every Fourier coefficient has the modulus
   * {@code amplitude(|k|)}. In 2D these are the coefficients of the vorticity.
   */
  public static Field randomPhases(Grid grid, DoubleUnaryOperator amplitude, long seed) {
    return FieldAccess.wrap(RandomModes.withAmplitude(grid, amplitude, seed));
  }

  /** A multiple of {@code field} whose flow has the energy ½‖u‖² = {@code energy}. */
  public static Field withEnergy(Field field, double energy) {
    return scaled(field, Diagnostics.of(field).energy(), energy, "energy");
  }

  /** A multiple of {@code field} whose flow has the enstrophy ½‖ω‖² = {@code enstrophy}. */
  public static Field withEnstrophy(Field field, double enstrophy) {
    return scaled(field, Diagnostics.of(field).enstrophy(), enstrophy, "enstrophy");
  }

  /**
   * The Taylor-Green vortex. On a cube u = (sin x cos y cos z, −cos x sin y cos z, 0), which turns
   * turbulent. On a square ω = 2 sin x sin y, which only decays, as exp(−2νt).
   *
   * <p>Where the sides along x and y differ, the velocity along the shorter is smaller by their
   * ratio, which keeps the divergence zero.
   */
  public static Field taylorGreen(Grid grid) {
    requireFlow(grid, "The Taylor-Green vortex");
    return FieldAccess.wrap(ClassicFlows.taylorGreen(grid));
  }

  /** The {@linkplain #abc(Grid, double, double, double) ABC flow} with A = B = C = 1. */
  public static Field abc(Grid grid) {
    return abc(grid, 1, 1, 1);
  }

  /**
   * The Arnold-Beltrami-Childress flow u = (A sin z + C cos y, B sin x + A cos z, C sin y + B cos
   * x). It is its own curl, so it is steady without viscosity and decays as exp(−νt) with it. On a
   * box with unequal sides it is divergence-free but not steady, and a notice says so.
   */
  public static Field abc(Grid grid, double a, double b, double c) {
    if (grid.dimension() != 3) {
      throw new IllegalArgumentException(
          "The ABC flow needs Grid.cube(n) or Grid.box(nx, ny, nz), not " + grid + ".");
    }
    requireFinite(a + b + c, "A, B and C");
    for (double amplitude : new double[] {a, b, c}) {
      Checks.usuallyNonzero(amplitude, "One of A, B and C");
    }
    if (grid.length(0) != grid.length(1) || grid.length(0) != grid.length(2)) {
      Notices.onceForCaller(
          "stretched ABC flow",
          "Stretched to unequal sides, the ABC flow is not parallel to its curl, so it is not a"
              + " steady solution. For one that is, give the box equal sides.");
    }
    return FieldAccess.wrap(ClassicFlows.abc(grid, a, b, c));
  }

  /**
   * The usual {@linkplain #shearLayer(Grid, double, double) shear layer}: a thickness of 1/30 of
   * the side along y, and a perturbation of 0.05.
   */
  public static Field shearLayer(Grid grid) {
    requireFlow(grid, "A shear layer");
    return shearLayer(grid, grid.length(1) / 30, 0.05);
  }

  /**
   * A stream u = 1 between y = π/2 and 3π/2 in a stream u = −1, whose two edges roll up into
   * vortices. In 3D the flow does not depend on z.
   *
   * @param thickness the length δ in the profile tanh(y/δ) of each edge
   * @param perturbation the amplitude of the cross-flow v, which has one wave along x
   */
  public static Field shearLayer(Grid grid, double thickness, double perturbation) {
    requireFlow(grid, "A shear layer");
    Checks.positive(thickness, "The thickness of a shear layer");
    requireFinite(perturbation, "The perturbation");
    Checks.usuallyNonzero(perturbation, "The perturbation");
    return FieldAccess.wrap(ClassicFlows.shearLayer(grid, thickness, perturbation));
  }

  /**
   * A {@linkplain #vortexPair(Grid, double, double, double, double) pair} of like vortices that
   * merge: radius L/20, separation L/6 and circulation L each, where L is the shorter of the sides
   * along x and y.
   */
  public static Field vortexPair(Grid grid) {
    requireFlow(grid, "A vortex pair");
    double side = Math.min(grid.length(0), grid.length(1));
    return vortexPair(grid, side / 20, side / 6, side, side);
  }

  /**
   * Two Gaussian vortices ω = Γ exp(−r²/a²)/(πa²) about the centre of the domain, less their mean
   * vorticity. Like signs orbit each other, and opposite ones travel along y. In 3D they are
   * columns along z.
   *
   * @param radius the length a
   * @param separation the distance between their centres, along x
   * @param left the circulation Γ of the one at smaller x, positive anticlockwise
   * @param right that of the other
   */
  public static Field vortexPair(
      Grid grid, double radius, double separation, double left, double right) {
    requireFlow(grid, "A vortex pair");
    Checks.positive(radius, "The radius of a vortex");
    Checks.usuallyPositive(separation, "The separation of the vortices");
    requireFinite(left + right, "The circulations");
    Checks.usuallyNonzero(left, "The circulation of a vortex");
    Checks.usuallyNonzero(right, "The circulation of a vortex");
    return FieldAccess.wrap(ClassicFlows.vortexPair(grid, radius, separation, left, right));
  }

  private static Field scaled(Field field, double has, double wanted, String quantity) {
    Checks.positive(wanted, "The " + quantity);
    if (!(has > 0 && Double.isFinite(has))) {
      throw new IllegalArgumentException(
          "The " + quantity + " of this field is " + has + ": no multiple has " + wanted + ".");
    }
    return field.times(Math.sqrt(wanted / has));
  }

  private static void requireFlow(Grid grid, String what) {
    if (grid.dimension() == 1) {
      throw new IllegalArgumentException(
          what
              + " needs two or three axes, such as Grid.square(n) or Grid.cube(n), not "
              + grid
              + ".");
    }
  }

  private static void requireFinite(double value, String what) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(what + " must be finite, not " + value + ".");
    }
  }
}
