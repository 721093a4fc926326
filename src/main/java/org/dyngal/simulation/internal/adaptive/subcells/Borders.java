package org.dyngal.simulation.internal.adaptive.subcells;

import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * The sides of rough cells that face a polynomial or the boundary, and what lies beyond each of
 * their other sides.
 */
final class Borders {
  /** In place of the leaf beyond a side of the domain. */
  static final int BOUNDARY = -1;

  /** The borders that one task takes. */
  static final int A_TASK = Chunks.WIDTH;

  private final Mesh mesh;
  private final int sides;

  int count;

  // By border.
  int[] block = {};
  int[] side = {};
  int[] beyond = {};

  /** By block and side: the block beyond it, or else −1 less the number of its border. */
  private int[] neighbours = {};

  Borders(Mesh mesh) {
    this.mesh = mesh;
    sides = mesh.cell.sides;
  }

  /** Lists them, given that the mesh knows these blocks. */
  void find(Blocks blocks) {
    if (neighbours.length < blocks.count * sides) {
      int room = (blocks.count + blocks.count / 4) * sides;
      neighbours = new int[room];
      block = new int[room];
      side = new int[room];
      beyond = new int[room];
    }
    Tree tree = mesh.tree;
    count = 0;
    for (int own = 0; own < blocks.count; own++) {
      for (int way = 0; way < sides; way++) {
        int node = tree.neighbour(tree.nodeOf(blocks.leaves[own]), way);
        int leaf = node == Tree.NONE ? BOUNDARY : tree.leafOf(node);
        if (leaf != BOUNDARY && mesh.isRough(leaf)) {
          neighbours[own * sides + way] = mesh.blockOf(leaf);
        } else {
          neighbours[own * sides + way] = -1 - count;
          block[count] = own;
          side[count] = way;
          beyond[count++] = leaf;
        }
      }
    }
  }

  /** The block beyond a side, or else −1 less the number of its border. */
  int neighbour(int ofBlock, int way) {
    return neighbours[ofBlock * sides + way];
  }

  int tasks() {
    return (count + A_TASK - 1) / A_TASK;
  }

  /** The array if it has so many numbers for each border, or else a new one. */
  double[] withRoom(double[] array, int numbers) {
    return array.length >= count * numbers ? array : new double[(count + count / 4) * numbers];
  }
}
