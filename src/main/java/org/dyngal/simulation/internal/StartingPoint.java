package org.dyngal.simulation.internal;

import java.util.Map;
import java.util.function.Consumer;
import org.dyngal.field.Field;

/** Where a run starts: at t = 0, or where an earlier one ended. */
public sealed interface StartingPoint {
  default double time() {
    return 0;
  }

  /** Fields on a grid, by name. A lone one serves an equation of one field, whatever its name. */
  record Fresh(Map<String, Field> fields) implements StartingPoint {
    /** Refuses fields on different grids. */
    public Fresh {
      if (fields.values().stream().map(Field::grid).distinct().count() != 1) {
        throw new IllegalArgumentException(
            "The initial fields must be on one grid, and they are "
                + fields
                + ". resample moves a field to another.");
      }
    }
  }

  /**
   * Initial data that are already in the solver's own form.
   *
   * @param review tells the user what is lost in the state on which the solver then settles
   */
  record Projected(SolverState state, Consumer<SolverState> review) implements StartingPoint {}

  /** The end of an earlier run. */
  record Continued(RunRecord past) implements StartingPoint {
    @Override
    public double time() {
      return past.end().time();
    }
  }
}
