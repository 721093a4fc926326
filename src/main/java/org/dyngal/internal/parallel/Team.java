package org.dyngal.internal.parallel;

import java.util.function.Supplier;

/**
 * A number of threads that share out numbered tasks.
 *
 * <p>Which thread takes which task varies. Results stay bit-identical for any number of threads
 * when each task writes its own partial sum and the caller adds those in task order.
 */
public final class Team {
  private static final ThreadLocal<Team> COMMON =
      ThreadLocal.withInitial(() -> of(Runtime.getRuntime().availableProcessors()));

  private final int size;

  /** One piece of a parallel loop. */
  @FunctionalInterface
  public interface Task {
    /** Does task {@code task}; no other thread uses {@code worker}'s scratch meanwhile. */
    void run(int task, int worker);
  }

  private Team(int size) {
    this.size = size;
  }

  /** A team of the calling thread and {@code threads - 1} helpers. */
  public static Team of(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException(
          "The number of threads must be at least 1, not " + threads + ".");
    }
    return new Team(threads);
  }

  /** The calling thread's default: every core, unless inside {@link #limited}. */
  public static Team common() {
    return COMMON.get();
  }

  /** Does {@code work} with {@link #common} set to {@code threads} threads. */
  public static <T> T limited(int threads, Supplier<T> work) {
    Team before = COMMON.get();
    COMMON.set(of(threads));
    try {
      return work.get();
    } finally {
      COMMON.set(before);
    }
  }

  /** The number of threads, and so the bound on a task's worker index. */
  public int size() {
    return size;
  }

  /** Runs tasks 0 to {@code tasks - 1} and waits for them all, without allocating. */
  public void run(int tasks, Task task) {
    if (size > 1 && tasks > 1 && Pool.SHARED.tryRun(size, tasks, task)) {
      return;
    }
    for (int i = 0; i < tasks; i++) {
      task.run(i, 0);
    }
  }
}
