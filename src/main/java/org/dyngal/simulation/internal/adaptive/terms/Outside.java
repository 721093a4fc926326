package org.dyngal.simulation.internal.adaptive.terms;

import java.util.List;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/** The states beyond the faces on the boundary. Each thread needs its own. */
final class Outside {
  private final ReferenceCell cell;
  private final List<BoundaryCondition> conditions;
  private final double[] state;
  private final double[] mean;

  Outside(Mesh mesh, Physics physics) {
    cell = mesh.cell;
    conditions = BoundaryCondition.onSides(mesh.domain, physics);
    state = new double[cell.fields];
    mean = new double[cell.fields];
  }

  boolean blocksFlux(int side) {
    return conditions.get(side).blocksFlux();
  }

  /** Turns the states inside so many faces of a side of the domain into those beyond. */
  void cross(
      int side, int[] leaves, int first, int count, double[] coefficients, double[][] states) {
    for (int point = 0; point < cell.sidePoints * count; point++) {
      int at = Chunks.at(leaves[first + point % count], cell.rows());
      int row = side * cell.sidePoints + point / count;
      for (int field = 0; field < cell.fields; field++) {
        state[field] = states[field][point];
        mean[field] = 0;
        for (int mode = 0; mode < cell.modes; mode++) {
          mean[field] +=
              cell.toLineMeans.at(row, mode)
                  * coefficients[at + (field * cell.modes + mode) * Chunks.WIDTH];
        }
      }
      conditions.get(side).cross(state, mean);
      for (int field = 0; field < cell.fields; field++) {
        states[field][point] = state[field];
      }
    }
  }
}
