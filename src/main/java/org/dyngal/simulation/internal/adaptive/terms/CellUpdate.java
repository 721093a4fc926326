package org.dyngal.simulation.internal.adaptive.terms;

import java.util.List;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.RowKernels;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;

/** One Runge-Kutta stage inside every leaf, given the fluxes through its sides. */
public final class CellUpdate {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Physics physics;
  private final List<Scratch> scratches;
  private final TaskSums sums;
  private final Team.Task advancing = this::advance;

  // The arguments of the tasks.
  private double[] start = {};
  private double[] last = {};
  private double[] out = {};
  private double dt;
  private double weight;
  private boolean withTraces;

  private final class Scratch {
    final double[][] states = new double[cell.fields][cell.toPoints.rows * Chunks.WIDTH];
    final double[][] flux = new double[cell.fields][cell.toPoints.rows * Chunks.WIDTH];
    final double[][] slopes = new double[cell.fields][cell.modes * Chunks.WIDTH];
    final double[] product = new double[cell.modes * Chunks.WIDTH];
    final double[] steps = new double[Chunks.WIDTH];
    final double[] weights = new double[Chunks.WIDTH];
    final double[] lanes = new double[Chunks.LANES];
  }

  public CellUpdate(Mesh mesh, Physics physics) {
    this.mesh = mesh;
    this.physics = physics;
    cell = mesh.cell;
    scratches = mesh.forEachWorker(Scratch::new);
    sums = new TaskSums(cell.fields * TreeLedger.SIZE);
  }

  /**
   * Sets out = (1 − weight) · start + weight · (last + dt · its slope), and if asked finds the
   * traces of that. Rough leaves stay as they are.
   */
  public void advance(
      double[] start, double[] last, double[] out, double dt, double weight, boolean withTraces) {
    this.start = start;
    this.last = last;
    this.out = out;
    this.dt = dt;
    this.weight = weight;
    this.withTraces = withTraces;
    sums.start(cell.fields > 1 ? mesh.chunks() : 0);
    mesh.team().run(mesh.chunks(), advancing);
  }

  /** Adds the rate of the work done inside the leaves at the last stage, for so long. */
  public void addToLedger(double[] totals, double time) {
    sums.addTo(totals, time);
  }

  private void advance(int chunk, int worker) {
    Scratch scratch = scratches.get(worker);
    RowKernels kernels = Chunks.KERNELS;
    int width = Chunks.WIDTH;
    int first = chunk * width;
    int count = Chunks.paddedSize(chunk, mesh.leaves);
    int at = Chunks.at(first, cell.rows());
    int fieldStride = cell.modes * width;
    cell.findStates(last, at, count, scratch.states);
    for (int axis = 0; axis < cell.dimension; axis++) {
      physics.flux(axis, scratch.states, scratch.flux, cell.toPoints.rows * count);
      for (int field = 0; field < cell.fields; field++) {
        double[] slope = scratch.slopes[field];
        if (axis == 0) {
          kernels.multiply(
              cell.fromPoints[0], scratch.flux[field], 0, count, slope, 0, count, count);
        } else {
          kernels.addProduct(
              cell.fromPoints[axis], scratch.flux[field], 0, count, slope, count, scratch.product);
        }
      }
    }
    if (cell.fields > 1) {
      findWork(chunk, last, scratch, count);
    }
    for (int i = 0; i < count; i++) {
      scratch.steps[i] = mesh.isRough(first + i) ? 0 : dt * mesh.refinement[first + i];
    }
    for (int field = 0; field < cell.fields; field++) {
      double[] slope = scratch.slopes[field];
      kernels.addProduct(
          cell.fromSides,
          mesh.traces,
          cell.tracesAt(first) + field * cell.traceRows * width,
          width,
          slope,
          count,
          scratch.product);
      kernels.advance(
          start,
          last,
          out,
          at + field * fieldStride,
          cell.modes,
          slope,
          scratch.steps,
          weight,
          count);
    }
    if (withTraces) {
      mesh.findTraces(out, chunk, true);
    }
  }

  private void findWork(int chunk, double[] coefficients, Scratch scratch, int count) {
    double[] row = sums.open(chunk);
    int first = chunk * Chunks.WIDTH;
    for (int i = 0; i < count; i++) {
      scratch.weights[i] = mesh.share[first + i] * mesh.refinement[first + i];
    }
    for (int field = 0; field < cell.fields; field++) {
      int at = Chunks.at(first, cell.rows()) + field * cell.modes * Chunks.WIDTH;
      row[field * TreeLedger.SIZE + TreeLedger.WORK] =
          Chunks.KERNELS.dot(
              coefficients,
              at,
              scratch.slopes[field],
              0,
              count,
              cell.modes,
              scratch.weights,
              0,
              count,
              scratch.lanes);
    }
  }
}
