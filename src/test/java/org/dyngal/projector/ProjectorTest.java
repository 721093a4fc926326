package org.dyngal.projector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.projector.Runs.last;
import static org.dyngal.projector.Runs.rough;
import static org.dyngal.wavelet.Samples.distance;

import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectorTest {
  @Test
  void aLambdaCanSayWhatCvsDoes() {
    Wavelet wavelet = Wavelet.symlet(8);
    Threshold threshold = Threshold.universal(0);
    Projector own =
        Projector.inWaveletSpace(wavelet, threshold, (t, c, eps) -> largestNear(c) > eps ? 1 : 0);
    Run mine = rough(1, 256).projector(own).runUntil(1e-3);
    Run cvs = rough(1, 256).projector(Cvs.of(wavelet).withThreshold(threshold)).runUntil(1e-3);

    assertThat(distance(mine.field(), cvs.field())).isLessThan(1e-14);
    assertThat(last(mine, "kept")).isEqualTo(last(cvs, "kept")).isPositive();
    assertThat(last(mine, "significant")).isEqualTo(last(cvs, "significant"));
    assertThat(last(mine, "discarded")).isCloseTo(last(cvs, "discarded"), within(1e-14));
    assertThat(own)
        .hasToString(
            "Projector.inWaveletSpace(Wavelet.symlet(8), Threshold.universal(0), <your rule>)");
  }

  private static double largestNear(Coefficient c) {
    double largest = Math.max(c.modulus(), c.parent().modulus());
    largest =
        Math.max(largest, Math.max(c.neighbour(0, -1).modulus(), c.neighbour(0, 1).modulus()));
    return c.children().stream().mapToDouble(Coefficient::modulus).reduce(largest, Math::max);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSmoothWaveletRuleKeepsTheLedgerClosed(int dimension) {
    Wavelet wavelet = dimension == 3 ? Wavelet.meyer() : Wavelet.kingslets();
    Projector own =
        Projector.inWaveletSpace(wavelet, (t, c) -> t < 2.5e-4 ? 1 : Math.tanh(c.modulus()));
    Run run = rough(dimension, 16).projector(own).runUntil(4e-4);

    assertThat(run.history().doubleColumn("discarded").getDouble(2)).isZero();
    assertThat(last(run, "discarded")).isGreaterThan(1e-3);
    assertThat(last(run, "residual")).isCloseTo(0, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theExponentialFilterIsItsFormula(int dimension) {
    Projector own =
        Projector.inFourierSpace(
            (t, mode) -> Math.exp(-2 * Math.pow(mode.radius() / mode.cutoff(), 3)));
    Run mine = rough(dimension, 16).projector(own).runUntil(3e-4);
    Run builtIn = rough(dimension, 16).projector(Projector.exponentialFilter(2, 3)).runUntil(3e-4);

    assertThat(distance(mine.field(), builtIn.field())).isLessThan(1e-14);
    assertThat(last(builtIn, "discarded")).isGreaterThan(0.01);
    assertThat(last(builtIn, "residual")).isCloseTo(0, within(1e-13));
    assertThat(last(mine, "residual")).isCloseTo(0, within(1e-13));
    assertThatIllegalArgumentException().isThrownBy(() -> Projector.exponentialFilter(36, 0));
  }

  @Test
  void aFourierRuleSeesModuli() {
    Grid grid = Grid.line(32);
    Field strong = Field.of(grid, x -> Math.sin(2 * Math.PI * x));
    Field both = strong.plus(Field.of(grid, x -> 0.9 * Math.cos(6 * Math.PI * x)));
    Run run =
        Simulation.of(Burgers.inviscid(), both)
            .projector(Projector.inFourierSpace((t, mode) -> mode.modulus() > 0.475 ? 1 : 0))
            .runUntil(1e-9);

    assertThat(distance(run.field(), strong)).isLessThan(1e-7);
    assertThat(last(run, "kept")).isEqualTo(2.0 / 21);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aLopsidedFourierRuleLeavesTheFieldReal(int dimension) {
    Run run =
        rough(dimension, 8)
            .dealiasing(Dealiasing.PADDED)
            .projector(Projector.inFourierSpace((t, mode) -> mode.number(0) > 0 ? 0.5 : 1))
            .runUntil(3e-4);

    assertThat(last(run, "discarded")).isPositive();
    assertThat(last(run, "residual")).isCloseTo(0, within(1e-14));
  }
}
