package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dyngal.field.FieldOrder.BY_CONTENT;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dyngal.internal.format.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldWriteTest {
  @TempDir Path folder;

  private static Field assemble(int components, IntFunction<Field> component) {
    return components == 1
        ? component.apply(0)
        : Field.vector(IntStream.range(0, components).mapToObj(component).toArray(Field[]::new));
  }

  private static Field asymmetric(int dimension, double offset) {
    return switch (dimension) {
      case 1 -> Field.of(Grid.line(6).withLength(3), x -> 100 * x + offset);
      case 2 -> Field.of(Grid.square(6).withLength(3), (x, y) -> 100 * x + 10 * y + offset);
      default -> Field.of(Grid.cube(6).withLength(3), (x, y, z) -> 100 * x + 10 * y + z + offset);
    };
  }

  @Test
  void numpyH5pyAndVtkSeeTheSameValuesAtTheSamePoints() throws Exception {
    for (int[] kind : new int[][] {{1, 1}, {2, 1}, {2, 2}, {3, 1}, {3, 3}}) {
      Field field = assemble(kind[1], c -> asymmetric(kind[0], 1000 * c + 0.25));
      for (String extension : List.of(".npy", ".csv", ".h5", ".vti", ".vtk")) {
        field.write(folder.resolve(kind[0] + "-" + kind[1] + extension));
      }
    }
    try (InputStream script = getClass().getResourceAsStream("read_back.py")) {
      assertThat(Python.run(new String(script.readAllBytes(), StandardCharsets.UTF_8), folder))
          .contains("all agree");
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1,4", "1,1,150000", "2,1,4", "2,2,14", "3,1,4", "3,3,10"})
  void whatIsWrittenReadsBackExactly(int dimension, int components, int size) {
    Grid grid =
        dimension == 1 ? Grid.line(size) : dimension == 2 ? Grid.square(size) : Grid.cube(size);
    Random random = new Random(size);
    Field field =
        assemble(components, c -> Field.of(grid, random.doubles(grid.points()).toArray()));
    for (String name : size < 1000 ? List.of("u.npy", "u.csv", "u.h5") : List.of("u.npy", "u.h5")) {
      field.write(folder.resolve(name));
      assertThat(Field.read(folder.resolve(name)))
          .as(name)
          .usingComparator(BY_CONTENT)
          .isEqualTo(field);
    }
  }

  @Test
  void csvAndHdf5KeepTheLength() {
    for (double length : new double[] {0.3, 22, 4 * Math.PI, 32 * Math.PI, 1e-6}) {
      Field field = Field.of(Grid.square(6).withLength(length), (x, y) -> x - y * y);
      for (String name : List.of("u.csv", "u.h5")) {
        field.write(folder.resolve(name));
        assertThat(Field.read(folder.resolve(name)).grid()).isEqualTo(field.grid());
      }
    }
  }

  @Test
  void unknownExtensionListsTheKnownOnes() {
    assertThatThrownBy(() -> asymmetric(1, 0).write(folder.resolve("u.xlsx")))
        .hasMessageContainingAll("u.xlsx", ".npy", ".vti");
    assertThat(folder).isEmptyDirectory();
  }
}
