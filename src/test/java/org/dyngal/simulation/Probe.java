package org.dyngal.simulation;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.dyngal.field.Field;
import org.dyngal.projector.Cvs;
import org.dyngal.wavelet.Wavelet;

/** The program that {@link OtherJvmTest} starts under different JVM options. */
final class Probe {
  private static final long PATIENCE_NANOS = 30_000_000_000L;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Probe() {}

  /** With "results" prints {@link #results}, with "allocation" the bytes that a step allocates. */
  public static void main(String[] args) {
    if (args[0].equals("results")) {
      System.out.println(results());
    } else {
      System.out.println(cases().stream().map(Probe::leastBytesPerStep).toList());
    }
  }

  /** A filtered run in each dimension, each through the engine's tiles and the wavelet kernels. */
  private static List<Simulation> cases() {
    return List.of(
        Starts.sine(1024).projector(Cvs.of(Wavelet.kingslets())),
        Starts.simulation(2, 64).projector(Cvs.of(Wavelet.kingslets())),
        Simulation.of(Starts.inviscid(3).viscosity(0.01), Starts.field(3, 32))
            .projector(Cvs.of(Wavelet.coiflet(12)))
            .threads(2));
  }

  /** For each case, a weighted mean of the values after two steps, and the energy. */
  static List<Double> results() {
    return cases().stream()
        .map(simulation -> simulation.timeStep(1e-3).runUntil(2e-3))
        .flatMap(run -> List.of(fingerprint(run.field()), run.energy()).stream())
        .toList();
  }

  private static double fingerprint(Field field) {
    double[] values = field.values();
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * Math.sin((double) i * i);
    }
    return sum / Math.sqrt(values.length);
  }

  /**
   * Vectors are objects until their kernel is compiled, so this repeats until that has happened.
   */
  private static long leastBytesPerStep(Simulation simulation) {
    long least = Long.MAX_VALUE;
    long start = System.nanoTime();
    while (least > 0 && System.nanoTime() - start < PATIENCE_NANOS) {
      long[] allocated = new long[4];
      int steps = 20;
      simulation
          .timeStep(1e-5)
          .observeEvery(
              steps,
              s -> allocated[(int) (s.step() / steps)] = THREADS.getCurrentThreadAllocatedBytes())
          .runUntil(3 * steps * 1e-5);
      // The observer's own few objects are let off.
      least = Math.min(least, Math.max(0, allocated[2] - allocated[1] - 200) / steps);
    }
    return least;
  }
}
