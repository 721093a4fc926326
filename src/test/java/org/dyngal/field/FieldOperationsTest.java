package org.dyngal.field;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.field.FieldAssertions.anyGrid;
import static org.dyngal.field.FieldAssertions.assertClose;
import static org.dyngal.field.FieldAssertions.column;
import static org.dyngal.field.FieldAssertions.noise;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class FieldOperationsTest {
  private static final Grid SQUARE = Grid.square(16);
  private static final Grid CUBE = Grid.cube(8);

  @Test
  void scalarsMultiplyScalarsAndVectors() {
    Field c = Field.of(SQUARE, (x, y) -> x + 1);
    Field u = Field.vector(SQUARE, (x, y) -> y, (x, y) -> 2);
    Field flux = Field.vector(SQUARE, (x, y) -> (x + 1) * y, (x, y) -> 2 * x + 2);
    assertClose(c.times(c), c.map(value -> value * value));
    assertClose(c.times(u), flux);
    assertClose(u.times(c), flux);
    assertThatThrownBy(() -> u.times(u)).hasMessageContaining("one must be a scalar");
    assertThatThrownBy(() -> c.times(c.resample(8))).hasMessageContaining("same grid");
  }

  @Test
  void interpolatesInAnyPeriod() {
    Field field =
        Field.of(
            Grid.rectangle(8, 4).withLengths(4 * PI, 2 * PI),
            (x, y) -> sin(1.5 * x - y) + cos(2 * y));
    for (double x : new double[] {0, 1e-300, -1e-17, 0.3, PI / 2, -7, 100, Math.nextDown(4 * PI)}) {
      assertThat(field.interpolate(x, 1)).isCloseTo(sin(1.5 * x - 1) + cos(2), within(1e-13));
    }
    assertThatThrownBy(() -> field.interpolate(1)).hasMessageContaining("for each axis");
    assertThatThrownBy(() -> field.interpolate(1, Double.NaN)).hasMessageContaining("finite");
  }

  @Property(tries = 15, seed = "3")
  void interpolationAgreesWithResampling(@ForAll long seed) {
    Field field = noise(anyGrid(3, seed), 1, seed);
    Field fine = field.resample(14, 16, 18);
    Grid grid = fine.grid();
    assertThat(field.interpolate(3 * grid.spacing(0), 7 * grid.spacing(1), 17 * grid.spacing(2)))
        .isCloseTo(fine.at(3, 7, 17), within(1e-13));
  }

  @Test
  void streamFunctionHasTheStatedSign() {
    Field u = Field.vector(SQUARE, (x, y) -> 2 * sin(x + 2 * y), (x, y) -> -sin(x + 2 * y));
    Field psi = Field.of(SQUARE, (x, y) -> cos(x + 2 * y));
    assertClose(Diagnostics.of(u).streamFunction(), psi);
    assertClose(Diagnostics.of(psi.laplacian()).streamFunction(), psi);
    assertThat(
            Overheard.during(
                () -> assertClose(Diagnostics.of(u.map(v -> v + 1)).streamFunction(), psi)))
        .singleElement()
        .asString()
        .contains("mean velocity");
    assertThatThrownBy(() -> Diagnostics.of(Fields.abc(CUBE)).streamFunction())
        .hasMessageContaining("Only a 2D flow");
  }

  @Test
  void taylorGreenHasItsPressureAndQ() {
    Diagnostics plane = Diagnostics.of(Fields.taylorGreen(SQUARE));
    assertClose(plane.pressure(), Field.of(SQUARE, (x, y) -> (cos(2 * x) + cos(2 * y)) / 4));
    assertClose(plane.qCriterion(), Field.of(SQUARE, (x, y) -> -(cos(2 * x) + cos(2 * y)) / 2));
    Grid box = Grid.box(8, 4, 6);
    Diagnostics space = Diagnostics.of(Fields.taylorGreen(box));
    assertClose(
        space.pressure(),
        Field.of(box, (x, y, z) -> (cos(2 * x) + cos(2 * y)) * (cos(2 * z) + 2) / 16));
    assertClose(
        space.qCriterion(),
        Field.of(box, (x, y, z) -> -(cos(2 * x) + cos(2 * y)) * cos(z) * cos(z) / 2));
  }

  @Test
  void abcObeysBernoulli() {
    Field u = Fields.abc(CUBE, 1, 2, 3);
    assertClose(Diagnostics.of(u).pressure(), u.magnitude().map(speed -> (14 - speed * speed) / 2));
  }

  @Property(tries = 10, seed = "4")
  void pressureIsFreeOfAliasing(@ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
    Grid grid = anyGrid(d, seed);
    int[] sizes = IntStream.range(0, d).map(grid::size).toArray();
    Field flow = noise(grid, d == 2 ? 1 : 3, seed);
    Overheard.during(
        () ->
            assertClose(
                Diagnostics.of(flow).pressure(),
                Diagnostics.of(flow.resample(26)).pressure().resample(sizes)));
    Diagnostics fine = Diagnostics.of(Fields.random(grid, k -> 0.01, seed).resample(26));
    assertClose(fine.pressure().laplacian().times(0.5), fine.qCriterion());
  }

  @Test
  void lineHasNoPressureOrQ() {
    Diagnostics flow = Diagnostics.of(noise(Grid.line(8), 1, 1));
    assertThatThrownBy(flow::pressure).hasMessageContaining("no pressure");
    assertThatThrownBy(flow::qCriterion).hasMessageContaining("no Q criterion");
  }

  @Test
  void structureFunctionsOfSines() {
    Grid box = Grid.box(4, 16, 6).withLengths(1, 2 * PI, 3);
    Field u =
        Field.vector(
            box,
            (x, y, z) -> 2 * sin(y),
            (x, y, z) -> sin(y) + sin(2 * y),
            (x, y, z) -> 4 * sin(y));
    Table second = Diagnostics.structureFunction(u, 2, 1);
    double[] r = column(second, "r");
    assertThat(r).hasSize(8).startsWith(PI / 8).endsWith(PI);
    double[] third = column(Diagnostics.structureFunction(u, 3, 1), "longitudinal");
    double[] fourth = column(Diagnostics.structureFunction(u.component(0), 4, 1), "increment");
    for (int i = 0; i < r.length; i++) {
      assertThat(column(second, "longitudinal")[i])
          .isCloseTo(2 - cos(r[i]) - cos(2 * r[i]), within(1e-12));
      assertThat(column(second, "transverse")[i]).isCloseTo(10 * (1 - cos(r[i])), within(1e-12));
      assertThat(third[i]).isCloseTo(6 * Math.pow(sin(r[i] / 2), 2) * sin(r[i]), within(1e-12));
      assertThat(fourth[i]).isCloseTo(96 * Math.pow(sin(r[i] / 2), 4), within(1e-12));
    }
  }

  @Test
  void ordersThatAreNotWholeTakeAbsoluteValues() {
    Field spike = Field.of(Grid.line(4), new double[] {0, 4, 0, 0});
    Table root = Diagnostics.structureFunction(spike, 0.5, 0);
    assertThat(root.columnNames()).containsExactly("r", "absolute_increment");
    assertThat(column(root, "absolute_increment")).containsExactly(1, 1);
    assertThat(column(Diagnostics.structureFunction(spike, 3, 0), "absolute_increment"))
        .containsExactly(32, 32);
    assertThatThrownBy(() -> Diagnostics.structureFunction(spike, 0, 0))
        .hasMessageContaining("1.0/16");
    assertThatThrownBy(() -> Diagnostics.structureFunction(spike, 2, 1))
        .hasMessageContaining("no axis 1");
    assertThatThrownBy(() -> Diagnostics.structureFunction(Fields.abc(CUBE).slice(0, 0), 2, 0))
        .hasMessageContaining("slice");
  }

  @Test
  void spectraAreAveragedOverFieldsThatReachDifferentShells() {
    List<Field> flows =
        List.of(Fields.random(CUBE, k -> k == 1 ? 4 : 0, 1), Fields.random(CUBE, k -> k, 2));
    Table mean = Diagnostics.meanSpectra(flows);
    assertThat(mean.columnNames()).containsExactly("k", "energy", "enstrophy", "helicity");
    assertThat(column(mean, "k")).containsExactly(0, 1, 2, 3, 4, 5);
    double[] energy = {0, 2.5, 1, 1.5, 0, 0};
    assertThat(column(mean, "energy")).containsExactly(energy, within(1e-13));
    assertThat(column(Field.meanSpectrum(flows), "energy")).containsExactly(energy, within(1e-13));
    assertThatThrownBy(() -> Field.meanSpectrum(List.of())).hasMessageContaining("at least one");
    assertThatThrownBy(
            () -> Diagnostics.meanSpectra(List.of(flows.get(0), Fields.abc(CUBE.withLength(1)))))
        .hasMessageContaining("same grid");
  }
}
