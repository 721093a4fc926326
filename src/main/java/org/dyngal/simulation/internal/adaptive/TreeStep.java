package org.dyngal.simulation.internal.adaptive;

import java.util.BitSet;
import java.util.List;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.OwnSystem;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.report.Notices;
import org.dyngal.simulation.internal.Solver;
import org.dyngal.simulation.internal.adaptive.limiting.Limiter;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.refinement.Adaptation;
import org.dyngal.simulation.internal.adaptive.subcells.SubcellStep;
import org.dyngal.simulation.internal.adaptive.subcells.Subcells;
import org.dyngal.simulation.internal.adaptive.terms.CellUpdate;
import org.dyngal.simulation.internal.adaptive.terms.FaceFluxes;
import org.dyngal.simulation.internal.adaptive.terms.LeafNorms;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.HalvingStep;
import org.dyngal.simulation.internal.stepping.StepLimit;
import org.dyngal.simulation.internal.stepping.StepPlanner;
import org.dyngal.simulation.internal.stepping.Stop;
import org.dyngal.wavelet.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * One step of the multiwavelet Galerkin scheme: three stages of the strong-stability-preserving
 * Runge-Kutta scheme on the leaves, each with the limiter, and then the projector.
 */
final class TreeStep implements Solver, HalvingStep.Attempts {
  /** By degree, the share of a cell that waves may cross in a stable step, summed over the axes. */
  private static final double[] STABLE = {1, 1.0 / 3, 1.0 / 5, 0.130, 0.089};

  /** The same for the root of the sum of their squares, which a run with subcells goes by. */
  private static final double[] STABLE_IN_ANY_DIRECTION = {1, 0.39, 0.2, 0.125, 0.085};

  /** A step is too long if a wave in a later stage is this much faster than is stable. */
  private static final double ACCELERATION = 1.5;

  /**
   * By stage: its weight against the start, that of its slope in the step, and that of its result.
   */
  private static final double[] WEIGHTS = {1, 1.0 / 4, 2.0 / 3};

  private static final double[] OF_SLOPE = {1.0 / 6, 1.0 / 6, 2.0 / 3};
  private static final double[] OF_RESULT = {1.0 / 6, 2.0 / 3, 1};

  /** By stage, the share of the step at which its slope is taken. */
  private static final double[] TIMES = {0, 1, 0.5};

  private static final int STEPS_BETWEEN_SPEED_CHECKS = 64;

  private final AdaptiveSettings settings;
  private final Bounds bounds;
  private final Physics physics;
  private final ReferenceCell cell;
  private final Mesh mesh;
  private final FaceFluxes faces;
  private final CellUpdate cells;
  private final Limiter limiter;
  private final Adaptation adaptation;
  private final Accounts accounts;
  private final LeafNorms norms;
  private final Subcells subcells;
  private final boolean countsSubcells;
  private final double[] counts;
  private final double stable;

  /** The tree is chosen again before a wave can have crossed the safety zone, two cells wide. */
  private final int stepsBetweenTrees;

  private Tree tree;
  private double[] state = {};
  private Blocks blocks;
  private double subcellRate;
  private final double[] totals;
  private final double[] scales;

  /** The step under way, on the mesh's tree. */
  private double[] proposal = {};

  private Blocks proposedBlocks;
  private int roomForBlocks;

  private final double[] proposedTotals;
  private final double[] proposedScales;

  /** What the mesh has of the last state or proposal. */
  private enum Ready {
    NOTHING,
    TRACES,
    FLUXES
  }

  private Ready ready = Ready.NOTHING;

  /** What was found wrong with the speed of a user's system. */
  private @Nullable String speedFault;

