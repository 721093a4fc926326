package org.dyngal.projector;

import static org.dyngal.wavelet.Samples.grid;
import static org.dyngal.wavelet.Samples.noise;

import org.dyngal.equation.Burgers;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;

/** Small inviscid runs for the tests of projectors. */
final class Runs {
  private Runs() {}

  /** Burgers' sine, with the paper's step. */
  static Simulation sine(int n) {
    Grid grid = Grid.line(n);
    return Simulation.of(Burgers.inviscid(), Field.of(grid, x -> Math.sin(2 * Math.PI * x)))
        .timeStep(grid.spacing() / 16);
  }

  /** Random data that fill half the modes of each axis, with a step of 10⁻⁴. */
  static Simulation rough(int dimension, int n) {
    Field[] parts = new Field[dimension == 3 ? 3 : 1];
    for (int c = 0; c < parts.length; c++) {
      parts[c] = noise(grid(dimension, n / 2), c).resample(n);
    }
    Simulation simulation =
        switch (dimension) {
          case 1 -> Simulation.of(Burgers.inviscid(), parts[0]);
          case 2 -> Simulation.of(Flow2D.euler(), parts[0]);
          default -> Simulation.of(Flow3D.euler(), curl(Field.vector(parts)).times(0.1));
        };
    return simulation.timeStep(1e-4);
  }

  /** What a projector acts on. */
  static Field filtered(Field state) {
    return state.components() == 3 ? curl(state) : state;
  }

  static double last(Run run, String column) {
    return run.history().doubleColumn(column).getDouble(run.history().rowCount() - 1);
  }

  private static Field curl(Field u) {
    Field[] curl = new Field[3];
    for (int c = 0; c < 3; c++) {
      int a = (c + 1) % 3;
      int b = (c + 2) % 3;
      curl[c] = u.component(b).derivative(a).minus(u.component(a).derivative(b));
    }
    return Field.vector(curl);
  }
}
