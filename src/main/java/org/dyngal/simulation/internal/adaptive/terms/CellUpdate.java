package org.dyngal.simulation.internal.adaptive.terms;

import java.util.List;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.entropy.ChunkEntropy;
import org.dyngal.simulation.internal.adaptive.entropy.EntropyCorrection;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.jspecify.annotations.Nullable;

/** One Runge-Kutta stage inside every leaf, given the fluxes through its sides. */
public final class CellUpdate {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Physics physics;
  private final Places places;
  private final Entropy entropy;
  private final @Nullable EntropyCorrection correction;
  private final List<Scratch> scratches;
  private final TaskSums sums;
  private final Team.Task advancing = this::advance;

  /** The sum over a step's stages of what the sources add, each with its {@link Stage#ofError}. */
  public double[] sourceError = {};

  /** By leaf and field, the mean of the entropy's gradient at the last stage. */
  private double[] meanGradients = {};

  /** The argument of the tasks. */
  public final Stage stage = new Stage();

  /** Asks for out = start + weight · (last + dt · slope − start). */
  public static final class Stage {
    public double[] start = {};
    public double[] last = {};
    public double[] out = {};

    /** The state whose slope is taken. */
    public double[] state = {};

    public double dt;
    public double weight;
    public boolean isFirst;

    /** The weight of its source in the estimate of the step's error. */
    public double ofError;

    /** Whether to find the traces of the result. */
    public boolean withTraces;
  }

  private final class Scratch {
    final double[][] states = cell.pointRows(cell.fields + StateRows.PLACES);
    final double[][] flux = cell.pointRows(cell.fields);
    final double[][] slopes = new double[cell.fields][cell.modes * Chunks.WIDTH];
    final double[] product = new double[cell.modes * Chunks.WIDTH];
    final double[] steps = new double[Chunks.WIDTH];
    final double[] weights = new double[Chunks.WIDTH];
    final double[] lanes = new double[Chunks.LANES];
    final CellSources sources;
    final ChunkEntropy ofEntropy = new ChunkEntropy(mesh, entropy);

    Scratch(CellSources sources) {
      this.sources = sources;
    }
  }

  public CellUpdate(Mesh mesh, LawOnMesh law, @Nullable EntropyCorrection correction) {
    this.mesh = mesh;
    this.correction = correction;
    physics = law.physics();
    entropy = law.entropy();
    cell = mesh.cell;
    places = new Places(mesh);
    scratches = mesh.forEachWorker(() -> new Scratch(law.sourcesOn(cell)));
    sums = new TaskSums(TreeLedger.length(cell.fields));
  }

  /** Takes the {@link #stage}. Rough leaves stay as they are. */
  public void advance() {
    if (scratches.get(0).sources.hasSource()) {
      sourceError = Chunks.withRoom(sourceError, mesh.leaves, cell.rows());
    }
    meanGradients = Chunks.withRoom(meanGradients, mesh.leaves, cell.fields);
    sums.start(mesh.chunks());
    mesh.team().run(mesh.chunks(), advancing);
  }

  /**
   * Adds the rates of the work and the sources inside the leaves at the last stage, for so long.
   */
  public void addToLedger(double[] totals, double time) {
    sums.addTo(totals, time);
  }

  /** How the entropy of a leaf changes with the mean of a field, at the last stage. */
  public double entropyGradient(int leaf, int field) {
    return meanGradients[Chunks.at(leaf, cell.fields) + field * Chunks.WIDTH];
  }

  private void advance(int chunk, int worker) {
    Scratch scratch = scratches.get(worker);
    double[] row = sums.open(chunk);
    int count = Chunks.paddedSize(chunk, mesh.leaves);
    cell.findStates(
        stage.state, Chunks.at(chunk * Chunks.WIDTH, cell.rows()), count, scratch.states);
    if (physics.usesPlaces() || scratch.sources.usesPlaces() || entropy.usesPlaces) {
      places.inChunk(chunk, count, scratch.states, cell.fields);
    }
    findVolumeTerms(scratch, count);
    if (!physics.hasPotential()) {
      findWork(chunk, scratch, count, row);
    }
    int first = chunk * Chunks.WIDTH;
    for (int i = 0; i < count; i++) {
      scratch.weights[i] =
          mesh.isRough(first + i) ? 0 : mesh.share[first + i] * mesh.refinement[first + i];
    }
    if (entropy.exists) {
      scratch.ofEntropy.findGradient(scratch.states, count);
    }
    if (correction != null) {
      // Before the sources, which may change the entropy.
      addSurfaceTerms(first, scratch, count);
      correction.apply(chunk, count, stage.state, scratch.ofEntropy.gradient, scratch.slopes);
    }
    if (scratch.sources.hasBed() || scratch.sources.hasSource()) {
      addSources(chunk, scratch, count, row);
    }
    if (correction == null) {
      addSurfaceTerms(first, scratch, count);
    }
    if (entropy.exists) {
      findEntropyRate(first, scratch, count, row);
    }
    takeStage(first, scratch, count);
    if (stage.withTraces) {
      mesh.findTraces(stage.out, chunk, true);
    }
  }

