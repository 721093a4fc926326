package org.dyngal.simulation.internal.adaptive.diffusion;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.RowKernels;
import org.dyngal.simulation.internal.adaptive.mesh.SmallMatrix;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;

/**
 * The rate at which diffusion changes the polynomials, by the local discontinuous Galerkin method
 * with central fluxes. The divergence is the adjoint of the gradient, so on any tree the term takes
 * from the energy just ∫ ∇u · flux and the penalty on the jumps.
 */
public final class DiffusionTerm {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Diffusion diffusion;
  private final Places places;
  private final DiffusionFaces faces;
  public final Diffusivities diffusivities;
  private final List<Scratch> scratches;
  private final TaskSums sums;
  private final Team.Task tracing = this::trace;
  private final Team.Task ofFluxes = this::findFluxes;
  private final Team.Task ofRates = this::findRates;

  // For each axis: from modes to the points of its two sides, and from both to a root cell's slope.
  private final SmallMatrix[] toSides;
  private final SmallMatrix[] fromModes;
  private final SmallMatrix[] fromSides;

  // The arguments of the tasks.
  private double[] state = {};
  private double[] rates = {};

  /** What the gradient is taken of: the state, or the projection of its potential. */
  private double[] differentiated = {};

  /** Whether the flux is linear in that gradient. It can then be taken of the modes themselves. */
  private final boolean isModal;

  private final class Scratch {
    final double[][] inputs = cell.pointRows(diffusion.rows.size());
    final double[][] outputs = cell.pointRows(cell.dimension * cell.fields);
    final double[] modes = new double[cell.modes * Chunks.WIDTH];
    final double[] sum = new double[modes.length];
    final double[] product = new double[modes.length];
    final double[] lanes = new double[Chunks.LANES];
  }

  public DiffusionTerm(Mesh mesh, Diffusion diffusion, LawOnMesh law) {
    this.mesh = mesh;
    this.diffusion = diffusion;
    cell = mesh.cell;
    places = new Places(mesh);
    isModal = diffusion.isLinear || diffusion.potential != null;
    diffusivities = new Diffusivities(mesh, diffusion, law.sides());
    faces = new DiffusionFaces(mesh, diffusion, diffusivities, law);
    scratches = mesh.forEachWorker(Scratch::new);
    sums = new TaskSums(TreeLedger.length(cell.fields));
    int points = 2 * cell.sidePoints;
    toSides =
        byAxis(
            axis ->
                new SmallMatrix(
                    points,
                    cell.modes,
                    (q, mode) -> cell.toSidePoints.at(axis * points + q, mode)));
    fromSides =
        byAxis(
            axis ->
                new SmallMatrix(
                    cell.modes, points, (mode, q) -> -cell.fromSides.at(mode, axis * points + q)));
    fromModes =
        byAxis(
            axis ->
                new SmallMatrix(
                    cell.modes, cell.modes, (mode, part) -> -volumeTerm(axis, mode, part)));
  }

  private SmallMatrix[] byAxis(IntFunction<SmallMatrix> matrix) {
    return IntStream.range(0, cell.dimension).mapToObj(matrix).toArray(SmallMatrix[]::new);
  }

  private double volumeTerm(int axis, int mode, int part) {
    return IntStream.range(0, cell.toPoints.rows)
        .mapToDouble(q -> cell.fromPoints[axis].at(mode, q) * cell.toPoints.at(q, part))
        .sum();
  }

  /**
   * Writes the rates of a state's modes at the mesh's time, and those of the ledger. It uses up the
   * mesh's traces.
   */
  void find(double[] coefficients, double[] into, double[] ledger) {
    state = coefficients;
    rates = into;
    differentiated =
        diffusion.potential == null
            ? state
            : Chunks.withRoom(differentiated, mesh.leaves, cell.rows());
    sums.start(mesh.chunks());
    mesh.team().run(mesh.chunks(), tracing);
    faces.joinStates(state);
    mesh.team().run(mesh.chunks(), ofFluxes);
    faces.joinFluxes();
    mesh.team().run(mesh.chunks(), ofRates);
    Arrays.fill(ledger, 0);
    faces.sums.addTo(ledger, 1);
    sums.addTo(ledger, 1);
  }

  private void trace(int chunk, int worker) {
    if (diffusion.potential != null) {
      Scratch scratch = scratches.get(worker);
      int at = cell.meanAt(chunk * Chunks.WIDTH, 0);
      int count = Chunks.paddedSize(chunk, mesh.leaves);
      cell.findStates(state, at, count, scratch.inputs);
      diffusion.potential.get().run(scratch.inputs, scratch.outputs, cell.toPoints.rows * count);
      Chunks.KERNELS.multiply(
          cell.fromValues, scratch.outputs[0], 0, count, differentiated, at, Chunks.WIDTH, count);
    }
    mesh.findTraces(differentiated, chunk, false);
  }

