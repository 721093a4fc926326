package org.dyngal.study;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.Checks;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.study.internal.exact.Comparison;
import org.dyngal.study.internal.exact.ExactProfile;
import org.dyngal.study.internal.exact.InitialVelocity;
import org.dyngal.study.internal.exact.LeafComparison;
import org.dyngal.study.internal.exact.ViscousProfile;

/**
 * The exact solution of u<sub>t</sub> + u u<sub>x</sub> = ν u<sub>xx</sub> from any periodic
 * initial field at t = 0, and errors against it.
 *
 * <p>A field stands for the Fourier series through its values, as it does in a simulation. All
 * errors are ratios of <em>squared</em> norms, ‖u − u<sub>exact</sub>‖² / ‖u<sub>exact</sub>‖², as
 * in the paper. {@link Accuracy} integrates them over a run.
 */
public final class BurgersSolution {
  private final Grid grid;
  private final InitialVelocity initial;
  private final double viscosity;

  private BurgersSolution(Field start, double viscosity) {
    grid = start.grid();
    initial = new InitialVelocity(lineValues(start));
    this.viscosity = viscosity;
  }

  /**
   * The entropy solution of the inviscid equation, by the Legendre transform. The field may have
   * any mean, and its shocks may move and merge.
   */
  public static BurgersSolution entropy(Field initial) {
    return new BurgersSolution(initial, 0);
  }

  /** The Cole–Hopf solution of the viscous equation, in a form that is stable for every ν. */
  public static BurgersSolution coleHopf(Field initial, double viscosity) {
    return new BurgersSolution(initial, Checks.usuallyPositive(viscosity, "The viscosity"));
  }

  /**
   * The solution on the initial field's grid. A point on a shock gets the mean of the two sides.
   */
  public Field at(double time) {
    return at(time, grid);
  }

  /** The solution on another line of the same length. */
  public Field at(double time, Grid line) {
    requireSameDomain(line);
    return Field.of(line, profile(time).sample(line.size()));
  }

  /** The solution at one point. For many points, {@link #at} is faster. */
  public double value(double x, double time) {
    if (!Double.isFinite(x)) {
      throw new IllegalArgumentException("The position must be a finite number, not " + x + ".");
    }
    return profile(time).value(x / grid.length());
  }

  /** The mean of u² over the whole interval, not only over grid points: twice the energy. */
  public double meanSquare(double time) {
    return profile(time).panels().meanSquare();
  }

  /** When the first shock forms without viscosity, −1 / min u₀′; infinite if none ever does. */
  public double shockTime() {
    return initial.shockTime() * grid.length();
  }

  /** The positions of the shocks, from left to right. A viscous solution has none. */
  public double[] shocks(double time) {
    return Arrays.stream(profile(time).shocks()).map(x -> x * grid.length()).toArray();
  }

  /** The error of a field on its grid points: the integrand of the paper's ℰ. */
  public double gridError(Field field, double time) {
    return Comparison.onGrid(profile(time), valuesToCompare(field));
  }

  /**
   * The true L² error of a field, which also counts what lies between grid points, such as the
   * inside of a shock's cell. Round-off limits it to about 10⁻¹⁵.
   */
  public double trueError(Field field, double time) {
    double[] values = valuesToCompare(field);
    return new Comparison(profile(time), values.length / 2).everywhere(values);
  }

  /** The true L² error of a run or a snapshot, on a grid or adaptive, at its own time. */
  public double trueError(Snapshot snapshot) {
    return Solution.of(snapshot).isAdaptive()
        ? compare(TreeSolution.of(snapshot, "trueError"), profile(snapshot.time())).everywhere()
        : trueError(snapshot.field(), snapshot.time());
  }

  LeafComparison compare(TreeSolution leaves, ExactProfile profile) {
    Domain domain = leaves.domain();
    if (leaves.names().size() > 1
        || domain.dimension() > 1
        || !domain.isPeriodic(0)
        || Math.abs(domain.length(0) / grid.length() - 1) > 1e-14) {
      throw new IllegalArgumentException(
          "This solution is a periodic scalar on "
              + grid
              + ", so it cannot be set against "
              + String.join(", ", leaves.names())
              + " on "
              + domain
              + ". Use a periodic interval of the same length.");
    }
    return LeafComparison.of(profile, leaves);
  }

  /** The error of a run on leaves at the points of the initial field's grid. */
  double gridError(TreeSolution leaves, ExactProfile profile) {
    return Comparison.onGrid(
        profile,
        DoubleStream.of(grid.coordinates()).map(x -> leaves.value(0, new double[] {x})).toArray());
  }

  /**
   * The least true error of any field whose Fourier modes end at the given one. A dealiased run on
   * N points keeps the modes up to (N − 1) / 3.
   */
  public double bestError(int highestMode, double time) {
    if (highestMode < 0 || highestMode > 1 << 26) {
      throw new IllegalArgumentException(
          "The highest mode must be between 0 and 2²⁶, not " + highestMode + ".");
    }
    return new Comparison(profile(time), highestMode).beyond(highestMode);
  }

  ExactProfile profile(double time) {
    Checks.notNegative(time, "The time");
    return ViscousProfile.of(initial, viscosity / grid.length(), time / grid.length());
  }

  private double[] valuesToCompare(Field field) {
    requireSameDomain(field.grid());
    return lineValues(field);
  }

  private static double[] lineValues(Field field) {
    if (field.grid().dimension() != 1) {
      throw new IllegalArgumentException(
          "Exact Burgers solutions need a field on Grid.line(n), not on " + field.grid() + ".");
    }
    if (field.components() != 1) {
      throw new IllegalArgumentException(
          "Exact Burgers solutions need a scalar, not a " + field + ". Take its component(c).");
    }
    return field.values();
  }

  void requireSameDomain(Grid other) {
    if (other.dimension() != 1 || other.length() != grid.length()) {
      throw new IllegalArgumentException(
          "This solution lives on "
              + grid
              + ", so it cannot be set against "
              + other
              + ". Use a line of the same length; the number of points may differ.");
    }
  }

  @Override
  public String toString() {
    return (viscosity == 0 ? "Entropy solution" : "Cole–Hopf solution with ν = " + viscosity)
        + " from a field on "
        + grid;
  }
}
