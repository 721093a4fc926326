package org.dyngal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.assertj.core.data.Percentage;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.study.Accuracy;
import org.dyngal.study.BurgersSolution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What CVS is measured against: the entropy solution, the truncated scheme, and plain dissipation.
 * The expected values are those of the {@link Reference} code.
 */
@Tag("slow")
class UnfilteredBurgersTest {
  private static final int N = 2048;

  /** The two codes sample the error at different times, and integrate it by different rules. */
  private static final Percentage SAMPLING = withinPercentage(0.5);

  @ParameterizedTest(name = "t = {0}")
  @ValueSource(doubles = {0.1644, 0.1793, 0.2, 0.3})
  void entropySolutionLosesEnergyInItsShock(double t) {
    BurgersSolution exact = BurgersSolution.entropy(Sine.on(N));

    assertThat(exact.shockTime()).isCloseTo(1 / (2 * Math.PI), within(1e-12));
    assertThat(exact.meanSquare(t)).isCloseTo(Reference.value("entropy." + t), within(1e-6));
  }

  @ParameterizedTest(name = "N = {0}")
  @ValueSource(ints = {1024, 2048, 4096})
  void truncatedSchemeKeepsItsEnergyAndItsError(int n) {
    Accuracy accuracy = Sine.accuracy(Sine.inviscid(n, Sine.RATIO));

    assertThat(accuracy.run().energy()).isCloseTo(0.25, within(1e-6));
    assertThat(accuracy.gridError())
        .isCloseTo(Reference.value("truncated." + n + ".grid"), SAMPLING);
    assertThat(accuracy.bestError())
        .isCloseTo(Reference.value("truncated." + n + ".best"), SAMPLING);
  }

  @Test
  void hyperviscosityComesCloseToTheBestPossibleError() {
    // Mode k is damped at the rate 10 K (k/K)⁴, with K the number of the last mode.
    int cutoff = (N - 1) / 3;
    double nu = 10 * cutoff / Math.pow(2 * Math.PI * cutoff, 4);
    Equation damped = Burgers.inviscid().hyperviscosity(nu, 4);

    Accuracy accuracy = Sine.accuracy(Sine.of(damped, N));

    assertThat(accuracy.bestError()).isCloseTo(Reference.value("hyperviscous.best"), SAMPLING);
    assertThat(accuracy.trueError()).isCloseTo(Reference.value("hyperviscous.true"), SAMPLING);
  }

  @Test
  void viscosityOfHalfACellDoesALittleWorse() {
    Accuracy accuracy = Sine.accuracy(Sine.of(Burgers.viscous(0.5 / N), N));

    assertThat(accuracy.trueError()).isCloseTo(Reference.value("viscous.true"), SAMPLING);
  }
}