  /** Takes over a state as it is. */
  TreeStep(AdaptiveSettings settings, TreeState from) {
    this.settings = settings;
    bounds = new Bounds(from.least(), from.most(), settings.bindsScalar());
    physics = settings.law().in(settings.domain().dimension(), bounds);
    TreeSolution solution = from.solution();
    cell = new ReferenceCell(solution.basis(), physics, settings.domain());
    mesh = new Mesh(cell, settings.domain(), settings.loop().team());
    faces =
        new FaceFluxes(
            mesh,
            physics,
            settings.hasSubcells() ? physics::sharpFlux : physics::basicFlux,
            settings.conserving());
    cells = new CellUpdate(mesh, physics);
    limiter = new Limiter(mesh, physics, settings);
    adaptation = new Adaptation(mesh, physics, settings);
    totals = from.totals().clone();
    proposedTotals = totals.clone();
    scales = from.scales().clone();
    proposedScales = scales.clone();
    countsSubcells = from.countsSubcells() || settings.hasSubcells();
    counts = new double[countsSubcells ? 3 : 2];
    accounts = TreeLedger.accounts(physics.conserved(), totals, countsSubcells);
    norms = new LeafNorms(mesh);
    stable = (settings.hasSubcells() ? STABLE_IN_ANY_DIRECTION : STABLE)[settings.degree()];
    stepsBetweenTrees = (int) Math.min(1000, 2 / (settings.cfl() * stable));
    blocks = solution.blocks().copy();
    proposedBlocks = blocks.copy();
    subcellRate = from.subcellRate();
    subcells =
        settings.hasSubcells()
            ? new SubcellStep(
                mesh,
                physics,
                limiter,
                blocks,
                settings.finestLevel(),
                settings.cfl() * stable,
                ACCELERATION * stable)
            : Subcells.NONE;
    tree = settings.domain().tree(solution.tree().split());
    Heap.require(bytes(tree.leaves()), "a run on " + tree.leaves() + " cells", "Lower finestLevel");
    mesh.setTree(tree);
    state = Chunks.withRoom(state, mesh.leaves, cell.rows());
    for (int leaf = 0; leaf < mesh.leaves; leaf++) {
      Chunks.write(solution.coefficients(), leaf * cell.rows(), state, leaf, cell.rows());
    }
    pad(state);
    subcells.link(blocks);
    limiter.scaleTo(scales);
  }

  /** Adapts the tree until it suits the state, as at the start and after a change of settings. */
  void settle() throws TooManyCells {
    proposal = state.clone();
    subcells.link(proposedBlocks);
    limit(Limiter.Moment.NEW_LEAVES);
    int passes = 2 * AdaptiveSettings.HIGHEST_LEVEL;
    while (adapt(true) && passes > 0) {
      passes--;
    }
    TooManyCells.check(mesh.leaves, 0, settings.maxCells());
    if (settings.hasSubcells()) {
      mesh.findTraces(proposal);
      subcells.imposeTraces(0);
      subcells.chooseAtStart(proposal, blocks, proposedTotals);
      proposedBlocks = blocks.copy();
      requireRoomForSubcells();
      subcells.link(proposedBlocks);
    }
    limit(Limiter.Moment.END_OF_STEP);
    norms.measure(proposal, proposedBlocks, proposedTotals);
    commit();
  }

  @Override
  public StepPlanner planner(StepLimit limit) {
    return new HalvingStep(this);
  }

  @Override
  public double stableStep() {
    findFluxesOfState();
    return subcells.fittedStep(
        settings.cfl() * stable / Math.max(crossingRate(), subcellRate), expectedSubcellRate());
  }

  /** How many cells the fastest waves cross in unit time, over both axes. */
  private double crossingRate() {
    double x = faces.crossingRate(0);
    double y = cell.dimension == 1 ? 0 : faces.crossingRate(1);
    return settings.hasSubcells() && y > 0 ? Math.hypot(x, y) : x + y;
  }

  private double expectedSubcellRate() {
    return subcellRate > 0
        ? subcellRate
        : Math.max(faces.crossingRate(0), faces.crossingRate(cell.dimension - 1));
  }

  private void findFluxesOfState() {
    if (ready == Ready.NOTHING) {
      mesh.findTraces(state);
    }
    if (ready != Ready.FLUXES) {
      subcells.imposeTraces(0);
      faces.find(state, false);
    }
    ready = Ready.FLUXES;
  }

