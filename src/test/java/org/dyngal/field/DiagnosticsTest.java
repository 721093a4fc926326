package org.dyngal.field;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.field.FieldsTest.assertSame;
import static org.dyngal.field.FieldsTest.grid;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class DiagnosticsTest {
  @Test
  void taylorGreenHasItsClosedForms() {
    Grid grid = Grid.cube(16);
    Diagnostics flow = Diagnostics.of(Fields.taylorGreen(grid));
    double nu = 0.01;
    assertThat(flow.energy()).isCloseTo(1.0 / 8, within(1e-15));
    assertThat(flow.enstrophy()).isCloseTo(3.0 / 8, within(1e-15));
    assertThat(flow.palinstrophy()).isCloseTo(9.0 / 8, within(1e-15));
    assertThat(flow.helicity()).isZero();
    assertThat(flow.dissipation(nu)).isCloseTo(0.75 * nu, within(1e-15));
    assertThat(flow.rmsVelocity()).isCloseTo(Math.sqrt(1.0 / 12), within(1e-15));
    assertThat(flow.taylorScale()).isCloseTo(Math.sqrt(5.0 / 3), within(1e-14));
    assertThat(flow.taylorReynolds(nu)).isCloseTo(Math.sqrt(5) / 6 / nu, within(1e-12));
    assertThat(flow.kMaxEta(nu)).isCloseTo(5 * Math.pow(nu * nu / 0.75, 0.25), within(1e-14));
    assertThat(flow.turnoverTime()).isCloseTo(1.5 * PI, within(1e-14));
    Field vorticity =
        Field.vector(
            Field.of(grid, (x, y, z) -> -cos(x) * sin(y) * sin(z)),
            Field.of(grid, (x, y, z) -> -sin(x) * cos(y) * sin(z)),
            Field.of(grid, (x, y, z) -> 2 * sin(x) * sin(y) * cos(z)));
    assertSame(flow.vorticity(), vorticity, 1e-14);
    assertSame(flow.vorticityLaplacian(), vorticity.times(-3), 1e-13);
  }

  @Test
  void abcIsItsOwnCurlOnAnyDomain() {
    Field velocity = Fields.abc(Grid.cube(8).withLength(PI), 1, 2, 3);
    Diagnostics flow = Diagnostics.of(velocity);
    assertSame(flow.vorticity(), velocity.times(2), 1e-14);
    assertThat(flow.helicity()).isCloseTo(2 * 14, within(1e-13));
    assertThat(column(flow.spectra(), "helicity")[1]).isCloseTo(2 * 14, within(1e-13));
  }

  @Test
  void aPlaneFlowIsTheSameByVorticityOrVelocity() {
    Grid grid = Grid.square(16);
    Field vorticity = Field.of(grid, (x, y) -> 5 * sin(x) * cos(2 * y));
    Field velocity =
        Field.vector(
            Field.of(grid, (x, y) -> -2 * sin(x) * sin(2 * y)),
            Field.of(grid, (x, y) -> -cos(x) * cos(2 * y)));
    for (Field given : new Field[] {vorticity, velocity}) {
      Diagnostics flow = Diagnostics.of(given);
      assertSame(flow.velocity(), velocity, 1e-13);
      assertSame(flow.vorticity(), vorticity, 1e-13);
      assertThat(flow.energy()).isCloseTo(5.0 / 8, within(1e-14));
      assertThat(flow.enstrophy()).isCloseTo(25.0 / 8, within(1e-14));
      assertThat(flow.divergence().meanSquare()).isLessThan(1e-26);
      assertThat(flow.dissipationScale(0.1))
          .isCloseTo(Math.pow(0.01 / (125.0 / 4), 1.0 / 6), within(1e-14));
    }
  }

  @Test
  void aGradientHasDivergenceButNoEnstrophyOrFlux() {
    Grid grid = Grid.cube(8);
    Field potential = Field.of(grid, (x, y, z) -> sin(x + 2 * y) * cos(z) + cos(2 * z));
    Diagnostics flow =
        Diagnostics.of(
            Field.vector(
                potential.derivative(0), potential.derivative(1), potential.derivative(2)));
    assertSame(flow.divergence(), potential.laplacian(), 1e-13);
    assertThat(flow.enstrophy()).isLessThan(1e-26);
    assertThat(flow.flux().doubleColumn("energy").abs().max()).isLessThan(1e-26);
  }

  @Property(tries = 12, seed = "3")
  void spectraOfWhiteNoiseAddUpAndItsFluxEndsAtZero(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 2, max = 6) int half,
      @ForAll long seed) {
    Grid grid = grid(dimension, 2 * half).withLength(5);
    Random random = new Random(seed);
    Field[] parts = new Field[dimension == 3 ? 3 : 1];
    Arrays.setAll(parts, c -> Field.of(grid, random.doubles(grid.points()).toArray()));
    Field noise = dimension == 3 ? Field.vector(parts) : parts[0];
    Diagnostics flow = Diagnostics.of(noise);
    assertThat(flow.spectra().doubleColumn(dimension == 2 ? "enstrophy" : "energy").sum())
        .isCloseTo(
            (noise.meanSquare() - (dimension == 2 ? Math.pow(noise.mean(), 2) : 0)) / 2,
            within(1e-14));
    Table flux = flow.flux();
    for (int c = 1; c < flux.columnCount(); c++) {
      assertThat(flux.doubleColumn(c).get(flux.rowCount() - 1)).isCloseTo(0, within(1e-14));
    }
  }

  @Test
  void fluxOfTwoWavesOnALine() {
    // −u u_x holds (π a b) sin 2πx, so mode 1 gains π a² b / 2 and mode 2 loses as much.
    Field u = Field.of(Grid.line(6), x -> 3 * sin(2 * PI * x) + 0.5 * sin(4 * PI * x));
    assertThat(column(Diagnostics.of(u).flux(), "energy"))
        .containsExactly(new double[] {0, -PI * 9 * 0.5 / 2, 0, 0}, within(1e-13));
  }

  @Test
  void theIntegralScaleIsTheIntegralOfTheCorrelation() {
    // The longitudinal correlation integrates to half the side times the variance of line means.
    for (int dimension = 2; dimension <= 3; dimension++) {
      Grid grid = grid(dimension, dimension == 2 ? 256 : 48).withLength(3);
      Diagnostics flow = Diagnostics.of(Fields.random(grid, k -> k * k, 1));
      Field u = flow.velocity().component(0);
      Field sum =
          IntStream.range(0, grid.size()).mapToObj(i -> u.slice(0, i)).reduce(Field::plus).get();
      double correlation = 1.5 * sum.times(1.0 / grid.size()).meanSquare() / u.meanSquare();
      assertThat(flow.integralScale()).isCloseTo(correlation, withinPercentage(6));
      assertThat(flow.taylorScale())
          .isCloseTo(Math.sqrt(u.meanSquare() / u.derivative(0).meanSquare()), withinPercentage(2));
    }
  }

  @Test
  void stretchingTheDomainChangesLengthsAndNotNumbers() {
    for (int dimension = 1; dimension <= 3; dimension++) {
      Grid grid = grid(dimension, 12).withLength(1);
      Diagnostics small = Diagnostics.of(Fields.random(grid, k -> 1 / k, 4));
      Diagnostics large = Diagnostics.of(Fields.random(grid.withLength(7), k -> 1 / k, 4));
      assertThat(large.turnoverTime()).isCloseTo(7 * small.turnoverTime(), within(1e-12));
      assertThat(large.taylorReynolds(0.7)).isCloseTo(small.taylorReynolds(0.1), within(1e-12));
      assertThat(large.kMaxEta(0.7)).isCloseTo(small.kMaxEta(0.1), within(1e-12));
      assertThat(7 * column(large.flux(), "energy")[2])
          .isCloseTo(column(small.flux(), "energy")[2], within(1e-12));
    }
  }

  @Test
  void aMeanFlowAddsEnergyButNoFluctuation() {
    Diagnostics flow = Diagnostics.of(Field.of(Grid.line(16), x -> 3 + sin(2 * PI * x)));
    assertThat(flow.energy()).isCloseTo(4.75, within(1e-14));
    assertThat(flow.rmsVelocity()).isCloseTo(Math.sqrt(0.5), within(1e-14));
    assertThat(flow.integralScale()).isCloseTo(0.25, within(1e-14));
    assertThat(flow.taylorScale()).isCloseTo(1 / (2 * PI), within(1e-14));
  }

  @Test
  void compensationFlattensAPowerLaw() {
    Grid grid = Grid.square(16).withLength(PI);
    // E(κ) = 1.6 κ^(−5/3) at κ = 2k, and a shell is 2 wide.
    Field field = Fields.random(grid, k -> 2 * 1.6 * Math.pow(2 * k, -5.0 / 3), 1);
    Table table = Diagnostics.of(field).compensatedSpectrum(5.0 / 3);
    assertThat(column(table, "k")).startsWith(1, 2);
    assertThat(Arrays.copyOf(column(table, "compensated"), 7))
        .containsOnly(new double[] {1.6}, within(1e-13));
  }

  @Test
  void aSineHasItsMomentsAndTheArcsineDensity() {
    Field sine = Field.of(Grid.line(1 << 16), x -> 5 + 2 * sin(2 * PI * x));
    assertThat(Diagnostics.standardDeviation(sine)).isCloseTo(Math.sqrt(2), within(1e-14));
    assertThat(Diagnostics.skewness(sine)).isCloseTo(0, within(1e-13));
    assertThat(Diagnostics.flatness(sine)).isCloseTo(1.5, within(1e-13));
    Table pdf = Diagnostics.pdf(sine, 4);
    assertThat(column(pdf, "value")).containsExactly(3.5, 4.5, 5.5, 6.5);
    assertThat(column(pdf, "density"))
        .containsExactly(new double[] {1.0 / 3, 1.0 / 6, 1.0 / 6, 1.0 / 3}, within(1e-4));
    assertThat(column(pdf, "gaussian")[1])
        .isCloseTo(Math.exp(-1.0 / 16) / Math.sqrt(4 * PI), within(1e-14));
    Field lopsided = Field.of(Grid.line(4), new double[] {0, 0, 0, 1});
    assertThat(Diagnostics.skewness(lopsided)).isCloseTo(2 / Math.sqrt(3), within(1e-14));
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    Field still = Field.of(Grid.line(8), x -> 0);
    Field wave = Field.of(Grid.line(8), x -> sin(2 * PI * x));
    assertThatThrownBy(() -> Diagnostics.of(Field.of(Grid.cube(4), (x, y, z) -> x)))
        .hasMessageContaining("velocity");
    assertThatThrownBy(() -> Diagnostics.of(wave).vorticity()).hasMessageContaining("derivative");
    assertThatThrownBy(() -> Diagnostics.of(wave).taylorReynolds(0))
        .hasMessageContaining("viscosity");
    assertThatThrownBy(() -> Diagnostics.of(still).turnoverTime()).hasMessageContaining("at rest");
    assertThatThrownBy(() -> Diagnostics.flatness(still)).hasMessageContaining("everywhere");
    assertThatThrownBy(() -> Diagnostics.pdf(wave, 0)).hasMessageContaining("bins");
  }

  private static double[] column(Table table, String name) {
    return table.doubleColumn(name).asDoubleArray();
  }
}
