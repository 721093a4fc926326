package org.dyngal.simulation.internal.adaptive.subcells;

import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.entropy.LeafEntropy;
import org.dyngal.simulation.internal.adaptive.limiting.Limiter;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.FaceList;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.DomainSides;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.wavelet.internal.tree.Tree;

/** Chooses the cells that hold subcells, and moves the solution between the two kinds of cell. */
final class RoughCells {
  /**
   * How far a polynomial may miss a subcell that it replaces, times the subcells along a cell, over
   * the jump that it may have. Finer subcells have a smaller error, and so give way later.
   */
  private static final double MISFIT = 4;

  /** A field that may vanish thins out where it varies by this share of itself. */
  private static final double THINNING = 0.2;

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final AdmissibleStates admissible;
  private final int[] vanishing;
  private final DomainSides sides;
  private final DomainSides.Conditions conditions;
  private final Places places;
  private final Limiter limiter;
  private final LeafEntropy entropy;
  private final SubcellBasis basis;
  private final int size;
  private final int level;
  private final Team.Task searching = this::findTroubled;

  /** By leaf, whether it is to be rough. */
  private boolean[] chosen = {};

  private boolean lacksCells;
  private final double[] polynomial;
  private final double[] fitted;
  private final double[] mean;
  private final double[] state;

  // The arguments of the tasks.
  private double[] coefficients = {};
  private boolean starting;

  RoughCells(Mesh mesh, LawOnMesh law, Limiter limiter, SubcellBasis basis, int size, int level) {
    Physics physics = law.physics();
    sides = law.sides();
    conditions = sides.new Conditions();
    places = new Places(mesh);
    entropy = new LeafEntropy(mesh, law.entropy());
    this.mesh = mesh;
    this.limiter = limiter;
    this.basis = basis;
    this.size = size;
    this.level = level;
    cell = mesh.cell;
    vanishing = physics.vanishingFields().stream().mapToInt(field -> field).toArray();
    admissible = physics.admissible();
    polynomial = new double[cell.rows()];
    fitted = new double[size * cell.fields];
    mean = new double[cell.fields];
    state = new double[cell.fields];
  }

  /** Whether the last choice wanted subcells in a leaf that is too coarse for them. */
  boolean lacksCells() {
    return lacksCells;
  }

  /**
   * Chooses at the end of a step: the cells near steep subcells, and the troubled polynomials. The
   * traces must be those of the step's end.
   */
  void choose(double[] proposal, Blocks advanced, int[] wanted, Blocks into, double[] totals) {
    findTroubled(proposal, false);

    for (int block = 0; block < advanced.count; block++) {
      chooseAround(advanced.leaves[block], wanted[block]);
    }
    convert(advanced, into, totals);
  }

  /**
   * Chooses before the first step, when nothing is known of the subcells: the rough cells stay, the
   * cells at a jump join them, and so do the neighbours of both.
   */
  void chooseAtStart(double[] proposal, Blocks from, Blocks into, double[] totals) {
    findTroubled(proposal, true);
    boolean[] atJump = chosen.clone();
    for (int leaf = 0; leaf < mesh.leaves; leaf++) {
      if (atJump[leaf] || mesh.isRough(leaf)) {
        chooseAround(
            leaf,
            cell.dimension == 1 ? Steepness.bit(-1, 0) | Steepness.OWN | Steepness.bit(1, 0) : -1);
      }
    }
    convert(from, into, totals);
  }

  private void findTroubled(double[] proposal, boolean atStart) {
    coefficients = proposal;
    starting = atStart;
    lacksCells = false;
    chosen = chosen.length < mesh.leaves ? new boolean[mesh.share.length] : chosen;
    mesh.team().run(mesh.chunks(), searching);
    for (int i = 0; !sides.parts.isEmpty() && i < mesh.stretches.size(); i++) {
      Mesh.Stretch stretch = mesh.stretches.get(i);
      FaceList faces = stretch.faces();
      for (int face = stretch.from(); faces.isBoundary() && face < stretch.to(); face++) {
        int leaf = faces.lower[face];
        chosen[leaf] |=
            mesh.refinement[leaf] == 1 << level
                && !mesh.isRough(leaf)
                && jumpsToGivenValues(leaf, faces.side());
      }
    }
  }

  /** Such a jump is about to enter. */
  private boolean jumpsToGivenValues(int leaf, int side) {
    double[] point = conditions.point;
    boolean jumps = false;
    for (int q = 0; q < cell.sidePoints; q++) {
      for (int field = 0; field < cell.fields; field++) {
        state[field] =
            mesh.traces[
                cell.tracesAt(leaf)
                    + (field * cell.traceRows + side * cell.sidePoints + q) * Chunks.WIDTH];
        point[field] = state[field];
      }
      places.onSide(leaf, side, q, point);
      if (sides.partAt(side, point) >= 0) {
        conditions.at(side).setValues(point);
        for (int field = 0; field < cell.fields; field++) {
          jumps |= Math.abs(point[field] - state[field]) > limiter.tolerance(field);
        }
      }
    }
    return jumps;
  }

  private void findTroubled(int chunk, int worker) {
    int first = chunk * Chunks.WIDTH;
    for (int leaf = first; leaf < first + Chunks.size(chunk, mesh.leaves); leaf++) {
      chosen[leaf] =
          mesh.refinement[leaf] == 1 << level
              && !mesh.isRough(leaf)
              && (isShore(leaf)
                  || (limiter.jumpsAt(leaf, worker)
                      && (starting || limiter.isTroubled(coefficients, leaf, worker))));
    }
  }

