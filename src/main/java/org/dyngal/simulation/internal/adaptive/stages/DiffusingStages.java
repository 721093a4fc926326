package org.dyngal.simulation.internal.adaptive.stages;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.diffusion.DiffusionTerm;
import org.dyngal.simulation.internal.adaptive.diffusion.Diffusivities;
import org.dyngal.simulation.internal.adaptive.diffusion.ImplicitSteps;
import org.dyngal.simulation.internal.adaptive.diffusion.LegendreSteps;
import org.dyngal.simulation.internal.adaptive.entropy.TreeEntropy;
import org.dyngal.simulation.internal.adaptive.limiting.Limiter;
import org.dyngal.simulation.internal.adaptive.limiting.NegativeMeans;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.terms.CellUpdate;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.jspecify.annotations.Nullable;

/**
 * The multirate scheme of Knoth and Wolke (1998). Fluxes and sources take the three stages of
 * Williamson's Runge–Kutta scheme. From each stage to the next, diffusion takes {@link
 * LegendreSteps} with those as its forcing, or {@link ImplicitSteps} if those cost less. Nothing is
 * split off, so a steady state stays as it is.
 */
final class DiffusingStages extends Stages {
  /** Diffusion makes the shortest waves unstable a little sooner. */
  private static final double SHARE_OF_STABLE = 0.9;

  /**
   * Where waves cross a cell at under this many times the rate at which diffusion does, no shock
   * can form.
   */
  private static final double RESOLVED = 2;

  /** By stage, the share of the step at which it begins; and the end. */
  private static final double[] TIMES = {0, 1.0 / 3, 3.0 / 4, 1};

  /** By stage: what it keeps of the slopes so far, and the weight of their sum in its forcing. */
  private static final double[] KEPT = {0, -5.0 / 9, -153.0 / 128};

  private static final double[] OF_SUM = {1.0 / 3, 15.0 / 16, 8.0 / 15};

  /** By stage, the weight of its slope in the whole step. */
  private static final double[] OF_SLOPE = {1.0 / 6, 3.0 / 10, 8.0 / 15};

  /** The weights on the slopes that give z³/6 for u′ = λu. */
  private static final double[] OF_SOURCE_ERROR = {2.0 / 3, -6.0 / 5, 8.0 / 15};

  /**
   * The weights on what diffusion adds in each interval that give Δt³ times its second derivative.
   */
  private static final double[] OF_DIFFUSION_ERROR = {384.0 / 17, -192.0 / 5, 576.0 / 17};

  private final DiffusionTerm diffusion;
  private final LegendreSteps steps;
  private final ImplicitSteps implicit;
  private final NegativeMeans negativeMeans;
  private final @Nullable TreeEntropy entropy;
  private double[] slopes = {};
  private double[] start = {};
  private double[] error = {};

  /** What the last interval has added to the state. */
  private double[] change = {};

  DiffusingStages(
      Mesh mesh, LawOnMesh law, AdaptiveSettings settings, Limiter limiter, Diffusion term) {
    super(mesh, law, settings, limiter, SHARE_OF_STABLE);
    diffusion = new DiffusionTerm(mesh, term, law);
    entropy = law.entropy().exists ? new TreeEntropy(mesh, law.entropy(), 0) : null;
    steps = new LegendreSteps(mesh, diffusion);
    implicit = new ImplicitSteps(mesh, diffusion);
    limiter.confineTo(this::canSteepen);
    boolean staysPositive = mesh.cell.fields == 1 && law.bounds().nonnegative();
    negativeMeans =
        new NegativeMeans(
            mesh,
            staysPositive ? List.of(0) : law.physics().admissible().nonnegativeFields(),
            law.entropy());
  }

  private boolean canSteepen(int leaf) {
    boolean can = false;
    for (int axis = 0; axis < mesh.cell.dimension; axis++) {
      can |= faces.crossingRate(axis) > RESOLVED * diffusion.diffusivities.slowestRate(leaf, axis);
    }
    return can;
  }

  @Override
  public Optional<Diffusivities> diffusivities() {
    return Optional.of(diffusion.diffusivities);
  }

  @Override
  double[] diffusionError() {
    return error;
  }

  @Override
  public boolean take(
      double[] state,
      double dt,
      double subcellRate,
      double[] into,
      Blocks blocks,
      double[] totals) {
    int rows = mesh.cell.rows();
    int length = mesh.chunks() * Chunks.WIDTH * rows;
    slopes = Chunks.withRoom(slopes, mesh.leaves, rows);
    start = Chunks.withRoom(start, mesh.leaves, rows);
    error = Chunks.withRoom(error, mesh.leaves, rows);
    Arrays.fill(slopes, 0, length, 0);
    Arrays.fill(error, 0, length, 0);
    double time = mesh.time;
    for (int stage = 0; stage < KEPT.length; stage++) {
      System.arraycopy(stage == 0 ? state : into, 0, start, 0, length);
      mesh.time = time + TIMES[stage] * dt;
      if (stage > 0 && !findFluxes(start, dt)) {
        return false;
      }
      Chunks.addWeighted(slopes, KEPT[stage], slopes, 0, 0, length);
      addSlope(stage, dt, totals);
      if (!diffuse(stage, (TIMES[stage + 1] - TIMES[stage]) * dt, into, totals)) {
        return false;
      }
      Chunks.addWeighted(error, 1, slopes, -OF_DIFFUSION_ERROR[stage] * OF_SUM[stage], 0, length);
      boolean isLast = stage == KEPT.length - 1;
      if (isLast) {
        negativeMeans.remove(into, totals);
      }
      mesh.findTraces(into);
      if (!limiter.apply(
          into, isLast ? Limiter.Moment.END_OF_STEP : Limiter.Moment.WITHIN_STEP, totals, 1)) {
        return false;
      }
      if (entropy != null) {
        // The entropy has no value at some of the stages within, so this is the trapezoidal rule.
        Chunks.addWeighted(change, 1, slopes, -OF_SUM[stage], 0, length);
        totals[TreeLedger.entropyAt(mesh.cell.fields) + EntropyLedger.DIFFUSION] -=
            (entropy.gain(start, change) + entropy.gain(into, change)) / 2;
      }
    }
    return true;
  }

  private boolean diffuse(int stage, double interval, double[] into, double[] totals) {
    diffusion.diffusivities.measure(start);
    boolean implicitly =
        steps.stagesFor(interval) > implicit.cost()
            && implicit.advance(start, slopes, OF_SUM[stage], interval, into, totals);
    if (!implicitly && !steps.advance(start, slopes, OF_SUM[stage], interval, into, totals)) {
      return false;
    }
    change = implicitly ? implicit.change() : steps.change();
    Chunks.addWeighted(
        error,
        1,
        change,
        OF_DIFFUSION_ERROR[stage],
        0,
        mesh.chunks() * Chunks.WIDTH * mesh.cell.rows());
    return true;
  }

  private void addSlope(int stage, double dt, double[] totals) {
    CellUpdate.Stage next = cells.stage;
    next.start = slopes;
    next.last = slopes;
    next.out = slopes;
    next.state = start;
    next.dt = dt;
    next.weight = 1;
    next.isFirst = stage == 0;
    next.ofError = OF_SOURCE_ERROR[stage];
    cells.advance();
    faces.addToLedger(totals, OF_SLOPE[stage] * dt);
    cells.addToLedger(totals, OF_SLOPE[stage] * dt);
  }
}
