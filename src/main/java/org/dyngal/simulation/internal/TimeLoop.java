package org.dyngal.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.report.Progress;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.saved.Checkpoints;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.StepLimit;
import org.dyngal.simulation.internal.stepping.StepPlanner;
import org.dyngal.simulation.internal.stepping.Stop;
import org.jspecify.annotations.Nullable;

/** The one time loop: it plans each step, has it taken, and records and reports the result. */
public final class TimeLoop {
  private final RunSettings settings;
  private final double end;
  private final Solver solver;
  private final StepPlanner planner;
  private final Clock clock;
  private final History history;
  private final List<KeptSnapshot> snapshots;
  private double nextSnapshot;

  /** The state before the last step, if that was cut short only by the end. */
  private @Nullable RestartState beforeCut;

  /** The run whose last step this one takes back, until it has taken that step again. */
  private @Nullable RunRecord past;

  /** Whether the history's last row marks the start or a change of settings. */
  private boolean keepsLastRow = true;

  private TimeLoop(
      RunSettings settings,
      double end,
      Solver solver,
      StepLimit limit,
      Clock clock,
      History history,
      List<KeptSnapshot> snapshots) {
    this.settings = settings;
    this.end = end;
    this.solver = solver;
    this.clock = clock;
    this.history = history;
    this.snapshots = new ArrayList<>(snapshots);
    planner = solver.planner(limit);
    nextSnapshot = settings.loop().snapshots().after(Math.nextDown(clock.time()));
  }

  /** A loop from t = 0 to {@code end}, with room for so many rows of history. */
  public static TimeLoop starting(RunSettings settings, Solver solver, double end, int rows) {
    History history = History.empty(solver.columns(), rows);
    history.add(0, solver.row(0, 0));
    return new TimeLoop(settings, end, solver, StepLimit.UNKNOWN, new Clock(), history, List.of());
  }

  /**
   * A loop that goes on from a run. If that is {@code unchanged}, the solver holds its {@link
   * RunRecord#resumeFrom}, and otherwise its end.
   */
  public static TimeLoop continuing(
      RunRecord past,
      boolean unchanged,
      RunSettings settings,
      Solver solver,
      double end,
      int rows) {
    RestartState from = unchanged ? past.resumeFrom() : past.end();
    TimeLoop loop =
        new TimeLoop(
            settings,
            end,
            solver,
            unchanged ? from.stepLimit() : StepLimit.UNKNOWN,
            new Clock(from, !unchanged),
            past.history().withColumns(solver.columns()).upTo(from.step(), rows),
            past.snapshots());
    if (from.step() != past.end().step()) {
      loop.past = past;
    }
    loop.keepsLastRow =
        !unchanged || settings.loop().historyInterval() != past.settings().loop().historyInterval();
    return loop;
  }

  /** Runs to the end. Whatever is thrown, {@link #record} has the run up to its last step. */
  public void run(Checkpoints checkpoints) throws Stop {
    double start = clock.time();
    long firstStep = clock.step();
    report(clock.step() == 0);
    solver.review(clock, 0, false);
    try (Progress progress = Progress.open(settings.describeDynamics())) {
      while (clock.time() < end) {
        if (Ranks.all().any(Thread.interrupted() || checkpoints.isSignalled())) {
          Stop stop = Stop.interrupted(clock);
          Progress.stopped(String.valueOf(stop.getMessage()));
          throw stop;
        }
        step();
        report(true);
        solver.review(clock, clock.step() - firstStep, clock.time() >= end);
        if (clock.time() < end) {
          checkpoints.afterStep(this);
        }
        progress.update((clock.time() - start) / (end - start));
      }
    }
  }

  /** The run so far. It shares the loop's storage, so it holds only until the next step. */
  public RunRecord record() {
    if (past != null) {
      return new RunRecord(
          settings,
          past.end(),
          past.resumeFrom(),
          past.history().withColumns(solver.columns()),
          past.snapshots(),
          past.lineage());
    }
    RestartState now = restartState();
    RestartState resumeFrom = beforeCut == null ? now : beforeCut;
    return new RunRecord(settings, now, resumeFrom, history.view(), List.copyOf(snapshots), "");
  }

  public long steps() {
    return clock.step();
  }

  private void step() throws Stop {
    if (!history.makeRoom()) {
      throw Stop.historyFull(clock, history.rows());
    }
    planner.propose(clock, Math.min(nextSnapshot, solver.nextJump(clock.time())), end);
    RestartState before = clock.isCutByEnd() ? restartState() : null;
    solver.accept(clock);
    planner.accepted();
    clock.advance();
    beforeCut = before;
    past = null;
    if (!keepsLastRow) {
      history.thin(settings.loop().historyInterval());
    }
    keepsLastRow = false;
    history.add(clock.step(), solver.row(clock.time(), clock.dt()));
  }

  private RestartState restartState() {
    return new RestartState(
        clock.time(),
        clock.step(),
        clock.anchorTime(),
        clock.anchorStep(),
        planner.limit(),
        solver.state());
  }

  private void report(boolean toObservers) {
    if (clock.hasReached(nextSnapshot)) {
      keepSnapshot();
    }
    for (int i = 0; toObservers && i < settings.loop().observers().size(); i++) {
      LoopSettings.Observer observer = settings.loop().observers().get(i);
      if (clock.step() % observer.steps() == 0 || clock.time() >= end) {
        LiveSnapshot snapshot = new LiveSnapshot(clock, solver);
        try {
          observer.callback().accept(snapshot);
        } finally {
          snapshot.expire();
        }
      }
    }
  }

  private void keepSnapshot() {
    // A run that goes on passes again through its last snapshot.
    int place = snapshots.size();
    while (place > 0 && snapshots.get(place - 1).step() >= clock.step()) {
      place--;
      if (snapshots.get(place).step() == clock.step()) {
        snapshots.remove(place);
      }
    }
    snapshots.add(
        place,
        new KeptSnapshot(
            clock.time(),
            clock.step(),
            solver.energy(),
            solver.enstrophy(),
            solver.copySolution()));
    nextSnapshot = settings.loop().snapshots().after(Math.max(nextSnapshot, clock.time()));
  }
}
