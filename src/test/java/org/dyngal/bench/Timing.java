package org.dyngal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one solver reported.
 *
 * @param millis the median time of a step
 * @param energy the energy at the end
 * @param peakGigabytes the peak resident memory of any rank, or NaN
 * @param sentMegabytes what all ranks sent in the median step
 */
record Timing(double millis, double energy, double peakGigabytes, double sentMegabytes) {
  /** Stands for a JVM without the vector module. */
  static final String NO_VECTORS = "JTransforms";

  /** Stands for a JVM with the vector module and none of the launcher's other options. */
  static final String PLAIN_JAR = "plain jar";

  private static final Path BASELINE = Path.of("target", "fftw_solver");

  static void buildBaseline() {
    String command =
        "gcc -O3 -march=native -fopenmp src/test/c/fftw_solver.c -o "
            + BASELINE
            + " -lfftw3_omp -lfftw3 -lm";
    try {
      Files.createDirectories(BASELINE.getParent());
      output(List.of(command.split(" ")));
    } catch (IOException failure) {
      throw new IllegalStateException(
          "The baseline needs gcc and FFTW (on Debian: apt install gcc libfftw3-dev). "
              + failure.getMessage(),
          failure);
    }
  }

  static Timing ofBaseline(Case timed) {
    List<String> command = new ArrayList<>(List.of(BASELINE.toString()));
    command.addAll(timed.arguments());
    return of(command);
  }

  /** Times dyngal with this JVM's options and some more. */
  static Timing ofDyngal(Case timed, boolean cvs, String... options) {
    return of(stepTimer(timed, cvs, options));
  }

  /**
   * The command for one of several ranks, with its share of the memory and the cores, as the
   * launcher starts it.
   */
  static List<String> rank(int ranks, Case timed, boolean cvs) {
    return stepTimer(
        timed,
        cvs,
        "-XX:MaxRAMPercentage=" + 80 / ranks,
        "-XX:ActiveProcessorCount=" + timed.threads());
  }

  private static List<String> stepTimer(Case timed, boolean cvs, String... options) {
    List<String> command = java(StepTimer.class, options);
    command.addAll(timed.arguments());
    command.add(cvs ? "cvs" : "plain");
    return command;
  }

  /** What {@link FirstRun} prints, and their ratio. */
  static double[] ofFirstRun(String where) {
    List<String> command =
        where.equals(PLAIN_JAR) ? java(FirstRun.class, PLAIN_JAR) : java(FirstRun.class);
    command.add(where);
    String[] words = lastLine(command, "first");
    double first = Double.parseDouble(words[1]);
    double later = Double.parseDouble(words[2]);
    return new double[] {first, later, first / later, Double.parseDouble(words[3])};
  }

  /** What {@link SteadyStart} prints. */
  static double[] ofStart(Case timed, boolean launcher) {
    List<String> command = launcher ? java(SteadyStart.class) : java(SteadyStart.class, PLAIN_JAR);
    command.addAll(timed.arguments());
    return Stream.of(lastLine(command, "steady"))
        .skip(1)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  static List<String> java(Class<?> main, String... options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    if (List.of(options).contains(PLAIN_JAR)) {
      command.removeIf(option -> option.startsWith("-XX:"));
    }
    command.addAll(List.of(options));
    command.remove(PLAIN_JAR);
    if (command.remove(NO_VECTORS)) {
      command.removeIf(option -> option.contains("jdk.incubator.vector"));
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }

  static double median(double... values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }

  static Timing of(List<String> command) {
    String[] words = lastLine(command, "ms_per_step");
    double[] numbers =
        IntStream.of(1, 3, 5, 7)
            .mapToDouble(i -> i < words.length ? Double.parseDouble(words[i]) : Double.NaN)
            .toArray();
    return new Timing(numbers[0], numbers[1], numbers[2], numbers[3]);
  }

  static String[] lastLine(List<String> command, String firstWord) {
    try {
      String text = output(command);
      return text.substring(text.lastIndexOf(firstWord)).strip().split(" ");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static String output(List<String> command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.get(0) + " failed:\n" + text);
    }
    return text;
  }
}
