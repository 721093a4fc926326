package org.dyngal.simulation.internal.adaptive.subcells;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.equation.internal.law.Strip;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.Places;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.SmallMatrix;
import org.dyngal.simulation.internal.adaptive.terms.BoundaryCondition;
import org.dyngal.simulation.internal.adaptive.terms.CellSources;
import org.dyngal.simulation.internal.adaptive.terms.DomainSides;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * The subcells beyond a border. A polynomial there gives its means, moved on in time by its own
 * fluxes: along each axis, for as long as the sweeps along that axis have gone so far.
 */
final class Ghosts {
  private final Mesh mesh;
  private final ReferenceCell cell;
  private final LawOnMesh law;
  private final Physics physics;
  private final Places places;
  private final int level;
  private final Borders borders;
  private final double[][] lineMeans;
  private final int perAxis;
  private final int width;

  /** For each axis, from the flux at the inner points to the modes' rate of change by it. */
  private final SmallMatrix[] toRates;

  private final List<Scratch> scratches;
  private final Team.Task expansion = this::expand;

  /**
   * With a border to a leaf of {@link Chunks}: the polynomial on the cell of the finest level
   * beyond it, and then its rate of change by each axis and by any source.
   */
  private double[] expansions = {};

  private final int rows;
  private double[] coefficients = {};
  private Blocks blocks;
  private double dt;

  private final class Scratch {
    final double[][] states = cell.pointRows(cell.fields + StateRows.PLACES);
    final double[][] flux = cell.pointRows(cell.fields);
    final double[] polynomial = new double[cell.rows()];
    final double[] alongRow = new double[cell.basis.degree() + 1];
    final double[] mean = new double[cell.fields];
    final double[] state = new double[cell.fields];
    final DomainSides.Conditions conditions = law.sides().new Conditions();
    final CellSources sources = law.sourcesOn(cell);

    /**
     * By side of the last strip and subcell along it, whether nothing passes the boundary there.
     */
    final boolean[][] blocked = new boolean[2][width];
  }

  Ghosts(
      Mesh mesh, LawOnMesh law, Borders borders, SubcellBasis subcells, Blocks blocks, int level) {
    this.mesh = mesh;
    this.law = law;
    physics = law.physics();
    places = new Places(mesh);
    this.level = level;
    this.borders = borders;
    this.blocks = blocks;
    cell = mesh.cell;
    lineMeans = subcells.lineMeans;
    perAxis = blocks.perAxis;
    width = blocks.width;
    rows = (1 + cell.dimension + (law.terms().source() == null ? 0 : 1)) * cell.rows();
    toRates = new SmallMatrix[cell.dimension];
    Arrays.setAll(
        toRates, axis -> cell.toRates(axis, Math.scalb(mesh.inverseRootWidth(axis), level)));
    scratches = mesh.forEachWorker(Scratch::new);
  }

  /** Gets ready for a step from this state. */
  void expand(double[] state, Blocks rough, double step) {
    dt = step;
    coefficients = state;
    blocks = rough;
    expansions = Chunks.withRoom(expansions, borders.count, rows);
    mesh.team().run(borders.tasks(), expansion);
  }

  private void expand(int task, int worker) {
    Scratch scratch = scratches.get(worker);
    int first = task * Chunks.WIDTH;
    int count = Chunks.paddedSize(task, borders.count);
    int at = Chunks.at(first, rows);
    for (int i = 0; i < count; i++) {
      findPolynomial(Math.min(first + i, borders.count - 1), scratch.polynomial);
      for (int row = 0; row < cell.rows(); row++) {
        expansions[at + row * Chunks.WIDTH + i] = scratch.polynomial[row];
      }
    }
    int stride = cell.modes * Chunks.WIDTH;
    cell.findStates(expansions, at, count, scratch.states);
    for (int i = 0; (physics.usesPlaces() || scratch.sources.usesPlaces()) && i < count; i++) {
      int border = Math.min(first + i, borders.count - 1);
      places.beyond(
          blocks.leaves[borders.block[border]], borders.side[border], i, count, scratch.states);
    }
    for (int axis = 0; axis < cell.dimension; axis++) {
      physics.flux(axis, scratch.states, scratch.flux, cell.toPoints.rows * count);
      for (int field = 0; field < cell.fields; field++) {
        int to = at + ((1 + axis) * cell.fields + field) * stride;
        Chunks.KERNELS.multiply(
            toRates[axis], scratch.flux[field], 0, count, expansions, to, Chunks.WIDTH, count);
      }
      if (scratch.sources.hasBed()) {
        addPush(axis, at, count, scratch);
      }
    }
    scratch.sources.find(scratch.states, count, dt);
    for (int field = 0; field < cell.fields; field++) {
      if (scratch.sources.actsOn(field)) {
        int to = at + ((1 + cell.dimension) * cell.fields + field) * stride;
        scratch.sources.project(field, expansions, to, Chunks.WIDTH, count);
      }
    }
  }

  private void addPush(int axis, int at, int count, Scratch scratch) {
    double[] push = scratch.flux[0];
    scratch.sources.findPush(axis, expansions, at, scratch.states[0], push, count);
    int to = at + ((1 + axis) * cell.fields + 1 + axis) * cell.modes * Chunks.WIDTH;
    for (int i = 0; i < cell.modes * count; i++) {
      expansions[to + i / count * Chunks.WIDTH + i % count] += (1 << level) * push[i];
    }
  }

