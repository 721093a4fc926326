package org.dyngal.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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
import org.dyngal.study.RiemannSolution;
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

  private static double medianSeconds(int runs, Supplier<Run> work) {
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
    entrants.put("`withoutLimiter()`", SHOCK.withoutLimiter());
    entrants.put("`withoutLimiter().threshold(0.1)`", SHOCK.withoutLimiter().threshold(0.1));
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
              IntStream.iterate(10, next -> next + 1)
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
    for (int level = 12; level <= 20; level += 2) {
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
        "Level 9, two threads",
        "cells",
        "seconds",
        "uniform",
        "times faster",
        "error over uniform's",
        "speed over one thread");
    plane(
        "Burgers along a diagonal",
        Adaptive.of(ConservationLaw.burgers(), (x, y) -> MOVING.applyAsDouble(x + y)),
        END / 2,
        0,
        s -> EXACT.value(s, END));
    ConservationLaw air = ConservationLaw.gas(1.4);
    RiemannSolution sod =
        RiemannSolution.of(air, 0.5, new double[] {1, 0, 1}, new double[] {0.125, 0, 0.1});
    IntFunction<DoubleBinaryOperator> tilted =
        field -> (x, y) -> sod.start()[field].applyAsDouble((x + y) % 1);
    // The error is that of the middle half of the period, which the other jump does not reach.
    plane(
        "Sod along a diagonal",
        Adaptive.of(air, tilted.apply(0), (x, y) -> 0, (x, y) -> 0, tilted.apply(2)),
        0.08,
        0.25,
        s -> sod.value("rho", s, 0.08 * Math.sqrt(2)));
  }

  /**
   * Takes the exact solution at the end as a function of x + y, from {@code margin} to 1 less that.
   */
  private static void plane(
      String name, Adaptive problem, double end, double margin, DoubleUnaryOperator exact) {
    Adaptive adaptive = problem.finestLevel(9).threads(2);
    adaptive.finestLevel(7).runUntil(end);
    Timed two = Timed.of(() -> adaptive.runUntil(end));
    Timed one = Timed.of(() -> adaptive.threads(1).runUntil(end));
    Timed uniform = Timed.of(() -> adaptive.uniform().runUntil(end));
    if (one.run().energy() != two.run().energy()
        || !Arrays.equals(one.run().field().values(), two.run().field().values())) {
      throw new IllegalStateException("Two threads changed the result of " + one.run());
    }
    ToDoubleFunction<Run> error =
        run ->
            IntStream.range(0, 1 << 14)
                .mapToDouble(i -> margin + (1 - 2 * margin) * (i + 0.5) / (1 << 14))
                .map(
                    s -> {
                      double value = exact.applyAsDouble(s);
                      return new Random(Double.hashCode(s))
                          .doubles(32)
                          .map(x -> Math.abs(run.value(x, s - x) - value))
                          .sum();
                    })
                .sum();
    Bench.row(
        name,
        two.run().cells(),
        two.seconds(),
        uniform.seconds(),
        uniform.seconds() / two.seconds(),
        error.applyAsDouble(two.run()) / error.applyAsDouble(uniform.run()),
        one.seconds() / two.seconds());
  }
}
