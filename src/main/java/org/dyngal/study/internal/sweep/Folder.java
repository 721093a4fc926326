package org.dyngal.study.internal.sweep;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.report.Notices;

/** The folder of one experiment: the list of its cases, and a file for each that has finished. */
public final class Folder {
  private static final String PLAN = "sweep.tsv";

  private final Path path;

  /** Names the folder, which need not exist. */
  public Folder(Path path) {
    this.path = path;
  }

  /** The folder itself if it holds a sweep, or else the only one inside it that does. */
  static Folder within(Path parent) {
    if (Files.exists(parent.resolve(PLAN))) {
      return new Folder(parent);
    }
    File[] found = parent.toFile().listFiles(child -> new File(child, PLAN).exists());
    if (found == null || found.length == 0) {
      throw new IllegalArgumentException(
          "There is no sweep in " + parent.toAbsolutePath() + ". Name the folder given to keepIn.");
    }
    if (found.length > 1) {
      Arrays.sort(found);
      StringBuilder message =
          new StringBuilder(
              parent
                  + " holds sweeps that differ in their code, their variables or their build of"
                  + " dyngal. Gather one of these folders:");
      for (File sweep : found) {
        message.append("\n  " + sweep + ", last written " + lastWritten(sweep));
      }
      throw new IllegalArgumentException(message.toString());
    }
    return new Folder(found[0].toPath());
  }

  private static String lastWritten(File file) {
    return Instant.ofEpochSecond(file.lastModified() / 1000).toString();
  }

  void writePlan(List<Task> tasks) {
    Map<String, Outcome> cases = new LinkedHashMap<>();
    tasks.forEach(task -> cases.put(task.key(), new Outcome(List.of(task.labels()), true)));
    AtomicFile.replace(path.resolve(PLAN), SweepText.write(cases));
  }

  List<Task> readPlan() {
    List<Task> tasks = new ArrayList<>();
    try {
      parse(path.resolve(PLAN))
          .forEach((key, labels) -> tasks.add(new Task(key, labels.rows().get(0), Map.of())));
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Cannot read "
              + path.resolve(PLAN)
              + ": "
              + e.getMessage()
              + ". Running the sweep, or any shard of it, writes that file again.",
          e);
    }
    return tasks;
  }

  private Path file(String key) {
    return path.resolve(key + ".tsv");
  }

  /** Keeps a case. */
  public void write(String key, Outcome outcome) {
    AtomicFile.replace(file(key), SweepText.write(Map.of(key, outcome)));
  }

  /** A kept case; a damaged one counts as not run. */
  public Optional<Outcome> read(String key) {
    if (!Files.exists(file(key))) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(parse(file(key)).get(key));
    } catch (IOException | IllegalArgumentException e) {
      Notices.tell("Ignoring " + file(key) + ": " + e.getMessage() + ".");
      return Optional.empty();
    }
  }

  // A stream, not a channel: a channel closes itself when the stop button interrupts the thread.
  private static Map<String, Outcome> parse(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return SweepText.read(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (UnsupportedOperationException e) {
      throw new IllegalStateException(
          "Cannot read " + file + ": " + e.getMessage() + ". Use a newer release of dyngal.", e);
    }
  }

  /** Deletes these cases, and the folder if nothing else is in it. */
  void discard(List<Task> tasks) {
    try {
      for (Task task : tasks) {
        Files.deleteIfExists(file(task.key()));
      }
      Files.deleteIfExists(path);
    } catch (IOException ignored) {
      // Cases of a stopped sweep over other values are still there, and stay.
    }
  }
}
