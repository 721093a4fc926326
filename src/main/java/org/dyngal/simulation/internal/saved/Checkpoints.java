package org.dyngal.simulation.internal.saved;

import java.util.Optional;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.TimeLoop;

/**
 * What one call to {@code runUntil} does with checkpoints: the one it picks up, those it writes.
 */
public interface Checkpoints extends AutoCloseable {
  /** Where the run really starts. */
  StartingPoint origin();

  /** The run, if its checkpoint has reached the goal already. */
  default Optional<RunRecord> finished() {
    return Optional.empty();
  }

  /** Called before the first step, and fails if no checkpoint could ever be written. */
  default void begin(TimeLoop loop) {}

  /** Called after each step but the last. */
  default void afterStep(TimeLoop loop) {}

  /** Called when the run has ended or been stopped; returns it as checkpoints know it. */
  default RunRecord end(RunRecord run) {
    return run;
  }

  /** Whether a signal asks this process to write a checkpoint and end. */
  default boolean isSignalled() {
    return false;
  }

  /** Ends the process, if a signal has asked for that. */
  @Override
  default void close() {}

  /** Does nothing unless the settings ask for checkpoints. */
  static Checkpoints open(StartingPoint start, RunSettings settings, double goal) {
    CheckpointPlan plan = settings.loop().checkpoints();
    return plan == null ? () -> start : new CheckpointFile(plan, start, settings, goal);
  }
}
