package org.dyngal.simulation.internal.adaptive.terms;

import org.dyngal.equation.Boundary;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.ScalarPhysics;
import org.dyngal.equation.internal.law.Waves;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;

/** The state beyond a boundary. Each thread needs its own. */
final class Outside {
  private final Mesh mesh;
  private final Physics physics;
  private final Waves waves;
  private final double[] inside;
  private final double[] difference;
  private final double[] outside;

  Outside(Mesh mesh, Physics physics) {
    this.mesh = mesh;
    this.physics = physics;
    int fields = mesh.cell.fields;
    waves = new Waves(fields);
    inside = new double[fields];
    difference = new double[fields];
    outside = new double[fields];
  }

  /** Turns the states inside so many faces of a side of the domain into those beyond. */
  void cross(
      int side, int[] leaves, int first, int count, double[] coefficients, double[][] states) {
    int points = mesh.cell.sidePoints;
    if (mesh.domain.sides().get(side) == Boundary.OUTFLOW) {
      for (int point = 0; point < points * count; point++) {
        open(
            side,
            leaves[first + point % count],
            side * points + point / count,
            coefficients,
            states,
            point);
      }
    } else if (physics.mirrored(side / 2) >= 0) {
      double[] mirrored = states[physics.mirrored(side / 2)];
      for (int point = 0; point < points * count; point++) {
        mirrored[point] = -mirrored[point];
      }
    }
  }

  /**
   * A wave that leaves keeps its value on the boundary. One that enters gets its mean over the
   * cell, since a polynomial that feeds on its own extrapolation grows without bound.
   */
  private void open(
      int side, int leaf, int row, double[] coefficients, double[][] states, int point) {
    ReferenceCell cell = mesh.cell;
    int at = Chunks.at(leaf, cell.rows());
    for (int field = 0; field < cell.fields; field++) {
      double mean = 0;
      for (int mode = 0; mode < cell.modes; mode++) {
        mean +=
            cell.toLineMeans.at(row, mode)
                * coefficients[at + (field * cell.modes + mode) * Chunks.WIDTH];
      }
      inside[field] = states[field][point];
      outside[field] = inside[field];
      difference[field] = mean - inside[field];
    }
    physics.waves(side / 2, inside, waves);
    for (int wave = 0; wave < cell.fields; wave++) {
      if (waves.speeds[wave] * ReferenceCell.outward(side) <= 0) {
        double strength = waves.strength(wave, difference);
        for (int field = 0; field < cell.fields; field++) {
          outside[field] += strength * waves.shapes[wave][field];
        }
      }
    }
    double share = physics instanceof ScalarPhysics ? 1 : physics.shrink(inside, outside);
    for (int field = 0; field < cell.fields; field++) {
      states[field][point] += share * (outside[field] - inside[field]);
    }
  }
}
