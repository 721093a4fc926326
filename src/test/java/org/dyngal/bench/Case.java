package org.dyngal.bench;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.List;
import java.util.Map;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;

/**
 * A problem of the C baseline, at a size and number of threads.
 *
 * @param dimension 1 for Burgers, 2 for Euler, 3 for Navier-Stokes
 * @param n the points along an axis
 * @param steps the number of steps to time
 * @param threads the number of threads
 */
record Case(int dimension, int n, int steps, int threads) {
  private static final double NU = 1.0 / 1600;

  static Case parse(List<String> words) {
    int[] numbers = words.stream().limit(4).mapToInt(Integer::parseInt).toArray();
    return new Case(numbers[0], numbers[1], numbers[2], numbers[3]);
  }

  /** As the baseline's command line has it. */
  List<String> arguments() {
    return List.of("" + dimension, "" + n, "" + steps, "" + threads);
  }

  Case withThreads(int count) {
    return new Case(dimension, n, steps, count);
  }

  double points() {
    return Math.pow(n, dimension);
  }

  String size() {
    return n + List.of("", "²", "³").get(dimension - 1);
  }

  double timeStep() {
    return dimension == 1 ? 1.0 / (16 * n) : dimension == 2 ? 0.001 : Math.min(0.01, 2.56 / n);
  }

  /** The very run that the baseline makes. */
  Simulation unfiltered() {
    return Simulation.of(equation(), start()).timeStep(timeStep()).threads(threads);
  }

  /** A viscous flow in 1D or 2D that the grid just resolves, with no step given. */
  Simulation withDefaultStep() {
    return Simulation.of(
            dimension == 1 ? Burgers.viscous(1.0 / n) : Flow2D.navierStokes(NU), start())
        .threads(threads);
  }

  private Field start() {
    return switch (dimension) {
      case 1 -> Field.of(Grid.line(n), x -> sin(2 * PI * x));
      case 2 -> Field.of(Grid.square(n), (x, y) -> sin(x) * cos(2 * y) + cos(3 * x + y) / 2);
      default -> Fields.taylorGreen(Grid.cube(n));
    };
  }

  /** CVS on a developed flow, since its cost depends on what there is to threshold. */
  Simulation filtered() {
    Cvs cvs = Cvs.of(dimension == 3 ? Wavelet.coiflet(12) : Wavelet.kingslets());
    Simulation coarse = new Case(dimension, dimension == 1 ? 2048 : 64, 0, threads).unfiltered();
    Field developed =
        switch (dimension) {
          case 1 -> coarse.projector(cvs).cfl(0.25).runUntil(0.2).field();
          default -> coarse.cfl(1).runUntil(6).field();
        };
    // Cut to the modes that this grid keeps, or each of many runs would tell of the loss.
    Field start =
        developed.resample(Math.min(developed.grid().size(0), 2 * ((n - 1) / 3))).resample(n);
    return Simulation.of(equation(), start).projector(cvs).timeStep(timeStep()).threads(threads);
  }

  /** The run that a variant names: "plain", "cvs", "viscous", or one of {@link #typedForms}. */
  Simulation variant(String name) {
    return switch (name) {
      case "plain" -> unfiltered();
      case "cvs" -> filtered();
      case "viscous" ->
          unfiltered().equation(dimension == 2 ? Flow2D.navierStokes(NU) : equation());
      default -> unfiltered().equation(Equation.parse(name, Map.of("nu", NU)));
    };
  }

  /** Navier-Stokes as users type it. A factor keeps the first from being recognised. */
  List<String> typedForms() {
    return dimension == 2
        ? List.of(
            "psi = invlap(w); dt(w) = 0.9*(dy(psi)*dx(w) - dx(psi)*dy(w)) + nu*lap(w)",
            "psi = invlap(w); dt(w) = dy(psi)*dx(w) - dx(psi)*dy(w) + nu*lap(w) + cos(4*y)",
            "psi = invlap(w); dt(w) = dy(psi)*dx(w) - dx(psi)*dy(w) + nu*lap(w)")
        : List.of(
            "dt(u) = -0.9*leray(dot(u, grad(u))) + nu*lap(u)",
            "dt(u) = -leray(dot(u, grad(u))) + nu*lap(u) + sin(y)*ex",
            "dt(u) = -leray(dot(u, grad(u))) + nu*lap(u)",
            "dt(u) = leray(cross(u, curl(u))) + nu*lap(u)");
  }

  private Equation equation() {
    return switch (dimension) {
      case 1 -> Burgers.inviscid();
      case 2 -> Flow2D.euler();
      default -> Flow3D.navierStokes(NU);
    };
  }

  @Override
  public String toString() {
    String name = List.of("Burgers ", "Euler ", "Navier-Stokes ").get(dimension - 1);
    return name + size() + ", " + threads + (threads == 1 ? " thread" : " threads");
  }
}
