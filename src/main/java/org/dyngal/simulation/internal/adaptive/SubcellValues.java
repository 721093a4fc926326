package org.dyngal.simulation.internal.adaptive;

import java.util.Arrays;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.wavelet.internal.tree.Tree;

/** The solution within rough cells: in each subcell its mean, tilted by a limited slope. */
public record SubcellValues(TreeSolution solution) {
  /** The state at a place in a rough leaf. */
  double[] state(int leaf, double[] place) {
    int perAxis = solution.blocks().perAxis;
    int[] subcell = new int[place.length];
    double[] within = new double[place.length];
    for (int axis = 0; axis < place.length; axis++) {
      double scaled = (place[axis] + 1) / 2 * perAxis;
      subcell[axis] = Math.max(0, Math.min(perAxis - 1, (int) scaled));
      within[axis] = 2 * (scaled - subcell[axis]) - 1;
    }
    return state(leaf, subcell, within);
  }

  /** The state at a place in a subcell, whose coordinates go from −1 to 1. */
  public double[] state(int leaf, int[] subcell, double[] place) {
    double[] mean = mean(leaf, subcell);
    double[] state = mean.clone();
    for (int axis = 0; axis < subcell.length; axis++) {
      double[] below = beside(leaf, subcell, 2 * axis);
      double[] above = beside(leaf, subcell, 2 * axis + 1);
      for (int field = 0; field < state.length; field++) {
        state[field] +=
            place[axis] / 2 * slope(mean[field] - below[field], above[field] - mean[field]);
      }
    }
    solution.keepShowable(mean, state);
    return state;
  }

  /** In 2D two slopes add up in a corner, and must not make a new extremum there. */
  private double slope(double below, double above) {
    double steepest = 2 * Math.min(Math.abs(below), Math.abs(above)) / solution.dimension();
    return below * above > 0
        ? Math.copySign(Math.min(steepest, Math.abs(below + above) / 2), below)
        : 0;
  }

  public double[] mean(int leaf, int[] subcell) {
    Blocks blocks = solution.blocks();
    int block = blocks.blockOf(leaf);
    int offset = subcell[0] * blocks.width + (subcell.length == 1 ? 0 : subcell[1]);
    double[] mean = new double[blocks.fields];
    Arrays.setAll(mean, field -> blocks.means[blocks.at(block, field) + offset]);
    return mean;
  }

  /** By field, the central difference at a subcell along an axis. */
  double[] slopes(int leaf, int[] subcell, int axis) {
    double[] below = beside(leaf, subcell, 2 * axis);
    double[] slopes = beside(leaf, subcell, 2 * axis + 1);
    Arrays.setAll(
        slopes,
        field ->
            (slopes[field] - below[field])
                * solution.blocks().perAxis
                / (2 * solution.width(leaf, axis)));
    return slopes;
  }

  /** The mean beyond a side of a subcell. Beyond the domain it is the subcell's own. */
  double[] beside(int leaf, int[] subcell, int side) {
    int perAxis = solution.blocks().perAxis;
    int axis = side / 2;
    int[] moved = subcell.clone();
    moved[axis] += ReferenceCell.outward(side);
    if (moved[axis] >= 0 && moved[axis] < perAxis) {
      return mean(leaf, moved);
    }
    Tree tree = solution.tree();
    int node = tree.neighbour(tree.nodeOf(leaf), side);
    if (node == Tree.NONE) {
      return mean(leaf, subcell);
    }
    moved[axis] = Math.floorMod(moved[axis], perAxis);
    if (solution.parts(tree.leafOf(node)) > 1) {
      return mean(tree.leafOf(node), moved);
    }
    // The polynomial there may be that of a coarser leaf.
    int depth = solution.level(leaf) - tree.level(node);
    double[] place = new double[subcell.length];
    for (int way = 0; way < place.length; way++) {
      long cell =
          tree.position(tree.nodeOf(leaf), way) + (way == axis ? ReferenceCell.outward(side) : 0);
      place[way] =
          Math.scalb((cell & ((1L << depth) - 1)) + (moved[way] + 0.5) / perAxis, 1 - depth) - 1;
    }
    return solution.stateInPolynomial(tree.leafOf(node), place);
  }
}