  @Override
  public boolean attempt(double dt) {
    findFluxesOfState();
    ready = Ready.NOTHING;
    proposal = Chunks.withRoom(proposal, mesh.leaves, cell.rows());
    System.arraycopy(totals, 0, proposedTotals, 0, totals.length);
    if (!subcells.advance(state, dt, expectedSubcellRate(), proposedTotals)) {
      return false;
    }
    for (int stage = 0; stage < WEIGHTS.length; stage++) {
      if (stage > 0) {
        subcells.imposeTraces(TIMES[stage]);
        faces.find(proposal, false);
        if (crossingRate() * dt > ACCELERATION * stable) {
          return false;
        }
      }
      boolean isLast = stage == WEIGHTS.length - 1;
      subcells.recordFluxes(OF_SLOPE[stage] * dt, proposedTotals);
      cells.advance(
          state,
          stage == 0 ? state : proposal,
          proposal,
          dt,
          WEIGHTS[stage],
          !isLast || !settings.hasSubcells());
      faces.addToLedger(proposedTotals, OF_SLOPE[stage] * dt);
      cells.addToLedger(proposedTotals, OF_SLOPE[stage] * dt);
      if (isLast) {
        subcells.finish(proposal, proposedBlocks, proposedTotals);
      }
      Limiter.Moment moment = isLast ? Limiter.Moment.END_OF_STEP : Limiter.Moment.WITHIN_STEP;
      if (!limiter.apply(proposal, moment, proposedTotals, OF_RESULT[stage])) {
        return false;
      }
    }
    return norms.measure(proposal, proposedBlocks, proposedTotals);
  }

  @Override
  public String remedy() {
    return settings.holdsCode()
        ? "Check that your flux is finite at every state that the solution can reach"
            + (cell.fields > 1
                ? ", that the speed is no less than the fastest wave's, and that keepingPositive names each field that must not fall below zero."
                    + (settings.hasSubcells() ? " Near a vacuum, subcells(0) may get through." : "")
                : ".")
        : "No step was short enough to keep the state finite"
            + (physics.admissible().describe().isEmpty()
                ? ""
                : ", with " + physics.admissible().describe())
            + ". Its range may be beyond what doubles can hold: use milder data"
            + (settings.limited() ? "." : ", or the limiter.");
  }

  @Override
  public double nextJump(double t) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void accept(Clock clock) throws Stop {
    if (speedFault != null && TreeLedger.looksUnstable(proposedTotals)) {
      throw Stop.blowUp(clock, Double.NaN, speedFault);
    }
    ready = Ready.TRACES;
    subcells.link(proposedBlocks);
    try {
      requireRoomForSubcells();
      if ((isTreeDue(clock.step() + 1)
              || subcells.lacksCells()
              || adaptation.hasCoarseShore(proposal))
          && adapt(false)) {
        norms.measure(proposal, proposedBlocks, proposedTotals);
      }
    } catch (TooManyCells full) {
      throw Stop.tooManyCells(clock, full.reason());
    }
    subcellRate = subcells.rate();
    commit();
  }

  private void requireRoomForSubcells() throws TooManyCells {
    if (proposedBlocks.count > roomForBlocks) {
      TooManyCells.checkRough(proposedBlocks.count, proposedBlocks.at(1, 0));
      roomForBlocks = proposedBlocks.count + proposedBlocks.count / 4;
    }
  }

  /** A front that can still get finer cells needs them in less time than it takes to cross one. */
  private boolean isTreeDue(long step) {
    return step
            % (tree.finestLevel() == settings.finestLevel()
                ? stepsBetweenTrees
                : Math.max(1, stepsBetweenTrees / 8))
        == 0;
  }

