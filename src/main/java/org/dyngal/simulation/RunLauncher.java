package org.dyngal.simulation;

import org.dyngal.field.internal.Checks;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.TimeLoop;
import org.dyngal.simulation.internal.saved.Checkpoints;
import org.dyngal.simulation.internal.stepping.Stop;

/**
 * What {@code runUntil} does: it picks up any checkpoint, runs the loop, and keeps a stopped run.
 */
final class RunLauncher {
  private RunLauncher() {}

  static Run runUntil(StartingPoint origin, RunSettings settings, double end) {
    if (!(origin instanceof StartingPoint.Continued)) {
      Checks.usuallyNonzero(end, "The end time");
    }
    settings.requireCode();
    if (!(end >= origin.time() && Double.isFinite(end))) {
      throw new IllegalArgumentException(
          "The run is at t = "
              + origin.time()
              + " and cannot run until "
              + end
              + ". Give a finite time that is not earlier.");
    }
    try (Checkpoints checkpoints = Checkpoints.open(origin, settings, end)) {
      return new Run(checkpoints.finished().orElseGet(() -> advance(checkpoints, settings, end)));
    }
  }

  private static RunRecord advance(Checkpoints checkpoints, RunSettings settings, double end) {
    TimeLoop loop = settings.prepare(checkpoints.origin(), end);
    checkpoints.begin(loop);
    try {
      loop.run(checkpoints);
    } catch (Stop stop) {
      Run partial = stopped(stop.isBlowUp() ? loop.record() : checkpoints.end(loop.record()));
      throw stop.isBlowUp()
          ? new BlowUpException(stop.explanation(), partial)
          : new RunStoppedException(stop.explanation(), partial);
    } catch (RuntimeException failure) {
      stopped(loop.record());
      throw failure;
    }
    RunRecord run = checkpoints.end(loop.record());
    // It goes on without the condition, and so must not replace the checkpoint of this result.
    return loop.hasMetCondition()
        ? run.withSettings(settings.withLoop(settings.loop().withStopCondition(""))).withLineage("")
        : run;
  }

  private static Run stopped(RunRecord record) {
    Run partial = new Run(record);
    Run.rememberStopped(partial);
    return partial;
  }
}
