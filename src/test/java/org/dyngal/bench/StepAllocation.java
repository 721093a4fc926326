package org.dyngal.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.dyngal.simulation.Simulation;

/** Counts the bytes that a step allocates on the calling thread. */
final class StepAllocation {
  private static final long PATIENCE_NANOS = Duration.ofMinutes(3).toNanos();
  private static final int STEPS = 20;
  private static final double DT = 1e-5;

  /** The observer's own few objects are let off. */
  private static final long OBSERVER_BYTES = 200;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private StepAllocation() {}

  /**
   * Vectors are objects until their kernel is compiled, so this repeats until that has happened.
   */
  static long leastBytes(Simulation simulation) {
    long least = Long.MAX_VALUE;
    long start = System.nanoTime();
    while (least > 0 && System.nanoTime() - start < PATIENCE_NANOS) {
      long[] allocated = new long[4];
      simulation
          .timeStep(DT)
          .observeEvery(
              STEPS,
              s -> allocated[(int) (s.step() / STEPS)] = THREADS.getCurrentThreadAllocatedBytes())
          .runUntil(3 * STEPS * DT);
      least = Math.min(least, Math.max(0, allocated[2] - allocated[1] - OBSERVER_BYTES) / STEPS);
    }
    return least;
  }
}
