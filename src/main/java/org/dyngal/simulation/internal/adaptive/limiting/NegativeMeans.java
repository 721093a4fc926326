package org.dyngal.simulation.internal.adaptive.limiting;

import java.util.List;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.simulation.internal.adaptive.entropy.LeafEntropy;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * Brings back to zero a mean that diffusion has taken below it, at the edge of where a field is
 * positive. What that adds comes from the fullest neighbour, or else from all leaves alike.
 */
public final class NegativeMeans {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final List<Integer> fields;
  private final LeafEntropy entropy;

  /** Takes the fields that must not be negative. */
  public NegativeMeans(Mesh mesh, List<Integer> fields, Entropy ofLaw) {
    entropy = new LeafEntropy(mesh, ofLaw);
    this.mesh = mesh;
    this.fields = fields;
    cell = mesh.cell;
  }

  public void remove(double[] coefficients, double[] totals) {
    for (int field : fields) {
      double owed = 0;
      double held = 0;
      for (int leaf = 0; leaf < mesh.leaves; leaf++) {
        double amount = mesh.share[leaf] * coefficients[cell.meanAt(leaf, field)];
        held += amount;
        owed += amount < 0 ? -amount : 0;
      }
      // If a sink has taken more than there was, the solution is truly negative.
      if (owed > 0 && owed < 0.01 * held) {
        double left = takeFromNeighbours(coefficients, field, totals);
        for (int leaf = 0; left > 0 && leaf < mesh.leaves; leaf++) {
          scale(coefficients, leaf, field, held / (held + left), totals);
        }
      }
    }
  }

  /** Returns what they could not give. */
  private double takeFromNeighbours(double[] coefficients, int field, double[] totals) {
    double left = 0;
    for (int leaf = 0; leaf < mesh.leaves; leaf++) {
      double missing = -amount(coefficients, leaf, field);
      if (missing > 0) {
        scale(coefficients, leaf, field, 0, totals);
        int giver = fullestNeighbour(coefficients, leaf, field);
        double there = amount(coefficients, giver, field);
        if (there > missing) {
          scale(coefficients, giver, field, 1 - missing / there, totals);
        } else {
          left += missing;
        }
      }
    }
    return left;
  }

  private double amount(double[] coefficients, int leaf, int field) {
    return mesh.share[leaf] * coefficients[cell.meanAt(leaf, field)];
  }

  private int fullestNeighbour(double[] coefficients, int leaf, int field) {
    Tree tree = mesh.tree;
    int fullest = leaf;
    for (int side = 0; side < cell.sides; side++) {
      int node = tree.neighbour(tree.nodeOf(leaf), side);
      while (node != Tree.NONE && !tree.isLeaf(node)) {
        node = tree.firstChild(node) + ((1 - side % 2) << (side / 2));
      }
      if (node != Tree.NONE
          && amount(coefficients, tree.leafOf(node), field)
              > amount(coefficients, fullest, field)) {
        fullest = tree.leafOf(node);
      }
    }
    return fullest;
  }

  private void scale(double[] coefficients, int leaf, int field, double factor, double[] totals) {
    double before = entropy.of(coefficients, leaf);
    for (int mode = 0; mode < cell.modes; mode++) {
      int at = cell.meanAt(leaf, field) + mode * Chunks.WIDTH;
      totals[field * TreeLedger.SIZE + TreeLedger.LIMITED] +=
          mesh.share[leaf] * (1 - factor * factor) * coefficients[at] * coefficients[at] / 2;
      coefficients[at] *= factor;
    }
    totals[TreeLedger.entropyAt(cell.fields) + EntropyLedger.LIMITED] +=
        before - entropy.of(coefficients, leaf);
  }
}