  private void findVolumeTerms(Scratch scratch, int count) {
    for (int axis = 0; axis < cell.dimension; axis++) {
      physics.flux(axis, scratch.states, scratch.flux, cell.toPoints.rows * count);
      for (int field = 0; field < cell.fields; field++) {
        double[] slope = scratch.slopes[field];
        if (axis == 0) {
          Chunks.KERNELS.multiply(
              cell.fromPoints[0], scratch.flux[field], 0, count, slope, 0, count, count);
        } else {
          Chunks.KERNELS.addProduct(
              cell.fromPoints[axis], scratch.flux[field], 0, count, slope, count, scratch.product);
        }
      }
    }
  }

  private void findWork(int chunk, Scratch scratch, int count, double[] row) {
    int first = chunk * Chunks.WIDTH;
    for (int i = 0; i < count; i++) {
      scratch.weights[i] = mesh.share[first + i] * mesh.refinement[first + i];
    }
    for (int field = 0; field < cell.fields; field++) {
      row[field * TreeLedger.SIZE + TreeLedger.WORK] =
          work(first, field, scratch.slopes[field], scratch, count);
    }
  }

  /** The weighted sum over a chunk of a field times some rates of its modes. */
  private double work(int first, int field, double[] rates, Scratch scratch, int count) {
    return Chunks.KERNELS.dot(
        stage.state,
        cell.meanAt(first, field),
        rates,
        0,
        count,
        cell.modes,
        scratch.weights,
        0,
        count,
        scratch.lanes);
  }

  private void addSources(int chunk, Scratch scratch, int count, double[] row) {
    int first = chunk * Chunks.WIDTH;
    CellSources sources = scratch.sources;
    double[] rates = scratch.product;
    for (int i = 0; i < count; i++) {
      // Slopes are those of a root cell, and are later multiplied by the refinement.
      scratch.steps[i] = scratch.weights[i] > 0 ? 1 / mesh.refinement[first + i] : 0;
    }
    for (int axis = 0; sources.hasBed() && axis < cell.dimension; axis++) {
      sources.findPush(axis, stage.state, cell.meanAt(first, 0), scratch.states[0], rates, count);
      addRates(first, 1 + axis, scratch, count, row);
    }
    sources.find(scratch.states, count, stage.dt);
    for (int field = 0; field < cell.fields; field++) {
      if (sources.actsOn(field)) {
        sources.project(field, rates, 0, count, count);
        for (int mode = 0; mode < cell.modes; mode++) {
          int at = cell.meanAt(first, field) + mode * Chunks.WIDTH;
          for (int i = 0; i < count; i++) {
            double rate = scratch.steps[i] > 0 ? rates[mode * count + i] : 0;
            sourceError[at + i] =
                (stage.isFirst ? 0 : sourceError[at + i]) + stage.ofError * stage.dt * rate;
            rates[mode * count + i] = rate * scratch.steps[i];
          }
        }
        addRates(first, field, scratch, count, row);
        row[TreeLedger.entropyAt(cell.fields) + EntropyLedger.SOURCE] +=
            entropy.exists
                ? scratch.ofEntropy.product(field, rates, 0, count, scratch.weights, count)
                : 0;
      }
    }
  }

  /** Adds the scratch's product to a field's slope, and to the ledger. */
  private void addRates(int first, int field, Scratch scratch, int count, double[] row) {
    double[] rates = scratch.product;
    double[] slope = scratch.slopes[field];
    for (int i = 0; i < cell.modes * count; i++) {
      slope[i] += rates[i];
    }
    for (int i = 0; i < count; i++) {
      row[field * TreeLedger.SIZE + TreeLedger.GAIN] += scratch.weights[i] * rates[i];
    }
    row[field * TreeLedger.SIZE + TreeLedger.SOURCE] += work(first, field, rates, scratch, count);
  }

  private void addSurfaceTerms(int first, Scratch scratch, int count) {
    for (int field = 0; field < cell.fields; field++) {
      int traces = cell.tracesAt(first) + field * cell.traceRows * Chunks.WIDTH;
      Chunks.KERNELS.addProduct(
          cell.fromSides,
          mesh.traces,
          traces,
          Chunks.WIDTH,
          scratch.slopes[field],
          count,
          scratch.product);
    }
  }

  /** What the fluxes take from these leaves. The faces give back what has only gone elsewhere. */
  private void findEntropyRate(int first, Scratch scratch, int count, double[] row) {
    int at = TreeLedger.entropyAt(cell.fields);
    row[at + EntropyLedger.FLUX] = row[at + EntropyLedger.SOURCE];
    for (int field = 0; field < cell.fields; field++) {
      row[at + EntropyLedger.FLUX] -=
          scratch.ofEntropy.product(field, scratch.slopes[field], 0, count, scratch.weights, count);
      System.arraycopy(
          scratch.ofEntropy.gradient[field],
          0,
          meanGradients,
          Chunks.at(first, cell.fields) + field * Chunks.WIDTH,
          count);
    }
  }

  private void takeStage(int first, Scratch scratch, int count) {
    for (int i = 0; i < count; i++) {
      scratch.steps[i] = mesh.isRough(first + i) ? 0 : stage.dt * mesh.refinement[first + i];
    }
    for (int field = 0; field < cell.fields; field++) {
      Chunks.KERNELS.advance(
          stage.start,
          stage.last,
          stage.out,
          cell.meanAt(first, field),
          cell.modes,
          scratch.slopes[field],
          scratch.steps,
          stage.weight,
          count);
    }
  }
}
