package org.dyngal.paper;

import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.Accuracy;
import org.dyngal.study.BurgersSolution;

/** The paper's Burgers problem: u₀ = sin 2πx on the unit interval. */
final class Sine {
  /** The paper's Δx/Δt. */
  static final int RATIO = 16;

  static final double END = 0.3;

  private Sine() {}

  static Field on(int n) {
    return Field.of(Grid.line(n), x -> Math.sin(2 * Math.PI * x));
  }

  static Simulation inviscid(int n, int ratio) {
    return Simulation.of(Burgers.inviscid(), on(n)).timeStep(1.0 / n / ratio);
  }

  static Simulation of(Equation equation, int n) {
    return inviscid(n, RATIO).equation(equation);
  }

  /** The errors against the entropy solution, from one step before the shock to the end. */
  static Accuracy accuracy(Simulation simulation) {
    BurgersSolution exact = BurgersSolution.entropy(on(simulation.grid().size()));
    double start = exact.shockTime() - simulation.grid().spacing() / RATIO;
    return Accuracy.of(simulation, exact, start, END);
  }

  static double last(Run run, String column) {
    return run.history().doubleColumn(column).get((int) run.step());
  }
}
