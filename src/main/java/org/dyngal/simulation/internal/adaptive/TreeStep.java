package org.dyngal.simulation.internal.adaptive;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.simulation.internal.Solver;
import org.dyngal.simulation.internal.adaptive.checks.RunChecks;
import org.dyngal.simulation.internal.adaptive.limiting.Limiter;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.refinement.Adaptation;
import org.dyngal.simulation.internal.adaptive.stages.StageErrors;
import org.dyngal.simulation.internal.adaptive.stages.Stages;
import org.dyngal.simulation.internal.adaptive.subcells.Subcells;
import org.dyngal.simulation.internal.adaptive.terms.EntropyAccount;
import org.dyngal.simulation.internal.adaptive.terms.FaceFluxes;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.LeafNorms;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.HalvingStep;
import org.dyngal.simulation.internal.stepping.StepLimit;
import org.dyngal.simulation.internal.stepping.StepPlanner;
import org.dyngal.simulation.internal.stepping.Stop;
import org.dyngal.wavelet.internal.tree.Tree;

/**
 * One step of the multiwavelet Galerkin scheme: the {@link Stages} on the leaves, and then the
 * projector.
 */
final class TreeStep implements Solver, HalvingStep.Attempts {
  /**
   * A law or a boundary that names t has steps below the larger of this and a tenth of the time.
   */
  private static final double LONGEST_EARLY_STEP = 0.01;

  private final AdaptiveSettings settings;
  private final LawOnMesh law;
  private final ReferenceCell cell;
  private final Mesh mesh;
  private final Limiter limiter;
  private final Stages stages;
  private final FaceFluxes faces;
  private final Subcells subcells;
  private final StageErrors errors;
  private final Adaptation adaptation;
  private final LeafNorms norms;
  private final EntropyAccount entropy;
  private final RunChecks checks;
  private final Accounts accounts;
  private final Set<String> columns;
  private final TreeRecorder recorder;
  private final double[] counts;
  private final boolean namesTime;
  private final Supplier<TreeSolution> copy = this::copySolution;

  /** The tree is chosen again before a wave can have crossed the safety zone, two cells wide. */
  private final int stepsBetweenTrees;

  private double time;
  private Tree tree;
  private double[] state = {};
  private Blocks blocks;
  private double subcellRate;
  private final double[] totals;
  private final double[] scales;

  /** The step under way, on the mesh's tree. */
  private double[] proposal = {};

  private double proposedStep;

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

  /** Takes over a state as it is at a time. */
  TreeStep(AdaptiveSettings settings, TreeState from, double time) {
    this.settings = settings;
    this.time = time;
    law = LawOnMesh.of(settings, from.least(), from.most());
    Physics physics = law.physics();
    TreeSolution solution = from.solution();
    cell = new ReferenceCell(solution.basis(), physics, settings.domain());
    mesh = new Mesh(cell, settings.domain(), settings.loop().team());
    mesh.time = time;
    blocks = solution.blocks().copy();
    proposedBlocks = blocks.copy();
    subcellRate = from.subcellRate();
    limiter = new Limiter(mesh, law, settings);
    stages = Stages.of(mesh, law, settings, limiter, blocks);
    faces = stages.faces;
    subcells = stages.subcells();
    errors = new StageErrors(mesh, law, stages, settings);
    adaptation = new Adaptation(mesh, law, settings, stages.diffusivities().orElse(null));
    norms = new LeafNorms(mesh);
    checks = new RunChecks(mesh, settings, law, stages, adaptation);
    totals = from.totals().clone();
    proposedTotals = totals.clone();
    scales = from.scales().clone();
    proposedScales = scales.clone();
    columns = TreeLedger.neededBy(law, settings.hasSubcells());
    from.columns().stream()
        .filter(name -> !name.equals(TreeLedger.WITH_ENTROPY))
        .forEach(columns::add);
    entropy = new EntropyAccount(mesh, law.entropy(), blocks.size, totals, proposedTotals);
    accounts =
        TreeLedger.accounts(physics.evolving(), totals, columns, settings.recorded().keySet());
    recorder = new TreeRecorder(settings.law(), cell, settings.recorded().values());
    counts = new double[3 + settings.recorded().size() - (columns.contains("to subcells") ? 0 : 1)];
    namesTime = law.terms().namesTime() || law.sides().namesTime();
    stepsBetweenTrees = (int) Math.min(1000, 2 / (settings.cfl() * stages.stable));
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
    entropy.takeOver(state, from.columns().contains(TreeLedger.WITH_ENTROPY));
  }

