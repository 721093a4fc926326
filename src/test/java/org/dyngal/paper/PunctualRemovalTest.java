package org.dyngal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.projector.Removal;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The paper's figures 3 and 4: one basis function is removed from inviscid Burgers. The expected
 * values are those of the {@link Reference} code.
 */
@Tag("slow")
class PunctualRemovalTest {
  private static final int N = 2048;
  private static final double BEGIN = 0.16;
  private static final double END = 0.2;

  /** What some thousands of steps gather in ‖u‖². */
  private static final double ROUND_OFF = 1e-14;

  private static final double MODE_TWO = Reference.value("removal.16.mode-two");

  private static final Removal FOURIER = Removal.fourierMode(2);
  private static final Removal MEYER = Removal.waveletCoefficient(Wavelet.meyer(), 1, 1);
  private static final Removal SHANNON = Removal.waveletCoefficient(Wavelet.shannon(), 1, 1);

  @Test
  void solutionBeforeTheRemoval() {
    Field u = Sine.inviscid(N, Sine.RATIO).runUntil(BEGIN).field();

    assertThat(u.at(N / 4)).isCloseTo(Reference.value("removal.16.quarter"), within(1e-10));
    assertThat(contentOfMode(u, 2)).isCloseTo(MODE_TWO, within(1e-10));
  }

  @Test
  void removingModeTwoTakesWhatItHeld() {
    Run run = throughTheJump(Sine.inviscid(N, Sine.RATIO), FOURIER);

    assertThat(2 * Sine.last(run, "discarded")).isCloseTo(MODE_TWO, within(1e-10));
    assertThat(run.field().meanSquare()).isCloseTo(0.5 - MODE_TWO, within(1e-10));
    assertThat(contentOfMode(run.field(), 2)).isLessThan(1e-28);
  }

  @Test
  void energyDropsOnceAndNotWhenTheFunctionReturns() {
    for (Removal removal : List.of(FOURIER, MEYER)) {
      Run run = Sine.inviscid(N, Sine.RATIO).projector(removal.during(BEGIN, END)).runUntil(0.21);
      Table history = run.history();
      DoubleColumn t = history.doubleColumn("t");
      DoubleColumn energy = history.doubleColumn("energy");
      DoubleColumn before = energy.where(t.isLessThan(BEGIN));
      DoubleColumn after = energy.where(t.isGreaterThanOrEqualTo(BEGIN));

      assertThat(before.range()).as("%s", removal).isLessThan(ROUND_OFF);
      assertThat(before.min() - after.max()).as("%s", removal).isGreaterThan(0.03);
      assertThat(after.range()).as("%s", removal).isLessThan(1e-6);
    }
  }

  @ParameterizedTest(name = "Δx/Δt = {0}")
  @ValueSource(ints = {4, 8, 16})
  void deltaFallsWithTheStepUnlessTheWaveletIsRough(int ratio) {
    double smooth = Reference.value("removal." + ratio + ".delta.fourier");
    double twelveTaps = Reference.value("removal." + ratio + ".delta.db6");
    double fourTaps = Reference.value("removal." + ratio + ".delta.db2");
    Simulation simulation = Sine.inviscid(N, ratio);

    for (Removal removal : List.of(FOURIER, MEYER, SHANNON)) {
      assertThat(delta(simulation, removal)).as("%s", removal).isCloseTo(smooth, within(ROUND_OFF));
    }
    assertThat(delta(simulation, daubechies(12))).isCloseTo(twelveTaps, within(ROUND_OFF));
    assertThat(delta(simulation, daubechies(4))).isCloseTo(fourTaps, within(ROUND_OFF));
  }

  @ParameterizedTest(name = "Daubechies {0} at N = {1}")
  @CsvSource({"4, 2048", "12, 2048", "4, 256", "12, 256"})
  void daubechiesResidualIsThePartOfTheWaveletBeyondTheCutoff(int taps, int n) {
    Simulation simulation = Sine.inviscid(n, Sine.RATIO);
    Field u = simulation.runUntil(BEGIN).field();
    Field psi = Wavelet.daubechies(taps).basisFunction(u.grid(), 0, 0).times(Math.sqrt(n));
    double c = IntStream.range(0, n).mapToDouble(i -> u.at(i) * psi.at(i)).sum() / n;
    double tail =
        IntStream.rangeClosed((n - 1) / 3 + 1, n / 2).mapToDouble(k -> contentOfMode(psi, k)).sum();
    double timeStepping = 0.5 - u.meanSquare();

    Run run = throughTheJump(simulation, daubechies(taps));

    assertThat(2 * Sine.last(run, "discarded")).isCloseTo(c * c, within(ROUND_OFF));
    assertThat(2 * Sine.last(run, "truncation")).isCloseTo(c * c * tail, withinPercentage(0.001));
    assertThat(delta(run) - timeStepping).isCloseTo(c * c * tail, within(ROUND_OFF));
  }

  @Test
  void residualOfTwelveTapsIsAsSmallAsRoundOffOnThePapersGrid() {
    Run run = throughTheJump(Sine.inviscid(N, 4), daubechies(12));

    assertThat(2 * Sine.last(run, "truncation")).isCloseTo(2e-15, within(0.5e-15));
  }

  @Test
  void paddingRemovesTheResidual() {
    Simulation simulation = Sine.inviscid(256, 64);

    Run padded = throughTheJump(simulation.dealiasing(Dealiasing.PADDED), daubechies(4));

    assertThat(delta(simulation, daubechies(4))).isGreaterThan(1e-6);
    assertThat(delta(padded)).isCloseTo(0, within(1e-13));
    assertThat(Sine.last(padded, "truncation")).isLessThan(1e-28);
  }

  private static Removal daubechies(int taps) {
    return Removal.waveletCoefficient(Wavelet.daubechies(taps), 0, 0);
  }

  private static Run throughTheJump(Simulation simulation, Removal removal) {
    return simulation.projector(removal.during(BEGIN, END)).runUntil(BEGIN);
  }

  private static double delta(Simulation simulation, Removal removal) {
    return delta(throughTheJump(simulation, removal));
  }

  /** The paper's δ: the loss of ‖u‖² since the start, less what the removed function held. */
  private static double delta(Run run) {
    return 0.5 - run.field().meanSquare() - 2 * Sine.last(run, "discarded");
  }

  /** The part of the mean square in modes ±k, by a plain Fourier sum. */
  private static double contentOfMode(Field field, int k) {
    double[] u = field.values();
    int n = u.length;
    double re = 0;
    double im = 0;
    for (int i = 0; i < n; i++) {
      double angle = 2 * Math.PI * (k * i % n) / n;
      re += u[i] * Math.cos(angle) / n;
      im += u[i] * Math.sin(angle) / n;
    }
    return (2 * k == n ? 1 : 2) * (re * re + im * im);
  }
}
