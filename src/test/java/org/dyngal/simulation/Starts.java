package org.dyngal.simulation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import java.util.List;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;

/** A smooth, fully nonlinear problem of order one in each dimension. */
final class Starts {
  private Starts() {}

  static Equation inviscid(int dimension) {
    return List.of(Burgers.inviscid(), Flow2D.euler(), Flow3D.euler()).get(dimension - 1);
  }

  static Field field(int dimension, int n) {
    if (dimension == 1) {
      return Field.of(Grid.line(n).withLength(2 * PI), x -> sin(x) + 0.3 * cos(2 * x));
    }
    if (dimension == 2) {
      return Field.of(Grid.square(n), (x, y) -> 3 * sin(x) * cos(2 * y) + 2 * cos(3 * x + y));
    }
    Grid grid = Grid.cube(n);
    return Field.vector(
        Field.of(grid, (x, y, z) -> sin(x) * cos(y) * cos(z) + 0.3 * sin(2 * y)),
        Field.of(grid, (x, y, z) -> -cos(x) * sin(y) * cos(z)),
        Field.of(grid, (x, y, z) -> 0.2 * cos(x + y)));
  }

  static Simulation simulation(int dimension, int n) {
    return Simulation.of(inviscid(dimension), field(dimension, n));
  }

  static Simulation sine(int n) {
    return Simulation.of(Burgers.inviscid(), Field.of(Grid.line(n), x -> sin(2 * PI * x)));
  }

  static double[] column(Run run, String name) {
    return run.history().doubleColumn(name).asDoubleArray();
  }

  static double last(Run run, String name) {
    return column(run, name)[(int) run.step()];
  }
}
