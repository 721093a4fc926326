package org.dyngal.simulation.internal.saved;

import java.nio.file.Path;
import java.time.Duration;

/**
 * Where and how often a run is saved on its way.
 *
 * @param file the file that the user named
 * @param steps the steps between checkpoints, or 0 to go by the clock
 * @param interval the computing time between them, if so
 */
public record CheckpointPlan(Path file, int steps, Duration interval) {
  boolean isDue(long step, long nanosSinceLast) {
    return steps > 0 ? step % steps == 0 : nanosSinceLast / 1_000_000 >= interval.toMillis();
  }
}
