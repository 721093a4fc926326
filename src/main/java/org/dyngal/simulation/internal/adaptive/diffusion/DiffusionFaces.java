package org.dyngal.simulation.internal.adaptive.diffusion;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.EntropyFlux;
import org.dyngal.equation.internal.law.FaceStates;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.FaceList;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.SmallMatrix;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.BoundaryCondition;
import org.dyngal.simulation.internal.adaptive.terms.DomainSides;
import org.dyngal.simulation.internal.adaptive.terms.FaceTraces;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;

/**
 * Diffusion's two passes over the faces. The first puts the mean of both sides' states in place of
 * the traces. The second does so for the diffusive fluxes, and adds a penalty on the first's jumps.
 */
final class DiffusionFaces {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Diffusion diffusion;
  private final Diffusivities diffusivities;
  private final Places places;
  private final Entropy entropy;
  private final List<Scratch> scratches;
  private final Team.Task ofStates = this::joinStates;
  private final Team.Task ofFluxes = this::joinFluxes;

  /** For each axis, from modes to the slope of a root cell at the points of its sides. */
  private final SmallMatrix[] toSideSlopes;

  /** What leaves through the boundary. */
  final TaskSums sums;

  /**
   * By stretch, batch, field and point: what is added to the flux. On the boundary there follow the
   * share of the inner flux that is kept, and the state.
   */
  private double[][] added = {};

  private double[] state = {};

  private final class Scratch {
    final FaceStates at = new FaceStates(cell.fields, Mesh.FACES_A_TASK * cell.sidePoints);
    final FaceTraces traces = new FaceTraces(mesh, null);
    final DomainSides.Conditions conditions;
    final EntropyFlux carried = new EntropyFlux(entropy, Mesh.FACES_A_TASK);

    Scratch(DomainSides sides) {
      conditions = sides.new Conditions();
    }
  }

  DiffusionFaces(Mesh mesh, Diffusion diffusion, Diffusivities diffusivities, LawOnMesh law) {
    entropy = law.entropy();
    this.mesh = mesh;
    this.diffusion = diffusion;
    this.diffusivities = diffusivities;
    cell = mesh.cell;
    places = new Places(mesh);
    scratches = mesh.forEachWorker(() -> new Scratch(law.sides()));
    sums = new TaskSums(TreeLedger.length(cell.fields));
    toSideSlopes = new SmallMatrix[cell.dimension];
    Arrays.setAll(
        toSideSlopes,
        axis ->
            new SmallMatrix(
                cell.toSidePoints.rows,
                cell.modes,
                (row, mode) ->
                    2
                        * mesh.inverseRootWidth(axis)
                        * cell.basis.slope(mode, axis, cell.sidePoint(row))));
  }

  void joinStates(double[] coefficients) {
    int tasks = mesh.stretches.size();
    state = coefficients;
    added = added.length < tasks ? new double[tasks + tasks / 4][0] : added;
    mesh.team().run(tasks, ofStates);
  }

  void joinFluxes() {
    sums.start(mesh.stretches.size());
    mesh.team().run(mesh.stretches.size(), ofFluxes);
  }

  private void joinStates(int task, int worker) {
    Mesh.Stretch stretch = mesh.stretches.get(task);
    FaceList faces = stretch.faces();
    Scratch scratch = scratches.get(worker);
    int size = (stretch.to() - stretch.from()) * cell.fields * cell.sidePoints;
    int needed = faces.isBoundary() ? 3 * size : size;
    added[task] = added[task].length < needed ? new double[needed + needed / 4] : added[task];
    for (int first = stretch.from(); first < stretch.to(); first += Mesh.FACES_A_TASK) {
      int count = Math.min(Mesh.FACES_A_TASK, stretch.to() - first);
      int at = (first - stretch.from()) * cell.fields * cell.sidePoints;
      scratch.traces.gather(faces, 0, first, count, state, scratch.at.lower);
      if (faces.isBoundary()) {
        for (int point = 0; point < count * cell.sidePoints; point++) {
          meetBoundary(faces, first, count, point, scratch, added[task], at, size);
        }
      } else {
        scratch.traces.gather(faces, 1, first, count, state, scratch.at.upper);
        join(faces, first, count, scratch.at, added[task], at);
        scratch.traces.scatter(faces, 1, first, count, scratch.at.flux);
      }
      scratch.traces.scatter(faces, 0, first, count, scratch.at.flux);
    }
  }

  private double penalty(FaceList faces, int face, int field) {
    return Diffusivities.PENALTY
        * mesh.inverseRootWidth(faces.axis)
        * faces.refinement[face]
        * (diffusion.potential == null ? diffusivities.atFace(faces, face, field) : 1);
  }

  private void join(
      FaceList faces, int first, int count, FaceStates states, double[] into, int at) {
    double[] penalties = states.speed;
    for (int field = 0; field < cell.fields; field++) {
      double[] lower = states.lower[field];
      double[] upper = states.upper[field];
      double[] mean = states.flux[field];
      for (int i = 0; i < count; i++) {
        penalties[i] = penalty(faces, first + i, field);
      }
      for (int q = 0; q < cell.sidePoints; q++) {
        int to = at + (field * cell.sidePoints + q) * count;
        for (int i = 0, point = q * count; i < count; i++, point++) {
          mean[point] = (lower[point] + upper[point]) / 2;
          into[to + i] = penalties[i] * (upper[point] - lower[point]);
        }
      }
    }
  }

