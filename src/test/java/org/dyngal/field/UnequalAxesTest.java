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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class UnequalAxesTest {
  private static final Grid WIDE = Grid.rectangle(32, 16).withLengths(4 * PI, 2 * PI);

  @Test
  @Tag("slow")
  void twoCopiesOfSquareMeasureLikeTheSquareInEvenShells() {
    Field square = Fields.random(Grid.square(16), k -> 1 / k, 5);
    Diagnostics one = Diagnostics.of(square);
    for (Grid grid : List.of(WIDE, Grid.rectangle(16, 32).withLengths(2 * PI, 4 * PI))) {
      Diagnostics two = Diagnostics.of(Field.of(grid, (x, y) -> square.interpolate(x, y)));
      assertThat(numbers(two)).containsExactly(numbers(one), within(1e-10));
      assertClose(two.pressure(), tiled(one.pressure(), grid));
      assertClose(two.qCriterion(), tiled(one.qCriterion(), grid));
      assertClose(two.streamFunction(), tiled(one.streamFunction(), grid));
      // Shell 2 holds the square's |k| = 1, and shell 3 its |k| = √2.
      double[] energy = column(two.spectra(), "energy");
      assertThat(energy[1]).isCloseTo(0, within(1e-20));
      assertThat(energy[2] + energy[3]).isCloseTo(1, within(1e-12));
      assertThat(column(two.flux(), "enstrophy")[3])
          .isCloseTo(column(one.flux(), "enstrophy")[1], within(1e-11));
      assertThat(column(two.compensatedSpectrum(2), "compensated")[2])
          .isCloseTo(1.5 * 1.5 * energy[3] / 0.5, within(1e-12));
    }
  }

  private static Field tiled(Field square, Grid grid) {
    return Field.of(grid, (x, y) -> square.interpolate(x, y));
  }

  private static double[] numbers(Diagnostics flow) {
    return new double[] {
      flow.energy(),
      flow.enstrophy(),
      flow.palinstrophy(),
      flow.integralScale(),
      flow.taylorReynolds(0.1),
      flow.kMaxEta(0.1)
    };
  }

  @Test
  void theCoarsestAxisSetsTheLargestWavenumber() {
    Diagnostics flow =
        Diagnostics.of(Fields.taylorGreen(Grid.rectangle(64, 16).withLengths(20, 1)));
    assertThat(flow.kMaxEta(0.1) / flow.dissipationScale(0.1))
        .isCloseTo(21 * 2 * PI / 20, within(1e-12));
  }

  @Property(tries = 20, seed = "1")
  void shellsAddUpToTheMeansOnTheGrid(
      @ForAll @IntRange(min = 1, max = 3) int d, @ForAll long seed) {
    Field field = noise(anyGrid(d, seed), d, seed);
    assertThat(field.spectrum().doubleColumn("energy").sum())
        .isCloseTo(field.meanSquare() / 2, within(1e-13));
  }

  @Property(tries = 20, seed = "2")
  void randomFieldsHaveTheirSpectrumAndNoDivergence(
      @ForAll @IntRange(min = 2, max = 3) int d, @ForAll long seed) {
    Grid grid = anyGrid(d, seed);
    Field field = Fields.random(grid, k -> 1 / k, seed);
    Diagnostics flow = Diagnostics.of(field);
    double longest = IntStream.range(0, d).mapToDouble(grid::length).max().orElseThrow();
    double coarsest = IntStream.range(0, d).mapToDouble(grid::spacing).max().orElseThrow();
    long shells = Math.round(longest / coarsest / 2);
    double[] energy = column(flow.spectra(), "energy");
    assertThat(energy.length).isGreaterThanOrEqualTo((int) shells);
    for (int k = 1; k < energy.length; k++) {
      assertThat(energy[k]).isCloseTo(k < shells ? 1.0 / k : 0, within(1e-13));
    }
    assertThat(flow.divergence().meanSquare()).isLessThan(1e-24);
    assertThat(flow.velocity().magnitude().meanSquare() / 2)
        .isCloseTo(flow.energy(), within(1e-12));
    assertThat(flow.vorticity().magnitude().meanSquare() / 2)
        .isCloseTo(flow.enstrophy(), within(1e-10));
    double[] flux = column(flow.flux(), "energy");
    assertThat(flux[flux.length - 1]).isCloseTo(0, within(1e-12));
    int[] doubled = IntStream.range(0, d).map(axis -> 2 * grid.size(axis)).toArray();
    assertClose(
        Fields.random(grid.withSizes(doubled), k -> k < shells ? 1 / k : 0, seed),
        field.resample(doubled));
  }

  @Test
  void randomPhasesFindsBandThatOnlyTheShortSideHas() {
    Field field = Fields.randomPhases(WIDE.withLengths(3, 2), k -> k == 1.5 ? 0.5 : 0, 1);
    assertThat(field.meanSquare()).isCloseTo(0.5, within(1e-14));
    assertThat(field.derivative(0).meanSquare()).isZero();
    assertThat(column(field.spectrum(), "energy")[2]).isCloseTo(0.25, within(1e-14));
  }

  @Test
  void taylorGreenAndAbcAreStretched() {
    assertClose(
        Diagnostics.of(Fields.taylorGreen(WIDE)).velocity(),
        Field.vector(WIDE, (x, y) -> sin(x / 2) * cos(y), (x, y) -> -cos(x / 2) * sin(y) / 2));
    Grid box = Grid.box(8, 4, 6).withLengths(PI, 2 * PI, 6 * PI);
    assertClose(
        Fields.taylorGreen(box),
        Field.vector(
            box,
            (x, y, z) -> sin(2 * x) * cos(y) * cos(z / 3) / 2,
            (x, y, z) -> -cos(2 * x) * sin(y) * cos(z / 3),
            (x, y, z) -> 0));
    Field abc =
        Field.vector(
            box,
            (x, y, z) -> sin(z / 3) + cos(y),
            (x, y, z) -> sin(2 * x) + cos(z / 3),
            (x, y, z) -> sin(y) + cos(2 * x));
    assertThat(Overheard.during(() -> assertClose(Fields.abc(box), abc)))
        .singleElement()
        .asString()
        .contains("not a steady");
  }

  @Test
  void shearLayerAndVorticesKeepTheirShapes() {
    Grid plane = Grid.rectangle(96, 192).withLengths(6, 4);
    Field layer = Fields.shearLayer(plane, 0.1, 0.2);
    Field expected =
        Field.vector(
            plane,
            (x, y) ->
                -1
                    + IntStream.rangeClosed(-1, 1)
                        .mapToDouble(
                            n ->
                                Math.tanh((y - 1 + 4 * n) / 0.1) - Math.tanh((y - 3 + 4 * n) / 0.1))
                        .sum(),
            (x, y) -> 0.2 * sin(2 * PI * x / 6));
    assertThat(Diagnostics.of(layer).velocity().minus(expected).magnitude().max()).isLessThan(1e-9);
    Field pair = Fields.vortexPair(plane, 0.25, 1, 2, -1);
    assertClose(
        pair,
        Field.of(plane, (x, y) -> 2 * vortex(x - 2.5, y - 2) - vortex(x - 3.5, y - 2) - 1.0 / 24));
    Grid box = Grid.box(96, 192, 4).withLengths(6, 4, 9);
    assertClose(
        Fields.shearLayer(box, 0.1, 0.2).slice(2, 1).component(0),
        Diagnostics.of(layer).velocity().component(0));
    Diagnostics columns = Diagnostics.of(Fields.vortexPair(box, 0.25, 1, 2, -1));
    assertClose(columns.vorticity().component(2).slice(2, 1), pair);
    assertThat(columns.divergence().meanSquare()).isLessThan(1e-26);
    assertClose(Fields.shearLayer(plane), Fields.shearLayer(plane, 4.0 / 30, 0.05));
    assertClose(Fields.vortexPair(plane), Fields.vortexPair(plane, 0.2, 4.0 / 6, 4, 4));
  }

  private static double vortex(double x, double y) {
    return Math.exp(-16 * (x * x + y * y)) * 16 / PI;
  }

  @Test
  void slicesShiftsAndResamplingFollowEachAxis() {
    Grid box = Grid.box(8, 4, 6).withLengths(4, 1, 3);
    Field.Function3D wave = (x, y, z) -> sin(PI * x + 2 * PI * y) + cos(2 * PI * z / 3);
    Field field = Field.of(box, wave);
    assertClose(
        field.slice(1, 3),
        Field.of(Grid.rectangle(8, 6).withLengths(4, 3), (x, z) -> wave.at(x, 0.75, z)));
    assertClose(
        field.shifted(1, -1, 2), Field.of(box, (x, y, z) -> wave.at(x - 0.5, y + 0.25, z - 1)));
    assertClose(field.resample(6, 10, 4), Field.of(box.withSizes(6, 10, 4), wave));
    assertThatThrownBy(() -> field.resample(8, 8)).hasMessageContaining("one size for each axis");
  }
}