  /** Moves the proposal to the tree that suits it, and tells whether that is another one. */
  private boolean adapt(boolean settling) throws TooManyCells {
    subcells.imposeTraces(0);
    faces.find(proposal, true);
    ready = Ready.FLUXES;
    adaptation.findScales(proposal, faces, proposedScales);
    limiter.scaleTo(proposedScales);
    BitSet split =
        settings.isUniform() && !settling
            ? null
            : adaptation.choose(proposal, faces, proposedScales);
    if (split == null) {
      return false;
    }
    int leaves = tree.roots() + split.cardinality() * (tree.children() - 1);
    // The tree that the start was sampled on may shrink only by degrees.
    boolean shrinks = settling && leaves <= mesh.leaves;
    TooManyCells.check(
        leaves,
        leaves > mesh.share.length ? bytes(leaves) : 0,
        shrinks ? leaves : settings.maxCells());
    Tree chosen = tree.with(split);
    proposal = Chunks.withRoom(proposal, leaves, cell.rows());
    adaptation.transfer(chosen, proposal, proposedBlocks, proposedTotals);
    mesh.setTree(chosen);
    subcells.link(proposedBlocks);
    pad(proposal);
    limit(Limiter.Moment.NEW_LEAVES);
    return true;
  }

  /** What a run on so many leaves holds, with room to grow and for a copy of its end. */
  private long bytes(int leaves) {
    return 10L * leaves * (7 * cell.rows() + cell.fields * cell.traceRows + 16 * cell.sides);
  }

  private void limit(Limiter.Moment moment) {
    mesh.findTraces(proposal);
    limiter.apply(proposal, moment, proposedTotals, 1);
    ready = Ready.TRACES;
  }

  /** Fills the last vector with a constant state that the flux has a meaning for. */
  private void pad(double[] coefficients) {
    int last = Chunks.at(mesh.leaves - 1, cell.rows());
    for (int lane = 1;
        lane <= mesh.chunks() * Chunks.WIDTH - mesh.leaves && lane < Chunks.LANES;
        lane++) {
      for (int row = 0; row < cell.rows(); row++) {
        int at = last + row * Chunks.WIDTH;
        coefficients[at + lane] = row % cell.modes == 0 ? coefficients[at] : 0;
      }
    }
  }

  private void commit() {
    double[] spare = state;
    state = proposal;
    proposal = spare;
    Blocks spareBlocks = blocks;
    blocks = proposedBlocks;
    proposedBlocks = spareBlocks;
    tree = mesh.tree;
    System.arraycopy(proposedTotals, 0, totals, 0, totals.length);
    System.arraycopy(proposedScales, 0, scales, 0, scales.length);
  }

  @Override
  public void review(Clock clock, long steps, boolean isLast) {
    boolean due = isLast || steps % STEPS_BETWEEN_SPEED_CHECKS == 0;
    if (due && physics instanceof OwnSystem && speedFault == null) {
      speedFault = SpeedCheck.fault(copySolution()).orElse(null);
      if (speedFault != null) {
        Notices.tell(speedFault);
      }
    }
  }

  @Override
  public List<String> columns() {
    return accounts.columns();
  }

  @Override
  public double[] row(double time, double dt) {
    counts[0] = tree.leaves();
    counts[1] = tree.finestLevel();
    if (countsSubcells) {
      counts[2] = blocks.count;
    }
    return accounts.row(time, dt, counts);
  }

  @Override
  public double energy() {
    return accounts.energy();
  }

  @Override
  public double enstrophy() {
    return Double.NaN;
  }

  @Override
  public TreeSolution copySolution() {
    double[] coefficients = new double[tree.leaves() * cell.rows()];
    for (int leaf = 0; leaf < tree.leaves(); leaf++) {
      Chunks.read(state, leaf, cell.rows(), coefficients, leaf * cell.rows());
    }
    return new TreeSolution(
        settings.law(),
        physics,
        settings.domain(),
        settings.finestLevel(),
        cell.basis,
        tree,
        coefficients,
        blocks.copy());
  }

  @Override
  public TreeState state() {
    return new TreeState(
        copySolution(),
        totals.clone(),
        scales.clone(),
        bounds.least(),
        bounds.most(),
        countsSubcells,
        subcellRate);
  }
}
