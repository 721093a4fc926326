package org.dyngal.simulation.internal.adaptive.subcells;

import java.util.Arrays;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.Source;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.limiting.Limiter;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.CellUpdate;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.jspecify.annotations.Nullable;

/**
 * The part of a step that rough cells take. They go first, in shorter steps of their own and one
 * axis after the other. The polynomials then take their stages beside them, and at last are
 * corrected to the flux that the subcells have used, so that nothing is lost between the two.
 */
public final class SubcellStep implements Subcells {
  /** The share of a subcell that a wave is planned to cross in one sweep. */
  private static final double COURANT = 0.95;

  /** A step is shortened by up to this factor to spare the subcells some of theirs. */
  private static final double SHORTEST_FIT = 0.7;

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final int level;
  private final Borders borders;
  private final Ghosts ghosts;
  private final BorderTraces traces;
  private final AxisSweep sweep;
  private final AxisSweep.Plan plan;
  private final TaskSums sums;
  private final Team.Task averaging = this::average;

  private final Steepness steepness;
  private final RoughCells rough;
  private final @Nullable SubcellSources sources;

  /** The share of a cell above which a wave must not cross in a step. */
  private final double most;

  private double fastest;
  private boolean sourcesFailed;

  /** The blocks that a step starts from, and what it makes of them. */
  private Blocks start;

  private final Blocks advanced;
  private final Blocks between;

  /** By border and field, what the sweeps' flux there has added to the mean of the rough cell. */
  private double[] gained = {};

  private final double[] entries;
  private double[] proposal = {};

  /** Takes the share of a cell that a wave is planned to cross in a step, and the most it may. */
  public SubcellStep(
      Mesh mesh,
      LawOnMesh law,
      Limiter limiter,
      Blocks blocks,
      int level,
      double crossed,
      double most) {
    Physics physics = law.physics();
    this.most = most;
    this.mesh = mesh;
    this.level = level;
    cell = mesh.cell;
    start = blocks;
    advanced = blocks.holding(new int[0], new double[0]);
    between = advanced.copy();
    SubcellBasis basis = new SubcellBasis(cell.basis, blocks.perAxis);
    borders = new Borders(mesh);
    ghosts = new Ghosts(mesh, law, borders, basis, blocks, level);
    traces = new BorderTraces(mesh, law.entropy(), borders, basis, blocks);
    steepness =
        new Steepness(physics, limiter, blocks, (int) Math.ceil(crossed * blocks.perAxis) + 1);
    sweep = new AxisSweep(mesh, law.entropy(), borders, ghosts, steepness, blocks, limiter.scales);
    rough = new RoughCells(mesh, law, limiter, basis, blocks.size, level);
    Source source = law.terms().source();
    sources = source == null ? null : new SubcellSources(mesh, law, source, blocks, limiter.scales);
    plan = new AxisSweep.Plan(cell.dimension);
    entries = new double[TreeLedger.length(cell.fields)];
    sums = new TaskSums(entries.length);
  }

  @Override
  public void link(Blocks blocks) {
    start = blocks;
    mesh.setRough(blocks);
    borders.find(blocks);
    sweep.link(blocks);
    traces.start(blocks);
  }

  @Override
  public void chooseAtStart(double[] coefficients, Blocks into, double[] totals) {
    rough.chooseAtStart(coefficients, start, into, totals);
  }

  @Override
  public double fittedStep(double dt, double rate) {
    double fewer = (stepsFor(dt * rate) - cell.dimension) * COURANT / start.perAxis / rate;
    return start.count > 0 && cell.dimension > 1 && fewer >= SHORTEST_FIT * dt ? fewer : dt;
  }

  @Override
  public double rate() {
    return fastest;
  }

  @Override
  public void imposeTraces(double share) {
    traces.impose(share);
  }

  @Override
  public void recordFluxes(double duration, double[] totals) {
    traces.record(duration, totals);
  }

  @Override
  public double largestChangeBySource() {
    return sources == null || start.count == 0 ? 0 : sources.largestChange();
  }

  @Override
  public boolean lacksCells() {
    return rough.lacksCells();
  }

  @Override
  public boolean advance(double[] state, double dt, double rate, double[] totals) {
    fastest = 0;
    advanced.resize(start.count);
    between.resize(start.count);
    System.arraycopy(start.leaves, 0, advanced.leaves, 0, start.count);
    if (start.count == 0) {
      return true;
    }
    ghosts.expand(state, start, dt);
    gained = borders.withRoom(gained, cell.fields);
    for (int steps = stepsFor(dt * rate); !sweepAll(dt, steps); ) {
      double crossed = sweep.courant() * steps / start.perAxis;
      if (sourcesFailed || !(sweep.courant() > 1 && crossed <= most)) {
        return false;
      }
      steps = stepsFor(crossed);
    }
    for (int i = 0; i < entries.length; i++) {
      totals[i] += entries[i];
    }
    traces.end(advanced);
    return true;
  }

