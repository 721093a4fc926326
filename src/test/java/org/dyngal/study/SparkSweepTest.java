package org.dyngal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SparkSweepTest {
  /** A variable of each kind, a record, a method and a lambda that no executor has seen. */
  private static final String NOTEBOOK =
      """
      double end = 0.2;
      DoubleUnaryOperator sine = x -> Math.sin(2 * Math.PI * x);
      var exact = BurgersSolution.entropy(Field.of(Grid.line(16), sine));
      var coarse = Simulation.of(Burgers.viscous(0.01), Field.of(Grid.line(32), sine)).runUntil(0.01).field();
      enum Scale { ONE(1), HALF(0.5); final double by; Scale(double by) { this.by = by; } }
      class Tuning { static double gain = 1; static final double[] WEIGHTS = {1, 2}; }
      Tuning.gain = 3;
      record Result(double energy, double error) {}
      Result measure(int n, Projector projector) {
        var run = Simulation.of(Burgers.inviscid(), coarse.resample(n)).projector(projector).runUntil(end);
        double weight = Scale.HALF.by * Tuning.gain * Tuning.WEIGHTS[1];
        return new Result(weight * run.energy(), exact.trueError(run.field(), end));
      }
      var sweep = Sweep.over("N", 256, 512, 63)
          .and("projector", Cvs.of(Wavelet.kingslets()), Cvs.of(Wavelet.daubechies(12)));
      Sweep.Experiment experiment = p -> {
        Files.createTempFile(started, "", "");
        while (!Files.exists(gate)) Thread.sleep(20);
        return measure(p.integer("N"), p.get("projector"));
      };
      String exactly(tech.tablesaw.api.Table table) {
        return table.columns().stream().map(column -> column.asList()).toList().toString();
      }
      """;

  @TempDir Path scratch;

  @Test
  void aNotebooksSweepGivesTheSameNumbersOnAClusterThatLosesAWorker() throws Exception {
    Path started = Files.createDirectory(scratch.resolve("started"));
    Path gate = scratch.resolve("gate");
    Path home = scratch.resolve("spark");
    try (LoopbackCluster cluster = new LoopbackCluster(home);
        Cells cells = new Cells()) {
      cluster.start();
      cells.run("var started = " + Cells.literal(started) + ";");
      cells.run("var gate = " + Cells.literal(gate) + ";");
      cells.run(NOTEBOOK);
      String onSpark =
          """
          exactly(sweep.onSpark("%s", Map.of(
              "spark.home", %s.toString(),
              "spark.driver.host", "127.0.0.1",
              "spark.driver.bindAddress", "127.0.0.1",
              "spark.executor.extraJavaOptions", "-XX:+UseSerialGC"))
            .run(experiment))
          """
              .formatted(cluster.master(), Cells.literal(home));
      var table =
          CompletableFuture.supplyAsync(() -> cells.run(onSpark), r -> new Thread(r).start());
      while (started.toFile().list().length < 2 && !table.isDone()) {
        cluster.requireAlive();
        Thread.sleep(50);
      }
      cluster.killAWorker();
      Files.createFile(gate);

      assertThat(table.get()).contains("IllegalArgumentException", "63");
      assertThat(started.toFile().list()).as("six cases, one of them twice").hasSize(7);
      assertThat(table.get()).isEqualTo(cells.run("exactly(sweep.run(experiment))"));
    }
  }
}