  private void meetBoundary(
      FaceList faces,
      int first,
      int count,
      int point,
      Scratch scratch,
      double[] into,
      int at,
      int size) {
    int side = faces.side();
    int face = first + point % count;
    double[] rows = scratch.conditions.point;
    for (int field = 0; field < cell.fields; field++) {
      rows[field] =
          diffusion.potential == null
              ? scratch.at.lower[field][point]
              : atSide(
                  cell.toSidePoints, faces.lower[face], side * cell.sidePoints + point / count, 0);
    }
    places.onSide(faces.lower[face], side, point / count, rows);
    BoundaryCondition condition = scratch.conditions.at(side);
    condition.setValues(rows);
    double[] flux = null;
    for (int field = 0; field < cell.fields; field++) {
      int to = at + field * cell.sidePoints * count + point;
      double inside = scratch.at.lower[field][point];
      double onSide =
          diffusion.potential == null
              ? rows[field]
              : condition.setsValue(0) ? diffusion.potential.at(rows)[0] : inside;
      double jump = ReferenceCell.outward(side) * (onSide - inside);
      into[to] = condition.setsValue(field) ? penalty(faces, face, field) * jump : 0;
      if (condition.setsSlope(field)) {
        flux =
            flux == null
                ? givenFlux(
                    faces.lower[face], side * cell.sidePoints + point / count, condition, rows)
                : flux;
        into[to] = flux[faces.axis * cell.fields + field];
      }
      into[to + size] = condition.setsValue(field) ? 1 : 0;
      into[to + 2 * size] = rows[field];
      scratch.at.flux[field][point] = onSide;
    }
  }

  /** The flux at a point of a leaf's sides, with its own slopes but for those that are given. */
  private double[] givenFlux(int leaf, int row, BoundaryCondition condition, double[] rows) {
    for (int axis = 0; axis < cell.dimension; axis++) {
      for (int field = 0; field < cell.fields; field++) {
        rows[diffusion.rows.slope(axis, field)] =
            atSide(toSideSlopes[axis], leaf, row, field) * mesh.refinement[leaf];
      }
    }
    condition.setSlopes(rows);
    return diffusion.flux.at(rows);
  }

  private double atSide(SmallMatrix fromModes, int leaf, int row, int field) {
    double sum = 0;
    for (int mode = 0; mode < cell.modes; mode++) {
      sum += fromModes.at(row, mode) * state[cell.meanAt(leaf, field) + mode * Chunks.WIDTH];
    }
    return sum;
  }

  private void joinFluxes(int task, int worker) {
    Mesh.Stretch stretch = mesh.stretches.get(task);
    FaceList faces = stretch.faces();
    Scratch scratch = scratches.get(worker);
    FaceStates states = scratch.at;
    double[] row = sums.open(task);
    double[] own = added[task];
    int size = (stretch.to() - stretch.from()) * cell.fields * cell.sidePoints;
    for (int first = stretch.from(); first < stretch.to(); first += Mesh.FACES_A_TASK) {
      int count = Math.min(Mesh.FACES_A_TASK, stretch.to() - first);
      int points = count * cell.sidePoints;
      scratch.traces.gather(faces, 0, first, count, state, states.lower);
      scratch.traces.gather(faces, 1, first, count, state, states.upper);
      for (int field = 0; field < cell.fields; field++) {
        int at = (first - stretch.from()) * cell.fields * cell.sidePoints + field * points;
        double[] lower = states.lower[field];
        double[] upper = states.upper[field];
        double[] flux = states.flux[field];
        for (int point = 0; !faces.isBoundary() && point < points; point++) {
          flux[point] = (lower[point] + upper[point]) / 2 + own[at + point];
        }
        for (int point = 0; faces.isBoundary() && point < points; point++) {
          flux[point] = own[at + size + point] * lower[point] + own[at + point];
          double leaving =
              -ReferenceCell.outward(faces.side())
                  * cell.sideRule.weight(point / count)
                  * faces.weight[first + point % count]
                  * flux[point];
          double energy = leaving * own[at + 2 * size + point];
          row[field * TreeLedger.SIZE + TreeLedger.OUTFLOW] += leaving;
          row[field * TreeLedger.SIZE + TreeLedger.BOUNDARY] += energy;
          row[field * TreeLedger.SIZE + TreeLedger.DIFFUSION] -= energy;
          lower[point] = own[at + 2 * size + point];
        }
      }
      if (faces.isBoundary() && entropy.exists) {
        addLeavingEntropy(faces, first, count, scratch, row);
      }
      scratch.traces.scatter(faces, 0, first, count, states.flux);
      scratch.traces.scatter(faces, 1, first, count, states.flux);
    }
  }

  /** The scratch has the states on the boundary as its lower ones. */
  private void addLeavingEntropy(
      FaceList faces, int first, int count, Scratch scratch, double[] row) {
    if (scratch.carried.usesPlaces()) {
      places.onFaces(faces, 0, first, count, scratch.at.lower);
    }
    for (int point = 0; point < count * cell.sidePoints; point++) {
      double weight =
          -ReferenceCell.outward(faces.side())
              * cell.sideRule.weight(point / count)
              * faces.weight[first + point % count];
      scratch.carried.add(
          EntropyFlux.DIFFUSIVE, weight, scratch.at.lower, point, scratch.at.flux, point);
    }
    double leaving = scratch.carried.takeSum();
    row[TreeLedger.entropyAt(cell.fields) + EntropyLedger.BOUNDARY] += leaving;
    row[TreeLedger.entropyAt(cell.fields) + EntropyLedger.DIFFUSION] -= leaving;
  }
}