  /**
   * Adapts the tree until it suits the state, as at the start and after a change of settings.
   *
   * @param sameEntropy whether the state comes from a run with this entropy
   */
  void settle(boolean sameEntropy) throws TooManyCells {
    proposal = state.clone();
    subcells.link(proposedBlocks);
    limit(Limiter.Moment.NEW_LEAVES);
    // What a user's functions hold between the points of coarse cells shows only on fine ones.
    int passes = 3 * AdaptiveSettings.HIGHEST_LEVEL;
    for (int least = adaptation.scannedLevel(); passes > 0; passes--) {
      least = mesh.tree.level(mesh.tree.nodeOf(0)) >= least ? 0 : least;
      if (!adapt(true, least)) {
        break;
      }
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
    checks.requireSmoothing(proposal);
    limit(Limiter.Moment.END_OF_STEP);
    norms.measure(proposal, proposedBlocks, proposedTotals);
    entropy.afterSettling(proposal, sameEntropy);
    commit();
  }

  @Override
  public StepPlanner planner(StepLimit limit) {
    return new HalvingStep(this, limit);
  }

  @Override
  public double stableStep() {
    findFluxesOfState();
    double stable = settings.cfl() * stages.stable / Math.max(stages.crossingRate(), subcellRate);
    double longest = namesTime ? Math.min(stable, Math.max(LONGEST_EARLY_STEP, time / 10)) : stable;
    return subcells.fittedStep(longest, expectedSubcellRate());
  }

  private double expectedSubcellRate() {
    return subcellRate > 0
        ? subcellRate
        : Math.max(faces.crossingRate(0), faces.crossingRate(cell.dimension - 1));
  }

  private void findFluxesOfState() {
    mesh.time = time;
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
    proposedStep = dt;
    return stages.take(state, dt, expectedSubcellRate(), proposal, proposedBlocks, proposedTotals)
        && norms.measure(proposal, proposedBlocks, proposedTotals);
  }

  @Override
  public boolean estimatesError() {
    return errors.exist();
  }

  @Override
  public double error(int halvings) {
    return errors.of(state, proposal, scales, time, proposedStep, halvings);
  }

  @Override
  public String remedy() {
    return checks.remedy();
  }

  @Override
  public double nextJump(double t) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public void accept(Clock clock) throws Stop {
    checks.requireStable(clock, proposal, proposedTotals);
    mesh.time = clock.next();
    ready = Ready.TRACES;
    subcells.link(proposedBlocks);
    entropy.afterStages(proposal);
    try {
      requireRoomForSubcells();
      if ((isTreeDue(clock) || subcells.lacksCells() || adaptation.hasCoarseShore(proposal))
          && adapt(false, 0)) {
        norms.measure(proposal, proposedBlocks, proposedTotals);
        entropy.afterProjection(proposal);
      }
    } catch (TooManyCells full) {
      throw Stop.tooManyCells(clock, full.reason());
    }
    subcellRate = subcells.rate();
    time = clock.next();
    commit();
  }

  private void requireRoomForSubcells() throws TooManyCells {
    if (proposedBlocks.count > roomForBlocks) {
      TooManyCells.checkRough(proposedBlocks.count, proposedBlocks.at(1, 0));
      roomForBlocks = proposedBlocks.count + proposedBlocks.count / 4;
    }
  }

  /**
   * A front that can still get finer cells needs them in less time than it takes to cross one. And
   * if the waves do not set the step, nothing tells how far a front has moved.
   */
  private boolean isTreeDue(Clock clock) {
    boolean followsWaves =
        !errors.exist() || stages.crossingRate() * clock.dt() > settings.cfl() * stages.stable / 4;
    int steps =
        tree.finestLevel() == settings.finestLevel() && followsWaves
            ? stepsBetweenTrees
            : Math.max(1, stepsBetweenTrees / 8);
    return (clock.step() + 1) % steps == 0;
  }

  /** Moves the proposal to the tree that suits it, and tells whether that is another one. */
  private boolean adapt(boolean settling, int leastLevel) throws TooManyCells {
    subcells.imposeTraces(0);
    faces.find(proposal, true);
    ready = Ready.FLUXES;
    adaptation.findScales(proposal, faces, proposedScales);
    limiter.scaleTo(proposedScales);
    BitSet split =
        settings.isUniform() && !settling
            ? null
            : adaptation.choose(proposal, faces, proposedScales, leastLevel);
    if (split == null) {
      return false;
    }
    int leaves = tree.roots() + split.cardinality() * (tree.children() - 1);
    // The tree that the start was sampled on may shrink only by degrees.
    boolean shrinks = settling && (leaves <= mesh.leaves || leastLevel > 0);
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
    return 10L
        * leaves
        * ((law.terms().diffusion() == null ? 8 : 16) * cell.rows()
            + cell.fields * cell.traceRows
            + 16 * cell.sides);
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
    if (entropy.commit() && ready == Ready.FLUXES) {
      ready = Ready.NOTHING;
    }
  }

  @Override
  public void review(Clock clock, long steps, boolean isLast) {
    checks.review(copy, time, steps, isLast, totals, scales);
  }

  @Override
  public List<String> columns() {
    return accounts.columns();
  }

  @Override
  public double[] row(double at, double dt) {
    int recorded = settings.recorded().size();
    counts[0] = tree.leaves();
    counts[1] = tree.finestLevel();
    if (counts.length - recorded > 2) {
      counts[2] = blocks.count;
    }
    if (recorded > 0) {
      System.arraycopy(
          recorder.of(copySolution(), at), 0, counts, counts.length - recorded, recorded);
    }
    return accounts.row(at, dt, counts);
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
        law.physics(),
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
        law.bounds().least(),
        law.bounds().most(),
        columns,
        subcellRate);
  }
}
