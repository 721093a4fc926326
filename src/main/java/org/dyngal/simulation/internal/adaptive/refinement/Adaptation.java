package org.dyngal.simulation.internal.adaptive.refinement;

import java.util.Arrays;
import java.util.BitSet;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.diffusion.Diffusivities;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.FaceList;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.FaceFluxes;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.wavelet.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The projector: it chooses the tree from the multiwavelet coefficients, and moves the solution
 * onto it.
 */
public final class Adaptation {
  /** The root mean square of the detail that a jump leaves in a cell, over the jump. */
  private static final double DETAIL_OF_JUMP = 0.2;

  /** What enters at an open boundary is wrong by its jump there, however coarse the cell. */
  private static final double DETAIL_OF_INFLOW = 0.05;

  /** A variation below this share of a field's size counts as that much, for round-off's sake. */
  private static final double LEAST_VARIATION = 1e-8;

  private static final int NODES_A_TASK = 256;

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Physics physics;
  private final AdaptiveSettings settings;
  private final GivenDetails given;
  public final DiffusionLengths lengths;
  private final TaskSums extremes;

  /** By node, its polynomial for each field. */
  private double[] polynomials = {};

  /** By inner node and field, the mean square of what its children add. */
  private double[] details = {};

  /** By node, its largest detail over that field's scale. */
  private double[] strengths = {};

  private boolean[] split = {};

  /** By node of the chosen tree: the node of the old one that it is, or −1 less its old parent. */
  private int[] origins = {};

  public Adaptation(
      Mesh mesh, LawOnMesh law, AdaptiveSettings settings, @Nullable Diffusivities diffusivities) {
    this.mesh = mesh;
    physics = law.physics();
    given = new GivenDetails(mesh, law, settings);
    lengths = new DiffusionLengths(mesh, law, settings, diffusivities);
    this.settings = settings;
    cell = mesh.cell;
    extremes = new TaskSums(2 * cell.fields);
  }

  /**
   * Finds what thresholds are shares of: for a scalar, half its range. The fields of a system vary
   * together, so each gets its own size times the largest relative variation of any.
   */
  public void findScales(double[] coefficients, FaceFluxes faces, double[] scales) {
    extremes.start(mesh.chunks());
    mesh.team().run(mesh.chunks(), (chunk, worker) -> findExtremes(coefficients, chunk));
    double variation = LEAST_VARIATION * settings.subcellGain();
    int evolving = physics.given().size();
    for (int field = 0; field < evolving; field++) {
      double middle = coefficients[field * cell.modes * Chunks.WIDTH];
      double above = extremes.largest(2 * field);
      double below = extremes.largest(2 * field + 1);
      scales[field] = Math.max(Math.max(middle + above, below - middle), faces.size(field));
      if (evolving < cell.fields && field > 0) {
        // Over a bed the flux lacks the pressure, which gives still water a size for its momentum.
        scales[field] = Math.max(scales[field], scales[0] * faces.speed() / 2);
      }
      if (scales[field] > 0) {
        variation = Math.max(variation, (above + below) / 2 / scales[field]);
      }
    }
    if (evolving < cell.fields) {
      // A bed must be right to a share of the depth, however high the land around.
      double halfRange = (extremes.largest(2 * evolving) + extremes.largest(2 * evolving + 1)) / 2;
      double size = Math.max(scales[0], Math.abs(coefficients[cell.meanAt(0, evolving)]));
      scales[evolving] =
          Math.max(scales[0] > 0 ? Math.min(halfRange, scales[0]) : halfRange, 1e-6 * size);
    }
    for (int field = 0; field < evolving; field++) {
      scales[field] *= variation;
    }
  }

  /** The level that all cells must have once, at the start, for the law's functions to be seen. */
  public int scannedLevel() {
    return given.scannedLevel();
  }

  /** How far each field goes above and below the first leaf's mean, within a leaf's deviation. */
  private void findExtremes(double[] coefficients, int chunk) {
    double[] row = extremes.open(chunk);
    int size = Chunks.size(chunk, mesh.leaves);
    for (int field = 0; field < cell.fields; field++) {
      int offset = field * cell.modes * Chunks.WIDTH;
      int at = Chunks.at(chunk * Chunks.WIDTH, cell.rows()) + offset;
      for (int i = 0; i < size; i++) {
        double deviation = Math.sqrt(mesh.variance(coefficients, chunk * Chunks.WIDTH + i, field));
        double height = coefficients[at + i] - coefficients[offset];
        if (height + deviation > row[2 * field]) {
          row[2 * field] = height + deviation;
        }
        if (deviation - height > row[2 * field + 1]) {
          row[2 * field + 1] = deviation - height;
        }
      }
    }
  }

