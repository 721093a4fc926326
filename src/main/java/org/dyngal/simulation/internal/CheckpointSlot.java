package org.dyngal.simulation.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.dyngal.simulation.internal.RunReader.Label;
import org.jspecify.annotations.Nullable;

/**
 * The file that one run's checkpoints go to: one that holds this very run, not yet past its goal,
 * or else one that does not exist. Any other is left alone, and a name beside it is used.
 *
 * @param file the file
 * @param lineage the run's fingerprint
 * @param found what the file holds, if it exists
 */
record CheckpointSlot(Path file, String lineage, @Nullable Label found) {
  static final String REFUSAL = "Move the file away or name another: cannot use the checkpoint";
  private static final int NAME_DIGITS = 12;

  static CheckpointSlot choose(Path named, Origin origin, Settings settings, double goal) {
    if (SettingText.isUsersOwn(settings.describeDynamics())) {
      return forUsersCode(named, origin, settings);
    }
    String lineage = Fingerprint.of(origin, settings);
    List<Path> names = List.of(named, beside(named, lineage, ""), finished(named, lineage, goal));
    return names.stream()
        .filter(Files::exists)
        .flatMap(file -> holding(file, lineage, goal).stream())
        .max(Comparator.comparingDouble(CheckpointSlot::time))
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

  /**
   * Nothing tells whether a lambda was edited. So each such run has a lineage of its own, and
   * replaces only a checkpoint of the run that it goes on from.
   */
  private static CheckpointSlot forUsersCode(Path named, Origin origin, Settings settings) {
    String lineage = UUID.randomUUID().toString().replace("-", "");
    if (!Files.exists(named)) {
      return new CheckpointSlot(named, lineage, null);
    }
    String before = origin instanceof Origin.Continued ? Fingerprint.of(origin, settings) : "";
    return holding(named, before, origin.time())
        .map(slot -> new CheckpointSlot(named, lineage, slot.found()))
        .orElseGet(() -> new CheckpointSlot(beside(named, lineage, ""), lineage, null));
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
