package org.dyngal.release;

import java.util.List;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Symbol;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;

/** The lambdas that the released runs were made with, which no file holds. Never change them. */
final class OwnCode {
  private OwnCode() {}

  /** Goes on from the fixture of that name, on its own solver. */
  static Run goOn(Run run, String fixture, double end) {
    if (!Readings.isAdaptive(run)) {
      return passedTo(run.simulation(), fixture).runUntil(end);
    }
    return switch (fixture) {
      case "tree-line-own-scalar" -> run.adaptive().law(buckleyLeverett()).runUntil(end);
      case "tree-line-own-system" -> run.adaptive().law(isothermalGas()).runUntil(end);
      default -> run.adaptive().runUntil(end);
    };
  }

  /** Gives the fixture of that name its code. The others need none. */
  static Simulation passedTo(Simulation simulation, String fixture) {
    return switch (fixture) {
      case "line-own-flux" -> simulation.equation(kortewegDeVries());
      case "line-own-fourier-rule" ->
          simulation.projector(
              Projector.inFourierSpace((t, mode) -> mode.radius() <= 8.3 + 300 * t ? 1 : 0.5));
      case "line-own-reaction-and-wavelet-rule" ->
          simulation
              .equation(reaction())
              .projector(
                  Projector.inWaveletSpace(
                      Wavelet.haar(), (t, c) -> c.modulus() > 1e-3 * (1 << c.scale()) ? 1 : 0.5));
      case "square-own-thresholded-rule" ->
          simulation.projector(
              Projector.inWaveletSpace(
                  Wavelet.kingslets(),
                  Threshold.fixed(0.3),
                  (t, c, epsilon) -> c.modulus() > epsilon ? 1 : 0.75));
      default -> simulation;
    };
  }

  static Equation kortewegDeVries() {
    return Equation.named("KdV").linear(Symbol.dx().pow(3).times(-1e-4)).flux(u -> 3 * u * u);
  }

  static ConservationLaw buckleyLeverett() {
    return ConservationLaw.scalar(u -> u * u / (u * u + 0.5 * (1 - u) * (1 - u)));
  }

  static ConservationLaw isothermalGas() {
    return ConservationLaw.system(
            List.of("rho", "m"),
            q -> new double[] {q[1], q[1] * q[1] / q[0] + q[0]},
            q -> Math.abs(q[1] / q[0]) + 1)
        .keepingPositive("rho")
        .reflecting("m");
  }

  static Equation reaction() {
    return Equation.named("reaction")
        .linear(Symbol.real(k -> 1 - 1e-3 * k * k))
        .nonlinear(Symbol.constant(-1), Math::sinh)
        .dealiasedForDegree(3);
  }
}
