package org.dyngal.simulation.internal;

import java.util.Optional;

/**
 * What one call to {@code runUntil} does with checkpoints: the one it picks up, those it writes.
 */
public interface Checkpoints {
  /** Where the run really starts. */
  Origin origin();

  /** The run, if its checkpoint has reached the goal already. */
  default Optional<Trajectory> finished() {
    return Optional.empty();
  }

  /** Called before the first step, and fails if no checkpoint could ever be written. */
  default void begin(TimeLoop loop) {}

  /** Called after each step but the last. */
  default void afterStep(TimeLoop loop) {}

  /** Called when the run has ended or been stopped; returns it as checkpoints know it. */
  default Trajectory end(Trajectory run) {
    return run;
  }

  /** Does nothing unless the settings ask for checkpoints. */
  static Checkpoints open(Origin start, Settings settings, double goal) {
    Absent.requireNone(settings);
    Checkpointing plan = settings.checkpoints();
    boolean sensible = goal >= start.time() && Double.isFinite(goal); // else the loop refuses it
    return plan == null || !sensible
        ? () -> start
        : new CheckpointFile(plan, start, settings, goal);
  }
}
