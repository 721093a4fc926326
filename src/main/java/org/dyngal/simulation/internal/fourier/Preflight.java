package org.dyngal.simulation.internal.fourier;

import org.dyngal.equation.internal.Nonlinearity;
import org.dyngal.equation.internal.QuadraticTerm;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Slab;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Simd;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.stepping.StepChoice;

/** What is refused, or pointed out, before a run takes its first step. */
final class Preflight {
  private static final int ROWS_FOR_CFL = 1024;

  /** What a snapshot takes beside its modes. */
  private static final int SNAPSHOT_OVERHEAD = 512;

  private Preflight() {}

  /** Refuses a run that makes no sense or cannot fit; returns how many rows to make room for. */
  static int check(StartingPoint origin, Discretisation sizes, double end) {
    SimulationSettings settings = sizes.settings();
    StepChoice choice = settings.stepChoice();
    if (!choice.isFixed()
        && !choice.controlsError()
        && sizes.nonlinearity().speedBound() == Nonlinearity.SpeedBound.NONE) {
      throw new IllegalArgumentException(
          settings.equation()
              + " has no advecting speed for a CFL number to go by. Leave cfl out, or give a"
              + " timeStep(dt).");
    }
    RankChecks.check(origin, sizes, end);
    String run = "a run on " + sizes.grid();
    long working = sizes.bytes();
    Ranks.all()
        .requireMemory(
            working,
            run,
            sizes.grid().dimension() == 3
                ? "Use a smaller grid or more machines"
                : "Use a smaller grid");
    // Refuses a slab that no array can hold.
    Slab.of(sizes.productSizes()).length();
    double snapshots = settings.loop().snapshots().count(origin.time(), end);
    long bytes = (long) (working + snapshots * (sizes.stateBytes() + SNAPSHOT_OVERHEAD));
    Ranks.all()
        .requireMemory(
            bytes, run + " with " + (long) snapshots + " snapshots", "Keep fewer snapshots");
    double steps = snapshots + (choice.isFixed() ? (end - origin.time()) / choice.timeStep() : 0);
    requireRoomForHistory(sizes, end, steps, bytes);
    if (!Simd.MODULE_PRESENT) {
      Notices.once(
          "dyngal is running on JTransforms. For its own Fourier engine, several times faster, start"
              + " Java with --add-modules jdk.incubator.vector (for a notebook, use dyngal's kernel,"
              + " or add that option to the kernel's argv).");
    }
    return (int) (steps / settings.loop().historyInterval())
        + (choice.isFixed() ? 8 : ROWS_FOR_CFL);
  }

  /**
   * Refuses a CFL run that could never end, given how many of its first step it would take. A flow
   * that dies down takes ever longer steps, so it is only warned.
   */
  static void checkStepCount(Discretisation sizes, double end, double steps) {
    SimulationSettings settings = sizes.settings();
    if (settings.stepChoice().isFixed()) {
      return;
    }
    boolean mayDieDown =
        settings.equation().forcing() == null
            && (settings.hasProjector()
                || !(sizes.nonlinearity() instanceof QuadraticTerm)
                || !sizes.fields().get(0).linear().isEmpty());
    double stepsAcross = sizes.grid().size(0) / settings.stepChoice().cfl();
    // The speed will change, so only a quarter of the estimate counts as certain.
    double certain = (mayDieDown ? Math.min(steps, stepsAcross) : steps) / 4;
    if (certain / settings.loop().historyInterval() > ROWS_FOR_CFL
        && !historyFits(sizes, certain)) {
      requireRoomForHistory(sizes, end, steps, 0);
    } else if (steps / settings.loop().historyInterval() > History.MOST_ROWS) {
      Notices.tell(describeStepCount(end, steps) + " It can end only if the flow dies down.");
    }
  }

  private static boolean historyFits(Discretisation sizes, double steps) {
    return steps / sizes.settings().loop().historyInterval() <= History.MOST_ROWS
        && Ranks.all().every(Heap.fits(historyBytes(sizes, steps)));
  }

  private static void requireRoomForHistory(
      Discretisation sizes, double end, double steps, long otherBytes) {
    double rows = steps / sizes.settings().loop().historyInterval();
    if (rows > History.MOST_ROWS) {
      throw new IllegalArgumentException(
          describeStepCount(end, steps)
              + " A history holds a billion rows at most. Take longer steps or end sooner; if you"
              + " mean it, keep fewer rows with historyEvery(steps).");
    }
    Heap.require(
        otherBytes + historyBytes(sizes, steps),
        "a history of " + Numbers.significant(Math.ceil(rows), 3) + " rows",
        History.THIN_IT + ", take longer steps");
  }

  private static long historyBytes(Discretisation sizes, double steps) {
    return History.bytes(sizes.columns(), steps / sizes.settings().loop().historyInterval());
  }

  private static String describeStepCount(double end, double steps) {
    return "Reaching t = "
        + Numbers.brief(end)
        + " would take "
        + Numbers.significant(Math.ceil(steps), 3)
        + " steps like the first.";
  }
}
