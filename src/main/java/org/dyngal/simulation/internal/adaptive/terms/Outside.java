package org.dyngal.simulation.internal.adaptive.terms;

import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/** The states beyond the faces on the boundary. Each thread needs its own. */
final class Outside {
  private final ReferenceCell cell;
  private final Places places;
  private final DomainSides.Conditions conditions;
  private final double[] mean;

  /** By point of the last faces, whether nothing passes there, whatever the states. */
  final boolean[] blocked;

  Outside(Mesh mesh, DomainSides sides) {
    cell = mesh.cell;
    places = new Places(mesh);
    conditions = sides.new Conditions();
    mean = new double[cell.fields];
    blocked = new boolean[Mesh.FACES_A_TASK * cell.sidePoints];
  }

  /** Turns the states inside so many faces of a side of the domain into those beyond. */
  void cross(
      int side, int[] leaves, int first, int count, double[] coefficients, double[][] states) {
    double[] state = conditions.point;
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
      places.onSide(leaves[first + point % count], side, point / count, state);
      BoundaryCondition condition = conditions.at(side);
      condition.cross(state, mean);
      blocked[point] = condition.blocksFlux();
      for (int field = 0; field < cell.fields; field++) {
        states[field][point] = state[field];
      }
    }
  }
}
