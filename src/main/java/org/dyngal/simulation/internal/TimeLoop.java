package org.dyngal.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.report.Notices;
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
  private double end;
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

  private final @Nullable StopCondition condition;

  /**
   * The loop that has ended on that condition: this one, or one that has taken its last step again.
   */
  private @Nullable TimeLoop stopped;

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
    condition =
        settings.loop().stopCondition().isEmpty()
            ? null
            : new StopCondition(settings.loop().stopCondition(), solver.columns());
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
    if (condition != null && condition.holds(record().history().lastRow())) {
      stopped = this;
      Notices.tell(
          "The run takes no step, since " + settings.loop().stopCondition() + " holds already.");
      return;
    }
    try (Progress progress = Progress.open(settings.describeDynamics())) {
      while (clock.time() < end) {
        if (Ranks.all().any(Thread.interrupted() || checkpoints.isSignalled())) {
          Stop stop = Stop.interrupted(clock);
          Progress.stopped(String.valueOf(stop.getMessage()));
          throw stop;
        }
        if (condition == null) {
          step();
        } else if (stepMeets(condition, clock.step() - firstStep + 1)) {
          return;
        }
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
    if (stopped != null && !stopped.equals(this)) {
      return stopped.record().withSettings(settings);
    }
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

  /** Whether the run has ended on its condition. */
  public boolean hasMetCondition() {
    return stopped != null;
  }

  /** Takes a step. If the condition then holds, it ends the run where that first did. */
  private boolean stepMeets(StopCondition wanted, long steps) throws Stop {
    double[] earlier = history.lastRow();
    if (earlier[0] != clock.time()) {
      // A thinned history lacks the row from which a run goes on.
      earlier =
          DoubleStream.concat(
                  DoubleStream.of(solver.row(clock.time(), 0)),
                  DoubleStream.of((double) clock.step()))
              .toArray();
    }
    // The state before a step stays intact until the next proposal, and there is none.
    RestartState before = restartState();
    step();
    if (!wanted.holds(history.lastRow())) {
      return false;
    }
    RunSettings plain = settings.withLoop(settings.loop().withStopCondition(""));
    RunRecord from =
        new RunRecord(
            plain, before, before, history.upTo(before.step(), 0), List.copyOf(snapshots), "");
    DoubleFunction<TimeLoop> shortened =
        time -> plain.prepare(new StartingPoint.Continued(from), time).afterLastStep();
    double time =
        wanted.firstTime(
            earlier, history.lastRow(), trial -> shortened.apply(trial).history.lastRow());
    TimeLoop last = time < clock.time() ? shortened.apply(time) : this;
    stopped = last;
    last.end = last.clock.time();
    last.report(true);
    last.solver.review(last.clock, steps, true);
    return true;
  }

  /** Goes to the end of a step that was taken before, and is now shorter. */
  private TimeLoop afterLastStep() {
    try {
      while (clock.time() < end) {
        step();
      }
    } catch (Stop stop) {
      throw new IllegalStateException(stop.explanation(), stop);
    }
    return this;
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
