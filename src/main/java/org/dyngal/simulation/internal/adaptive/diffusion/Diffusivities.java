package org.dyngal.simulation.internal.adaptive.diffusion;

import java.util.List;
import java.util.stream.DoubleStream;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.FaceList;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.DomainSides;
import org.dyngal.wavelet.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Measures how strongly each leaf diffuses, which sets the penalty on jumps and the fastest rate.
 */
public final class Diffusivities {
  /** Jumps are damped at this many times the diffusivity over the cell's width. */
  static final double PENALTY = 2;

  /**
   * By degree, the largest eigenvalue along one axis with that penalty, for a unit cell and
   * diffusivity.
   */
  private static final double[] LARGEST_EIGENVALUE = {0, 29.1, 89.4, 219.6, 459.8};

  /** A term fails to smooth if it is wrong by this share of the largest diffusivity. */
  private static final double FAULTY = 1e-2;

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final Diffusion diffusion;
  private final Places places;
  private final List<Scratch> scratches;
  private final Team.Task measuring = this::measure;

  /** The numbers of a leaf: by axis each field's own and a bound on all, and then two tests. */
  private final int rows;

  private double[] values = {};
  private double[] state = {};
  private @Nullable Tree measuredOn;
  private double fastestRate;
  private double largest;
  private double fault;
  private boolean isComplex;

  private final class Scratch {
    final double[][] inputs = cell.pointRows(diffusion.rows.size());
    final double[][] outputs = cell.pointRows(rows);
    final DomainSides.Conditions conditions;

    Scratch(DomainSides sides) {
      conditions = sides.new Conditions();
    }
  }

  Diffusivities(Mesh mesh, Diffusion diffusion, DomainSides sides) {
    this.mesh = mesh;
    this.diffusion = diffusion;
    cell = mesh.cell;
    places = new Places(mesh);
    rows = cell.dimension * (cell.fields + 1) + 2;
    scratches = mesh.forEachWorker(() -> new Scratch(sides));
  }

  /** Measures a state at the mesh's time. */
  public void measure(double[] coefficients) {
    if (diffusion.isLinear && mesh.tree.equals(measuredOn)) {
      return;
    }
    measuredOn = mesh.tree;
    state = coefficients;
    values = Chunks.withRoom(values, mesh.leaves, rows);
    mesh.team().run(mesh.chunks(), measuring);
    double[] rates = new double[cell.dimension];
    largest = 0;
    fault = 0;
    isComplex = false;
    for (Mesh.Stretch stretch : mesh.stretches) {
      FaceList faces = stretch.faces();
      for (int face = stretch.from(); face < stretch.to(); face++) {
        if (faces.isBoundary() && !diffusion.isLinear) {
          raiseToBoundary(faces.lower[face], faces.side());
        }
        double most = atFace(faces, face, cell.fields);
        double inverseWidth = faces.refinement[face] * mesh.inverseRootWidth(faces.axis);
        rates[faces.axis] = Math.max(rates[faces.axis], most * inverseWidth * inverseWidth);
        largest = Math.max(largest, most);
        isComplex |= values[at(faces.lower[face], rows - 2)] > 0;
        fault = Math.max(fault, values[at(faces.lower[face], rows - 1)]);
      }
    }
    fastestRate = LARGEST_EIGENVALUE[cell.basis.degree()] * DoubleStream.of(rates).sum();
  }

  private int at(int leaf, int row) {
    return Chunks.at(leaf, rows) + row * Chunks.WIDTH;
  }

  /** A field's larger diffusivity across a face, of its two leaves. */
  double atFace(FaceList faces, int face, int field) {
    int row = faces.axis * (cell.fields + 1) + field;
    double below = values[at(faces.lower[face], row)];
    double above = values[at(faces.upper[face], row)];
    return below > above ? below : above;
  }

  /** A bound on the rate at which any mode decays. */
  double fastestRate() {
    return fastestRate;
  }

