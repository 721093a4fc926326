package org.dyngal.simulation.internal;

import java.util.ArrayList;
import java.util.List;
import org.dyngal.equation.internal.Variable;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.report.Progress;
import org.dyngal.internal.spectral.Spectrum;
import org.jspecify.annotations.Nullable;

/** The one time loop: it plans each step, has it taken, and records and reports the result. */
public final class TimeLoop {
  private final Settings settings;
  private final double end;
  private final Machine machine;
  private final Clock clock;
  private final Ledger ledger;
  private final History history;
  private final List<Frame> snapshots;
  private double nextSnapshot;

  /** The position before the last step, if that was cut short only by the end. */
  private @Nullable Position beforeCut;

  private TimeLoop(
      Settings settings,
      double end,
      Machine machine,
      Clock clock,
      Ledger ledger,
      History history,
      List<Frame> snapshots) {
    this.settings = settings;
    this.end = end;
    this.machine = machine;
    this.clock = clock;
    this.ledger = ledger;
    this.history = history;
    this.snapshots = new ArrayList<>(snapshots);
    nextSnapshot = settings.snapshots().after(Math.nextDown(clock.time()));
  }

  /** Checks the settings and makes everything that a run to {@code end} needs. */
  public static TimeLoop prepare(Origin origin, Settings settings, double end) {
    Discretisation sizes = new Discretisation(origin.grid(), settings);
    int steps = Preflight.check(origin, sizes, end);
    return origin instanceof Origin.Continued continued
        ? continuing(continued.past(), sizes, end, steps)
        : starting((Origin.Fresh) origin, sizes, end, steps);
  }

  private static TimeLoop starting(
      Origin.Fresh fresh, Discretisation sizes, double end, int steps) {
    Settings settings = sizes.settings();
    Variable variable = settings.equation().variable();
    Spectrum state = InitialState.of(fresh.field(), sizes.modes(), variable);
    Machine machine = new Machine(sizes, state);
    Position start = new Position(0, 0, 0, 0, 0, machine.openingTotals(), new long[0], state);
    Ledger ledger = new Ledger(variable, start.ledger());
    machine.startProjector(0, ledger);
    machine.setSpeed(settings.hasFixedStep() ? 0 : machine.integrator.speed());
    List<String> names = Ledger.columns(variable);
    History history = new History(names, new double[names.size()][0]).head(0, steps);
    history.add(ledger.row(0, 0, machine.losses));
    return new TimeLoop(settings, end, machine, new Clock(start, true), ledger, history, List.of());
  }

  private static TimeLoop continuing(Trajectory past, Discretisation sizes, double end, int steps) {
    Settings settings = sizes.settings();
    boolean unchanged = settings.stepsLike(past.settings());
    Position from = unchanged ? past.resumeFrom() : past.end();
    Machine machine = new Machine(sizes, from.state().copy());
    Ledger ledger = new Ledger(settings.equation().variable(), from.ledger());
    if (settings.hasProjectorOf(past.settings())) {
      machine.filter.restore(from.memory());
    } else {
      machine.startProjector(from.time(), ledger);
    }
    machine.setSpeed(
        unchanged || settings.hasFixedStep() ? from.speed() : machine.integrator.speed());
    History history = past.history().head((int) from.step() + 1, steps);
    Clock clock = new Clock(from, !unchanged);
    return new TimeLoop(settings, end, machine, clock, ledger, history, past.snapshots());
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
  public Trajectory trajectory() {
    Position now = position();
    Position resumeFrom = beforeCut == null ? now : beforeCut;
    return new Trajectory(settings, now, resumeFrom, history.view(), List.copyOf(snapshots), "");
  }

  long steps() {
    return clock.step();
  }

  private void step() throws Stop {
    double stop = Math.min(nextSnapshot, machine.filter.nextJump(clock.time()));
    clock.plan(machine.naturalStep(), settings.hasFixedStep(), stop, end);
    Position before = clock.isCutByEnd() ? position() : null;
    machine.step(clock, ledger);
    clock.advance();
    beforeCut = before;
    history.add(ledger.row(clock.time(), clock.dt(), machine.losses));
  }

  private Position position() {
    return new Position(
        clock.time(),
        clock.step(),
        clock.anchorTime(),
        clock.anchorStep(),
        machine.speed(),
        ledger.totals(),
        machine.filter.memory(),
        machine.integrator.state());
  }

  private void report(boolean toObservers) {
    if (clock.hasReached(nextSnapshot)) {
      keepSnapshot();
    }
    for (int i = 0; toObservers && i < settings.observers().size(); i++) {
      Settings.Observer observer = settings.observers().get(i);
      if (clock.step() % observer.steps() == 0 || clock.time() >= end) {
        Glimpse glimpse = new Glimpse(clock, ledger, machine.integrator.state());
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
    snapshots.removeIf(frame -> frame.step() == clock.step());
    int place = (int) snapshots.stream().filter(frame -> frame.time() < clock.time()).count();
    snapshots.add(
        place,
        new Frame(
            clock.time(),
            clock.step(),
            ledger.energy(),
            ledger.enstrophy(),
            FieldAccess.wrap(machine.integrator.state().copy())));
    nextSnapshot = settings.snapshots().after(Math.max(nextSnapshot, clock.time()));
  }
}
