package org.dyngal.study.internal.sweep;

import java.util.List;
import java.util.function.BiConsumer;

/** A place where cases run. */
public interface Runner {
  /**
   * Runs every task, and reports each outcome on the calling thread as it comes in.
   *
   * @param waiting called a few times a second
   * @throws InterruptedException once the work under way has been told to stop
   */
  void run(Job job, List<Task> tasks, BiConsumer<Task, Outcome> finished, Runnable waiting)
      throws InterruptedException;
}
