package org.dyngal.simulation.internal.adaptive.terms;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.internal.law.Entropy;
import org.dyngal.equation.internal.law.EntropyFlux;
import org.dyngal.equation.internal.law.FaceStates;
import org.dyngal.equation.internal.law.NumericalFlux;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.entropy.EntropyCorrection;
import org.dyngal.simulation.internal.adaptive.mesh.FaceList;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.jspecify.annotations.Nullable;

/**
 * The flux through every face, from the traces on its two sides, and what it takes from the energy.
 */
public final class FaceFluxes {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Physics physics;
  private final Places places;
  private final boolean conserving;
  private final Entropy entropy;
  private final @Nullable EntropyCorrection correction;
  private final List<Scratch> scratches;

  /**
   * The rates of the ledger, and after them the maxima: of speed over width by axis, of speed, and
   * of each flux.
   */
  private final TaskSums sums;

  private final int firstMaximum;

  /** By stretch, face and field: the largest difference between the two sides. */
  private double[][] jumps = {};

  private final Team.Task finding = this::findStretch;

  // The arguments of the tasks.
  private double[] coefficients = {};
  private boolean withJumps;

  private record Scratch(
      FaceStates states,
      NumericalFlux flux,
      FaceTraces traces,
      Outside outside,
      EntropyFlux carried) {}

  public FaceFluxes(
      Mesh mesh,
      LawOnMesh law,
      Supplier<NumericalFlux> flux,
      boolean conserving,
      @Nullable EntropyCorrection correction) {
    this.mesh = mesh;
    this.correction = correction;
    physics = law.physics();
    entropy = law.entropy();
    this.conserving = conserving;
    cell = mesh.cell;
    places = new Places(mesh);
    scratches =
        mesh.forEachWorker(
            () ->
                new Scratch(
                    new FaceStates(cell.fields, Mesh.FACES_A_TASK * cell.sidePoints),
                    flux.get(),
                    new FaceTraces(mesh, physics.admissible()),
                    new Outside(mesh, law.sides()),
                    new EntropyFlux(entropy, Mesh.FACES_A_TASK * cell.sidePoints)));
    firstMaximum = TreeLedger.length(cell.fields);
    sums = new TaskSums(firstMaximum + cell.dimension + 1 + cell.fields);
  }

  /**
   * Turns the mesh's traces into fluxes. If {@code withJumps}, it also finds the {@link #jumps} and
   * sizes.
   */
  public void find(double[] coefficients, boolean withJumps) {
    int tasks = mesh.stretches.size();
    sums.start(tasks);
    if (withJumps && jumps.length < tasks) {
      jumps = new double[tasks + tasks / 4][0];
    }
    this.coefficients = coefficients;
    this.withJumps = withJumps;
    if (correction != null) {
      correction.clear();
    }
    mesh.team().run(tasks, finding);
  }

  /** Adds the rates at which the last fluxes change the ledger, for so long. */
  public void addToLedger(double[] totals, double time) {
    sums.addTo(totals, time);
  }

  /** How many cells the fastest wave along an axis crosses in unit time. */
  public double crossingRate(int axis) {
    return sums.largest(firstMaximum + axis) * mesh.inverseRootWidth(axis);
  }

  /** A field's largest flux over the largest speed: a size for it even where it is zero. */
  public double size(int field) {
    double speed = speed();
    return speed > 0 ? sums.largest(firstMaximum + cell.dimension + 1 + field) / speed : 0;
  }

  /** The fastest wave's, if the jumps were found. */
  public double speed() {
    return sums.largest(firstMaximum + cell.dimension);
  }

  /** The jumps across a stretch's faces, by face and field. */
  public double[] jumps(int stretch) {
    return jumps[stretch];
  }

