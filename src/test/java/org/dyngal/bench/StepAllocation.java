package org.dyngal.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import org.dyngal.simulation.Simulation;

/**
 * The bytes that the median step allocates on the calling thread. One in many measures its error.
 */
final class StepAllocation {
  private static final long PATIENCE_NANOS = Duration.ofMinutes(3).toNanos();
  private static final int STEPS = 20;
  private static final double DT = 1e-5;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private StepAllocation() {}

  /**
   * Vectors are objects until their kernel is compiled, so this repeats until that has happened.
   */
  static long leastBytes(Simulation simulation) {
    long least = Long.MAX_VALUE;
    long start = System.nanoTime();
    while (least > 0 && System.nanoTime() - start < PATIENCE_NANOS) {
      least = Math.min(least, bytes(simulation));
    }
    return least;
  }

  /** Between two observers lies only what observing costs, which is taken off. */
  static long bytes(Simulation simulation) {
    long[] first = new long[STEPS + 1];
    long[] second = new long[STEPS + 1];
    simulation
        .timeStep(DT)
        .observe(s -> first[(int) s.step()] = THREADS.getCurrentThreadAllocatedBytes())
        .observe(s -> second[(int) s.step()] = THREADS.getCurrentThreadAllocatedBytes())
        .runUntil(STEPS * DT);
    double[] bytes = new double[STEPS];
    Arrays.setAll(bytes, step -> first[step + 1] - second[step] - (second[step] - first[step]));
    return (long) Timing.median(bytes);
  }
}