  /** Polynomials would send a film of water far ahead of it. */
  private boolean isShore(int leaf) {
    for (int field : vanishing) {
      double depth = coefficients[cell.meanAt(leaf, field)];
      if (mesh.variance(coefficients, leaf, field) > THINNING * THINNING * depth * depth) {
        return true;
      }
    }
    return admissible.canThinOut()
        && admissible.thinsOut(
            coefficients[cell.meanAt(leaf, 0)], Math.sqrt(mesh.variance(coefficients, leaf, 0)));
  }

  private void chooseAround(int leaf, int wanted) {
    int node = mesh.tree.nodeOf(leaf);
    for (int x = -1; x <= 1; x++) {
      for (int y = -1; y <= 1; y++) {
        if ((wanted & Steepness.bit(x, y)) != 0) {
          int beside = step(step(node, 0, x), 1, y);
          if (beside != Tree.NONE) {
            chosen[mesh.tree.leafOf(beside)] = true;
          }
        }
      }
    }
  }

  /** The node of the finest level that lies −1, 0 or 1 cells from another along an axis, if any. */
  private int step(int node, int axis, int cells) {
    if (cells == 0 || node == Tree.NONE) {
      return node;
    }
    int beside = mesh.tree.neighbour(node, 2 * axis + (cells + 1) / 2);
    if (beside != Tree.NONE && mesh.tree.level(beside) < level) {
      lacksCells = true;
      return Tree.NONE;
    }
    return beside;
  }

  private void convert(Blocks from, Blocks into, double[] totals) {
    for (int block = 0; block < from.count; block++) {
      int leaf = from.leaves[block];
      chosen[leaf] = chosen[leaf] || !toPolynomial(from, block, totals);
    }
    int count = 0;
    for (int leaf = 0; leaf < mesh.leaves; leaf++) {
      count += chosen[leaf] ? 1 : 0;
    }
    into.resize(count);
    for (int leaf = 0, block = 0; block < count; leaf++) {
      if (chosen[leaf] && mesh.isRough(leaf)) {
        into.take(block++, from, mesh.blockOf(leaf));
      } else if (chosen[leaf]) {
        toSubcells(leaf, into, block++, totals);
      }
    }
  }

  /** Does nothing and returns false if the polynomial would miss the means, or not be safe. */
  private boolean toPolynomial(Blocks from, int block, double[] totals) {
    int leaf = from.leaves[block];
    for (int field = 0; field < cell.fields; field++) {
      basis.toPolynomial(
          from.means,
          from.at(block, field),
          coefficients[cell.meanAt(leaf, field)],
          polynomial,
          field * cell.modes);
    }
    toMeans(fitted, 0);
    if (misses(from, block) || (cell.fields > 1 && !isSafe())) {
      return false;
    }
    Chunks.write(polynomial, 0, coefficients, leaf, cell.rows());
    totals[TreeLedger.entropyAt(cell.fields) + EntropyLedger.SUBCELLS] -=
        entropy.of(coefficients, leaf);
    for (int field = 0; field < cell.fields; field++) {
      double kept = Chunks.variance(coefficients, cell.meanAt(leaf, field), cell.modes);
      addLoss(totals, field, TreeLedger.TO_POLYNOMIALS, leaf, from.variance(block, field) - kept);
    }
    mesh.findTracesAround(coefficients, leaf);
    return true;
  }

  private void toSubcells(int leaf, Blocks into, int block, double[] totals) {
    totals[TreeLedger.entropyAt(cell.fields) + EntropyLedger.SUBCELLS] +=
        entropy.of(coefficients, leaf);
    Chunks.read(coefficients, leaf, cell.rows(), polynomial, 0);
    if (cell.isSafe(polynomial, admissible, mean, state)) {
      toMeans(into.means, into.at(block, 0));
    } else {
      basis.toSafeMeans(polynomial, admissible, into.means, into.at(block, 0));
    }
    into.leaves[block] = leaf;
    for (int field = 0; field < cell.fields; field++) {
      int at = cell.meanAt(leaf, field);
      double had = Chunks.variance(coefficients, at, cell.modes);
      coefficients[at] = into.measure(block, field);
      for (int mode = 1; mode < cell.modes; mode++) {
        coefficients[at + mode * Chunks.WIDTH] = 0;
      }
      addLoss(totals, field, TreeLedger.TO_SUBCELLS, leaf, had - into.variance(block, field));
    }
    mesh.findTracesAround(coefficients, leaf);
  }

  private void addLoss(double[] totals, int field, int entry, int leaf, double variance) {
    totals[field * TreeLedger.SIZE + entry] += mesh.share[leaf] * variance / 2;
    totals[field * TreeLedger.SIZE + TreeLedger.LIMITED] += mesh.share[leaf] * variance / 2;
  }

  private void toMeans(double[] into, int at) {
    for (int field = 0; field < cell.fields; field++) {
      basis.toMeans(polynomial, field * cell.modes, into, at + field * size);
    }
  }

  private boolean misses(Blocks from, int block) {
    for (int field = 0; field < cell.fields; field++) {
      double tolerance = MISFIT / from.perAxis * limiter.tolerance(field);
      int at = from.at(block, field);
      for (int i = 0; i < size; i++) {
        if (Math.abs(from.means[at + i] - fitted[field * size + i]) > tolerance) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isSafe() {
    return cell.isSafe(polynomial, admissible, mean, state)
        || basis.safeShare(polynomial, admissible, fitted, 0) == 1;
  }
}
