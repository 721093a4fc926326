package org.dyngal.simulation.internal.adaptive.diffusion;

import java.util.Arrays;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * Does on a line what {@link LegendreSteps} do, at a cost that no stiffness raises. It is
 * Alexander's diagonally implicit scheme of two stages (1977), which damps the stiffest modes at
 * once.
 */
public final class ImplicitSteps {
  private static final double GAMMA = 1 - Math.sqrt(0.5);

  /** A leaf's rate depends on so many leaves on each side. */
  private static final int REACH = 2;

  private static final double NUDGE = 1e-5;
  private static final int MOST_ITERATIONS = 8;

  /**
   * Newton's method has converged if it corrects by these shares of the change and of the field.
   */
  private static final double OF_CHANGE = 1e-8;

  private static final double OF_FIELD = 1e-13;

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final DiffusionTerm term;
  private final BandMatrix matrix = new BandMatrix();
  private final boolean periodic;
  private final double[] sizes;
  private final double[] ledger;
  private final double[] spent;

  /** The leaves from left to right. */
  private int[] leaves = {};

  // In the layout of the state.
  private double[] rate = {};
  private double[] nudgedRate = {};
  private double[] known = {};
  private double[] change = {};

  /** In the matrix's order. */
  private double[] correction = {};

  public ImplicitSteps(Mesh mesh, DiffusionTerm term) {
    this.mesh = mesh;
    this.term = term;
    cell = mesh.cell;
    periodic = mesh.domain.isPeriodic(0);
    sizes = new double[cell.fields];
    ledger = new double[TreeLedger.length(cell.fields)];
    spent = new double[ledger.length];
  }

  /** About how many explicit stages cost as much. */
  public double cost() {
    int rows = cell.rows();
    return cell.dimension > 1
        ? Double.POSITIVE_INFINITY
        : 30 + 6 * rows + (periodic ? 1.2 : 0.4) * rows * rows;
  }

  /**
   * As {@link LegendreSteps#advance}. If Newton's method fails, it returns false and adds nothing.
   */
  public boolean advance(
      double[] from, double[] added, double share, double dt, double[] into, double[] totals) {
    int length = mesh.chunks() * Chunks.WIDTH * cell.rows();
    makeRoom(from.length);
    listLeaves();
    double time = mesh.time;
    System.arraycopy(from, 0, into, 0, length);
    findMatrix(from, into, GAMMA * dt);
    Arrays.fill(change, 0, length, 0);
    Arrays.fill(spent, 0);
    for (int stage = 0; stage < 2; stage++) {
      mesh.time = time + (stage == 0 ? GAMMA : 1) * dt;
      System.arraycopy(change, 0, known, 0, length);
      Chunks.addWeighted(known, (1 - GAMMA) / GAMMA, added, GAMMA * share, 0, length);
      if (!solveStage(from, into, GAMMA * dt)) {
        mesh.time = time;
        return false;
      }
      Chunks.addWeighted(spent, 1, ledger, (stage == 0 ? 1 - GAMMA : GAMMA) * dt, 0, spent.length);
    }
    Chunks.addWeighted(totals, 1, spent, 1, 0, spent.length);
    return true;
  }

  public double[] change() {
    return change;
  }

  private void makeRoom(int length) {
    if (rate.length < length) {
      rate = new double[length];
      nudgedRate = new double[length];
      known = new double[length];
      change = new double[length];
      correction = new double[length];
      leaves = new int[length];
    }
  }

  private void listLeaves() {
    Tree tree = mesh.tree;
    for (int i = 0, node = 0; i < mesh.leaves; i++) {
      while (!tree.isLeaf(node)) {
        node = tree.firstChild(node);
      }
      leaves[i] = tree.leafOf(node);
      node = tree.neighbour(node, 1);
    }
  }

