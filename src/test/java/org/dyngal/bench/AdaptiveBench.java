package org.dyngal.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Progress;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.Accuracy;
import org.dyngal.study.BurgersSolution;
import tech.tablesaw.api.DoubleColumn;

/**
 * The adaptive solver against the full grid, against itself at other levels, and on two threads.
 */
final class AdaptiveBench {
  private static final DoubleUnaryOperator MOVING = x -> 0.5 + Math.sin(2 * Math.PI * x);
  private static final BurgersSolution EXACT =
      BurgersSolution.entropy(Field.of(Grid.line(64), MOVING));
  private static final Adaptive SHOCK = Adaptive.of(ConservationLaw.burgers(), MOVING);
  private static final double END = 0.3;

  private record Timed(Run run, double seconds) {
    static Timed of(Supplier<Run> work) {
      long start = System.nanoTime();
      Run run = Progress.muted(work);
      return new Timed(run, (System.nanoTime() - start) * 1e-9);
    }
  }

  private AdaptiveBench() {}

  static void run() {
    againstHyperviscosity();
    levels();
    planes();
  }

  static double medianSeconds(int runs, Supplier<Run> work) {
    return Timing.median(
        DoubleStream.generate(() -> Timed.of(work).seconds()).limit(runs).toArray());
  }

  private static void againstHyperviscosity() {
    Simulation plain = Simulation.of(Burgers.inviscid(), Field.of(Grid.line(16384), MOVING));
    double cutoff = 2 * Math.PI * plain.cutoff();
    Simulation tuned =
        plain.equation(Burgers.inviscid().hyperviscosity(Math.pow(cutoff, -3), 4)).cfl(0.5);
    double goal = Accuracy.of(tuned, EXACT, EXACT.shockTime(), END).trueError();
    Map<String, Adaptive> entrants = new LinkedHashMap<>();
    entrants.put("default", SHOCK);
    entrants.put("`subcells(0)`", SHOCK.subcells(0));
    entrants.put("`withoutLimiter()`", SHOCK.withoutLimiter());
    Bench.header(
        "Moving shock, at the first level that is as accurate",
        "level",
        "error",
        "hyperviscosity's",
        "ms",
        "hyperviscosity's",
        "times sooner");
    entrants.forEach(
        (name, adaptive) -> {
          IntToDoubleFunction error =
              level ->
                  Accuracy.of(adaptive.finestLevel(level), EXACT, EXACT.shockTime(), END)
                      .trueError();
          int level =
              IntStream.iterate(8, next -> next + 1)
                  .filter(next -> error.applyAsDouble(next) <= goal)
                  .findFirst()
                  .orElseThrow();
          double[][] seconds = new double[3][5];
          // In turn, so that a slow spell of the machine falls on both.
          for (int round = 0; round < seconds[0].length; round++) {
            seconds[0][round] = medianSeconds(21, () -> adaptive.finestLevel(level).runUntil(END));
            seconds[1][round] = medianSeconds(1, () -> tuned.runUntil(END));
            seconds[2][round] = seconds[1][round] / seconds[0][round];
          }
          Bench.row(
              name,
              level,
              error.applyAsDouble(level),
              goal,
              1e3 * Timing.median(seconds[0]),
              1e3 * Timing.median(seconds[1]),
              Timing.median(seconds[2]));
        });
  }

  private static void levels() {
    Bench.header(
        "Level", "error", "steps", "mean cells", "seconds", "ns a cell and step", "over level 12");
    Adaptive first = SHOCK.finestLevel(12);
    double firstWork = first.runUntil(END).history().doubleColumn("cells").sum();
    for (int level = 12; level <= 18; level += 2) {
      Adaptive adaptive = SHOCK.finestLevel(level);
      Accuracy accuracy = Accuracy.of(adaptive, EXACT, EXACT.shockTime(), END);
      DoubleColumn cells = accuracy.run().history().doubleColumn("cells");
      double seconds = medianSeconds(level < 16 ? 21 : 3, () -> adaptive.runUntil(END));
      double firstCost = medianSeconds(21, () -> first.runUntil(END)) / firstWork;
      Bench.row(
          level,
          accuracy.trueError(),
          (double) accuracy.run().step(),
          cells.mean(),
          seconds,
          1e9 * seconds / cells.sum(),
          seconds / cells.sum() / firstCost);
    }
  }

  private static void planes() {
    Bench.header(
        "In 2D",
        "mean cells",
        "of them rough",
        "one thread, s",
        "ns a cell and step",
        "two threads over one");
    Adaptive wave =
        Adaptive.of(
            GasProblem.AIR,
            (x, y) -> 1 + 0.2 * Math.sin(2 * Math.PI * (x + y)),
            (x, y) -> 0.7,
            (x, y) -> 0.3,
            (x, y) -> 1);
    plane("A smooth wave in a gas", wave.finestLevel(6).uniform(), 0.25);
    plane(
        "The explosion at level 6",
        GasProblem.EXPLOSION.adaptive().finestLevel(6),
        GasProblem.EXPLOSION.end());
  }

  private static void plane(String name, Adaptive adaptive, double end) {
    Run run = Timed.of(() -> adaptive.threads(1).runUntil(end)).run();
    Run other = Timed.of(() -> adaptive.threads(2).runUntil(end)).run();
    if (run.energy() != other.energy()
        || !Arrays.equals(run.field().values(), other.field().values())) {
      throw new IllegalStateException("Two threads changed the result of " + run);
    }
    double[] seconds = new double[5];
    double[] ratios = new double[seconds.length];
    for (int round = 0; round < seconds.length; round++) {
      seconds[round] = medianSeconds(1, () -> adaptive.threads(1).runUntil(end));
      ratios[round] = seconds[round] / medianSeconds(1, () -> adaptive.threads(2).runUntil(end));
    }
    double alone = Timing.median(seconds);
    Bench.row(
        name,
        run.history("cells").mean(),
        run.history("rough").mean(),
        alone,
        1e9 * alone / run.history("cells").sum(),
        Timing.median(ratios));
  }
}
