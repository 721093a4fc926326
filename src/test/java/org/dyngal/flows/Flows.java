package org.dyngal.flows;

import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import tech.tablesaw.api.Table;

/** Initial fields and readings that the tests of whole 2D and 3D runs share. */
final class Flows {
  private Flows() {}

  /** Random large eddies of energy ½. */
  static Field eddies(Grid grid) {
    return Fields.withEnergy(Fields.random(grid, k -> k < 5 ? k * k * Math.exp(-k) : 0, 1), 0.5);
  }

  static double first(Run run, String column) {
    return run.history().doubleColumn(column).get(0);
  }

  static double last(Run run, String column) {
    Table history = run.history();
    return history.doubleColumn(column).get(history.rowCount() - 1);
  }

  /** The largest difference at any point. */
  static double distance(Field a, Field b) {
    return a.minus(b).magnitude().max();
  }
}
