package org.dyngal.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The daemon threads behind every {@link Team}.
 *
 * <p>A step holds dozens of loops of well under a millisecond. The JDK's executors allocate for
 * each and sleep between them; these helpers allocate nothing and spin briefly before they sleep.
 * An interrupt of the caller is left pending, so a loop is never abandoned half done.
 */
final class Pool {
  static final Pool SHARED = new Pool();

  private static final long SPIN_NANOS = 200_000;
  private static final long NAP_NANOS = 50_000;
  private static final Team.Task IDLE = (task, worker) -> {};

  private final AtomicBoolean busy = new AtomicBoolean();
  private final List<Thread> helpers = new ArrayList<>();

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile Team.Task loop = IDLE;
  private volatile Shares shares = new Shares(1);

  private Pool() {}

  /** Runs the loop, or returns false at once if another loop has the helpers. */
  boolean tryRun(int threads, int tasks, Team.Task task) {
    if (!busy.compareAndSet(false, true)) {
      return false;
    }
    try {
      startHelpers(threads - 1);
      loop = task;
      unfinished.set(tasks);
      if (shares.threads() != threads) {
        shares = new Shares(threads);
      }
      shares.divide(tasks);
      for (int i = 0; i < threads - 1; i++) {
        LockSupport.unpark(helpers.get(i));
      }
      work(0);
      awaitHelpers();
      rethrow(failure.getAndSet(null));
      return true;
    } finally {
      loop = IDLE;
      busy.set(false);
    }
  }

  private void startHelpers(int count) {
    while (helpers.size() < count) {
      int worker = helpers.size() + 1;
      Thread helper = new Thread(() -> runTasksForever(worker), "dyngal-worker-" + worker);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
  }

  private void runTasksForever(int worker) {
    long lastWork = System.nanoTime();
    while (true) {
      if (work(worker)) {
        lastWork = System.nanoTime();
      } else if (System.nanoTime() - lastWork < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        // A pending interrupt would turn park into a busy loop.
        Thread.interrupted();
        LockSupport.park();
      }
    }
  }

  /** Claims and runs tasks until none is left, and tells whether there was any. */
  private boolean work(int worker) {
    Shares current = shares;
    int done = 0;
    for (int task = current.claim(worker); task >= 0; task = current.claim(worker)) {
      try {
        loop.run(task, worker);
      } catch (Throwable thrown) {
        failure.compareAndSet(null, thrown);
      }
      done++;
    }
    if (done > 0) {
      unfinished.addAndGet(-done);
    }
    return done > 0;
  }

  private void awaitHelpers() {
    long start = System.nanoTime();
    while (unfinished.get() > 0) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  private static void rethrow(@Nullable Throwable thrown) {
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
  }
}
