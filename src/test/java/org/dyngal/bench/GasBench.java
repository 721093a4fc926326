package org.dyngal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.internal.report.Progress;
import org.dyngal.plot.Figure;
import org.dyngal.plot.Pen;
import org.dyngal.plot.Plot;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.study.Convergence;
import org.dyngal.study.RiemannSolution;

/** Error against time, for the tree with its default settings and for {@code muscl.c}. */
final class GasBench {
  private static final Path FIGURE = Path.of("target", "gas-bench.png");

  /** A run is repeated until it has taken so long in all, and its least time counts. */
  private static final double SECONDS = 2;

  private static final double WARM_UP_SECONDS = 10;

  private record Point(double error, double seconds) {}

  private GasBench() {}

  /** Takes the first letters of the problems to run, or nothing for all. */
  static void run(List<String> names) throws IOException {
    Muscl.build();
    List<Figure> panels = new ArrayList<>();
    for (GasProblem problem : GasProblem.ALL) {
      if (names.isEmpty()
          || names.stream()
              .anyMatch(name -> problem.name().regionMatches(true, 0, name, 0, name.length()))) {
        panels.add(race(problem));
      }
    }
    if (panels.isEmpty()) {
      throw new IllegalArgumentException(
          "The problems are " + GasProblem.ALL.stream().map(GasProblem::name).toList() + ".");
    }
    Plot.panels(panels).save(FIGURE);
    System.out.println("\nThe figure is " + FIGURE + ".");
  }

  private static Figure race(GasProblem problem) throws IOException {
    double[] reference = reference(problem);
    leastSeconds(
        WARM_UP_SECONDS, problem.adaptive().finestLevel(problem.levels().get(2)), problem.end());
    List<Point> own = new ArrayList<>();
    Bench.header(problem.name(), "error", "seconds", "steps", "mean cells", "of them rough");
    for (int level : problem.levels()) {
      Adaptive adaptive = problem.adaptive().finestLevel(level);
      double seconds = leastSeconds(SECONDS, adaptive, problem.end());
      Run run = Progress.muted(() -> adaptive.runUntil(problem.end()));
      double error = distance(problem.sample(run::value), reference);
      own.add(new Point(error, seconds));
      Bench.row(
          "level " + level,
          error,
          seconds,
          (double) run.step(),
          run.history("cells").mean(),
          run.history("rough").mean());
    }
    List<Point> plain = new ArrayList<>();
    for (int size : problem.sizes()) {
      Muscl run = Muscl.run(problem, size);
      double seconds = run.seconds();
      for (int again = 0; again < 2 && seconds < SECONDS; again++) {
        seconds = Math.min(seconds, Muscl.run(problem, size).seconds());
      }
      double error = distance(run.density(), reference);
      plain.add(new Point(error, seconds));
      Bench.row(
          "muscl.c on " + size,
          error,
          seconds,
          run.steps(),
          Math.pow(size, problem.dimension()),
          0);
    }
    Bench.header("At equal error", "dyngal, s", "muscl.c, s", "ratio");
    for (double error :
        Stream.concat(own.stream(), plain.stream()).mapToDouble(Point::error).sorted().toArray()) {
      double ratio = secondsAt(error, own) / secondsAt(error, plain);
      if (!Double.isNaN(ratio)) {
        Bench.row(
            String.format(Locale.ROOT, "%.2e", error),
            secondsAt(error, own),
            secondsAt(error, plain),
            ratio);
      }
    }
    return curve(own)
        .and(curve(plain))
        .pens(Pen.BLACK.circles(), Pen.RED.squares().hollow())
        .legend("dyngal", "muscl.c")
        .logLog()
        .xLabel("time, s")
        .yLabel("$L^1$ error of $\\rho$")
        .title(problem.name());
  }

  /** Where nothing exact is known, it comes from the C code, on a finer grid. */
  private static double[] reference(GasProblem problem) throws IOException {
    if (problem.equals(GasProblem.EXPLOSION)) {
      DoubleUnaryOperator byRadius = Muscl.explosion();
      return problem.sample(
          point -> byRadius.applyAsDouble(Math.hypot(point[0] - 1, point[1] - 1)));
    }
    if (List.of("Sod", "Lax").contains(problem.name())) {
      DoubleFunction<double[]> state =
          x -> IntStream.of(0, 1, 3).mapToDouble(i -> problem.start().at(x, 0)[i]).toArray();
      RiemannSolution exact =
          RiemannSolution.of(GasProblem.AIR, 0.5, state.apply(0), state.apply(1));
      return problem.sample(point -> exact.value("rho", point[0], problem.end()));
    }
    // Smooth layers converge at second order, and need less.
    int size =
        problem.dimension() == 1 ? 65536 : problem.sides() == Boundary.PERIODIC ? 1024 : 2048;
    return Muscl.run(problem, size).density();
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).sum() / a.length;
  }

  /** The time of the whole run, with the projection of its start. */
  private static double leastSeconds(double inAll, Adaptive adaptive, double end) {
    double least = Double.POSITIVE_INFINITY;
    for (double spent = 0; spent < inAll; ) {
      long start = System.nanoTime();
      Progress.muted(() -> adaptive.runUntil(end));
      double seconds = (System.nanoTime() - start) * 1e-9;
      least = Math.min(least, seconds);
      spent += seconds;
    }
    return least;
  }

  /** On the power law between the two runs that enclose the error; NaN if there are none. */
  private static double secondsAt(double error, List<Point> points) {
    for (int i = 1; i < points.size(); i++) {
      Point coarse = points.get(i - 1);
      Point fine = points.get(i);
      if (coarse.error() >= error && error >= fine.error()) {
        return Convergence.of(
                new double[] {coarse.error(), fine.error()},
                new double[] {coarse.seconds(), fine.seconds()})
            .at(error);
      }
    }
    return Double.NaN;
  }

  private static Figure curve(List<Point> points) {
    return Plot.line(
        points.stream().mapToDouble(Point::seconds).toArray(),
        points.stream().mapToDouble(Point::error).toArray());
  }
}
