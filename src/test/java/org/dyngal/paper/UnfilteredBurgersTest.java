package org.dyngal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.study.Accuracy;
import org.dyngal.study.BurgersSolution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What CVS is measured against: the entropy solution, the truncated scheme, and plain dissipation.
 * The expected values come from a separate NumPy implementation.
 */
class UnfilteredBurgersTest {
  private static final int N = 2048;

  @ParameterizedTest(name = "t = {0}")
  @CsvSource({"0.1644, 0.499776", "0.1793, 0.494963", "0.2, 0.478498", "0.3, 0.352321"})
  void entropySolutionLosesEnergyInItsShock(double t, double meanSquare) {
    BurgersSolution exact = BurgersSolution.entropy(Sine.on(N));

    assertThat(exact.shockTime()).isCloseTo(1 / (2 * Math.PI), within(1e-12));
    assertThat(exact.meanSquare(t)).isCloseTo(meanSquare, within(1e-6));
  }

  @ParameterizedTest(name = "N = {0}")
  @ValueSource(ints = {1024, 2048, 4096})
  void truncatedSchemeKeepsItsEnergyAndItsError(int n) {
    Accuracy accuracy = Sine.accuracy(Sine.inviscid(n, Sine.RATIO));

    assertThat(accuracy.run().energy()).isCloseTo(0.25, within(1e-6));
    assertThat(accuracy.gridError()).isCloseTo(2.0e-2, within(0.05e-2));
    assertThat(accuracy.bestError()).isCloseTo(0.168 / n, withinPercentage(0.5));
  }

  @Test
  void hyperviscosityComesCloseToTheBestPossibleError() {
    // Mode k is damped at the rate 10 K (k/K)⁴, with K the number of the last mode.
    int cutoff = (N - 1) / 3;
    double nu = 10 * cutoff / Math.pow(2 * Math.PI * cutoff, 4);
    Equation damped = Burgers.inviscid().hyperviscosity(nu, 4);

    Accuracy accuracy = Sine.accuracy(Sine.of(damped, N));

    assertThat(accuracy.bestError()).isCloseTo(8.2e-5, within(0.05e-5));
    assertThat(accuracy.trueError()).isCloseTo(8.7e-5, within(0.1e-5));
  }

  @Test
  void viscosityOfHalfACellDoesALittleWorse() {
    Accuracy accuracy = Sine.accuracy(Sine.of(Burgers.viscous(0.5 / N), N));

    assertThat(accuracy.trueError()).isCloseTo(1.2e-4, within(0.05e-4));
  }
}