  /** On the boundary the rough leaf's own mean stands in, and is never read. */
  private void findPolynomial(int border, double[] into) {
    Tree tree = mesh.tree;
    int own = blocks.leaves[borders.block[border]];
    int leaf = borders.beyond[border] == Borders.BOUNDARY ? own : borders.beyond[border];
    Chunks.read(coefficients, leaf, cell.rows(), into, 0);
    int node = tree.nodeOf(own);
    int side = borders.side[border];
    for (int bit = tree.level(node) - tree.level(tree.nodeOf(leaf)) - 1; bit >= 0; bit--) {
      int child = 0;
      for (int axis = 0; axis < cell.dimension; axis++) {
        long half = axis == side / 2 ? 1 - side % 2 : tree.position(node, axis) >> bit & 1;
        child |= (int) half << axis;
      }
      for (int at = 0; at < into.length; at += cell.modes) {
        cell.basis.refine(into, at, child, into, at);
      }
    }
  }

  /** Whether the border that was last filled lets nothing through to one of its subcells. */
  boolean blocksFlux(int border, int subcell, int worker) {
    return borders.beyond[border] == Borders.BOUNDARY
        && scratches.get(worker).blocked[borders.side[border] % 2][subcell];
  }

  /** Fills in the ghosts at the end of a strip that lies on a border. */
  void fill(int border, AxisSweep.Plan plan, Strip strip, int worker) {
    double[] swept = plan.swept;
    Scratch scratch = scratches.get(worker);
    int side = borders.side[border];
    if (borders.beyond[border] == Borders.BOUNDARY) {
      fillOutside(blocks.leaves[borders.block[border]], side, plan.time, strip, scratch);
      return;
    }
    double[] polynomial = scratch.polynomial;
    int at = Chunks.at(border, rows);
    int rate = cell.rows() * Chunks.WIDTH;
    for (int row = 0; row < polynomial.length; row++, at += Chunks.WIDTH) {
      polynomial[row] = expansions[at] + swept[0] * expansions[at + rate];
      if (cell.dimension == 2) {
        polynomial[row] += swept[1] * expansions[at + 2 * rate];
      }
      if (plan.sourced > 0) {
        polynomial[row] += plan.sourced * expansions[at + (1 + cell.dimension) * rate];
      }
    }
    int first = side % 2 == 0 ? 0 : strip.end;
    for (int ghost = 0; ghost < Strip.GHOSTS; ghost++) {
      int row = side % 2 == 0 ? perAxis - Strip.GHOSTS + ghost : ghost;
      for (int field = 0; field < cell.fields; field++) {
        fillRow(side / 2, row, field, strip.states[field], first + ghost * width, scratch);
      }
    }
    if (!cell.isSafe(polynomial, physics.admissible(), scratch.mean, scratch.state)) {
      makeSafe(borders.beyond[border], strip, first, scratch);
    }
  }

  private void fillRow(int axis, int row, int field, double[] into, int at, Scratch scratch) {
    double[] alongRow = scratch.alongRow;
    Arrays.fill(alongRow, 0);
    for (int mode = 0; mode < cell.modes; mode++) {
      alongRow[cell.basis.power(mode, 1 - axis)] +=
          scratch.polynomial[field * cell.modes + mode]
              * lineMeans[cell.basis.power(mode, axis)][row];
    }
    for (int i = 0; i < width; i++) {
      double mean = alongRow[0];
      for (int degree = 1; degree < alongRow.length; degree++) {
        mean += alongRow[degree] * lineMeans[degree][i];
      }
      into[at + i] = mean;
    }
  }

  /** Moves each ghost toward the mean of the leaf beyond, as far as it needs. */
  private void makeSafe(int leaf, Strip strip, int first, Scratch scratch) {
    double[] mean = scratch.mean;
    double[] state = scratch.state;
    cell.readMean(coefficients, leaf, mean);
    for (int i = first; i < first + Strip.GHOSTS * width; i++) {
      double sum = 0;
      for (int field = 0; field < cell.fields; field++) {
        state[field] = strip.states[field][i];
        sum += state[field];
      }
      double share = Double.isFinite(sum) ? physics.admissible().shrink(mean, state) : 0;
      for (int field = 0; share < 1 && field < cell.fields; field++) {
        strip.states[field][i] =
            mean[field] + (share > 0 ? share * (state[field] - mean[field]) : 0);
      }
    }
  }

  private void fillOutside(int leaf, int side, double time, Strip strip, Scratch scratch) {
    double[] point = scratch.conditions.point;
    int axis = side / 2;
    int outward = ReferenceCell.outward(side) * width;
    int last = side % 2 == 0 ? strip.start() : strip.end - width;
    point[cell.fields + axis] = places.of(leaf, axis, ReferenceCell.outward(side));
    point[cell.fields + 2] = time;
    for (int i = 0; i < width; i++) {
      point[cell.fields + 1 - axis] =
          width == 1 ? 0 : places.of(leaf, 1 - axis, (2.0 * i + 1) / width - 1);
      BoundaryCondition condition = scratch.conditions.at(side);
      scratch.blocked[side % 2][i] = condition.blocksFlux();
      for (int ghost = 0; ghost < Strip.GHOSTS; ghost++) {
        for (int field = 0; field < cell.fields; field++) {
          point[field] = strip.states[field][last + i - condition.imageOf(ghost) * outward];
          scratch.mean[field] = point[field];
        }
        condition.cross(point, scratch.mean);
        for (int field = 0; field < cell.fields; field++) {
          strip.states[field][last + i + (1 + ghost) * outward] = point[field];
        }
      }
    }
  }
}
