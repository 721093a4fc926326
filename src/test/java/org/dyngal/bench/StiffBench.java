package org.dyngal.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dyngal.equation.StiffProblem;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;

/** The default settings against Dedalus with its best stepper and step, at equal error. */
final class StiffBench {
  private static final int WARM_SECONDS = 5;

  private StiffBench() {}

  static void run(List<String> names) throws IOException {
    String python = System.getenv("DYNGAL_DEDALUS");
    if (python == null) {
      throw new IllegalStateException(
          "Set DYNGAL_DEDALUS to a Python that has Dedalus 3, as conda-forge's package dedalus does.");
    }
    Bench.header("Problem", "error", "steps", "s", "Dedalus's steps", "s", "ratio");
    for (StiffProblem problem :
        names.isEmpty()
            ? List.of(StiffProblem.values())
            : names.stream().map(StiffProblem::valueOf).toList()) {
      Simulation simulation = problem.on(problem.points).threads(1);
      Run run = simulation.runUntil(problem.end);
      Run reference =
          simulation
              .stepper(Stepper.ETDRK4)
              .timeStep(problem.end / run.step() / 16)
              .runUntil(problem.end);
      double error = StiffProblem.error(run, reference.fields());
      double seconds = seconds(simulation, problem.end);

      Path folder = Files.createDirectories(Path.of("target", "bench-stiff"));
      problem
          .start(problem.points)
          .forEach((name, field) -> field.write(folder.resolve(name + "-start.npy")));
      reference.fields().forEach((name, field) -> field.write(folder.resolve(name + "-end.npy")));
      ProcessBuilder peer =
          new ProcessBuilder(
                  Stream.of(
                          python,
                          "src/test/python/dedalus_peer.py",
                          folder,
                          problem,
                          problem.end,
                          error,
                          simulation.cutoff(),
                          simulation.grid().length())
                      .map(String::valueOf)
                      .toList())
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      peer.environment().put("OMP_NUM_THREADS", "1");
      String[] best =
          new String(peer.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .strip()
              .split(" ", -1);
      if (best.length != 4) {
        throw new IllegalStateException("Dedalus gave no result.");
      }
      double theirs = Double.parseDouble(best[2]);
      Bench.row(
          problem
              + (best[0].equals("none")
                  ? ", where Dedalus needs longer than this"
                  : " against " + best[0]),
          error,
          run.step(),
          seconds,
          Double.parseDouble(best[1]),
          theirs,
          seconds / theirs);
    }
  }

  /** The median of whole runs, once the compiler has had its time. */
  private static double seconds(Simulation simulation, double end) {
    for (long start = System.nanoTime(); System.nanoTime() - start < WARM_SECONDS * 1e9; ) {
      simulation.runUntil(end);
    }
    return Timing.median(
        DoubleStream.generate(
                () -> {
                  long before = System.nanoTime();
                  simulation.runUntil(end);
                  return (System.nanoTime() - before) * 1e-9;
                })
            .limit(5)
            .toArray());
  }
}
