package org.dyngal.bench;

import org.dyngal.equation.Boundary;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.simulation.Adaptive;

/** Typed equations and diffusion on the tree, each against a built-in law without them. */
final class TreeTermsBench {
  private static final String PRESSURE =
      "u = mx/rho; v = my/rho; p = 0.4*(E - (mx*u + my*v)/2); dt(rho) = -dx(mx) - dy(my); ";
  private static final String MOMENTA =
      "dt(mx) = -dx(mx*u + p) - dy(mx*v); dt(my) = -dx(my*u) - dy(my*v + p); ";
  private static final String ENERGY = "dt(E) = -dx((E + p)*u) - dy((E + p)*v); ";
  private static final String EXPLOSION =
      "s = x^2 + y^2 < 0.16; rho = where(s, 1, 0.125); p = where(s, 1, 0.1); ";
  private static final String WAVE = "u = 0.5 + sin(2*pi*x)";
  private static final int ROUNDS = 5;

  private TreeTermsBench() {}

  static void run() {
    Bench.header("On the tree, one thread", "s", "the built-in law's", "ratio");
    Adaptive shock = Adaptive.of(ConservationLaw.burgers(), WAVE).finestLevel(14);
    compare(
        "Burgers, typed",
        Adaptive.of(Equation.parse("dt(u) = -u*dx(u)"), WAVE).finestLevel(14),
        shock,
        0.3);
    compare(
        "Burgers, as a flux that is not recognised",
        Adaptive.of(Equation.parse("dt(u) = -2*u*dx(u)"), "u = 0.25 + sin(2*pi*x)/2")
            .finestLevel(14),
        shock,
        0.3);
    for (double nu : new double[] {1e-4, 1e-5}) {
      compare(
          "Burgers with ν = " + nu,
          Adaptive.of(Burgers.viscous(nu), WAVE).finestLevel(14),
          shock,
          0.3);
    }
    Adaptive gas = inBox(Adaptive.of(GasProblem.AIR, EXPLOSION + "u = 0; v = 0"));
    String atRest = EXPLOSION + "mx = 0; my = 0";
    compare(
        "The explosion, typed",
        inBox(Adaptive.of(Equation.parse(PRESSURE + MOMENTA + ENERGY), atRest)),
        gas,
        0.25);
    compare(
        "The explosion, with its fields in an order that is not recognised",
        inBox(Adaptive.of(Equation.parse(PRESSURE + ENERGY + MOMENTA), atRest)),
        gas,
        0.25);
  }

  private static Adaptive inBox(Adaptive adaptive) {
    return adaptive.on(-1, 1, -1, 1).boundaries(Boundary.OUTFLOW).finestLevel(5);
  }

  private static void compare(String name, Adaptive entrant, Adaptive builtIn, double end) {
    double[][] seconds = new double[3][ROUNDS];
    // The first rounds only warm up, and are overwritten.
    for (int round = -2; round < ROUNDS; round++) {
      int at = Math.max(0, round);
      seconds[0][at] = AdaptiveBench.medianSeconds(1, () -> entrant.threads(1).runUntil(end));
      seconds[1][at] = AdaptiveBench.medianSeconds(1, () -> builtIn.threads(1).runUntil(end));
      seconds[2][at] = seconds[0][at] / seconds[1][at];
    }
    Bench.row(
        name, Timing.median(seconds[0]), Timing.median(seconds[1]), Timing.median(seconds[2]));
  }
}
