package org.dyngal.simulation.internal.saved;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.saved.RunReader.Label;
import org.jspecify.annotations.Nullable;

/**
 * The file that one run's checkpoints go to: one that holds this very run, not yet past its goal,
 * or the run that it goes on from, or else one that does not exist. Any other is left alone, and a
 * name beside it is used.
 *
 * @param file the file
 * @param lineage the run's {@link Lineage}
 * @param found what the file holds, if it exists
 */
record CheckpointSlot(Path file, String lineage, @Nullable Label found) {
  static final String REFUSAL = "Move the file away or name another: cannot use the checkpoint";
  private static final int NAME_DIGITS = 12;

  static CheckpointSlot choose(
      Path named, StartingPoint origin, RunSettings settings, double goal) {
    // Nothing tells whether a lambda was edited, so each such run has a lineage of its own.
    String lineage = settings.holdsCode() ? Lineage.unique() : Lineage.of(origin, settings);
    List<Path> names = List.of(named, beside(named, lineage, ""), finished(named, lineage, goal));
    return names.stream()
        .filter(Files::exists)
        .flatMap(file -> holding(file, lineage, goal).stream())
        .max(Comparator.comparingDouble(CheckpointSlot::time))
        .or(() -> holdingThePast(named, origin, settings).map(slot -> slot.passedTo(lineage)))
        .or(
            () ->
                names.stream()
                    .filter(file -> !Files.exists(file))
                    .findFirst()
                    .map(file -> new CheckpointSlot(file, lineage, null)))
        .orElseThrow(
            () -> new IllegalArgumentException(names + " all hold other runs. Name another file."));
  }

  /** Where a run that was finished at this time is kept when a longer one takes its place. */
  static Path finished(Path named, String lineage, double time) {
    return beside(named, lineage, "-t" + time);
  }

  /** How far the run in the file has come; before any start if there is none. */
  double time() {
    return found == null ? Double.NEGATIVE_INFINITY : found.time();
  }

  /** A run may replace the one that it goes on from, even if that has another lineage. */
  private static Optional<CheckpointSlot> holdingThePast(
      Path named, StartingPoint origin, RunSettings settings) {
    if (!(origin instanceof StartingPoint.Continued continued)
        || !Lineage.haveSameText(continued.past().settings(), settings)
        || !Files.exists(named)) {
      return Optional.empty();
    }
    RunRecord past = continued.past();
    return holding(
        named, past.lineage().isEmpty() ? Lineage.of(past) : past.lineage(), origin.time());
  }

  private CheckpointSlot passedTo(String successor) {
    return new CheckpointSlot(file, successor, found);
  }

  private static Optional<CheckpointSlot> holding(Path file, String lineage, double latest) {
    return Optional.of(RunReader.label(file, REFUSAL))
        .filter(label -> label.lineage().equals(lineage) && label.time() <= latest)
        .map(label -> new CheckpointSlot(file, lineage, label));
  }

  private static Path beside(Path named, String lineage, String suffix) {
    String name = String.valueOf(named.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return named.resolveSibling(
        name.substring(0, dot)
            + "-"
            + lineage.substring(0, NAME_DIGITS)
            + suffix
            + name.substring(dot));
  }
}
