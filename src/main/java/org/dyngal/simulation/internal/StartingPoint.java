package org.dyngal.simulation.internal;

import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.simulation.internal.fourier.Discretisation;

/** Where a simulation starts: at an initial field, or where an earlier run ended. */
public sealed interface StartingPoint {
  /** The grid. */
  Grid grid();

  /** The time. */
  double time();

  /** Refuses settings that cannot go on from here. */
  void requireFit(SimulationSettings settings);

  /**
   * The start at t = 0.
   *
   * @param field the initial field
   */
  record Fresh(Field field) implements StartingPoint {
    @Override
    public Grid grid() {
      return field.grid();
    }

    @Override
    public double time() {
      return 0;
    }

    @Override
    public void requireFit(SimulationSettings settings) {
      Pde equation = settings.equation();
      if (!equation.nonlinearity().livesIn(grid().dimension())
          || equation.variable().components() != field.components()) {
        String needed =
            switch (equation.variable()) {
              case VORTICITY -> "the vorticity, a scalar field on Grid.square(n)";
              case VELOCITY -> "the velocity, a vector field on Grid.cube(n)";
              case SCALAR ->
                  "a scalar field on Grid."
                      + (equation.nonlinearity().livesIn(1) ? "line(n)" : "square(n)");
            };
        throw new IllegalArgumentException(
            equation + " starts from " + needed + ", but was given a " + field + ".");
      }
    }
  }

  /**
   * The end of an earlier run.
   *
   * @param past that run
   */
  record Continued(RunRecord past) implements StartingPoint {
    @Override
    public Grid grid() {
      return FieldAccess.gridOf(past.end().state().modes());
    }

    @Override
    public double time() {
      return past.end().time();
    }

    @Override
    public void requireFit(SimulationSettings settings) {
      SimulationSettings before = past.settings();
      if (settings.equation().variable() != before.equation().variable()
          || !settings.equation().nonlinearity().livesIn(grid().dimension())
          || settings.dealiasing() != before.dealiasing()
          || new Discretisation(grid(), settings).cutoff() != past.end().state().modes().cutoff()) {
        throw new IllegalArgumentException(
            "A run of "
                + before.equation()
                + " with "
                + before.dealiasing()
                + " dealiasing cannot go on as "
                + settings.equation()
                + " with "
                + settings.dealiasing()
                + ": the modes or the kind of field differ. Start a new one with"
                + " Simulation.of(equation, run.field()).");
      }
    }
  }
}
