package org.dyngal.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Snapshot;
import tech.tablesaw.api.Table;

/** The numbers that a run or a field shows, by name. As text, a line is "name: numbers". */
record Readings(Map<String, double[]> numbers) {
  /** Another processor or Fourier engine differs by round-off. */
  private static final double TOLERANCE = 1e-11;

  /** The fixtures are of order one, so a residual near zero still has that much round-off. */
  private static final double LEAST_SCALE = 0.1;

  private static final int POINTS = 16;

  static Readings of(Field field) {
    Readings readings = new Readings(new LinkedHashMap<>());
    readings.add("field", field);
    return readings;
  }

  static Readings of(Run run) {
    Readings readings = new Readings(new LinkedHashMap<>());
    Grid grid = run.field().grid();
    if (!isAdaptive(run)) {
      readings.put("cutoff", eachAxis(grid, run.simulation()::cutoff));
    }
    readings.add("end", run, isAdaptive(run));
    readings.put("snapshots", run.snapshots().size());
    for (int i = 0; i < run.snapshots().size(); i++) {
      readings.add("snapshot " + i, run.snapshots().get(i), isAdaptive(run));
    }
    for (String column : run.history().columnNames()) {
      readings.put("history " + column, run.history().numberColumn(column).asDoubleArray());
    }
    return readings;
  }

  static boolean isAdaptive(Run run) {
    return run.history().containsColumn("cells");
  }

  static Readings read(Path file) throws IOException {
    Readings readings = new Readings(new LinkedHashMap<>());
    for (String line : Files.readAllLines(file)) {
      String[] parts = line.split(": ");
      readings.put(
          parts[0], Stream.of(parts[1].split(" ")).mapToDouble(Double::parseDouble).toArray());
    }
    return readings;
  }

  void write(Path file) throws IOException {
    StringBuilder text = new StringBuilder();
    numbers.forEach(
        (name, values) ->
            text.append(
                DoubleStream.of(values)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(" ", name + ": ", "\n"))));
    Files.writeString(file, text);
  }

  double time() {
    return numbers.get("end time")[0];
  }

  /** More readings than were released may be there, such as a new column of the history. */
  void assertToInclude(Readings released) {
    assertThat(released.numbers).isNotEmpty();
    assertThat(numbers.keySet()).containsAll(released.numbers.keySet());
    released.numbers.forEach(
        (name, values) -> {
          double scale =
              DoubleStream.of(values)
                  .filter(Double::isFinite)
                  .map(Math::abs)
                  .reduce(LEAST_SCALE, Math::max);
          assertThat(numbers.get(name)).as(name).containsExactly(values, within(TOLERANCE * scale));
        });
  }

  private void add(String name, Snapshot snapshot, boolean adaptive) {
    put(name + " time", snapshot.time());
    put(name + " step", snapshot.step());
    put(name + " energy", snapshot.energy());
    add(name + " field", snapshot.field());
    snapshot.fields().entrySet().stream()
        .skip(1)
        .forEach(field -> add(name + " field " + field.getKey(), field.getValue()));
    if (adaptive) {
      Table leaves = snapshot.leaves();
      for (String column : leaves.columnNames()) {
        put(name + " leaves " + column, sums(leaves.numberColumn(column).asDoubleArray()));
      }
    }
  }

  /** Some values, and sums with scrambled weights, in which an error at any point shows. */
  private void add(String name, Field field) {
    Grid grid = field.grid();
    double[] values = field.values();
    put(name + " shape", grid.dimension(), grid.size(0), field.components());
    put(name + " sizes", eachAxis(grid, grid::size));
    put(name + " length", eachAxis(grid, grid::length));
    put(
        name + " values",
        IntStream.range(0, POINTS).mapToDouble(i -> values[i * 7919 % values.length]).toArray());
    put(name + " sums", sums(values));
  }

  /** One number if all axes agree. */
  private static double[] eachAxis(Grid grid, IntToDoubleFunction number) {
    double[] numbers = IntStream.range(0, grid.dimension()).mapToDouble(number).toArray();
    return DoubleStream.of(numbers).distinct().count() == 1 ? new double[] {numbers[0]} : numbers;
  }

  private static double[] sums(double[] values) {
    return IntStream.rangeClosed(1, 4).mapToDouble(k -> sum(values, k)).toArray();
  }

  private static double sum(double[] values, int scramble) {
    return IntStream.range(0, values.length)
            .mapToDouble(i -> values[i] * StrictMath.cos((double) scramble * i * i))
            .sum()
        / Math.sqrt(values.length);
  }

  private void put(String name, double... values) {
    numbers.put(name, values);
  }
}
