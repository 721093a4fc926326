package org.dyngal.projector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.projector.Runs.filtered;
import static org.dyngal.projector.Runs.last;
import static org.dyngal.projector.Runs.rough;
import static org.dyngal.projector.Runs.sine;
import static org.dyngal.wavelet.Samples.distance;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dyngal.equation.Equation;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CvsTest {
  private static Cvs eager(boolean complex) {
    return Cvs.of(complex ? Wavelet.kingslets() : Wavelet.coiflet(12))
        .withThreshold(Threshold.universal(0));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 256, false",
    "1, 256, true",
    "2, 32, false",
    "2, 32, true",
    "3, 16, false",
    "1, 96, true",
    "2, 96, false",
    "2, 48, true",
    "3, 24, false"
  })
  @Tag("slow")
  void aStepIsAnUnfilteredStepAndASplitAndTheLedgerCloses(int dimension, int n, boolean complex) {
    Field before = filtered(rough(dimension, n).runUntil(1e-4).field());
    Split split = eager(complex).split(before);
    Run run = rough(dimension, n).projector(eager(complex)).runUntil(1e-4);

    assertThat(last(run, "threshold")).isCloseTo(split.threshold(), withinPercentage(1e-10));
    assertThat(last(run, "significant")).isEqualTo(split.significantShare()).isPositive();
    assertThat(last(run, "kept")).isEqualTo(split.keptShare()).isLessThan(0.5);
    double removed =
        split.coefficients().list().stream()
            .filter(c -> !split.isKept(c))
            .mapToDouble(c -> c.modulus() * c.modulus() / 2 / before.grid().points())
            .sum();
    assertThat(last(run, "discarded")).isCloseTo(removed, withinPercentage(1e-10));
    assertThat(last(run, "frame"))
        .isCloseTo(
            (before.meanSquare() - split.coherent().meanSquare()) / 2 - removed, within(1e-13));
    assertThat(last(run, "frame") > 0).isEqualTo(complex);
    assertThat(last(run, "truncation")).isPositive();
    assertThat(last(run, "residual")).isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"2, 256, true", "3, 64, false"})
  @Tag("slow")
  void resultsDoNotDependOnTheNumberOfThreads(int dimension, int n, boolean complex) {
    Simulation simulation = rough(dimension, n).projector(eager(complex).withSafetyZone());
    Run one = simulation.threads(1).runUntil(1e-4);
    Run three = simulation.threads(3).runUntil(1e-4);

    assertThat(
            Arrays.equals(one.field().component(0).values(), three.field().component(0).values()))
        .isTrue();
    for (String column : new String[] {"discarded", "frame", "threshold", "kept"}) {
      assertThat(last(three, column)).isEqualTo(last(one, column));
    }
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void atEveryStageTheInactiveStayZeroAndOnlyDiscardingCosts(boolean zone) {
    Wavelet wavelet = Wavelet.daubechies(4);
    Cvs cvs = Cvs.of(wavelet).withThreshold(Threshold.iterative(5)).atEveryStage();
    Run run =
        sine(128)
            .dealiasing(Dealiasing.PADDED)
            .projector(zone ? cvs : cvs.withoutSafetyZone())
            .runUntil(0.25);

    var coefficients = wavelet.transform(run.field()).list();
    assertThat((double) coefficients.stream().filter(c -> c.modulus() > 1e-13).count())
        .isLessThanOrEqualTo(Math.rint(last(run, "kept") * 127));
    assertThat(last(run, "kept")).isBetween(0.05, 0.8);
    // The finest scale starts inactive, and has to be let in for the shock.
    assertThat(
            coefficients.stream()
                .filter(c -> c.scale() == 6)
                .mapToDouble(Coefficient::modulus)
                .max()
                .orElseThrow())
        .isGreaterThan(0.01);
    assertThat(last(run, "truncation")).isCloseTo(0, within(1e-25));
    assertThat(last(run, "residual")).isCloseTo(0, within(1e-6));
    assertThat(last(run, "discarded")).isGreaterThan(1e-3);
  }

  @Test
  void theActiveSetSurvivesSaving(@TempDir Path folder) {
    Simulation simulation =
        sine(64)
            .dealiasing(Dealiasing.PADDED)
            .projector(
                Cvs.of(Wavelet.symlet(8)).withThreshold(Threshold.fixed(0.01)).atEveryStage());
    simulation.runUntil(0.1).save(folder.resolve("run.h5"));
    Run resumed = Simulation.resume(folder.resolve("run.h5")).runUntil(0.15);

    assertThat(last(resumed, "kept")).isLessThan(0.9);
    assertThat(distance(resumed.field(), simulation.runUntil(0.15).field())).isZero();
  }

  @Test
  void saysOnceThatNothingWasKept() {
    List<String> told =
        Overheard.during(
            () -> {
              Run run = sine(64).projector(Cvs.of(Wavelet.daubechies(12))).runUntil(0.01);
              assertThat(run.energy()).isLessThan(1e-25);
            });
    assertThat(told).filteredOn(text -> text.contains("removed the whole field")).hasSize(1);
  }

  @Test
  void printsTheExpressionThatBuildsIt() {
    assertThat(Cvs.of(Wavelet.meyer()).withSafetyZone().withThreshold(Threshold.iterative(8)))
        .hasToString("Cvs.of(Wavelet.meyer())")
        .isEqualTo(Cvs.of(Wavelet.meyer()));
    assertThat(
            Cvs.of(Wavelet.haar())
                .atEveryStage()
                .withoutSafetyZone()
                .withThreshold(Threshold.fixed(1e-4)))
        .hasToString(
            "Cvs.of(Wavelet.haar()).withThreshold(Threshold.fixed(1.0E-4)).withoutSafetyZone()"
                + ".atEveryStage()");
  }

  @Test
  void refusesBeforeTheRunWhatCannotWork() {
    Cvs galerkin = Cvs.of(Wavelet.haar()).atEveryStage();
    assertRefused(sine(100).projector(Cvs.of(Wavelet.meyer())), "multiple of 8");
    assertRefused(rough(3, 8).projector(Cvs.of(Wavelet.kingslets())), "1D and 2D only");
    assertRefused(sine(64).projector(galerkin), "Dealiasing.PADDED");
    assertRefused(rough(3, 8).dealiasing(Dealiasing.PADDED).projector(galerkin), "divergence-free");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Cvs.of(Wavelet.kingslets()).atEveryStage())
        .withMessageContaining("orthogonal");
  }

  private static void assertRefused(Simulation simulation, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulation.runUntil(0.1))
        .withMessageContaining(reason);
  }

  static Stream<Cvs> planeFilters() {
    Cvs kingslets = Cvs.of(Wavelet.kingslets());
    return Stream.of(
        kingslets,
        kingslets.withSafetyZone(),
        kingslets.withThreshold(Threshold.keeping(0.03)),
        kingslets.withThreshold(Threshold.fixed(1e-3)),
        kingslets.withThreshold(
            Threshold.fromModuli(moduli -> DoubleStream.of(moduli).average().orElseThrow())),
        Cvs.of(Wavelet.daubechies(4)).withoutSafetyZone(),
        Cvs.of(Wavelet.coiflet(12)).withThreshold(Threshold.universal(2)));
  }

  /**
   * A run stores only the blocks that it expects to need. Fast decay proves it wrong at every step,
   * and slow decay never.
   */
  @ParameterizedTest
  @MethodSource("planeFilters")
  @Tag("slow")
  void eachStepOfARunKeepsWhatASplitWould(Cvs cvs) {
    Field bump =
        Field.of(
            Grid.rectangle(64, 256),
            (x, y) -> Math.tanh(20 * Math.sin(x + y)) * Math.exp(8 * Math.cos(y) - 8));
    for (double rate : new double[] {0.01, 2}) {
      Simulation decay =
          Simulation.of(Equation.parse("dt(u) = -r*u", Map.of("r", rate)), bump).timeStep(1);
      Run run = decay.projector(cvs).snapshotsAt(2).runUntil(3);
      Split split = cvs.split(run.fieldAt(2).times(Math.exp(-rate)));
      Field expected =
          Simulation.of(Equation.parse("dt(u) = 0"), split.coherent()).runUntil(0).field();

      assertThat(run.field().values()).containsExactly(expected.values(), within(1e-13));
      assertThat(run.last("kept")).isEqualTo(split.keptShare());
    }
  }
}
