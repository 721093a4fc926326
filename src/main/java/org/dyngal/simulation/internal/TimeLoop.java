package org.dyngal.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.equation.internal.Variable;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.report.Progress;
import org.dyngal.simulation.internal.fourier.Discretisation;
import org.dyngal.simulation.internal.fourier.GalerkinStep;
import org.dyngal.simulation.internal.fourier.InitialState;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.saved.Checkpoints;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.ErrorControl;
import org.dyngal.simulation.internal.stepping.GivenStep;
import org.dyngal.simulation.internal.stepping.StepLimit;
import org.dyngal.simulation.internal.stepping.StepPlanner;
import org.dyngal.simulation.internal.stepping.Stop;
import org.jspecify.annotations.Nullable;

/** The one time loop: it plans each step, has it taken, and records and reports the result. */
public final class TimeLoop {
  private final SimulationSettings settings;
  private final double end;
  private final GalerkinStep machine;
  private final StepPlanner planner;
  private final Clock clock;
  private final Ledger ledger;
  private final History history;
  private final List<KeptSnapshot> snapshots;
  private double nextSnapshot;

  /** The position before the last step, if that was cut short only by the end. */
  private @Nullable RestartState beforeCut;

  /** The run whose last step this one takes back, until it has taken that step again. */
  private @Nullable RunRecord past;

  /** Whether the history's last row marks the start or a change of settings. */
  private boolean keepsLastRow = true;

  private TimeLoop(
      SimulationSettings settings,
      double end,
      GalerkinStep machine,
      StepLimit limit,
      Clock clock,
      History history,
      List<KeptSnapshot> snapshots) {
    this.settings = settings;
    this.end = end;
    this.machine = machine;
    this.clock = clock;
    this.history = history;
    this.snapshots = new ArrayList<>(snapshots);
    planner =
        settings.stepChoice().controlsError()
            ? new ErrorControl(machine, limit)
            : new GivenStep(machine, settings.stepChoice());
    ledger = machine.ledger();
    nextSnapshot = settings.snapshots().after(Math.nextDown(clock.time()));
  }

  /** Checks the settings and makes everything that a run to {@code end} needs. */
  public static TimeLoop prepare(StartingPoint origin, SimulationSettings settings, double end) {
    Discretisation sizes = new Discretisation(origin.grid(), settings);
    int rows = Preflight.check(origin, sizes, end);
    TimeLoop loop =
        origin instanceof StartingPoint.Continued continued
            ? continuing(continued.past(), sizes, end, rows)
            : starting((StartingPoint.Fresh) origin, sizes, end, rows);
    Preflight.checkPace(sizes, end, (end - origin.time()) / loop.machine.naturalStep());
    return loop;
  }

  private static TimeLoop starting(
      StartingPoint.Fresh fresh, Discretisation sizes, double end, int rows) {
    SimulationSettings settings = sizes.settings();
    Variable variable = settings.equation().variable();
    GalerkinStep machine =
        new GalerkinStep(sizes, InitialState.of(fresh.field(), sizes.modes(), variable));
    machine.startProjector(0);
    machine.measureSpeed();
    History history = History.empty(Ledger.columns(variable), rows);
    history.add(0, machine.ledger().row(0, 0, machine.losses));
    return new TimeLoop(settings, end, machine, StepLimit.UNKNOWN, new Clock(), history, List.of());
  }

  private static TimeLoop continuing(RunRecord past, Discretisation sizes, double end, int rows) {
    SimulationSettings settings = sizes.settings();
    boolean unchanged = Continuation.isUnchanged(past, sizes);
    RestartState from = unchanged ? past.resumeFrom() : past.end();
    GalerkinStep machine = new GalerkinStep(sizes, from.state().copy());
    machine.keepAccountsIn(new Ledger(settings.equation().variable(), from.ledger()));
    if (settings.hasProjectorOf(past.settings())) {
      machine.filter.restore(from.memory());
    } else {
      machine.startProjector(from.time());
    }
    if (unchanged) {
      machine.goOnFrom(from);
    } else {
      machine.measureSpeed();
    }
    TimeLoop loop =
        new TimeLoop(
            settings,
            end,
            machine,
            unchanged ? from.stepLimit() : StepLimit.UNKNOWN,
            new Clock(from, !unchanged),
            past.history().upTo(from.step(), rows),
            past.snapshots());
    if (from.step() != past.end().step()) {
      loop.past = past;
    }
    loop.keepsLastRow =
        !unchanged || settings.historyInterval() != past.settings().historyInterval();
    return loop;
  }

  /** Runs to the end. Whatever is thrown, {@link #trajectory} has the run up to its last step. */
  public void run(Checkpoints checkpoints) throws Stop {
    double start = clock.time();
    report(clock.step() == 0);
    try (Progress progress = Progress.open(settings.describeDynamics())) {
      while (clock.time() < end) {
        if (Thread.interrupted()) {
          Stop stop = Stop.interrupted(clock);
          Progress.stopped(String.valueOf(stop.getMessage()));
          throw stop;
        }
        step();
        report(true);
        if (clock.time() < end) {
          checkpoints.afterStep(this);
        }
        progress.update((clock.time() - start) / (end - start));
      }
    }
  }

  /** The run so far. It shares the loop's storage, so it holds only until the next step. */
  public RunRecord trajectory() {
    if (past != null) {
      return past.withSettings(settings);
    }
    RestartState now = position();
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
    planner.propose(clock, Math.min(nextSnapshot, machine.filter.nextJump(clock.time())), end);
    RestartState before = clock.isCutByEnd() ? position() : null;
    machine.accept(clock);
    planner.accepted();
    clock.advance();
    beforeCut = before;
    past = null;
    if (!keepsLastRow) {
      history.thin(settings.historyInterval());
    }
    keepsLastRow = false;
    history.add(clock.step(), ledger.row(clock.time(), clock.dt(), machine.losses));
  }

  private RestartState position() {
    return new RestartState(
        clock.time(),
        clock.step(),
        clock.anchorTime(),
        clock.anchorStep(),
        machine.speed(),
        machine.lossRate(),
        planner.limit(),
        ledger.totals(),
        machine.filter.memory(),
        machine.integrator.state());
  }

  private void report(boolean toObservers) {
    if (clock.hasReached(nextSnapshot)) {
      keepSnapshot();
    }
    for (int i = 0; toObservers && i < settings.observers().size(); i++) {
      SimulationSettings.Observer observer = settings.observers().get(i);
      if (clock.step() % observer.steps() == 0 || clock.time() >= end) {
        LiveSnapshot glimpse = new LiveSnapshot(clock, ledger, machine.integrator.state());
        try {
          observer.callback().accept(glimpse);
        } finally {
          glimpse.expire();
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
            ledger.energy(),
            ledger.enstrophy(),
            FieldAccess.wrap(machine.integrator.state().copy())));
    nextSnapshot = settings.snapshots().after(Math.max(nextSnapshot, clock.time()));
  }
}
