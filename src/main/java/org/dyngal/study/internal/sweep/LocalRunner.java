package org.dyngal.study.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Runs cases side by side, in rounds. A round splits the cores and the free heap evenly among its
 * lanes. A case that asks for more than its lane's share is put off, before it allocates, to a
 * later round of fewer and wider lanes, so large cases get the cores that their memory keeps idle.
 */
public final class LocalRunner implements Runner {
  private static final String REFUSED_BY_HEAP = "Not enough memory for";
  private static final String OUT_OF_MEMORY =
      "Out of memory, even with the heap to itself. Use a smaller grid, or start Java with a larger"
          + " -Xmx.";

  private final int cores;
  private final LongSupplier freeHeap;

  private record Waiting(Task task, long bytes) {}

  /** An outcome, or none and the bytes that the case turned out to need. */
  private record Report(Task task, @Nullable Outcome outcome, long bytes) {}

  /** An Error, so that it passes through an experiment's own catch blocks. */
  private static final class NeedsMore extends Error {
    private static final long serialVersionUID = 1;
    private final long bytes;

    NeedsMore(long bytes) {
      this.bytes = bytes;
    }
  }

  /** Uses so many cores and this JVM's heap. */
  public LocalRunner(int cores) {
    this(cores, LocalRunner::freeHeap);
  }

  LocalRunner(int cores, LongSupplier freeHeap) {
    this.cores = cores;
    this.freeHeap = freeHeap;
  }

  // A fifth is left for what cases hold besides their simulations, and for the collector.
  private static long freeHeap() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 8) {
      System.gc();
    }
    return (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) / 5 * 4;
  }

  @Override
  public void run(Job job, List<Task> tasks, BiConsumer<Task, Outcome> finished, Runnable waiting)
      throws InterruptedException {
    try (Notices.Repeats repeats = new Notices.Repeats()) {
      runInRounds(job, tasks, finished, waiting, repeats);
    }
  }

  private void runInRounds(
      Job job,
      List<Task> tasks,
      BiConsumer<Task, Outcome> finished,
      Runnable waiting,
      Notices.Repeats repeats)
      throws InterruptedException {
    List<Waiting> queue = new ArrayList<>();
    tasks.forEach(task -> queue.add(new Waiting(task, 1)));
    while (!queue.isEmpty()) {
      long heap = freeHeap.getAsLong();
      long smallest = queue.stream().mapToLong(Waiting::bytes).min().orElseThrow();
      int room = (int) Math.max(1, Math.min(Math.min(cores, queue.size()), heap / smallest));
      long limit = room == 1 ? Long.MAX_VALUE : heap / room;
      List<Task> round =
          queue.stream().filter(next -> next.bytes() <= limit).map(Waiting::task).toList();
      queue.removeIf(next -> next.bytes() <= limit);
      int lanes = Math.min(room, round.size());
      long share = lanes == 1 ? Long.MAX_VALUE : heap / lanes;
      BlockingQueue<Report> reports = new LinkedBlockingQueue<>();
      ExecutorService pool = Executors.newFixedThreadPool(lanes, LocalRunner::daemon);
      try {
        for (Task task : round) {
          pool.execute(
              () -> reports.add(repeats.within(() -> attempt(job, task, cores / lanes, share))));
        }
        for (int i = 0; i < round.size(); i++) {
          Report report = next(reports, waiting);
          if (report.outcome() == null) {
            queue.add(new Waiting(report.task(), report.bytes()));
          } else {
            finished.accept(report.task(), report.outcome());
          }
        }
      } finally {
        // Whatever a case reports after this may have been cut short, and nobody reads it.
        pool.shutdownNow();
        pool.awaitTermination(2, TimeUnit.SECONDS);
      }
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "dyngal-sweep");
    thread.setDaemon(true);
    return thread;
  }

  private static Report next(BlockingQueue<Report> reports, Runnable waiting)
      throws InterruptedException {
    while (true) {
      Report report = reports.poll(200, TimeUnit.MILLISECONDS);
      waiting.run();
      if (report != null) {
        return report;
      }
    }
  }

  private static Report attempt(Job job, Task task, int threads, long share) {
    try {
      Outcome outcome =
          Heap.watched(
              bytes -> {
                if (bytes > share) {
                  throw new NeedsMore(bytes);
                }
              },
              () ->
                  Progress.muted(
                      () -> Team.limited(threads, () -> Outcome.of(job, task.values()))));
      boolean crowdedOut = share != Long.MAX_VALUE && outcome.reason().contains(REFUSED_BY_HEAP);
      return crowdedOut ? new Report(task, null, 2 * share) : new Report(task, outcome, 0);
    } catch (NeedsMore e) {
      return new Report(task, null, e.bytes);
    } catch (OutOfMemoryError e) {
      return share == Long.MAX_VALUE
          ? new Report(task, Outcome.failure(OUT_OF_MEMORY), 0)
          : new Report(task, null, 2 * share);
    } catch (Error e) {
      return new Report(task, Outcome.failure(Outcome.reason(e)), 0);
    }
  }
}
