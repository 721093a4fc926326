package org.dyngal.simulation.internal.adaptive.limiting;

import org.dyngal.equation.internal.law.FaceStates;
import org.dyngal.equation.internal.law.NumericalFlux;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * Tells a shock or a contact, across which the waves change their speed, from a layer of shear,
 * across which they do not. Each thread needs its own.
 */
final class SpeedContrast {
  /** The share by which the fastest wave must change over a leaf and the jumps at its sides. */
  private static final double LEAST = 0.1;

  private final Mesh mesh;
  private final NumericalFlux flux;
  private final FaceStates states;

  SpeedContrast(Mesh mesh, Physics physics) {
    this.mesh = mesh;
    flux = physics.basicFlux();
    states = new FaceStates(mesh.cell.fields, 2);
  }

  boolean isLarge(int leaf) {
    Tree tree = mesh.tree;
    int node = tree.nodeOf(leaf);
    for (int axis = 0; axis < mesh.cell.dimension; axis++) {
      for (int end = 0; end < 2; end++) {
        int side = 2 * axis + end;
        int beside = tree.neighbour(node, side);
        boolean matches = beside != Tree.NONE && tree.level(beside) == tree.level(node);
        for (int field = 0; field < mesh.cell.fields; field++) {
          states.lower[field][end] =
              matches
                  ? mesh.sideMean(tree.leafOf(beside), side ^ 1, field)
                  : mesh.sideMean(leaf, side, field);
          states.upper[field][end] = states.lower[field][end];
        }
      }
      flux.solve(axis, states, 2);
      if (!(Math.abs(states.speed[1] - states.speed[0])
          <= LEAST * Math.max(states.speed[0], states.speed[1]))) {
        return true;
      }
    }
    return false;
  }
}
