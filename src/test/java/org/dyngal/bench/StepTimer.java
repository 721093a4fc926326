package org.dyngal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;

/** dyngal's side of the benchmark: the baseline's arguments and output, through the public API. */
final class StepTimer {
  private static final long WARM_UP_NANOS = 3_000_000_000L;

  private StepTimer() {}

  /** Takes DIMENSION N STEPS THREADS, then the {@link Case#variant}. */
  public static void main(String[] args) throws IOException {
    Case timed = Case.parse(List.of(args));
    String variant = args[4];
    warmUp(timed, variant);
    Timing timing = time(timed.variant(variant), timed);
    System.out.printf(
        Locale.ROOT,
        "ms_per_step %.4f energy %.12f peak_gb %.3f sent_mb %.1f%n",
        timing.millis(),
        timing.energy(),
        Ranks.all().max(peakGigabytes()),
        timing.sentMegabytes());
  }

  /** Takes the case's steps in this JVM. */
  static Timing time(Simulation simulation, Case timed) {
    long[] ends = new long[timed.steps() + 1];
    long[] sent = new long[ends.length];
    Run run =
        simulation
            .observe(
                snapshot -> {
                  ends[(int) snapshot.step()] = System.nanoTime();
                  sent[(int) snapshot.step()] = Ranks.all().bytesSent();
                })
            .runUntil(timed.steps() * timed.timeStep());
    double[] millis = new double[timed.steps()];
    Arrays.setAll(millis, step -> (ends[step + 1] - ends[step]) / 1e6);
    double bytes =
        Timing.median(
            IntStream.range(0, millis.length)
                .mapToDouble(step -> sent[step + 1] - sent[step])
                .toArray());
    return new Timing(
        Timing.median(millis), run.energy(), Double.NaN, Ranks.all().sum((long) bytes) / 1e6);
  }

  /** Lets the compiler finish, as the baseline lets FFTW finish planning. */
  private static void warmUp(Case timed, String variant) {
    int n = timed.dimension() == 3 ? Math.min(64, timed.n()) : timed.n();
    Case small = new Case(timed.dimension(), n, 0, timed.threads());
    Simulation simulation = small.variant(variant);
    for (long start = System.nanoTime();
        Ranks.all().any(System.nanoTime() - start < WARM_UP_NANOS); ) {
      simulation.runUntil((timed.dimension() == 1 ? 500 : 10) * small.timeStep());
    }
  }

  /** The most memory that the process has held, where Linux tells; otherwise NaN. */
  static double peakGigabytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    List<String> lines = Files.exists(status) ? Files.readAllLines(status) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("VmHWM"))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / (1 << 20))
        .findFirst()
        .orElse(Double.NaN);
  }
}
