package org.dyngal.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Snapshot;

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
    return least(() -> bytes(simulation));
  }

  /** The median step keeps its tree. One that changes it allocates the new one. */
  static long leastBytes(Adaptive adaptive, double end) {
    int steps = (int) adaptive.runUntil(end).step();
    long[] first = new long[steps + 1];
    long[] second = new long[steps + 1];
    return least(
        () -> {
          adaptive.observe(counter(first)).observe(counter(second)).runUntil(end);
          return median(first, second);
        });
  }

  private static long least(LongSupplier bytes) {
    long least = Long.MAX_VALUE;
    long start = System.nanoTime();
    while (least > 0 && System.nanoTime() - start < PATIENCE_NANOS) {
      least = Math.min(least, bytes.getAsLong());
    }
    return least;
  }

  /** Between two observers lies only what observing costs, which is taken off. */
  static long bytes(Simulation simulation) {
    long[] first = new long[STEPS + 1];
    long[] second = new long[STEPS + 1];
    simulation.timeStep(DT).observe(counter(first)).observe(counter(second)).runUntil(STEPS * DT);
    return median(first, second);
  }

  private static Consumer<Snapshot> counter(long[] byStep) {
    return now -> byStep[(int) now.step()] = THREADS.getCurrentThreadAllocatedBytes();
  }

  private static long median(long[] first, long[] second) {
    double[] bytes = new double[first.length - 1];
    Arrays.setAll(bytes, step -> first[step + 1] - second[step] - (second[step] - first[step]));
    return (long) Timing.median(bytes);
  }
}
