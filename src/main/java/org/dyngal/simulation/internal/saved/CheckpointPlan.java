package org.dyngal.simulation.internal.saved;

import java.nio.file.Path;
import java.time.Duration;
import org.dyngal.field.internal.Checks;

/**
 * Where and how often a run is saved on its way.
 *
 * @param file the file that the user named
 * @param steps the steps between checkpoints, or 0 to go by the clock
 * @param interval the computing time between them, if so
 */
public record CheckpointPlan(Path file, int steps, Duration interval) {
  private static final Duration USUAL_INTERVAL = Duration.ofMinutes(5);

  public static CheckpointPlan usual(Path file) {
    return every(USUAL_INTERVAL, file);
  }

  public static CheckpointPlan every(Duration interval, Path file) {
    if (interval.isNegative() || interval.isZero()) {
      throw new IllegalArgumentException(
          "The time between checkpoints must be positive, such as Duration.ofMinutes(5).");
    }
    return new CheckpointPlan(file, 0, interval);
  }

  public static CheckpointPlan every(int steps, Path file) {
    Checks.positive(steps, "The number of steps between checkpoints");
    return new CheckpointPlan(file, steps, Duration.ZERO);
  }

  boolean isDue(long step, long nanosSinceLast) {
    return steps > 0 ? step % steps == 0 : nanosSinceLast / 1_000_000 >= interval.toMillis();
  }
}
