package org.dyngal.simulation.internal.adaptive.limiting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.dyngal.equation.internal.law.AdmissibleStates;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.entropy.LeafEntropy;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.jspecify.annotations.Nullable;

/** All that changes a leaf's polynomial and keeps its mean, and the energy that this takes. */
public final class Limiter {
  /** When in a step it acts. */
  public enum Moment {
    /** After a stage but the last, or on a tree that is still being adapted. */
    WITHIN_STEP,
    END_OF_STEP,
    /** On new leaves, which need only be safe. */
    NEW_LEAVES
  }

  /** With the conserving flux every cell rings, so only so large an excess counts. */
  private static final double CUT_TOLERANCE = 0.01;

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final AdaptiveSettings settings;
  private final AdmissibleStates admissible;
  private final boolean isSystem;

  /**
   * Whether slopes are limited at every stage. Once a step is cheaper, and leaves less residual.
   */
  private final boolean everyStage;

  private final double toleratedShare;

  /** By field, what its tolerance is a share of. */
  public final double[] scales;

  private final double[] tolerances;
  private final List<SlopeLimiter> slopes;
  private final List<SafeStates> safeStates;
  private final List<SpeedContrast> contrasts;
  private final List<LeafEntropy> entropies;

  /**
   * The ledger's entries, and after them 1 if a slope was limited, and 1 if a mean is not
   * admissible.
   */
  private final TaskSums sums;

  private final Team.Task limiting = this::apply;

  // The arguments of the tasks.
  private double[] limited = {};
  private Moment moment = Moment.NEW_LEAVES;
  private IntPredicate canSteepen = leaf -> true;

  public Limiter(Mesh mesh, LawOnMesh law, AdaptiveSettings settings) {
    Physics physics = law.physics();
    this.mesh = mesh;
    this.settings = settings;
    cell = mesh.cell;
    admissible = physics.admissible();
    isSystem = cell.fields > 1;
    toleratedShare = settings.conserving() ? CUT_TOLERANCE : settings.smoothJump();
    scales = new double[cell.fields];
    tolerances = new double[cell.fields];
    // If the flux is not convex, a lax limiter can hold up a shock that should split.
    everyStage = !physics.isConvex();
    double reach = everyStage ? 0.5 : 1;
    slopes = mesh.forEachWorker(() -> new SlopeLimiter(mesh, physics, tolerances, reach));
    safeStates = mesh.forEachWorker(() -> new SafeStates(cell, physics.admissible()));
    entropies = mesh.forEachWorker(() -> new LeafEntropy(mesh, law.entropy()));
    // Where diffusion keeps a layer of shear stable, a limiter would only thicken it.
    boolean sparesShear =
        law.terms().diffusion() != null && cell.dimension > 1 && physics.hasNonlinearWaves();
    contrasts =
        sparesShear ? mesh.forEachWorker(() -> new SpeedContrast(mesh, physics)) : List.of();
    sums = new TaskSums(TreeLedger.length(cell.fields) + 2);
  }

  /** Limits slopes only in these leaves. */
  public void confineTo(IntPredicate leaves) {
    canSteepen = leaves;
  }

  /** Takes the size of each field. */
  public void scaleTo(double[] sizes) {
    System.arraycopy(sizes, 0, scales, 0, scales.length);
    Arrays.setAll(tolerances, field -> toleratedShare * scales[field]);
  }

  /** The jump of a field that still counts as smooth. */
  public double tolerance(int field) {
    return tolerances[field];
  }

  /** Whether the solution jumps at a side of a leaf of the finest level. */
  public boolean jumpsAt(int leaf, int worker) {
    return slopes.get(worker).jumpsAt(leaf);
  }

  /** Whether such a leaf oscillates. */
  public boolean isTroubled(double[] coefficients, int leaf, int worker) {
    return slopes.get(worker).isTroubled(coefficients, leaf);
  }

  /**
   * Limits every leaf that needs it, keeps its traces up to date, and adds the loss to the ledger
   * with a weight. Returns false if a leaf's mean is not admissible, which no limiter can mend.
   */
  public boolean apply(double[] coefficients, Moment moment, double[] totals, double weight) {
    sums.start(mesh.chunks());
    limited = coefficients;
    this.moment = moment;
    mesh.team().run(mesh.chunks(), limiting);
    sums.addTo(totals, weight);
    return sums.largest(totals.length + 1) == 0;
  }

  /** Whether it found a troubled leaf when it last acted. */
  public boolean hasLimitedSlopes() {
    return sums.largest(TreeLedger.length(cell.fields)) > 0;
  }