  private void findStretch(int task, int worker) {
    Mesh.Stretch stretch = mesh.stretches.get(task);
    FaceList faces = stretch.faces();
    Scratch scratch = scratches.get(worker);
    FaceStates at = scratch.states();
    double[] row = sums.open(task);
    for (int first = stretch.from(); first < stretch.to(); first += Mesh.FACES_A_TASK) {
      int count = Math.min(Mesh.FACES_A_TASK, stretch.to() - first);
      for (int end = 0; end < 2; end++) {
        double[][] into = end == 0 ? at.lower : at.upper;
        scratch.traces().gather(faces, end, first, count, coefficients, into);
        if (physics.usesPlaces() || entropy.usesPlaces) {
          places.onFaces(faces, end, first, count, into);
        }
      }
      double[][] flux = conserving && !faces.isBoundary() ? at.central : at.flux;
      if (faces.isBoundary()) {
        solveBoundary(faces, first, count, scratch, row);
      } else {
        scratch.flux().solve(faces.axis, at, count * cell.sidePoints);
        addInnerRates(faces, first, count, at, flux, row);
      }
      if (correction != null) {
        double[][] inside = faces.kind == FaceList.Kind.LOWER_BOUNDARY ? at.upper : at.lower;
        correction.addFaces(
            faces,
            first,
            count,
            scratch.carried().find(faces.axis, inside, flux, count * cell.sidePoints));
      }
      addLeavingEntropy(faces, 0, first, count, scratch);
      scratch.traces().scatter(faces, 0, first, count, flux);
      if (physics.gravityOverBed() > 0 && faces.kind != FaceList.Kind.UPPER_BOUNDARY) {
        addPush(faces, first, count, at, row);
      }
      addLeavingEntropy(faces, 1, first, count, scratch);
      scratch.traces().scatter(faces, 1, first, count, flux);
      row[firstMaximum + faces.axis] =
          largestRate(faces, first, count, at.speed, row[firstMaximum + faces.axis]);
      if (withJumps) {
        findJumps(task, first - stretch.from(), count, at, row);
      }
    }
    double leaving = scratch.carried().takeSum();
    row[TreeLedger.entropyAt(cell.fields) + EntropyLedger.BOUNDARY] = leaving;
    row[TreeLedger.entropyAt(cell.fields) + EntropyLedger.FLUX] = -leaving;
  }

  /** On the boundary, it is the mean of what both sides see, which at a mirror is nothing. */
  private void addLeavingEntropy(FaceList faces, int end, int first, int count, Scratch scratch) {
    if (!faces.isBoundary() || !entropy.exists) {
      return;
    }
    FaceStates at = scratch.states();
    double[][] inside = faces.kind == FaceList.Kind.LOWER_BOUNDARY ? at.upper : at.lower;
    for (int point = 0; point < count * cell.sidePoints; point++) {
      double weight =
          ReferenceCell.outward(faces.side())
              * cell.sideRule.weight(point / count)
              * faces.weight[first + point % count];
      if (weight != 0) {
        scratch
            .carried()
            .add(
                faces.axis,
                weight / 2,
                scratch.outside().blocked[point] ? inside : end == 0 ? at.lower : at.upper,
                point,
                at.flux,
                point);
      }
    }
  }

  /** A NaN counts as infinite. */
  private double largestRate(FaceList faces, int first, int count, double[] speed, double before) {
    double most = before;
    for (int q = 0; q < cell.sidePoints; q++) {
      for (int i = 0; i < count; i++) {
        double rate = speed[q * count + i] * faces.refinement[first + i];
        if (!(rate <= most)) {
          most = Double.isNaN(rate) ? Double.POSITIVE_INFINITY : rate;
        }
      }
    }
    return most;
  }

  private void addInnerRates(
      FaceList faces, int first, int count, FaceStates at, double[][] flux, double[] row) {
    for (int field = 0; field < cell.fields; field++) {
      double[] lower = at.lower[field];
      double[] upper = at.upper[field];
      double[] passed = flux[field];
      double[] central = at.central[field];
      for (int q = 0; q < cell.sidePoints; q++) {
        double dissipated = 0;
        double work = 0;
        for (int i = 0; i < count; i++) {
          int point = q * count + i;
          double drop = faces.weight[first + i] * (lower[point] - upper[point]);
          dissipated += (passed[point] - central[point]) * drop;
          work -= central[point] * drop;
        }
        row[field * TreeLedger.SIZE + TreeLedger.FLUX] += cell.sideRule.weight(q) * dissipated;
        row[field * TreeLedger.SIZE + TreeLedger.WORK] +=
            physics.hasPotential() ? 0 : cell.sideRule.weight(q) * work;
      }
    }
  }