  /** In 2D the order x y y x is of second order, so steps come in pairs. */
  private int stepsFor(double crossed) {
    return cell.dimension
        * Math.max(1, (int) Math.ceil(crossed * start.perAxis / COURANT / cell.dimension - 1e-9));
  }

  private boolean sweepAll(double dt, int steps) {
    Arrays.fill(entries, 0);
    Arrays.fill(plan.swept, 0);
    Arrays.fill(gained, 0, borders.count * cell.fields, 0);
    steepness.reset(start.count);
    plan.share = mesh.share[start.leaves[0]];
    int sweeps = steps * cell.dimension;
    plan.sourced = 0;
    double[] from = start.means;
    // Sources act between rounds of sweeps, when the blocks lie as they did, and for half a round
    // at both ends.
    int round = cell.dimension * cell.dimension;
    for (int i = 0; i < sweeps; i++) {
      if (sources != null && i % round == 0) {
        double[] result = (sweeps - i) % 2 == 1 ? between.means : advanced.means;
        if (!addSources(sources, from, result, dt * (i + round / 2.0) / sweeps, false)) {
          return false;
        }
        from = result;
      }
      plan.axis = (i + 1) / 2 % cell.dimension;
      plan.time = mesh.time + plan.swept[plan.axis] + dt / steps / 2;
      plan.turnsBlocks = cell.dimension == 2 && i % 2 == 0;
      double whole = Math.scalb(dt * mesh.inverseRootWidth(plan.axis), level) * start.perAxis;
      plan.ratio = whole / steps;
      plan.inspectedRatio = i >= sweeps - cell.dimension ? whole : 0;
      double[] into = (sweeps - i) % 2 == 1 ? advanced.means : between.means;
      if (!sweep.run(plan, from, into) || !(sweep.courant() <= 1)) {
        return false;
      }
      sweep.addToLedger(entries);
      fastest = Math.max(fastest, sweep.courant() * steps / start.perAxis / dt);
      for (int border = 0; border < borders.count; border++) {
        for (int field = 0; borders.side[border] / 2 == plan.axis && field < cell.fields; field++) {
          gained[border * cell.fields + field] += sweep.gained[border * cell.fields + field];
        }
      }
      plan.swept[plan.axis] += dt / steps;
      from = into;
    }
    return sources == null || addSources(sources, from, from, dt, true);
  }

  /** Lets them act until this time after the step's start. */
  private boolean addSources(
      SubcellSources terms, double[] from, double[] into, double until, boolean isLast) {
    double covered = plan.sourced;
    plan.sourced = until;
    sourcesFailed =
        !terms.advance(from, into, mesh.time + covered, until - covered, isLast, entries);
    return !sourcesFailed;
  }

  /**
   * The rough leaves get their new means, and their neighbours the subcells' flux for their own.
   */
  @Override
  public void finish(double[] coefficients, CellUpdate lastStage, Blocks into, double[] totals) {
    proposal = coefficients;
    sums.start(Chunks.count(advanced.count));
    mesh.team().run(Chunks.count(advanced.count), averaging);
    sums.addTo(totals, 1);
    for (int border = 0; border < borders.count; border++) {
      int leaf = borders.beyond[border];
      for (int field = 0; leaf != Borders.BOUNDARY && field < cell.fields; field++) {
        int at = border * cell.fields + field;
        double missing = plan.share * (traces.gained[at] - gained[at]);
        double change = missing / mesh.share[leaf];
        int mean = cell.meanAt(leaf, field);
        totals[field * TreeLedger.SIZE + TreeLedger.FLUX] -=
            missing * (coefficients[mean] + change / 2);
        totals[TreeLedger.entropyAt(cell.fields) + EntropyLedger.SUBCELLS] -=
            missing * lastStage.entropyGradient(leaf, field);
        coefficients[mean] += change;
      }
    }
    mesh.findTraces(coefficients);
    traces.impose(1);
    rough.choose(coefficients, advanced, steepness.wanted, into, totals);
  }

  /** The energy that the rough cells have gained was not lost at their faces. */
  private void average(int task, int worker) {
    double[] row = sums.open(task);
    int first = task * Chunks.WIDTH;
    for (int block = first; block < first + Chunks.size(task, advanced.count); block++) {
      int leaf = advanced.leaves[block];
      for (int field = 0; field < cell.fields; field++) {
        int at = cell.meanAt(leaf, field);
        double before = proposal[at];
        double after = advanced.measure(block, field);
        double gain =
            (after - before) * (after + before)
                + advanced.variance(block, field)
                - start.variance(block, field);
        row[field * TreeLedger.SIZE + TreeLedger.FLUX] -= plan.share * gain / 2;
        proposal[at] = after;
      }
    }
  }
}