  private void apply(int chunk, int worker) {
    double[] coefficients = limited;
    double[] row = sums.open(chunk);
    boolean atEnd = moment == Moment.END_OF_STEP;
    boolean slopesDue =
        settings.limited()
            && !settings.hasSubcells()
            && (atEnd || (moment == Moment.WITHIN_STEP && everyStage && !settings.conserving()));
    boolean changed = slopesDue && limitSlopes(coefficients, chunk, worker, row);
    row[row.length - 2] = changed ? 1 : 0;
    // A stage overshoots a smooth peak by Δt², and clipping that would cost the order.
    boolean everywhere = isSystem || moment != Moment.WITHIN_STEP;
    if (admissible.needsLimiter()) {
      changed |= makeSafe(coefficients, chunk, worker, everywhere, row);
    }
    if (changed) {
      mesh.findTraces(coefficients, chunk, false);
    }
  }

  private boolean isFinest(int leaf) {
    return mesh.refinement[leaf] == 1 << settings.finestLevel();
  }

  private int lastLeaf(int chunk) {
    return chunk * Chunks.WIDTH + Chunks.size(chunk, mesh.leaves) - 1;
  }

  private boolean limitSlopes(double[] coefficients, int chunk, int worker, double[] row) {
    SlopeLimiter slope = slopes.get(worker);
    boolean cuts = settings.conserving();
    boolean changed = false;
    for (int leaf = lastLeaf(chunk); leaf >= chunk * Chunks.WIDTH && isFinest(leaf); leaf--) {
      if (canSteepen.test(leaf)
          && (cuts || slope.jumpsAt(leaf))
          && (contrasts.isEmpty() || contrasts.get(worker).isLarge(leaf))
          && slope.isTroubled(coefficients, leaf)) {
        // A cut is the projection on constants.
        row[
                TreeLedger.entropyAt(cell.fields)
                    + (cuts ? EntropyLedger.PROJECTION : EntropyLedger.LIMITED)] +=
            rescale(coefficients, leaf, 0, cuts ? null : slope, worker, row);
        changed = true;
      }
    }
    return changed;
  }

  /** Acts on every leaf, or else only on those of the finest level that lie at a jump. */
  private boolean makeSafe(
      double[] coefficients, int chunk, int worker, boolean everywhere, double[] row) {
    if (!everywhere && !isFinest(lastLeaf(chunk))) {
      return false;
    }
    SafeStates safe = safeStates.get(worker);
    safe.open(coefficients, chunk, Chunks.paddedSize(chunk, mesh.leaves));
    boolean changed = false;
    for (int leaf = lastLeaf(chunk);
        leaf >= chunk * Chunks.WIDTH && (everywhere || isFinest(leaf));
        leaf--) {
      double factor = safe.factor(coefficients, leaf);
      if (Double.isNaN(factor)) {
        row[row.length - 1] = 1;
      } else if (factor < 1 && (everywhere || slopes.get(worker).jumpsAt(leaf))) {
        row[TreeLedger.entropyAt(cell.fields) + EntropyLedger.LIMITED] +=
            rescale(coefficients, leaf, factor, null, worker, row);
        changed = true;
      }
    }
    return changed;
  }

  /**
   * Multiplies all modes but the mean by a factor, or sets the slopes to those of a limiter.
   * Returns the entropy that this takes.
   */
  private double rescale(
      double[] coefficients,
      int leaf,
      double factor,
      @Nullable SlopeLimiter limiter,
      int worker,
      double[] row) {
    double entropy = entropies.get(worker).of(coefficients, leaf);
    int at = Chunks.at(leaf, cell.rows());
    int bed = cell.fields - 1;
    for (int field = 0; field < cell.fields && !admissible.isBed(field); field++) {
      double lost = 0;
      for (int mode = 1; mode < cell.modes; mode++) {
        int place = at + (field * cell.modes + mode) * Chunks.WIDTH;
        double before = coefficients[place];
        double after =
            limiter != null && mode <= cell.dimension
                ? limiter.slope(mode - 1, field)
                : factor * before;
        if (limiter != null && field == 0 && admissible.isBed(bed)) {
          // It is the surface that is limited, and the bed stays.
          after +=
              (mode <= cell.dimension ? limiter.slope(mode - 1, bed) : 0)
                  - coefficients[place + bed * cell.modes * Chunks.WIDTH];
        }
        coefficients[place] = after;
        lost += before * before - after * after;
      }
      row[field * TreeLedger.SIZE + TreeLedger.LIMITED] += mesh.share[leaf] * lost / 2;
    }
    return entropy - entropies.get(worker).of(coefficients, leaf);
  }
}
