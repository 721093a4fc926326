package org.dyngal.simulation.internal.adaptive.limiting;

import org.dyngal.equation.Boundary;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.Waves;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * Finds the troubled leaves of the finest level, and takes the oscillation out of them. It reads
 * only means of its neighbours, which nothing changes meanwhile. Each thread needs its own.
 *
 * <p>A leaf is <em>troubled</em> if, in some wave, a side's mean lies farther from the leaf's mean
 * than the minmod of the differences to its neighbours allows.
 */
final class SlopeLimiter {
  /** The mean of a side, over the coefficient of the slope that gives it. */
  private static final double SIDE_OF_SLOPE = Math.sqrt(3);

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Physics physics;
  private final double[] tolerances;

  /** The share of the difference to a neighbour that a side may reach. */
  private final double reach;

  private final Waves waves;
  private final double[] mean;

  /**
   * By side of one axis and field, in the axis's direction: to the side's mean, and to the
   * neighbour's.
   */
  private final double[][] toSide;

  private final double[][] toNeighbour;

  private final double[] slope;
  private final double[][] slopes;

  SlopeLimiter(Mesh mesh, Physics physics, double[] tolerances, double reach) {
    this.mesh = mesh;
    this.physics = physics;
    this.tolerances = tolerances;
    this.reach = reach;
    cell = mesh.cell;
    waves = new Waves(cell.fields);
    mean = new double[cell.fields];
    toSide = new double[2][cell.fields];
    toNeighbour = new double[2][cell.fields];
    slope = new double[cell.fields];
    slopes = new double[cell.dimension][cell.fields];
  }

  /**
   * Whether the solution jumps at a side of the leaf. A smooth extremum does not, and is spared.
   */
  boolean jumpsAt(int leaf) {
    Tree tree = mesh.tree;
    int node = tree.nodeOf(leaf);
    for (int side = 0; side < cell.sides; side++) {
      int beside = tree.neighbour(node, side);
      if (beside == Tree.NONE) {
        int mirrored = physics.mirrored(side / 2);
        if (isWall(side)
            && mirrored >= 0
            && 2 * Math.abs(mesh.sideMean(leaf, side, mirrored)) > tolerances[mirrored]) {
          return true;
        }
      } else if (tree.level(beside) == tree.level(node)) {
        int other = tree.leafOf(beside);
        for (int field = 0; field < cell.fields; field++) {
          if (Math.abs(mesh.sideMean(leaf, side, field) - mesh.sideMean(other, side ^ 1, field))
              > tolerances[field]) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean isWall(int side) {
    return mesh.domain.is(side, Boundary.WALL);
  }

  /** Whether a leaf is troubled. If so, {@link #slope} has the limited slopes. */
  boolean isTroubled(double[] coefficients, int leaf) {
    int at = Chunks.at(leaf, cell.rows());
    for (int field = 0; field < cell.fields; field++) {
      mean[field] = coefficients[at + field * cell.modes * Chunks.WIDTH];
    }
    boolean troubled = false;
    for (int axis = 0; axis < cell.dimension; axis++) {
      for (int field = 0; field < cell.fields; field++) {
        slope[field] =
            SIDE_OF_SLOPE * coefficients[at + (field * cell.modes + 1 + axis) * Chunks.WIDTH];
        slopes[axis][field] = 0;
      }
      findDifferences(coefficients, leaf, 2 * axis);
      findDifferences(coefficients, leaf, 2 * axis + 1);
      physics.waves(axis, mean, waves);
      for (int wave = 0; wave < cell.fields; wave++) {
        double allowed =
            reach
                * minmod(
                    waves.strength(wave, toNeighbour[0]), waves.strength(wave, toNeighbour[1]));
        double below = waves.strength(wave, toSide[0]);
        double above = waves.strength(wave, toSide[1]);
        double excess =
            Math.max(
                Math.abs(below - minmod(below, allowed)), Math.abs(above - minmod(above, allowed)));
        double limited = minmod(waves.strength(wave, slope), allowed) / SIDE_OF_SLOPE;
        for (int field = 0; field < cell.fields; field++) {
          troubled |= excess * Math.abs(waves.shapes[wave][field]) > tolerances[field];
          slopes[axis][field] += limited * waves.shapes[wave][field];
        }
      }
    }
    return troubled;
  }

  /** The limited coefficient of a field's slope. */
  double slope(int axis, int field) {
    return slopes[axis][field];
  }

  private void findDifferences(double[] coefficients, int leaf, int side) {
    Tree tree = mesh.tree;
    int node = tree.nodeOf(leaf);
    int beside = tree.neighbour(node, side);
    int direction = ReferenceCell.outward(side);
    for (int field = 0; field < cell.fields; field++) {
      double own = mesh.sideMean(leaf, side, field) - mean[field];
      double across;
      if (beside == Tree.NONE && (isWall(side) || mesh.domain.is(side, Boundary.OUTFLOW))) {
        across = isWall(side) && field == physics.mirrored(side / 2) ? -2 * mean[field] : 0;
      } else if (beside != Tree.NONE && tree.level(beside) == tree.level(node)) {
        across =
            coefficients[
                    Chunks.at(tree.leafOf(beside), cell.rows()) + field * cell.modes * Chunks.WIDTH]
                - mean[field];
      } else {
        // Beside a coarser leaf or given values, the solution goes on as it is.
        across = 2 * own;
      }
      toSide[side % 2][field] = direction * own;
      toNeighbour[side % 2][field] = direction * across;
    }
  }

  /** The one nearer to zero, or zero if their signs differ. */
  private static double minmod(double a, double b) {
    return a > 0 ? (b < 0 ? 0 : a < b ? a : b) : (b > 0 ? 0 : a > b ? a : b);
  }
}