  /** Over a bed the upper side gets more momentum than the lower one loses. */
  private void addPush(FaceList faces, int first, int count, FaceStates at, double[] row) {
    int field = 1 + faces.axis;
    for (int q = 0; q < cell.sidePoints; q++) {
      for (int i = 0; i < count; i++) {
        int point = q * count + i;
        double gain = cell.sideRule.weight(q) * faces.weight[first + i] * at.push[point];
        at.flux[field][point] += at.push[point];
        row[field * TreeLedger.SIZE + TreeLedger.GAIN] += gain;
        row[field * TreeLedger.SIZE + TreeLedger.SOURCE] += gain * at.upper[field][point];
      }
    }
  }

  private void solveBoundary(FaceList faces, int first, int count, Scratch scratch, double[] row) {
    FaceStates at = scratch.states();
    boolean above = faces.kind == FaceList.Kind.UPPER_BOUNDARY;
    int side = faces.side();
    double[][] inside = above ? at.lower : at.upper;
    double[][] beyond = above ? at.upper : at.lower;
    int points = count * cell.sidePoints;
    scratch.outside().cross(side, faces.lower, first, count, coefficients, beyond);
    scratch.flux().solve(faces.axis, at, points);
    for (int field = 0;
        correction != null && mesh.domain.is(side, Boundary.WALL) && field < cell.fields;
        field++) {
      System.arraycopy(at.central[field], 0, at.flux[field], 0, points);
    }
    for (int point = 0; point < points; point++) {
      for (int field = 0; scratch.outside().blocked[point] && field < cell.fields; field++) {
        // The wave that stops the flux must be about this strong, and the tree must expect it.
        beyond[field][point] +=
            at.speed[point] > 0
                ? at.flux[field][point] / at.speed[point]
                : at.flux[field][point] == 0 ? 0 : Double.MAX_VALUE;
        at.flux[field][point] = 0;
      }
    }
    for (int point = 0; point < points; point++) {
      double weight =
          ReferenceCell.outward(side)
              * cell.sideRule.weight(point / count)
              * faces.weight[first + point % count];
      for (int field = 0; field < cell.fields; field++) {
        double u = inside[field][point];
        row[field * TreeLedger.SIZE + TreeLedger.BOUNDARY] +=
            weight * (at.flux[field][point] * u - physics.potential(faces.axis, u));
        row[field * TreeLedger.SIZE + TreeLedger.OUTFLOW] += weight * at.flux[field][point];
      }
    }
  }

  private void findJumps(int task, int skipped, int count, FaceStates at, double[] row) {
    int fields = cell.fields;
    if (jumps[task].length < (skipped + count) * fields) {
      jumps[task] = Arrays.copyOf(jumps[task], (skipped + Mesh.FACES_A_TASK) * fields);
    }
    double[] jump = jumps[task];
    Arrays.fill(jump, skipped * fields, (skipped + count) * fields, 0);
    for (int field = 0; field < fields; field++) {
      double[] lower = at.lower[field];
      double[] upper = at.upper[field];
      for (int q = 0; q < cell.sidePoints; q++) {
        for (int i = 0; i < count; i++) {
          int place = (skipped + i) * fields + field;
          jump[place] =
              Math.max(jump[place], Math.abs(lower[q * count + i] - upper[q * count + i]));
        }
      }
    }
    for (int field = -1; field < (fields > 1 ? fields : 0); field++) {
      double[] values = field < 0 ? at.speed : at.central[field];
      int column = firstMaximum + cell.dimension + 1 + field;
      for (int point = 0; point < count * cell.sidePoints; point++) {
        if (Math.abs(values[point]) > row[column]) {
          row[column] = Math.abs(values[point]);
        }
      }
    }
  }
}
