package org.dyngal.simulation.internal.adaptive.subcells;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.EntropyFlux;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;

/**
 * What the polynomials see of rough cells: values on the borders, which go linearly from those at
 * the start of a step to those at its end.
 */
final class BorderTraces {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Physics physics;
  private final Entropy entropy;
  private final Places places;
  private final Borders borders;

  /** By point of a side and subcell along it, the weight in the value there. */
  private final double[][] fit;

  private final List<Scratch> scratches;
  private final Team.Task extrapolation = this::extrapolate;
  private final Team.Task imposition = this::impose;
  private final Team.Task recording = this::record;
  private final TaskSums sums;

  /** By border, field and point. */
  private double[] atStart = {};

  private double[] atEnd = {};

  /** By border and field: the polynomials' flux so far, as a change of the rough cell's mean. */
  double[] gained = {};

  // The arguments of the tasks.
  private Blocks blocks;
  private double[] found = {};
  private double shareOfStep;
  private double time;

  private final class Scratch {
    final double[] edge = new double[fit[0].length];
    final double[] mean = new double[cell.fields];
    final double[] state = new double[cell.fields];
    final EntropyFlux carried = new EntropyFlux(entropy, Borders.A_TASK * fit.length);

    // At the points of one border.
    final double[][] states = new double[cell.fields + StateRows.PLACES][fit.length];
    final double[][] fluxes = new double[cell.fields][fit.length];
    final double[] point = new double[states.length];
  }

  BorderTraces(Mesh mesh, Entropy entropy, Borders borders, SubcellBasis subcells, Blocks blocks) {
    this.mesh = mesh;
    this.entropy = entropy;
    physics = entropy.physics;
    places = new Places(mesh);
    this.borders = borders;
    this.blocks = blocks;
    cell = mesh.cell;
    fit = cell.dimension == 1 ? new double[][] {{1}} : subcells.fitAlongLine(cell.sideRule);
    scratches = mesh.forEachWorker(Scratch::new);
    sums = new TaskSums(TreeLedger.length(cell.fields));
  }

  /** Takes the blocks at the start of a step. */
  void start(Blocks rough) {
    atStart = borders.withRoom(atStart, cell.fields * cell.sidePoints);
    extrapolate(rough, atStart);
  }

  /** Takes them at its end. */
  void end(Blocks rough) {
    atEnd = borders.withRoom(atEnd, cell.fields * cell.sidePoints);
    gained = borders.withRoom(gained, cell.fields);
    Arrays.fill(gained, 0, borders.count * cell.fields, 0);
    Blocks before = blocks;
    extrapolate(rough, atEnd);
    blocks = before;
  }

  private void extrapolate(Blocks rough, double[] into) {
    blocks = rough;
    found = into;
    mesh.team().run(borders.tasks(), extrapolation);
  }

  private int end(int task) {
    return Math.min(borders.count, (task + 1) * Borders.A_TASK);
  }

  private void extrapolate(int task, int worker) {
    Scratch scratch = scratches.get(worker);
    for (int border = task * Borders.A_TASK; border < end(task); border++) {
      if (borders.beyond[border] != Borders.BOUNDARY) {
        for (int field = 0; field < cell.fields; field++) {
          extrapolate(border, field, scratch);
        }
        makeSafe(border, scratch);
      }
    }
  }

  /** The solution is smooth at a border, so the last two rows need no limiter. */
  private void extrapolate(int border, int field, Scratch scratch) {
    int side = borders.side[border];
    int across = blocks.stride(side / 2);
    int along = blocks.stride(1 - side / 2);
    int last = blocks.at(borders.block[border], field) + side % 2 * (blocks.perAxis - 1) * across;
    int inward = -ReferenceCell.outward(side) * across;
    double[] means = blocks.means;
    double[] edge = scratch.edge;
    // Differences keep a constant exactly.
    double base = means[last];
    double sum = 0;
    for (int i = 0; i < edge.length; i++) {
      double own = means[last + i * along];
      sum += own - base;
      edge[i] = own - base + 0.5 * (own - means[last + i * along + inward]);
    }
    scratch.mean[field] = base + sum / edge.length;
    for (int q = 0; q < fit.length; q++) {
      double[] weights = fit[q];
      double value = 0;
      for (int i = 0; i < edge.length; i++) {
        value += weights[i] * edge[i];
      }
      found[(border * cell.fields + field) * fit.length + q] = base + value;
    }
  }

