package org.dyngal.bench;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.dyngal.internal.report.Progress;
import org.dyngal.simulation.Simulation;

/**
 * Comparisons of two runs that take turns in one JVM, since the machine drifts by more than they
 * differ.
 */
final class PairedBench {
  private static final int PAIRS = 11;

  private PairedBench() {}

  static void typed() {
    Bench.header("Typed equation", "built-in, ms", "typed, ms", "ratio");
    for (Case timed : List.of(new Case(2, 1024, 15, 2), new Case(3, 128, 5, 2))) {
      for (String text : timed.typedForms()) {
        compare(
            timed.size() + ": `" + text + "`",
            medianStep(timed, "viscous", 1),
            medianStep(timed, text, 1));
      }
    }
  }

  static void radices() {
    Bench.header("Time a point, over the nearest power of two", "there, ns", "here, ns", "ratio");
    for (Case timed :
        List.of(
            new Case(3, 96, 5, 2),
            new Case(3, 192, 3, 2),
            new Case(2, 384, 30, 2),
            new Case(3, 160, 3, 2),
            new Case(2, 640, 20, 2),
            new Case(1, 12288, 300, 1))) {
      int power = 1 << (int) Math.round(Math.log(timed.n()) / Math.log(2));
      Case nearest = new Case(timed.dimension(), power, timed.steps(), timed.threads());
      for (String variant : List.of("plain", "cvs")) {
        compare(
            timed.size() + " over " + nearest.size() + (variant.equals("cvs") ? ", CVS" : ""),
            medianStep(nearest, variant, 1e6 / nearest.points()),
            medianStep(timed, variant, 1e6 / timed.points()));
      }
    }
  }

  /**
   * The mean step, so that the steps whose error is measured count too. The fixed step has the same
   * mean length.
   */
  static void control() {
    Bench.header("A viscous step", "fixed, ms", "default, ms", "ratio");
    for (Case timed :
        List.of(
            new Case(1, 2048, 0, 1),
            new Case(1, 16384, 0, 1),
            new Case(2, 256, 0, 2),
            new Case(2, 1024, 0, 2))) {
      Simulation controlled = timed.withDefaultStep();
      double end = timed.dimension() == 1 ? 500.0 / timed.n() : 250.0 / timed.n();
      Simulation fixed = controlled.timeStep(end / controlled.runUntil(end).step());
      compare(timed.size(), meanStep(fixed, end), meanStep(controlled, end));
    }
  }

  private static DoubleSupplier medianStep(Case timed, String variant, double unit) {
    Simulation simulation = timed.variant(variant);
    return () -> unit * StepTimer.time(simulation, timed).millis();
  }

  private static DoubleSupplier meanStep(Simulation simulation, double end) {
    return () -> {
      long start = System.nanoTime();
      long steps = simulation.runUntil(end).step();
      return (System.nanoTime() - start) / 1e6 / steps;
    };
  }

  private static void compare(String name, DoubleSupplier first, DoubleSupplier second) {
    double[][] times = new double[3][PAIRS];
    for (int pair = 0; pair < PAIRS; pair++) {
      times[0][pair] = Progress.muted(first::getAsDouble);
      times[1][pair] = Progress.muted(second::getAsDouble);
      times[2][pair] = times[1][pair] / times[0][pair];
    }
    Bench.row(name, Stream.of(times).mapToDouble(Timing::median).toArray());
  }
}
