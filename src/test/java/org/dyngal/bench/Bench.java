package org.dyngal.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.Main;

/** What {@code environment/dyngal bench} runs. It prints Markdown tables. */
final class Bench {
  private static final String USAGE =
      """
      environment/dyngal bench [PART]
        (none)         dyngal against C on FFTW, unfiltered and with CVS
        engines        the same for 8, 4 and 2 vector lanes, and for JTransforms
        typed          typed Navier-Stokes against the built-in
        adaptive       the adaptive solver against hyperviscosity, by level, and on two threads
        tree-terms     typed equations and diffusion on the tree, against its built-in laws
        gas [NAME...]  the adaptive solver against finite volumes in C; takes a quarter of an hour
        stiff [NAME]   stiff and coupled equations against Dedalus, at $DYNGAL_DEDALUS
        radices        sizes with factors 3 and 5 against powers of two
        control        the default step against a fixed one
        first          a small run in a new JVM against later ones
        starts         the worst of ten starts without the launcher's options
        threads        one thread against two
        ranks          256³ on two MPI ranks against two threads; takes ten minutes
        network        ranks on links of a given speed, against a model; needs root
        ranks-memory   a rank's memory to start, save and resume, as grid and ranks grow
        sizes          time and peak memory from 64³ to 512³; needs 14 GB
        allocation     the bytes that a step allocates; fails unless none
        kernels [ARG]  the JMH benchmarks, with JMH's own arguments
      """;

  static final int ROUNDS = 3;
  private static final Case LINE = new Case(1, 16384, 3000, 1);
  private static final Case SQUARE = new Case(2, 1024, 40, 2);
  private static final Case CUBE = new Case(3, 128, 11, 2);
  private static final Case LARGE_CUBE = new Case(3, 256, 5, 2);

  private static final int STARTS = 10;

  private Bench() {}

  /** Runs the part named, or says which there are. */
  public static void main(String[] args) throws IOException {
    switch (args.length == 0 ? "" : args[0]) {
      case "" -> againstBaseline();
      case "engines" -> engines();
      case "typed" -> PairedBench.typed();
      case "stiff" -> StiffBench.run(List.of(args).subList(1, args.length));
      case "radices" -> PairedBench.radices();
      case "control" -> PairedBench.control();
      case "first" -> first();
      case "starts" -> starts();
      case "adaptive" -> AdaptiveBench.run();
      case "tree-terms" -> TreeTermsBench.run();
      case "gas" -> GasBench.run(List.of(args).subList(1, args.length));
      case "threads" -> threads();
      case "ranks" -> RanksBench.times();
      case "network" -> RanksBench.network();
      case "ranks-memory" -> RanksBench.memory();
      case "sizes" -> sizes();
      case "allocation" -> allocation();
      case "kernels" -> Main.main(Arrays.copyOfRange(args, 1, args.length));
      default -> {
        System.err.print(USAGE);
        System.exit(2);
      }
    }
  }

  private static void againstBaseline() {
    Timing.buildBaseline();
    header("Case", "C on FFTW, ms", "dyngal, ms", "ratio", "with CVS, ms", "ratio");
    for (Case timed : List.of(LINE, SQUARE, CUBE, LARGE_CUBE)) {
      double[][] millis = new double[3][ROUNDS];
      // In turn, so that a slow spell of the machine falls on all three.
      for (int round = 0; round < ROUNDS; round++) {
        Timing baseline = Timing.ofBaseline(timed);
        Timing own = Timing.ofDyngal(timed, false);
        if (Math.abs(own.energy() - baseline.energy()) > 1e-11) {
          throw new IllegalStateException("The solvers disagree: " + own + " against " + baseline);
        }
        millis[0][round] = baseline.millis();
        millis[1][round] = own.millis();
        millis[2][round] = Timing.ofDyngal(timed, true).millis();
      }
      double baseline = Timing.median(millis[0]);
      double plain = Timing.median(millis[1]);
      double filtered = Timing.median(millis[2]);
      row(timed, baseline, plain, plain / baseline, filtered, filtered / baseline);
    }
  }

  private static void engines() {
    Timing.buildBaseline();
    header("Ratio to C on FFTW", "widest lanes", "4 lanes", "2 lanes", "JTransforms");
    List<String> options =
        List.of("-XX:MaxVectorSize=64", "-XX:UseAVX=2", "-XX:MaxVectorSize=16", Timing.NO_VECTORS);
    for (Case timed : List.of(LINE, SQUARE, CUBE)) {
      for (boolean cvs : new boolean[] {false, true}) {
        row(
            timed + (cvs ? ", CVS" : ""),
            options.stream()
                .mapToDouble(
                    option ->
                        Timing.median(
                            DoubleStream.generate(
                                    () ->
                                        Timing.ofDyngal(timed, cvs, option).millis()
                                            / Timing.ofBaseline(timed).millis())
                                .limit(ROUNDS)
                                .toArray()))
                .toArray());
      }
    }
  }