  /**
   * The nodes to split: the significant ones, their neighbours and children, and all ancestors. No
   * leaf is split more than once. Returns null if the tree stays as it is.
   */
  public @Nullable BitSet choose(
      double[] coefficients, FaceFluxes faces, double[] scales, int leastLevel) {
    Tree tree = mesh.tree;
    int nodes = tree.nodes();
    if (split.length < nodes) {
      int room = nodes + nodes / 4;
      polynomials = new double[room * cell.rows()];
      details = new double[room * cell.fields];
      strengths = new double[room];
      split = new boolean[room];
    }
    analyse(coefficients, scales);
    addJumps(faces, scales);
    given.strengthen(strengths);
    for (int block = 0; block < mesh.blocks.count; block++) {
      strengthen(tree.parent(tree.nodeOf(mesh.blocks.leaves[block])), Double.POSITIVE_INFINITY);
    }
    Arrays.fill(split, 0, nodes, settings.isUniform());
    int least = Math.max(1, Math.max(leastLevel, given.leastLevel()));
    for (int node = 0; node < nodes && tree.level(node) < least; node++) {
      split[node] = true;
    }
    lengths.split(split, coefficients, faces.speed());
    for (int node = 0; node < nodes; node++) {
      if (!tree.isLeaf(node) && strengths[node] > settings.threshold(tree.level(node))) {
        splitAround(node);
      }
    }
    boolean changed = false;
    int inner = 0;
    for (int node = nodes - 1; node >= 0; node--) {
      split[node] &= tree.level(node) < settings.finestLevel();
      if (split[node] && node >= tree.roots()) {
        split[tree.parent(node)] = true;
      }
      changed |= split[node] == tree.isLeaf(node);
      inner += split[node] ? 1 : 0;
    }
    return changed ? renumber(tree.roots() + inner * tree.children()) : null;
  }

  /** The multiwavelet transform, from the finest level up. */
  private void analyse(double[] coefficients, double[] scales) {
    Tree tree = mesh.tree;
    if (mesh.team().size() == 1) {
      analyse(coefficients, scales, 0, tree.nodes());
      return;
    }
    for (int end = tree.nodes(); end > 0; ) {
      int to = end;
      while (end > 0 && tree.level(end - 1) == tree.level(to - 1)) {
        end--;
      }
      int from = end;
      mesh.team()
          .run(
              (to - from + NODES_A_TASK - 1) / NODES_A_TASK,
              (task, worker) ->
                  analyse(
                      coefficients,
                      scales,
                      from + task * NODES_A_TASK,
                      Math.min(to, from + (task + 1) * NODES_A_TASK)));
    }
  }

