package org.dyngal.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** What {@code src/test/c/muscl.c} found: the density at its points, and its time loop's cost. */
@SuppressWarnings("ArrayRecordComponent")
record Muscl(double[] density, double seconds, double steps) {
  private static final Path PROGRAM = Path.of("target", "muscl");
  private static final Path START = Path.of("target", "muscl-start.bin");
  private static final Path RESULT = Path.of("target", "muscl-result.bin");

  /** The samples of a cell along each axis. */
  private static final int SAMPLES = 8;

  static void build() throws IOException {
    String command =
        "gcc -O3 -march=native -mprefer-vector-width=512 -ffast-math src/test/c/muscl.c -lm -o "
            + PROGRAM;
    Timing.output(List.of(command.split(" ")));
  }

  /** The density of the explosion by radius, from a fine run on a line. */
  static DoubleUnaryOperator explosion() throws IOException {
    double[] density =
        Timing.output(List.of(PROGRAM.toString(), "reference"))
            .lines()
            .mapToDouble(Double::parseDouble)
            .toArray();
    return radius -> density[(int) (radius / 1.5 * density.length)];
  }

  static Muscl run(GasProblem problem, int size) throws IOException {
    Files.write(START, means(problem, size));
    List<String> command =
        Stream.of(
                PROGRAM,
                "given",
                size,
                problem.dimension(),
                problem.length(),
                problem.end(),
                problem.sides().name().toLowerCase(Locale.ROOT),
                START,
                RESULT)
            .map(String::valueOf)
            .toList();
    String[] words = Timing.output(command).strip().split(" ");
    double[] density = new double[GasProblem.POINTS];
    ByteBuffer.wrap(Files.readAllBytes(RESULT))
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer()
        .get(density);
    return new Muscl(density, Double.parseDouble(words[1]), Double.parseDouble(words[2]));
  }

  private static byte[] means(GasProblem problem, int size) {
    int cells = problem.dimension() == 1 ? size : size * size;
    int samples = problem.dimension() == 1 ? SAMPLES : SAMPLES * SAMPLES;
    double spacing = problem.length() / size / SAMPLES;
    double[] means = new double[4 * cells];
    for (int cell = 0; cell < cells; cell++) {
      for (int sample = 0; sample < samples; sample++) {
        int column = cell % size * SAMPLES + sample % SAMPLES;
        int row = cell / size * SAMPLES + sample / SAMPLES;
        double[] w = problem.start().at((column + 0.5) * spacing, (row + 0.5) * spacing);
        means[cell] += w[0] / samples;
        means[cells + cell] += w[0] * w[1] / samples;
        means[2 * cells + cell] += w[0] * w[2] / samples;
        means[3 * cells + cell] += (w[3] / 0.4 + w[0] * (w[1] * w[1] + w[2] * w[2]) / 2) / samples;
      }
    }
    ByteBuffer bytes = ByteBuffer.allocate(8 * means.length).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(means);
    return bytes.array();
  }
}
