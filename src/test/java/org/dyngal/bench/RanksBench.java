package org.dyngal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dyngal.Mpirun;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.projector.Cvs;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;

/** What MPI ranks cost in time and in memory. */
final class RanksBench {
  private RanksBench() {}

  static void times() throws IOException {
    // The first and the fifth step measure their error, and would be two of only five.
    Case timed = new Case(3, 256, 7, 2);
    List<Mpirun> mpis = Stream.of(Mpirun.values()).filter(Mpirun::isInstalled).toList();
    Bench.header(
        Stream.concat(
                Stream.of(
                    "Two ranks over two threads, " + timed.size(),
                    "threads, ms",
                    "sent a step, MB"),
                mpis.stream().map(Mpirun::name))
            .toArray(String[]::new));
    for (boolean cvs : new boolean[] {false, true}) {
      double[][] rounds = new double[2 + mpis.size()][Bench.ROUNDS];
      for (int round = 0; round < Bench.ROUNDS; round++) {
        Timing whole = Timing.ofDyngal(timed, cvs);
        rounds[0][round] = whole.millis();
        for (int i = 0; i < mpis.size(); i++) {
          Timing split =
              agreeing(whole, mpis.get(i).command(2, Timing.rank(2, timed.withThreads(1), cvs)));
          rounds[1][round] = split.sentMegabytes();
          rounds[2 + i][round] = split.millis() / whole.millis();
        }
      }
      Bench.row(
          cvs ? "with CVS" : "unfiltered", Stream.of(rounds).mapToDouble(Timing::median).toArray());
    }
  }

  /** The model adds the time of one process to that which a rank's bytes take on its link. */
  static void network() throws IOException {
    Case timed = new Case(3, 128, 7, 2);
    Bench.header(timed.size(), "hosts", "Gbit/s", "ms", "model, ms", "ratio");
    for (boolean cvs : new boolean[] {false, true}) {
      Timing whole = Timing.ofDyngal(timed, cvs);
      for (int[] network : new int[][] {{2, 1}, {2, 4}, {4, 1}}) {
        int hosts = network[0];
        Timing split =
            agreeing(
                whole,
                Mpirun.onHosts(hosts, network[1], Timing.rank(hosts, timed.withThreads(1), cvs)));
        double model = whole.millis() + 8 * split.sentMegabytes() / hosts / network[1];
        Bench.row(
            cvs ? "with CVS" : "unfiltered",
            hosts,
            network[1],
            split.millis(),
            model,
            split.millis() / model);
      }
    }
  }

  private static Timing agreeing(Timing whole, List<String> command) {
    Timing split = Timing.of(command);
    if (split.energy() != whole.energy()) {
      throw new IllegalStateException("The ranks disagree: " + split + " against " + whole);
    }
    return split;
  }

  static void memory() throws IOException {
    Bench.header(
        "Resident peak with 128³ points a rank, GB",
        "ranks",
        "start and save: rank 0",
        "the others",
        "resume: rank 0",
        "the others");
    Path file = Path.of("target", "bench-ranks.h5");
    for (int ranks : new int[] {2, 8}) {
      Files.deleteIfExists(file);
      DoubleStream.Builder row = DoubleStream.builder().add(ranks);
      for (int job = 0; job < 2; job++) {
        // With so small a young generation, garbage hardly counts.
        List<String> java =
            Timing.java(
                RanksBench.class,
                "-XX:+UseSerialGC",
                "-Xmn16m",
                "-Xmx400m",
                "-XX:ActiveProcessorCount=1");
        java.add(file.toString());
        Stream.of(Timing.lastLine(Mpirun.OPEN_MPI.command(ranks, java), "peaks"))
            .skip(1)
            .mapToDouble(Double::parseDouble)
            .forEach(row);
      }
      Bench.row(ranks == 2 ? "256 × 128²" : "256³", row.build().toArray());
    }
    Files.delete(file);
  }

  /**
   * A rank of that: it takes a step with CVS from the start, or from a file if that exists, and
   * saves it there.
   */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    int across = Ranks.all().size() == 2 ? 128 : 256;
    boolean resumes = Ranks.all().any(Files.exists(file));
    Simulation simulation =
        resumes
            ? Simulation.resume(file)
            : Simulation.of(
                    Flow3D.euler(),
                    Fields.random(Grid.box(256, across, across), k -> Math.exp(-k), 1))
                .projector(Cvs.of(Wavelet.coiflet(12)))
                .timeStep(1e-3);
    simulation.runUntil(resumes ? 2e-3 : 1e-3).save(file);
    double[] peaks = Ranks.all().gather(new double[] {StepTimer.peakGigabytes()});
    System.out.println(
        "peaks " + peaks[0] + " " + DoubleStream.of(peaks).skip(1).max().orElseThrow());
  }
}
