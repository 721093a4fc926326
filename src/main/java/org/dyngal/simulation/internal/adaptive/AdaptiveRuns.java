package org.dyngal.simulation.internal.adaptive;

import java.util.BitSet;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.TimeLoop;
import org.dyngal.simulation.internal.adaptive.start.Pieces;
import org.dyngal.simulation.internal.adaptive.terms.DomainSides;
import org.dyngal.simulation.internal.adaptive.terms.TreeLedger;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.Stop;
import org.dyngal.wavelet.internal.tree.Tree;

/** Sets up the time loop with a {@link TreeStep}, afresh or where a run ended. */
public final class AdaptiveRuns {
  private static final int FIRST_ROWS = 1024;

  private AdaptiveRuns() {}

  static TimeLoop prepare(StartingPoint start, AdaptiveSettings settings, double end) {
    new DomainSides(
            settings.law(), settings.law().in(settings.domain().dimension()), settings.domain())
        .requireWalls();
    if (!(start instanceof StartingPoint.Continued continued)) {
      StartingPoint.Projected projected = (StartingPoint.Projected) start;
      TreeStep solver = settled(settings, (TreeState) projected.state(), 0, false);
      projected.review().accept(solver.state());
      requireRoomForSnapshots(settings, solver, 0, end);
      return TimeLoop.starting(settings, solver, end, FIRST_ROWS);
    }
    RunRecord past = continued.past();
    boolean unchanged = isUnchanged(past, settings);
    TreeStep solver =
        unchanged
            ? new TreeStep(settings, TreeState.of(past.resumeFrom()), past.resumeFrom().time())
            : settled(
                settings,
                moved(past, settings),
                start.time(),
                AdaptiveSettings.of(past).law().setting().equals(settings.law().setting()));
    requireRoomForSnapshots(settings, solver, start.time(), end);
    return TimeLoop.continuing(past, unchanged, settings, solver, end, FIRST_ROWS);
  }

  private static TreeState moved(RunRecord past, AdaptiveSettings settings) {
    TreeState state = TreeState.of(past.end());
    AdaptiveSettings before = AdaptiveSettings.of(past);
    boolean wasFed =
        !before.law().terms(before.domain().dimension()).keepsRange()
            || !before.domain().given().isEmpty();
    return state
        .movedTo(
            Pieces.reshaped(state.solution().ofDegree(settings.degree()), settings, state.scales()))
        .widened(wasFed);
  }

  public static void requireRoomIfUniform(AdaptiveSettings settings) throws TooManyCells {
    if (settings.isUniform()) {
      Tree roots = settings.domain().tree(new BitSet());
      TooManyCells.check(
          Math.scalb((double) roots.roots(), roots.dimension() * settings.finestLevel()),
          0,
          settings.maxCells());
    }
  }

  private static void requireRoomForSnapshots(
      AdaptiveSettings settings, TreeStep solver, double from, double to) {
    double snapshots = settings.loop().snapshots().count(from, to);
    if (snapshots > 0) {
      TreeSolution first = solver.copySolution();
      Heap.require(
          (long)
              (snapshots
                  * (8.0 * (first.coefficients().length + first.blocks().means.length)
                      + 80.0 * first.cells())),
          (long) snapshots + " snapshots like the first",
          "Keep fewer snapshots");
    }
  }

  private static TreeStep settled(
      AdaptiveSettings settings, TreeState state, double time, boolean sameLaw) {
    try {
      requireRoomIfUniform(settings);
      TreeStep solver = new TreeStep(settings, state, time);
      solver.settle(sameLaw && state.columns().contains(TreeLedger.WITH_ENTROPY));
      return solver;
    } catch (TooManyCells full) {
      throw full.atStart();
    }
  }

  /** Whether a run goes on with the dynamics that it had. When in doubt, it does not. */
  private static boolean isUnchanged(RunRecord past, AdaptiveSettings now) {
    AdaptiveSettings before = AdaptiveSettings.of(past);
    // All lambdas print alike. One that was lost with its file cannot be compared at all.
    return now.steps().equals(before.steps())
        && (!now.holdsCode()
            || ((now.law().equals(before.law()) || !before.missingCode().isEmpty())
                && repeatsLastStep(past, now)));
  }

  /** Even the same lambda may read a variable that has changed, so it must give the same step. */
  private static boolean repeatsLastStep(RunRecord past, AdaptiveSettings settings) {
    RestartState from = past.resumeFrom();
    if (from.step() == past.end().step()) {
      return true;
    }
    TreeStep solver = new TreeStep(settings, TreeState.of(from), from.time());
    Clock clock = new Clock(from, false);
    clock.planAgain(past.history().last("dt"), past.end().time());
    try {
      if (!solver.attempt(clock.dt())) {
        return false;
      }
      solver.accept(clock);
    } catch (Stop full) {
      return false;
    }
    return solver.copySolution().hasNumbersOf(TreeState.of(past.end()).solution());
  }
}
