package org.dyngal.wavelet.internal.tree;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Which cells are split: a binary tree on a line, a quadtree on a rectangle. It never changes.
 *
 * <p>The roots lie side by side, x slowest. Nodes are numbered level by level with siblings
 * together, and leaves in the same order, so the finest come last. Side 2 · axis of a cell is its
 * lower one along that axis, and 2 · axis + 1 its upper one.
 */
public final class Tree {
  /** In place of a node or a leaf that does not exist. */
  public static final int NONE = -1;

  private final int[] roots;
  private final boolean[] periodic;
  private final int dimension;
  private final int sides;
  private final int[] firstChild;
  private final int[] parent;
  private final int[] level;
  private final long[] position;
  private final int[] neighbours;
  private final int[] leafOfNode;
  private final int[] nodeOfLeaf;

  /** Takes the number of roots along each axis, which axes close, and the nodes that are split. */
  public Tree(int[] roots, boolean[] periodic, BitSet split) {
    this.roots = roots.clone();
    this.periodic = periodic.clone();
    dimension = roots.length;
    sides = 2 * dimension;
    int inner = split.cardinality();
    int nodes = roots() + (inner << dimension);
    firstChild = new int[nodes];
    parent = new int[nodes];
    level = new int[nodes];
    position = new long[nodes * dimension];
    neighbours = new int[nodes * sides];
    leafOfNode = new int[nodes];
    nodeOfLeaf = new int[nodes - inner];
    int next = roots();
    int leaves = 0;
    for (int node = 0; node < nodes; node++) {
      if (node == next || split.length() > nodes) {
        throw new IllegalArgumentException("a cell that does not exist is split");
      }
      boolean isSplit = split.get(node);
      firstChild[node] = isSplit ? next : NONE;
      leafOfNode[node] = isSplit ? NONE : leaves;
      if (isSplit) {
        next += children();
      } else {
        nodeOfLeaf[leaves++] = node;
      }
    }
    placeRoots();
    for (int node = split.nextSetBit(0); node >= 0; node = split.nextSetBit(node + 1)) {
      placeChildren(node);
    }
  }

  private void placeRoots() {
    for (int root = 0; root < roots(); root++) {
      parent[root] = NONE;
      for (int side = 0; side < sides; side++) {
        int axis = side / 2;
        int stride = axis == dimension - 1 ? 1 : roots[1];
        int own = root / stride % roots[axis];
        int beside = own + (side % 2 == 0 ? -1 : 1);
        int wrapped = Math.floorMod(beside, roots[axis]);
        position[root * dimension + axis] = own;
        neighbours[root * sides + side] =
            beside == wrapped || periodic[axis] ? root + (wrapped - own) * stride : NONE;
      }
    }
  }

  private void placeChildren(int node) {
    for (int child = 0; child < children(); child++) {
      int own = firstChild[node] + child;
      parent[own] = node;
      level[own] = level[node] + 1;
      for (int axis = 0; axis < dimension; axis++) {
        int half = child >> axis & 1;
        int mirrored = child ^ (1 << axis);
        int outer = neighbours[node * sides + 2 * axis + half];
        position[own * dimension + axis] = 2 * position[node * dimension + axis] + half;
        neighbours[own * sides + 2 * axis + 1 - half] = firstChild[node] + mirrored;
        neighbours[own * sides + 2 * axis + half] =
            outer == NONE || isLeaf(outer) ? outer : firstChild[outer] + mirrored;
      }
    }
  }

  /** The tree on the same roots in which these nodes are split. */
  public Tree with(BitSet split) {
    return new Tree(roots, periodic, split);
  }

  /** The nodes that are split. */
  public BitSet split() {
    BitSet split = new BitSet(nodes());
    IntStream.range(0, nodes()).filter(node -> !isLeaf(node)).forEach(split::set);
    return split;
  }

  public int dimension() {
    return dimension;
  }

  public int roots() {
    return dimension == 1 ? roots[0] : roots[0] * roots[1];
  }

  /** The number of a split node's children. */
  public int children() {
    return 1 << dimension;
  }

  public int nodes() {
    return firstChild.length;
  }

  public int leaves() {
    return nodeOfLeaf.length;
  }

  public int finestLevel() {
    return level[level.length - 1];
  }

  public boolean isLeaf(int node) {
    return firstChild[node] == NONE;
  }

  public int firstChild(int node) {
    return firstChild[node];
  }

  public int parent(int node) {
    return parent[node];
  }

  public int level(int node) {
    return level[node];
  }

  /** How many cells of its level lie before a node along an axis. */
  public long position(int node, int axis) {
    return position[node * dimension + axis];
  }

  /** The node of the same level beyond a side, or else the coarser leaf there, or {@link #NONE}. */
  public int neighbour(int node, int side) {
    return neighbours[node * sides + side];
  }

  public int leafOf(int node) {
    return leafOfNode[node];
  }

  public int nodeOf(int leaf) {
    return nodeOfLeaf[leaf];
  }

  /** The share of the domain that a node covers. */
  public double share(int node) {
    return Math.scalb(1.0, -dimension * level[node]) / roots();
  }

  /**
   * The leaf node that holds a point, given in widths of a root. Cells include their lower sides.
   */
  public int find(double[] point) {
    int node = 0;
    for (int axis = 0; axis < dimension; axis++) {
      node = node * roots[axis] + Math.max(0, Math.min(roots[axis] - 1, (int) point[axis]));
    }
    while (!isLeaf(node)) {
      int child = 0;
      for (int axis = 0; axis < dimension; axis++) {
        boolean upper = point[axis] * (2L << level[node]) >= 2 * position(node, axis) + 1;
        child |= upper ? 1 << axis : 0;
      }
      node = firstChild[node] + child;
    }
    return node;
  }
}
