package org.dyngal.study.internal.sweep;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Progress;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** One pass over a sweep: take what is kept, run the rest, keep it, and make the table. */
public final class Execution {
  private final Plan plan;
  private final Folder folder;
  private final boolean permanent;
  private final Map<String, Outcome> outcomes = new HashMap<>();
  private @Nullable UncheckedIOException notKept;

  /** With no folder, cases are kept in the user's cache, and only until the sweep is complete. */
  public Execution(Plan plan, @Nullable Path keepIn) {
    this.plan = plan;
    permanent = keepIn != null;
    Path cache = Path.of(System.getProperty("user.home"), ".cache", "dyngal", "sweeps");
    folder = new Folder((keepIn == null ? cache : keepIn).resolve(plan.key()));
  }

  /** Runs the whole sweep. */
  public Table run(Job job, Runner runner) {
    if (permanent && plan.doubt() != null) {
      Notices.tell("These cases will not be recognised after a restart: " + plan.doubt());
    }
    Table table = complete(job, plan.tasks(), runner);
    if (!permanent) {
      folder.discard(plan.tasks());
    } else if (notKept != null) {
      Notices.tell("The table is complete, but some cases were not kept. " + notKept.getMessage());
    }
    return table;
  }

  /** Runs every so many cases. */
  public Table runShard(Job job, Runner runner, int shard, int shards) {
    if (plan.doubt() != null) {
      throw new IllegalArgumentException(
          "The shards would not recognise each other's cases: " + plan.doubt());
    }
    List<Task> all = plan.tasks();
    List<Task> mine =
        IntStream.range(0, all.size()).filter(i -> i % shards == shard).mapToObj(all::get).toList();
    Table table = complete(job, mine, runner);
    if (notKept != null) {
      throw notKept;
    }
    return table;
  }

  private Table complete(Job job, List<Task> tasks, Runner runner) {
    // Tablesaw is unusable for good if the stop button interrupts its first use, so no thread
    // that can be interrupted may be the first.
    CompletableFuture.runAsync(Table::create).join();
    if (plan.unseen() != null) {
      folder.discard(tasks);
      if (permanent) {
        Notices.tell("These cases are computed again every time: " + plan.unseen());
      }
    }
    if (permanent) {
      folder.writePlan(plan.tasks());
    }
    for (Task task : plan.unseen() == null ? tasks : List.<Task>of()) {
      folder.read(task.key()).filter(Outcome::settled).ifPresent(o -> outcomes.put(task.key(), o));
    }
    int reused = outcomes.size();
    if (reused > 0) {
      Notices.tell(reused + " of " + tasks.size() + " cases were already finished.");
    }
    List<Task> rest = tasks.stream().filter(task -> !outcomes.containsKey(task.key())).toList();
    try (Progress progress = Progress.open("Sweep of " + rest.size() + " cases")) {
      try {
        if (!rest.isEmpty()) {
          Runnable draw = () -> progress.update((double) (outcomes.size() - reused) / rest.size());
          runner.run(job, rest, this::keep, draw);
        }
      } catch (InterruptedException stop) {
        String note =
            "The sweep was stopped with "
                + outcomes.size()
                + " of "
                + tasks.size()
                + " cases finished. "
                + afterStop();
        Progress.stopped(note);
        throw new CancellationException(note);
      }
    }
    return table(tasks, outcomes);
  }

  private String afterStop() {
    if (notKept != null) {
      return "They could not all be kept. " + notKept.getMessage();
    }
    if (plan.unseen() != null) {
      return "Running it again starts afresh: " + plan.unseen();
    }
    return plan.doubt() == null
        ? "Run it again to go on from there."
        : "Running it again may start afresh: " + plan.doubt();
  }

  private void keep(Task task, Outcome outcome) {
    outcomes.put(task.key(), outcome);
    try {
      folder.write(task.key(), outcome);
    } catch (UncheckedIOException e) {
      notKept = e;
    }
  }

  /** The table of what a folder holds, with a row for each case that is still to come. */
  public static Table gather(Path parent) {
    Folder folder = Folder.within(parent);
    List<Task> tasks = folder.readPlan();
    Map<String, Outcome> outcomes = new HashMap<>();
    for (Task task : tasks) {
      outcomes.put(task.key(), folder.read(task.key()).orElse(Outcome.failure("Not run yet.")));
    }
    return table(tasks, outcomes);
  }

  private static Table table(List<Task> tasks, Map<String, Outcome> outcomes) {
    List<String> failures =
        tasks.stream()
            .map(task -> Map.entry(task, Objects.requireNonNull(outcomes.get(task.key())).reason()))
            .filter(entry -> !entry.getValue().isEmpty())
            .map(entry -> entry.getKey().labels() + ": " + entry.getValue())
            .toList();
    if (!failures.isEmpty()) {
      Notices.tell(
          "No results for "
              + failures.size()
              + " of "
              + tasks.size()
              + " cases; the failure column says why. The first is "
              + failures.get(0));
    }
    return Cells.table(tasks, outcomes);
  }
}