  /**
   * The least rate at which any field diffuses across a leaf along an axis; 0 if that is not known.
   */
  public double slowestRate(int leaf, int axis) {
    double least = mesh.tree.equals(measuredOn) ? Double.POSITIVE_INFINITY : 0;
    for (int field = 0; least > 0 && field < cell.fields; field++) {
      least = Math.min(least, values[at(leaf, axis * (cell.fields + 1) + field)]);
    }
    double inverseWidth = mesh.refinement[leaf] * mesh.inverseRootWidth(axis);
    return least * inverseWidth * inverseWidth;
  }

  /** By field and axis, the largest diffusivity anywhere. */
  public double[] ofFields() {
    double[] most = new double[rows - 2];
    for (int leaf = 0; leaf < mesh.leaves; leaf++) {
      for (int row = 0; row < most.length; row++) {
        most[row] = values[at(leaf, row)] > most[row] ? values[at(leaf, row)] : most[row];
      }
    }
    return most;
  }

  /**
   * Whether the fields' diffusion also turns them into each other, as in Ginzburg and Landau's
   * equation.
   */
  boolean isComplex() {
    return isComplex;
  }

  /** Whether the term sharpens somewhere, or makes waves. */
  public boolean isFaulty() {
    return fault > FAULTY * largest;
  }

  private void measure(int chunk, int worker) {
    Scratch scratch = scratches.get(worker);
    int first = chunk * Chunks.WIDTH;
    int count = Chunks.paddedSize(chunk, mesh.leaves);
    int points = diffusion.isLinear ? 1 : cell.toPoints.rows;
    if (!diffusion.isLinear) {
      findInputs(chunk, count, scratch.inputs);
    }
    diffusion.diffusivities.get().run(scratch.inputs, scratch.outputs, points * count);
    for (int row = 0; row < rows; row++) {
      double[] found = scratch.outputs[row];
      for (int i = 0; i < count; i++) {
        double most = 0;
        for (int q = 0; q < points; q++) {
          most = found[q * count + i] > most ? found[q * count + i] : most;
        }
        values[at(first, row) + i] = most;
      }
    }
  }

  private void findInputs(int chunk, int count, double[][] inputs) {
    int first = chunk * Chunks.WIDTH;
    cell.findStates(state, cell.meanAt(first, 0), count, inputs);
    if (diffusion.usesPlaces) {
      places.inChunk(chunk, count, inputs, cell.fields);
    }
    for (int axis = 0; axis < cell.dimension; axis++) {
      for (int field = 0; field < cell.fields; field++) {
        double[] slopes = inputs[diffusion.rows.slope(axis, field)];
        Chunks.KERNELS.multiply(
            cell.toSlopes[axis],
            state,
            cell.meanAt(first, field),
            Chunks.WIDTH,
            slopes,
            0,
            count,
            count);
        for (int q = 0; q < cell.toPoints.rows; q++) {
          for (int i = 0; i < count; i++) {
            slopes[q * count + i] *= mesh.refinement[first + i];
          }
        }
      }
    }
  }

  /** A value on the boundary may diffuse into a cell that by itself would let nothing through. */
  private void raiseToBoundary(int leaf, int side) {
    DomainSides.Conditions conditions = scratches.get(0).conditions;
    double[] point = conditions.point;
    cell.readMean(state, leaf, point);
    for (int axis = 0; axis < cell.dimension; axis++) {
      for (int field = 0; field < cell.fields; field++) {
        double mode = state[cell.meanAt(leaf, field) + (1 + axis) * Chunks.WIDTH];
        point[diffusion.rows.slope(axis, field)] =
            cell.toSlopes[axis].at(0, 1 + axis) * mesh.refinement[leaf] * mode;
      }
    }
    places.onSide(leaf, side, cell.sidePoints / 2, point);
    conditions.at(side).setValues(point);
    double[] found = diffusion.diffusivities.at(point);
    for (int row = 0; row < rows - 2; row++) {
      if (found[row] > values[at(leaf, row)] && Double.isFinite(found[row])) {
        values[at(leaf, row)] = found[row];
      }
    }
  }
}
