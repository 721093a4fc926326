package org.dyngal.simulation.internal.adaptive.stages;

import org.dyngal.simulation.internal.adaptive.AdaptiveSettings;
import org.dyngal.simulation.internal.adaptive.limiting.Limiter;
import org.dyngal.simulation.internal.adaptive.mesh.Blocks;
import org.dyngal.simulation.internal.adaptive.mesh.Mesh;
import org.dyngal.simulation.internal.adaptive.subcells.SubcellStep;
import org.dyngal.simulation.internal.adaptive.subcells.Subcells;
import org.dyngal.simulation.internal.adaptive.terms.CellUpdate;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;

/**
 * The strong-stability-preserving Runge–Kutta scheme with a limiter at each stage, beside any
 * subcells.
 */
final class ExplicitStages extends Stages {
  /**
   * By stage: its weight against the start, that of its slope in the step, and that of its result.
   */
  private static final double[] WEIGHTS = {1, 1.0 / 4, 2.0 / 3};

  private static final double[] OF_SLOPE = {1.0 / 6, 1.0 / 6, 2.0 / 3};
  private static final double[] OF_RESULT = {1.0 / 6, 2.0 / 3, 1};

  /** Heun's weights on the slopes, less those of the step. */
  private static final double[] OF_ERROR = {1.0 / 3, 1.0 / 3, -2.0 / 3};

  /** By stage, the share of the step at which its slope is taken. */
  private static final double[] TIMES = {0, 1, 0.5};

  private final Subcells subcells;

  ExplicitStages(
      Mesh mesh, LawOnMesh law, AdaptiveSettings settings, Limiter limiter, Blocks blocks) {
    super(mesh, law, settings, limiter, 1);
    subcells =
        settings.hasSubcells()
            ? new SubcellStep(
                mesh,
                law,
                limiter,
                blocks,
                settings.finestLevel(),
                settings.cfl() * stable,
                ACCELERATION * stable)
            : Subcells.NONE;
  }

  @Override
  public Subcells subcells() {
    return subcells;
  }

  @Override
  public boolean take(
      double[] state,
      double dt,
      double subcellRate,
      double[] into,
      Blocks blocks,
      double[] totals) {
    double time = mesh.time;
    if (!subcells.advance(state, dt, subcellRate, totals)) {
      return false;
    }
    CellUpdate.Stage next = cells.stage;
    next.start = state;
    next.out = into;
    next.dt = dt;
    for (int stage = 0; stage < WEIGHTS.length; stage++) {
      mesh.time = time + TIMES[stage] * dt;
      if (stage > 0) {
        subcells.imposeTraces(TIMES[stage]);
        if (!findFluxes(into, dt)) {
          return false;
        }
      }
      boolean isLast = stage == WEIGHTS.length - 1;
      subcells.recordFluxes(OF_SLOPE[stage] * dt, totals);
      next.isFirst = stage == 0;
      next.last = next.isFirst ? state : into;
      next.state = next.last;
      next.weight = WEIGHTS[stage];
      next.ofError = OF_ERROR[stage];
      next.withTraces = !isLast || !settings.hasSubcells();
      cells.advance();
      faces.addToLedger(totals, OF_SLOPE[stage] * dt);
      cells.addToLedger(totals, OF_SLOPE[stage] * dt);
      if (isLast) {
        mesh.time = time + dt;
        subcells.finish(into, cells, blocks, totals);
      }
      Limiter.Moment moment = isLast ? Limiter.Moment.END_OF_STEP : Limiter.Moment.WITHIN_STEP;
      if (!limiter.apply(into, moment, totals, OF_RESULT[stage])) {
        return false;
      }
    }
    return true;
  }
}