  private void makeSafe(int border, Scratch scratch) {
    double[] mean = scratch.mean;
    double[] state = scratch.state;
    for (int q = 0; q < fit.length; q++) {
      int at = border * cell.fields * fit.length + q;
      for (int field = 0; field < cell.fields; field++) {
        state[field] = found[at + field * fit.length];
      }
      double share = physics.admissible().shrink(mean, state);
      for (int field = 0; share < 1 && field < cell.fields; field++) {
        found[at + field * fit.length] = mean[field] + share * (state[field] - mean[field]);
      }
    }
  }

  /** Puts the values after a share of the step among the mesh's traces. */
  void impose(double share) {
    shareOfStep = share;
    mesh.team().run(borders.tasks(), imposition);
  }

  private double value(int at) {
    return shareOfStep == 0 ? atStart[at] : atStart[at] + shareOfStep * (atEnd[at] - atStart[at]);
  }

  private void impose(int task, int worker) {
    for (int border = task * Borders.A_TASK; border < end(task); border++) {
      int side = borders.side[border];
      int first = cell.tracesAt(blocks.leaves[borders.block[border]]);
      for (int field = 0;
          borders.beyond[border] != Borders.BOUNDARY && field < cell.fields;
          field++) {
        int at = first + field * cell.traceRows * Chunks.WIDTH;
        double mean = 0;
        for (int q = 0; q < fit.length; q++) {
          double value = value((border * cell.fields + field) * fit.length + q);
          mesh.traces[at + (side * fit.length + q) * Chunks.WIDTH] = value;
          mean += cell.sideRule.weight(q) * value;
        }
        mesh.traces[at + (cell.sides * fit.length + side) * Chunks.WIDTH] = mean;
      }
    }
  }

  /**
   * Reads the fluxes that have replaced those values, which act for so long. The energy that they
   * bring to the rough cells counts as lost, until the cells show what they have kept.
   */
  void record(double duration, double[] totals) {
    time = duration;
    sums.start(borders.tasks());
    mesh.team().run(borders.tasks(), recording);
    sums.addTo(totals, 1);
  }

  private void record(int task, int worker) {
    Scratch scratch = scratches.get(worker);
    double[] row = sums.open(task);
    for (int border = task * Borders.A_TASK; border < end(task); border++) {
      if (borders.beyond[border] == Borders.BOUNDARY) {
        continue;
      }
      int side = borders.side[border];
      int leaf = blocks.leaves[borders.block[border]];
      double ratio =
          -ReferenceCell.outward(side)
              * time
              * mesh.refinement[leaf]
              * mesh.inverseRootWidth(side / 2);
      for (int field = 0; field < cell.fields; field++) {
        int at = cell.tracesAt(leaf) + (field * cell.traceRows + side * fit.length) * Chunks.WIDTH;
        double passed = 0;
        double energy = 0;
        for (int q = 0; q < fit.length; q++) {
          double flux = mesh.traces[at + q * Chunks.WIDTH];
          double u = value((border * cell.fields + field) * fit.length + q);
          scratch.states[field][q] = u;
          scratch.fluxes[field][q] = flux;
          passed += cell.sideRule.weight(q) * flux;
          energy += cell.sideRule.weight(q) * (flux * u - physics.potential(side / 2, u));
        }
        gained[border * cell.fields + field] += ratio * passed;
        row[field * TreeLedger.SIZE + TreeLedger.FLUX] += mesh.share[leaf] * ratio * energy;
      }
      for (int q = 0; entropy.exists && q < fit.length; q++) {
        addEntering(leaf, side, q, mesh.share[leaf] * ratio, scratch);
      }
    }
    double entering = scratch.carried.takeSum();
    row[TreeLedger.entropyAt(cell.fields) + EntropyLedger.SUBCELLS] = entering;
    row[TreeLedger.entropyAt(cell.fields) + EntropyLedger.FLUX] = -entering;
  }

  private void addEntering(int leaf, int side, int q, double weight, Scratch scratch) {
    if (scratch.carried.usesPlaces()) {
      places.onSide(leaf, side, q, scratch.point);
      for (int row = cell.fields; row < scratch.point.length; row++) {
        scratch.states[row][q] = scratch.point[row];
      }
    }
    scratch.carried.add(
        side / 2, weight * cell.sideRule.weight(q), scratch.states, q, scratch.fluxes, q);
  }
}