  /** A ring is folded, so that its neighbours stay near the diagonal. */
  private int unknown(int position, int row) {
    int slot =
        !periodic
            ? position
            : 2 * position < mesh.leaves ? 2 * position : 2 * (mesh.leaves - position) - 1;
    return slot * cell.rows() + row;
  }

  private int at(int position, int row) {
    return Chunks.at(leaves[position], cell.rows()) + row * Chunks.WIDTH;
  }

  /** Leaves of one colour are nudged together, since no leaf feels two of them. */
  private int colour(int position) {
    int period = 2 * REACH + 1;
    int regular = periodic ? mesh.leaves - mesh.leaves % period : mesh.leaves;
    return position < regular ? position % period : period + position - regular;
  }

  private void findMatrix(double[] state, double[] nudged, double dt) {
    matrix.reset(mesh.leaves * cell.rows(), ((periodic ? 2 : 1) * REACH + 1) * cell.rows() - 1);
    term.find(state, rate, ledger);
    for (int field = 0; field < cell.fields; field++) {
      sizes[field] = Double.MIN_NORMAL / NUDGE / OF_FIELD;
      for (int leaf = 0; leaf < mesh.leaves; leaf++) {
        sizes[field] = Math.max(sizes[field], Math.abs(state[cell.meanAt(leaf, field)]));
      }
    }
    int colours = Math.max(2 * REACH, colour(mesh.leaves - 1)) + 1;
    for (int i = 0; i < colours * cell.rows(); i++) {
      int row = i % cell.rows();
      double nudge = NUDGE * sizes[row / cell.modes];
      for (int position = 0; position < mesh.leaves; position++) {
        nudged[at(position, row)] += colour(position) == i / cell.rows() ? nudge : 0;
      }
      term.find(nudged, nudgedRate, ledger);
      for (int position = 0; position < mesh.leaves; position++) {
        nudged[at(position, row)] = state[at(position, row)];
        if (colour(position) == i / cell.rows()) {
          addColumn(position, row, -dt / nudge);
        }
      }
    }
    matrix.factorise();
  }

  private void addColumn(int position, int column, double weight) {
    int end =
        position - REACH + Math.min(2 * REACH + 1, periodic ? mesh.leaves : Integer.MAX_VALUE);
    for (int near = position - REACH; near < end; near++) {
      int other = periodic ? Math.floorMod(near, mesh.leaves) : near;
      for (int row = 0; other >= 0 && other < mesh.leaves && row < cell.rows(); row++) {
        int at = at(other, row);
        matrix.add(
            unknown(other, row), unknown(position, column), weight * (nudgedRate[at] - rate[at]));
      }
    }
  }

  /** Solves change = known + dt · rate(start + change), and leaves the ledger's rates there. */
  private boolean solveStage(double[] start, double[] state, double dt) {
    boolean converged = false;
    for (int iteration = 0; iteration <= MOST_ITERATIONS; iteration++) {
      term.find(state, rate, ledger);
      if (converged) {
        return true;
      }
      for (int position = 0; position < mesh.leaves; position++) {
        for (int row = 0; row < cell.rows(); row++) {
          int at = at(position, row);
          correction[unknown(position, row)] = known[at] + dt * rate[at] - change[at];
        }
      }
      matrix.solve(correction);
      converged = true;
      for (int field = 0; field < cell.fields; field++) {
        converged &= correct(field, start, state);
      }
    }
    return false;
  }

  /** Tells whether the correction was small. */
  private boolean correct(int field, double[] start, double[] state) {
    double corrected = 0;
    double changed = 0;
    for (int position = 0; position < mesh.leaves; position++) {
      for (int row = field * cell.modes; row < (field + 1) * cell.modes; row++) {
        int at = at(position, row);
        change[at] += correction[unknown(position, row)];
        state[at] = start[at] + change[at];
        corrected = Math.max(corrected, Math.abs(correction[unknown(position, row)]));
        changed = Math.max(changed, Math.abs(change[at]));
      }
    }
    return corrected <= OF_CHANGE * changed + OF_FIELD * sizes[field];
  }
}
