package org.dyngal.simulation.internal.adaptive.limiting;

import java.util.Arrays;
import java.util.List;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.mesh.Chunks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.mesh.TaskSums;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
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

  /** Times h^(3/2), the jump below which a leaf counts as smooth: a sine's is under 20 h². */
  private static final double SMOOTH_JUMP = 8;

  private static final double LARGEST_SMOOTH_JUMP = 0.02;

  /** With the conserving flux every cell rings, so only so large an excess counts. */
  private static final double CUT_TOLERANCE = 0.01;

  private final Mesh mesh;
  private final ReferenceCell cell;
  private final AdaptiveSettings settings;
  private final boolean isSystem;

  /**
   * Whether slopes are limited at every stage. Once a step is cheaper, and leaves less residual.
   */
  private final boolean everyStage;

  private final double toleratedShare;
  private final double[] tolerances;
  private final List<SlopeLimiter> slopes;
  private final List<SafeStates> safeStates;

  /** The ledger's entries, and after them 1 if a mean is not admissible. */
  private final TaskSums sums;

  public Limiter(Mesh mesh, Physics physics, AdaptiveSettings settings) {
    this.mesh = mesh;
    this.settings = settings;
    cell = mesh.cell;
    isSystem = cell.fields > 1;
    double h = Math.scalb(1.0, -settings.finestLevel()) / mesh.tree.roots();
    toleratedShare =
        settings.conserving()
            ? CUT_TOLERANCE
            : Math.min(LARGEST_SMOOTH_JUMP, SMOOTH_JUMP * Math.pow(h, 1.5));
    tolerances = new double[cell.fields];
    // If the flux is not convex, a lax limiter can hold up a shock that should split.
    everyStage = !physics.isConvex();
    double reach = everyStage ? 0.5 : 1;
    slopes = mesh.forEachWorker(() -> new SlopeLimiter(mesh, physics, tolerances, reach));
    safeStates = mesh.forEachWorker(() -> new SafeStates(cell, physics.admissible()));
    sums = new TaskSums(cell.fields * TreeLedger.SIZE + 1);
  }

  /** Takes the size of each field. */
  public void scaleTo(double[] scales) {
    Arrays.setAll(tolerances, field -> toleratedShare * scales[field]);
  }

  /**
   * Limits every leaf that needs it, keeps its traces up to date, and adds the loss to the ledger
   * with a weight. Returns false if a leaf's mean is not admissible, which no limiter can mend.
   */
  public boolean apply(double[] coefficients, Moment moment, double[] totals, double weight) {
    sums.start(mesh.chunks());
    mesh.team().run(mesh.chunks(), (chunk, worker) -> apply(coefficients, moment, chunk, worker));
    sums.addTo(totals, weight);
    return sums.largest(totals.length) == 0;
  }

  private void apply(double[] coefficients, Moment moment, int chunk, int worker) {
    double[] row = sums.open(chunk);
    boolean atEnd = moment == Moment.END_OF_STEP;
    boolean slopesDue =
        settings.limited()
            && (atEnd || (moment == Moment.WITHIN_STEP && everyStage && !settings.conserving()));
    boolean changed = slopesDue && limitSlopes(coefficients, chunk, slopes.get(worker), row);
    // A stage overshoots a smooth peak by Δt², and clipping that would cost the order.
    boolean everywhere = isSystem || moment != Moment.WITHIN_STEP;
    if (isSystem || settings.bindsScalar()) {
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

  private boolean limitSlopes(double[] coefficients, int chunk, SlopeLimiter slope, double[] row) {
    boolean cuts = settings.conserving();
    boolean changed = false;
    for (int leaf = lastLeaf(chunk); leaf >= chunk * Chunks.WIDTH && isFinest(leaf); leaf--) {
      if ((cuts || slope.isRough(leaf)) && slope.isTroubled(coefficients, leaf)) {
        rescale(coefficients, leaf, 0, cuts ? null : slope, row);
        changed = true;
      }
    }
    return changed;
  }

  /** Acts on every leaf, or else only on the rough ones of the finest level. */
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
      } else if (factor < 1 && (everywhere || slopes.get(worker).isRough(leaf))) {
        rescale(coefficients, leaf, factor, null, row);
        changed = true;
      }
    }
    return changed;
  }

  /** Multiplies all modes but the mean by a factor, or sets the slopes to those of a limiter. */
  private void rescale(
      double[] coefficients,
      int leaf,
      double factor,
      @Nullable SlopeLimiter limiter,
      double[] row) {
    int at = Chunks.at(leaf, cell.rows());
    for (int field = 0; field < cell.fields; field++) {
      double lost = 0;
      for (int mode = 1; mode < cell.modes; mode++) {
        int place = at + (field * cell.modes + mode) * Chunks.WIDTH;
        double before = coefficients[place];
        double after =
            limiter != null && mode <= cell.dimension
                ? limiter.slope(mode - 1, field)
                : factor * before;
        coefficients[place] = after;
        lost += before * before - after * after;
      }
      row[field * TreeLedger.SIZE + TreeLedger.LIMITED] += mesh.share[leaf] * lost / 2;
    }
  }
}
