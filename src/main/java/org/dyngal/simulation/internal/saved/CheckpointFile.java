package org.dyngal.simulation.internal.saved;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.mpi.Termination;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.TimeLoop;
import org.dyngal.simulation.internal.saved.RunReader.Label;
import org.jspecify.annotations.Nullable;

/** Picks a run up from its checkpoint, and keeps that up to date. */
final class CheckpointFile implements Checkpoints {
  private final CheckpointPlan plan;
  private final double goal;
  private final CheckpointSlot slot;
  private final StartingPoint start;
  private final @Nullable RunRecord pickedUp;
  private long lastWritten;
  private boolean failing;
  private boolean defersSignals;

  CheckpointFile(CheckpointPlan plan, StartingPoint start, RunSettings settings, double goal) {
    this.plan = plan;
    this.goal = goal;
    this.start = start;
    slot = CheckpointSlot.choose(plan.file(), start, settings, goal);
    if (!Ranks.all().agreeOn(slot.file().getFileName() + " " + slot.time())) {
      throw new IllegalArgumentException(
          "The ranks do not find the same in "
              + plan.file()
              + ". Keep checkpoints on a file system that all hosts share.");
    }
    pickedUp =
        slot.time() > start.time()
            ? RunReader.read(slot.file(), CheckpointSlot.REFUSAL, settings::reader)
                .withSettings(settings)
            : null;
    if (pickedUp != null) {
      Notices.tell(
          "Picked up at t = "
              + Numbers.brief(slot.time())
              + " from "
              + slot.file().getFileName()
              + (settings.loop().observers().isEmpty()
                  ? "."
                  : "; observers miss the steps before that."));
    } else if (!slot.file().equals(plan.file())) {
      Notices.tell(
          plan.file().getFileName()
              + whyKept(plan.file(), settings)
              + ". This run's checkpoint is "
              + slot.file().getFileName()
              + ".");
    }
  }

  private static String whyKept(Path named, RunSettings settings) {
    String doubt;
    if (settings.holdsCode()) {
      doubt = "your own code may have changed";
    } else if (Files.exists(named)
        && !Lineage.isOfThisBuild(RunReader.label(named, CheckpointSlot.REFUSAL).lineage())) {
      doubt = "another build of dyngal computed it";
    } else {
      return " is kept, since it holds a run with other settings, start or end";
    }
    return " is kept but not picked up, since "
        + doubt
        + " (to go on from it, use Simulation.resume)";
  }

  @Override
  public StartingPoint origin() {
    return pickedUp == null ? start : new StartingPoint.Continued(pickedUp);
  }

  @Override
  public Optional<RunRecord> finished() {
    return Optional.ofNullable(pickedUp).filter(run -> run.end().time() == goal);
  }

  @Override
  public void begin(TimeLoop loop) {
    Termination.defer();
    defersSignals = true;
    Label found = slot.found();
    if (found == null) {
      write(loop.record());
    } else if (pickedUp == null
        && start.time() > 0
        && found.time() == found.goal()
        && goal > found.goal()) {
      // The cell that made this result will look for it again after a restart.
      Path kept = CheckpointSlot.finished(plan.file(), found.lineage(), found.time());
      Ranks.all()
          .onFirst(
              () -> {
                if (!Files.exists(kept)) {
                  AtomicFile.replaceAlone(kept, out -> Files.copy(slot.file(), out));
                }
              });
    }
    lastWritten = System.nanoTime();
  }

  @Override
  public void afterStep(TimeLoop loop) {
    if (Ranks.all().any(plan.isDue(loop.steps(), System.nanoTime() - lastWritten))) {
      writeOrTell(loop.record());
    }
  }

  @Override
  public RunRecord end(RunRecord run) {
    writeOrTell(run);
    Termination.agree(
        () ->
            "Ended by a signal at t = "
                + Numbers.brief(run.end().time())
                + (failing
                    ? ", without a new checkpoint."
                    : ". The checkpoint is " + slot.file() + "."));
    return run.withLineage(slot.lineage());
  }

  @Override
  public boolean isSignalled() {
    return Termination.isRequested();
  }

  @Override
  public void close() {
    if (defersSignals) {
      Termination.release();
    }
  }

  /** A full disk or heap must not cost the run that is still in memory. */
  private void writeOrTell(RunRecord run) {
    try {
      write(run);
      failing = false;
    } catch (UncheckedIOException | IllegalArgumentException e) {
      if (!failing || run.end().time() == goal) {
        Notices.tell(
            "No checkpoint at t = " + Numbers.brief(run.end().time()) + ". " + e.getMessage());
      }
      failing = true;
    }
    lastWritten = System.nanoTime();
  }

  private void write(RunRecord run) {
    RunWriter.checkpoint(run.withLineage(slot.lineage()), goal, slot.file());
  }
}