  private int tracesAt(int first, int field, int axis) {
    return cell.tracesAt(first)
        + (field * cell.traceRows + 2 * axis * cell.sidePoints) * Chunks.WIDTH;
  }

  /** Leaves the traces of the fluxes in the mesh, and their part inside the cells in the rates. */
  private void findFluxes(int chunk, int worker) {
    Scratch scratch = scratches.get(worker);
    RowKernels kernels = Chunks.KERNELS;
    int first = chunk * Chunks.WIDTH;
    int count = Chunks.paddedSize(chunk, mesh.leaves);
    findSlopes(first, count, scratch);

    if (!isModal) {
      cell.findStates(state, cell.meanAt(first, 0), count, scratch.inputs);
    }
    if (diffusion.usesPlaces) {
      places.inChunk(chunk, count, scratch.inputs, cell.fields);
    }
    if (diffusion.potential == null) {
      diffusion
          .flux
          .get()
          .run(
              scratch.inputs, scratch.outputs, (isModal ? cell.modes : cell.toPoints.rows) * count);
    }
    for (int field = 0; field < cell.fields; field++) {
      for (int axis = 0; axis < cell.dimension; axis++) {
        double[] flux =
            diffusion.potential == null
                ? scratch.outputs[axis * cell.fields + field]
                : scratch.inputs[diffusion.rows.slope(axis, 0)];
        if (!isModal) {
          kernels.multiply(cell.fromValues, flux, 0, count, scratch.modes, 0, count, count);
          flux = scratch.modes;
        }
        kernels.multiply(
            toSides[axis],
            flux,
            0,
            count,
            mesh.traces,
            tracesAt(first, field, axis),
            Chunks.WIDTH,
            count);
        if (axis == 0) {
          kernels.multiply(fromModes[0], flux, 0, count, scratch.sum, 0, count, count);
        } else {
          kernels.addProduct(fromModes[axis], flux, 0, count, scratch.sum, count, scratch.product);
        }
      }
      System.arraycopy(scratch.sum, 0, rates, cell.meanAt(first, field), cell.modes * count);
    }
  }

  private void findSlopes(int first, int count, Scratch scratch) {
    RowKernels kernels = Chunks.KERNELS;
    for (int axis = 0; axis < cell.dimension; axis++) {
      for (int field = 0; field < cell.fields; field++) {
        double[] input = scratch.inputs[diffusion.rows.slope(axis, field)];
        double[] slope = isModal ? input : scratch.modes;
        kernels.multiply(
            fromModes[axis],
            differentiated,
            cell.meanAt(first, field),
            Chunks.WIDTH,
            slope,
            0,
            count,
            count);
        kernels.addProduct(
            fromSides[axis],
            mesh.traces,
            tracesAt(first, field, axis),
            Chunks.WIDTH,
            slope,
            count,
            scratch.product);
        kernels.scale(slope, mesh.refinement, first, slope, 0, count, cell.modes, count);
        if (!isModal) {
          kernels.multiply(cell.toPoints, slope, 0, count, input, 0, count, count);
        }
      }
    }
  }

  private void findRates(int chunk, int worker) {
    Scratch scratch = scratches.get(worker);
    RowKernels kernels = Chunks.KERNELS;
    double[] row = sums.open(chunk);
    int first = chunk * Chunks.WIDTH;
    int count = Chunks.paddedSize(chunk, mesh.leaves);
    for (int field = 0; field < cell.fields; field++) {
      int at = cell.meanAt(first, field);
      System.arraycopy(rates, at, scratch.sum, 0, cell.modes * count);
      for (int axis = 0; axis < cell.dimension; axis++) {
        kernels.addProduct(
            fromSides[axis],
            mesh.traces,
            tracesAt(first, field, axis),
            Chunks.WIDTH,
            scratch.sum,
            count,
            scratch.product);
      }
      kernels.scale(
          scratch.sum, mesh.refinement, first, rates, at, Chunks.WIDTH, cell.modes, count);
      row[field * TreeLedger.SIZE + TreeLedger.DIFFUSION] =
          -kernels.dot(
              state,
              at,
              rates,
              at,
              Chunks.WIDTH,
              cell.modes,
              mesh.share,
              first,
              count,
              scratch.lanes);
    }
  }
}
