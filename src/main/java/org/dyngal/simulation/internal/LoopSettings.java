package org.dyngal.simulation.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.parallel.Team;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.saved.CheckpointPlan;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link TimeLoop} keeps and reports, whatever the solver.
 *
 * @param snapshots when to keep the solution
 * @param historyInterval the number of steps between the rows of the history
 * @param threads the number of threads, or 0 for the default
 * @param observers who is told of the steps
 * @param checkpoints where and when the run is saved on its way, if at all
 * @param stopCondition a comparison of the history's columns at which the run ends, or ""
 */
public record LoopSettings(
    Schedule snapshots,
    int historyInterval,
    int threads,
    List<Observer> observers,
    @Nullable CheckpointPlan checkpoints,
    String stopCondition) {
  public static final LoopSettings DEFAULT =
      new LoopSettings(Schedule.NEVER, 1, 0, List.of(), null, "");

  /** More would only fill the heap with scratch, as a run saved on a larger machine may ask. */
  private static final int THREADS_PER_CORE = 4;

  /**
   * A user's callback.
   *
   * @param steps the number of steps between calls
   * @param callback what is called
   */
  public record Observer(int steps, Consumer<Snapshot> callback) {}

  public LoopSettings withSnapshotsAt(double... times) {
    return new LoopSettings(
        snapshots.alsoAt(times), historyInterval, threads, observers, checkpoints, stopCondition);
  }

  public LoopSettings withSnapshotsEvery(double interval) {
    return new LoopSettings(
        snapshots.every(interval), historyInterval, threads, observers, checkpoints, stopCondition);
  }

  public LoopSettings withHistoryInterval(int steps) {
    Checks.positive(steps, "The number of steps between rows of the history");
    return new LoopSettings(snapshots, steps, threads, observers, checkpoints, stopCondition);
  }

  public LoopSettings withThreads(int count) {
    Checks.positive(count, "The number of threads");
    return new LoopSettings(
        snapshots, historyInterval, count, observers, checkpoints, stopCondition);
  }

  public LoopSettings withObserver(int steps, Consumer<Snapshot> callback) {
    Checks.positive(steps, "The number of steps between observations");
    List<Observer> more =
        Stream.concat(observers.stream(), Stream.of(new Observer(steps, callback))).toList();
    return new LoopSettings(snapshots, historyInterval, threads, more, checkpoints, stopCondition);
  }

  public LoopSettings withCheckpoints(CheckpointPlan plan) {
    return new LoopSettings(snapshots, historyInterval, threads, observers, plan, stopCondition);
  }

  public LoopSettings withStopCondition(String text) {
    return new LoopSettings(
        snapshots, historyInterval, threads, observers, checkpoints, text.strip());
  }

  /** The threads for work that is large enough to share. */
  public Team team() {
    int most = THREADS_PER_CORE * Runtime.getRuntime().availableProcessors();
    return threads > 0 ? Team.of(Math.min(threads, most)) : Team.common();
  }
}
