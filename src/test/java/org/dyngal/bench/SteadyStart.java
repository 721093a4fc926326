package org.dyngal.bench;

import java.util.List;
import org.dyngal.simulation.Simulation;

/**
 * Prints how well this JVM has compiled a step with CVS: the least median time of short runs over
 * five seconds, which a slow spell of the machine seldom reaches, and the bytes that the last run's
 * median step allocates.
 */
final class SteadyStart {
  private static final long NANOS = 5_000_000_000L;

  private SteadyStart() {}

  /** Takes DIMENSION N STEPS THREADS. */
  public static void main(String[] args) {
    Case timed = Case.parse(List.of(args));
    Simulation simulation = timed.filtered();
    double least = Double.POSITIVE_INFINITY;
    for (long start = System.nanoTime(); System.nanoTime() - start < NANOS; ) {
      least = Math.min(least, StepTimer.time(simulation, timed).millis());
    }
    System.out.println("steady " + least + " " + StepAllocation.bytes(simulation));
  }
}