  private void analyse(double[] coefficients, double[] scales, int from, int to) {
    Tree tree = mesh.tree;
    int rows = cell.rows();
    for (int node = to - 1; node >= from; node--) {
      strengths[node] = 0;
      if (tree.isLeaf(node)) {
        Chunks.read(coefficients, tree.leafOf(node), rows, polynomials, node * rows);
        continue;
      }
      for (int field = 0; field < cell.fields; field++) {
        int offset = field * cell.modes;
        double square =
            cell.basis.coarsen(
                polynomials,
                tree.firstChild(node) * rows + offset,
                rows,
                polynomials,
                node * rows + offset);
        details[node * cell.fields + field] = square;
        strengthen(node, Math.sqrt(square) / scales[field]);
      }
      if (physics.admissible().thinsOut(polynomials[node * rows], deviation(node))) {
        strengths[node] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /**
   * Whether the first field thins out within a leaf that could be finer. It cannot wait for that.
   */
  public boolean hasCoarseShore(double[] coefficients) {
    if (!physics.admissible().canThinOut()) {
      return false;
    }
    for (int leaf = 0;
        leaf < mesh.leaves && mesh.refinement[leaf] < 1 << settings.finestLevel();
        leaf++) {
      int at = Chunks.at(leaf, cell.rows());
      if (physics
          .admissible()
          .thinsOut(coefficients[at], Math.sqrt(Chunks.variance(coefficients, at, cell.modes)))) {
        return true;
      }
    }
    return false;
  }

  /** The standard deviation of the first field over an inner node. */
  private double deviation(int node) {
    double square = details[node * cell.fields];
    for (int mode = 1; mode < cell.modes; mode++) {
      double coefficient = polynomials[node * cell.rows() + mode];
      square += coefficient * coefficient;
    }
    return Math.sqrt(square);
  }

  private void strengthen(int node, double strength) {
    if (node != Tree.NONE && strength > strengths[node]) {
      strengths[node] = strength;
    }
  }

  /** A jump that lies exactly between two leaves is in no coefficient of their parents. */
  private void addJumps(FaceFluxes fluxes, double[] scales) {
    Tree tree = mesh.tree;
    for (int task = 0; task < mesh.stretches.size(); task++) {
      Mesh.Stretch stretch = mesh.stretches.get(task);
      FaceList faces = stretch.faces();
      double[] jumps = fluxes.jumps(task);
      boolean open = faces.isBoundary() && mesh.domain.is(faces.side(), Boundary.OUTFLOW);
      for (int field = 0; field < cell.fields; field++) {
        double inverseScale = 1 / scales[field];
        for (int face = stretch.from(); face < stretch.to(); face++) {
          double weight =
              open
                  ? Math.max(DETAIL_OF_JUMP, DETAIL_OF_INFLOW * faces.refinement[face])
                  : DETAIL_OF_JUMP;
          double strength =
              weight * inverseScale * jumps[(face - stretch.from()) * cell.fields + field];
          strengthen(tree.parent(tree.nodeOf(faces.lower[face])), strength);
          strengthen(tree.parent(tree.nodeOf(faces.upper[face])), strength);
        }
      }
    }
  }

  /** The safety zone. */
  private void splitAround(int node) {
    Tree tree = mesh.tree;
    split[node] = true;
    for (int child = 0; child < tree.children(); child++) {
      split[tree.firstChild(node) + child] = true;
    }
    for (int side = 0; side < cell.sides; side++) {
      int beside = tree.neighbour(node, side);
      if (beside == Tree.NONE) {
        continue;
      }
      split[beside] = true;
      for (int turn = 0; turn < cell.sides && tree.level(beside) == tree.level(node); turn++) {
        int corner = tree.neighbour(beside, turn);
        if (turn / 2 != side / 2 && corner != Tree.NONE) {
          split[corner] = true;
        }
      }
    }
  }

  private BitSet renumber(int nodes) {
    Tree tree = mesh.tree;
    BitSet chosen = new BitSet(nodes);
    origins = origins.length < nodes ? new int[nodes + nodes / 4] : origins;
    int next = 0;
    while (next < tree.roots()) {
      origins[next] = next;
      next++;
    }
    for (int node = 0; node < nodes; node++) {
      int old = origins[node];
      if (old >= 0 && split[old]) {
        chosen.set(node);
        for (int child = 0; child < tree.children(); child++) {
          origins[next++] = tree.isLeaf(old) ? -1 - old : tree.firstChild(old) + child;
        }
      }
    }
    return chosen;
  }

  /**
   * Writes the solution on the tree that was last chosen, and adds what that drops to the ledger.
   */
  public void transfer(Tree chosen, double[] into, Blocks blocks, double[] totals) {
    Tree old = mesh.tree;
    int rows = cell.rows();
    double[] child = new double[rows];
    for (int node = 0; node < old.nodes(); node++) {
      if (split[node] && old.isLeaf(node) && cell.fields > 1) {
        keepChildrenAdmissible(node, totals);
      }
      for (int field = 0; !split[node] && !old.isLeaf(node) && field < cell.fields; field++) {
        totals[field * TreeLedger.SIZE + TreeLedger.DISCARDED] +=
            old.share(node) * details[node * cell.fields + field] / 2;
      }
    }
    for (int leaf = 0, block = 0; leaf < chosen.leaves(); leaf++) {
      int node = chosen.nodeOf(leaf);
      if (block < blocks.count && origins[node] == old.nodeOf(blocks.leaves[block])) {
        blocks.leaves[block++] = leaf;
      }
      if (origins[node] >= 0) {
        Chunks.write(polynomials, origins[node] * rows, into, leaf, rows);
        continue;
      }
      for (int offset = 0; offset < rows; offset += cell.modes) {
        cell.basis.refine(
            polynomials,
            (-1 - origins[node]) * rows + offset,
            node - chosen.firstChild(chosen.parent(node)),
            child,
            offset);
      }
      Chunks.write(child, 0, into, leaf, rows);
    }
  }

  /**
   * A polynomial that is positive at the quadrature's points can have a negative mean on a half.
   */
  private void keepChildrenAdmissible(int node, double[] totals) {
    int at = node * cell.rows();
    double[] mean = new double[cell.fields];
    double[] half = new double[cell.fields];
    double factor = 1;
    for (int child = 0; child < mesh.tree.children(); child++) {
      for (int field = 0; field < cell.fields; field++) {
        mean[field] = polynomials[at + field * cell.modes];
        half[field] = cell.basis.inChild(polynomials, at + field * cell.modes, child, 0);
      }
      factor = Math.min(factor, physics.admissible().shrink(mean, half));
    }
    for (int row = 0; factor < 1 && row < cell.rows(); row++) {
      if (row % cell.modes > 0 && !physics.admissible().isBed(row / cell.modes)) {
        double before = polynomials[at + row];
        polynomials[at + row] *= factor;
        totals[row / cell.modes * TreeLedger.SIZE + TreeLedger.LIMITED] +=
            mesh.tree.share(node) * (1 - factor * factor) * before * before / 2;
      }
    }
  }
}