  private static void first() {
    header("CVS on 2048 points", "first, ms", "later, ms", "ratio", "compiling meanwhile, ms");
    for (String where :
        List.of(FirstRun.IN_NOTEBOOK, "with the launcher's options", Timing.PLAIN_JAR)) {
      List<double[]> runs = Stream.generate(() -> Timing.ofFirstRun(where)).limit(5).toList();
      row(
          where,
          IntStream.range(0, 4)
              .mapToDouble(i -> Timing.median(runs.stream().mapToDouble(run -> run[i]).toArray()))
              .toArray());
    }
  }

  private static void starts() {
    header(
        "Java " + Runtime.version().feature() + ", with CVS",
        "with the launcher's options, ms",
        "best plain start over that",
        "worst",
        "most bytes a step");
    for (Case timed :
        List.of(new Case(1, 16384, 500, 1), new Case(2, 512, 30, 2), new Case(3, 96, 10, 2))) {

      double usual =
          Timing.median(
              DoubleStream.generate(() -> Timing.ofStart(timed, true)[0]).limit(ROUNDS).toArray());
      List<double[]> starts =
          Stream.generate(() -> Timing.ofStart(timed, false)).limit(STARTS).toList();
      var millis = starts.stream().mapToDouble(start -> start[0]).summaryStatistics();
      row(
          timed,
          usual,
          millis.getMin() / usual,
          millis.getMax() / usual,
          starts.stream().mapToDouble(start -> start[1]).max().orElseThrow());
    }
  }

  private static void threads() {
    header("Speed of two threads over one", "unfiltered", "with CVS");
    for (Case timed : List.of(SQUARE, CUBE, LARGE_CUBE)) {
      row(timed, speedUp(timed, false), speedUp(timed, true));
    }
  }

  private static double speedUp(Case timed, boolean cvs) {
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      double alone = Timing.ofDyngal(timed.withThreads(1), cvs).millis();
      ratios[round] = alone / Timing.ofDyngal(timed, cvs).millis();
    }
    return Timing.median(ratios);
  }

  private static void sizes() {
    header("Case", "ms", "ns a point", "with CVS, ms", "ns a point", "peak with CVS, GB");
    for (int n = 64; n <= 512; n *= 2) {
      Case timed = new Case(3, n, n < 256 ? 21 : 5, 2);
      double perPoint = 1e6 / n / n / n;
      double plain = Timing.ofDyngal(timed, false, "-Xmx13g").millis();
      Timing cvs = Timing.ofDyngal(timed, true, "-Xmx13g");
      row(
          timed,
          plain,
          plain * perPoint,
          cvs.millis(),
          cvs.millis() * perPoint,
          cvs.peakGigabytes());
    }
  }

  private static void allocation() {
    header("Bytes a step", "unfiltered", "with CVS", "typed");
    long total = 0;
    for (Case small :
        List.of(new Case(1, 1024, 0, 1), new Case(2, 64, 0, 1), new Case(3, 32, 0, 2))) {
      long plain = StepAllocation.leastBytes(small.unfiltered());
      long filtered = StepAllocation.leastBytes(small.filtered());
      long typed =
          StepAllocation.leastBytes(
              small.variant(
                  small.dimension() == 1
                      ? "dt(u) = -u*dx(u) + sin(t)"
                      : small.typedForms().get(0)));
      row(small, plain, filtered, typed);
      total += plain + filtered + typed;
    }
    long adaptive =
        StepAllocation.leastBytes(
            GasProblem.EXPLOSION.adaptive().finestLevel(4), GasProblem.EXPLOSION.end());
    row("The explosion on a tree", adaptive);
    if (total + adaptive > 0) {
      throw new IllegalStateException("A step allocates. See the rules in docs/architecture.md.");
    }
  }

  static void header(String... titles) {
    System.out.println("\n| " + String.join(" | ", titles) + " |");
    System.out.println("|---".repeat(titles.length) + "|");
  }

  static void row(Object name, double... values) {
    StringBuilder line = new StringBuilder("| " + name + " |");
    for (double value : values) {
      line.append(String.format(Locale.ROOT, value < 100 ? " %.3g |" : " %.0f |", value));
    }
    System.out.println(line);
  }
}
