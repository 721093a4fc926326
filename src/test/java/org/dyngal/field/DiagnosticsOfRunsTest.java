package org.dyngal.field;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds diagnostics to the rates at which a run changes. */
class DiagnosticsOfRunsTest {
  private static final double DT = 1e-5;
  private static final List<Equation> INVISCID =
      List.of(Burgers.inviscid(), Flow2D.euler(), Flow3D.euler());

  @Test
  void aMeanVorticityIsLeftOutWithANotice() {
    Field wave = Field.of(Grid.square(16), (x, y) -> 2 * sin(x) * sin(y));
    Field shifted = wave.map(value -> value + 3);
    assertThat(Overheard.during(() -> Diagnostics.of(shifted)))
        .singleElement()
        .asString()
        .contains("mean of 3");
    assertThat(Overheard.during(() -> Diagnostics.of(wave.map(value -> (float) (value + 1e-8)))))
        .isEmpty();

    Diagnostics flow = Diagnostics.of(shifted);
    // Taylor and Green's E = exp(−4νt)/4.
    assertThat(flow.dissipation(0.1)).isCloseTo(0.1, within(1e-14));
    assertThat(flow.taylorScale()).isCloseTo(Math.sqrt(2), within(1e-14));
    assertThat(flow.spectra().doubleColumn("enstrophy").get(0)).isZero();
    FieldsTest.assertSame(flow.vorticity(), wave, 1e-14);
    FieldsTest.assertSame(Fields.withEnstrophy(shifted, 2), shifted.times(2), 1e-13);
  }

  @Test
  void aDivergentVelocityGetsANoticeAndAMeanFlowNone() {
    Grid grid = Grid.cube(8);
    Field v = Field.of(grid, (x, y, z) -> cos(x));
    Field divergent = Field.vector(v, v, Field.of(grid, (x, y, z) -> 1));
    assertThat(Overheard.during(() -> Diagnostics.of(divergent)))
        .singleElement()
        .asString()
        .contains("25 %");
    assertThat(Overheard.during(() -> Diagnostics.of(Fields.abc(grid).map(u -> u + 1)))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true", "3, false", "3, true"})
  void dissipationIsTheRateAtWhichARunLosesEnergy(int dimension, boolean padded) {
    Run run = twoSteps(INVISCID.get(dimension - 1).viscosity(0.1), dimension, padded);
    double rate = (run.history().doubleColumn("energy").get(0) - run.energy()) / (2 * DT);

    assertThat(Diagnostics.of(run.fieldAt(DT)).dissipation(0.1))
        .isCloseTo(rate, withinPercentage(1e-4));
    assertThat(Diagnostics.of(run.field()).energy()).isCloseTo(run.energy(), within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true", "3, false", "3, true"})
  void fluxIsTheRateAtWhichARunEmptiesTheShells(int dimension, boolean padded) {
    Run run = twoSteps(INVISCID.get(dimension - 1), dimension, padded);
    for (String column : dimension == 2 ? List.of("energy", "enstrophy") : List.of("energy")) {
      double[] rates =
          Diagnostics.of(run.fieldAt(0))
              .spectra()
              .doubleColumn(column)
              .subtract(Diagnostics.of(run.field()).spectra().doubleColumn(column))
              .divide(2 * DT)
              .cumSum()
              .asDoubleArray();
      assertThat(Diagnostics.of(run.fieldAt(DT)).flux().doubleColumn(column).asDoubleArray())
          .containsExactly(rates, within(1e-8));
    }
  }

  /** From noise that fills every mode, with a mean flow where there can be one, on a side of 5. */
  private static Run twoSteps(Equation equation, int dimension, boolean padded) {
    Grid grid = FieldsTest.grid(dimension, 12).withLength(5);
    Random random = new Random(1);
    Field[] parts = new Field[dimension == 3 ? 3 : 1];
    Arrays.setAll(parts, c -> Field.of(grid, random.doubles(grid.points()).toArray()));
    double mean = dimension == 2 ? parts[0].mean() : 0;
    Field start = dimension == 3 ? Field.vector(parts) : parts[0].map(value -> value - mean);
    Simulation simulation = Simulation.of(equation, start).timeStep(DT).snapshotsAt(0, DT);
    return (padded ? simulation.dealiasing(Dealiasing.PADDED) : simulation).runUntil(2 * DT);
  }
}
