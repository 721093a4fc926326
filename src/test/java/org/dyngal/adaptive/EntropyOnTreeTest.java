package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BURGERS;
import static org.dyngal.adaptive.Problems.WATER;
import static org.dyngal.adaptive.Problems.state;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.internal.report.Overheard;
import org.dyngal.plot.Plot;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.study.RiemannSolution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The ledger of the entropy on the tree, against what the jump conditions say that a shock takes.
 */
@Tag("slow")
class EntropyOnTreeTest {
  static final List<String> TERMS =
      List.of(
          "source",
          "projection",
          "flux",
          "limited",
          "subcells",
          "diffusion",
          "boundary",
          "residual");
  private static final String SOD =
      "rho = where(x < 0.5, 1, 0.125); u = 0; p = where(x < 0.5, 1, 0.1)";
  private static final Adaptive TUBE = Adaptive.of(AIR, SOD).boundaries(Boundary.OUTFLOW);

  /**
   * The mass that crosses Sod's shock in unit time, times its rise in s over γ − 1. The pressure is
   * Toro's.
   */
  private static final double SOD_RATE = shockRate(0.125, 0.1, 0.30313018);

  private static double shockRate(double density, double ahead, double behind) {
    double ratio = behind / ahead;
    double compression = (6 * ratio + 1) / (ratio + 6);
    double speed = sqrt(1.4 * ahead / density * (6 * ratio + 1) / 7);
    return density * speed * log(ratio / pow(compression, 1.4)) / 0.4;
  }

  /** What the scheme has taken inside the domain. */
  static double dissipated(Run run) {
    return Stream.of("projection", "flux", "limited", "subcells")
            .mapToDouble(term -> run.last("entropy " + term))
            .sum()
        - run.last("entropy residual");
  }

  @Test
  void sodsShockTakesWhatTheJumpConditionsSay() {
    Run fine = Overheard.inSilence(() -> TUBE.finestLevel(10).runUntil(0.2));
    Run coarse = TUBE.finestLevel(8).runUntil(0.2);

    assertThat(dissipated(fine)).isCloseTo(0.2 * SOD_RATE, withinPercentage(0.5));
    assertThat(dissipated(coarse) - 0.2 * SOD_RATE)
        .isCloseTo(4 * (dissipated(fine) - 0.2 * SOD_RATE), withinPercentage(20));
    assertThat(abs(fine.last("entropy residual"))).isLessThan(1e-5 * dissipated(fine));
    assertThat(RiemannSolution.of(AIR, 0.5, state(1, 0, 1), state(0.125, 0, 0.1)).entropyLoss(0.2))
        .isCloseTo(0.2 * SOD_RATE, withinPercentage(1e-4));
  }

  @Test
  void boreTakesTheEnergyOfItsLossOfHead() {
    RiemannSolution exact = RiemannSolution.of(WATER, 0.5, state(2, 0), state(1, 0));
    double behind = exact.value("h", 0.6, 0.05);
    double discharge = sqrt(9.81 * behind * (behind + 1) / 2);
    double loss = 0.05 * 9.81 * discharge * pow(behind - 1, 3) / (4 * behind);

    assertThat(
            dissipated(
                Adaptive.of(WATER, exact.start()).boundaries(Boundary.OUTFLOW).runUntil(0.05)))
        .isCloseTo(loss, withinPercentage(2));
    assertThat(exact.entropyLoss(0.05)).isCloseTo(loss, withinPercentage(1e-4));
  }

  /** Mach 2 at an angle to the mesh, from corner to corner as it were, through open sides. */
  @Test
  void obliqueShockTakesTheSameForEachUnitOfItsLength() {
    String shock =
        "s = 0.8*x + 0.6*y < 0.64 + 2*t; rho = where(s, 56/15, 1.4); u = s*1; v = s*0.75; p = where(s, 4.5, 1)";
    Adaptive oblique = Adaptive.of(AIR, shock.replace(" + 2*t", ""));
    for (String side : List.of("left", "right", "bottom", "top")) {
      oblique = oblique.boundary(side, shock);
    }
    Run early = oblique.finestLevel(4).runUntil(0.02);

    // Its length is 1/0.8 while it reaches from the bottom to the top.
    assertThat(dissipated(early.runUntil(0.07)) - dissipated(early))
        .isCloseTo(0.05 / 0.8 * shockRate(1.4, 1, 4.5), withinPercentage(2));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 16})
  void residualFallsWithTheStep(int subcells) {
    Adaptive tube = TUBE.finestLevel(6).subcells(subcells);

    assertThat(abs(tube.cfl(0.1).runUntil(0.2).last("entropy residual")))
        .isLessThan(abs(tube.runUntil(0.2).last("entropy residual")) / 10);
  }

  /** Powers of two change no rounding but that of the logarithms. */
  @ParameterizedTest
  @ValueSource(ints = {0, 16})
  void termsAreTheSameInAnyUnits(int subcells) {
    Run plain = TUBE.boundaries(Boundary.WALL).finestLevel(6).subcells(subcells).runUntil(0.5);
    Run scaled =
        Adaptive.of(
                AIR,
                "rho = 1024*where(x < 2, 1, 0.125); u = 0; p = 1024*256^2*where(x < 2, 1, 0.1)")
            .on(0, 4)
            .boundaries(Boundary.WALL)
            .finestLevel(6)
            .subcells(subcells)
            .runUntil(0.5 * 4 / 256);

    for (String term : TERMS) {
      assertThat(scaled.last("entropy " + term) / 1024)
          .as(term)
          .isCloseTo(plain.last("entropy " + term), within(1e-10));
    }
    assertThat(plain.last("entropy boundary")).isCloseTo(0, within(1e-15));
  }

  @Test
  void forScalarItIsTheEnergyMeasuredAnotherWay() {
    Run run =
        Adaptive.of(BURGERS.plus("dt(u) = -u"), "u = 1.5 + sin(2*pi*x)")
            .boundary("left", "u = 1.5")
            .subcells(0)
            .finestLevel(6)
            .runUntil(0.3);

    assertThat(run.last("entropy")).isCloseTo(run.energy(), within(1e-14));
    assertThat(run.last("entropy source")).isCloseTo(run.last("source"), within(1e-13));
    assertThat(run.last("entropy residual")).isCloseTo(run.last("residual"), within(1e-12));
    assertThat(run.last("entropy boundary"))
        .isCloseTo(run.last("boundary"), withinPercentage(0.01));
  }

  @Test
  void typedEntropyGetsItsFluxByIntegration() {
    Run usual = TUBE.finestLevel(5).runUntil(0.5);
    Run typed =
        Overheard.inSilence(
            () -> TUBE.law(AIR.entropy("-rho*log(p/rho^1.4)/0.4")).finestLevel(5).runUntil(0.5));

    assertThat(usual.last("entropy boundary")).isLessThan(-0.05);
    for (String term : TERMS) {
      assertThat(typed.last("entropy " + term))
          .as(term)
          .isCloseTo(usual.last("entropy " + term), within(1e-8));
    }
    assertThat(typed.field().values()).isEqualTo(usual.field().values());
  }

  /** A shock from 1 to 0 takes k(1 − k) of |u − k| in unit time. */
  @Test
  void kruzhkovsEntropyHasKink() {
    Run run =
        Overheard.inSilence(
            () ->
                Adaptive.of(BURGERS.entropy("abs(u - 0.3)"), "u = x < 0.25")
                    .boundaries(Boundary.OUTFLOW)
                    .finestLevel(6)
                    .runUntil(1));

    assertThat(dissipated(run)).isCloseTo(0.21, withinPercentage(0.5));
  }

  /** With u = 1 + x, the mean of u′²/u is ln 2, and all of it comes through the sides. */
  @Test
  void steadyConductionDissipatesWhatEnters() {
    Run run =
        Adaptive.of(Equation.parse("dt(u) = lap(u)").entropy("u*log(u)"), "u = 1 + x")
            .boundary("left", "u = 1")
            .boundary("right", "u = 2")
            .runUntil(1);

    assertThat(run.last("entropy diffusion")).isCloseTo(log(2), within(1e-6));
    assertThat(run.last("entropy boundary")).isCloseTo(-log(2), within(1e-6));
  }

  @Test
  void lakeAtRestLosesNothingAndFrictionIsSource() {
    ConservationLaw lake = WATER.bed("0.5*exp(-50*(x - 0.5)^2)");
    Run still =
        Adaptive.of(lake, "surface = 1; u = 0")
            .boundaries(Boundary.WALL)
            .finestLevel(6)
            .runUntil(0.1);
    Run slowed =
        Adaptive.of(WATER.plus("dt(hu) = -hu"), "h = 2; u = 3").finestLevel(4).runUntil(0.5);

    assertThat(still.history("entropy").range()).isLessThan(1e-12);
    assertThat(dissipated(still)).isCloseTo(0, within(1e-12));
    assertThat(slowed.last("entropy source"))
        .isCloseTo(9 * (Math.exp(-1) - 1), withinPercentage(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 16})
  void nearVacuumItStaysFinite(int subcells) {
    Stream.of(
            Adaptive.of(AIR, "rho = 1; u = where(x < 0.5, -3, 3); p = 0.4"),
            Adaptive.of(WATER, "h = x < 0.5; u = 0"))
        .forEach(
            start -> {
              Run run =
                  Overheard.inSilence(
                      () ->
                          start
                              .boundaries(Boundary.WALL)
                              .finestLevel(6)
                              .subcells(subcells)
                              .runUntil(0.2));
              assertThat(dissipated(run)).isFinite().isPositive();
            });
  }

  @Test
  void withConservingFluxesOnlyProjectionsDissipate() {
    Stream.of(
            Adaptive.of(AIR, SOD),
            Adaptive.of(WATER, "h = where(x < 0.5, 0.2, 0.1); u = 0"),
            Adaptive.of(AIR, "rho = 1 + (x^2 + y^2 < 0.2); u = 0; v = 0; p = rho"),
            Adaptive.of(WATER, "h = 0.1 + 0.1*(x + 2*y < 0.8); u = 0; v = 0"))
        .forEach(
            start -> {
              Run run =
                  start
                      .boundaries(Boundary.WALL)
                      .entropyConserving()
                      .finestLevel(5)
                      .threshold(0.1)
                      .runUntil(0.3);
              assertThat(run.last("entropy projection")).isPositive();
              assertThat(abs(run.last("entropy flux")))
                  .isLessThan(1e-9 * run.last("entropy projection"));
            });
  }

  @Test
  void conservingFluxesKeepTheOrderAndFindSodsSolution() {
    IntToDoubleFunction smooth =
        level -> {
          Run run =
              Adaptive.of(AIR, "rho = 1 + 0.2*sin(2*pi*x); u = 1; p = 1")
                  .entropyConserving()
                  .withoutLimiter()
                  .uniform()
                  .finestLevel(level)
                  .runUntil(0.2);
          return Problems.sizes(0, 1, x -> run.value(x) - 1 - 0.2 * sin(2 * PI * (x - 0.2)))
              .getAverage();
        };
    RiemannSolution sod = RiemannSolution.of(AIR, 0.5, state(1, 0, 1), state(0.125, 0, 0.1));
    IntToDoubleFunction rough =
        level -> sod.error(TUBE.entropyConserving().finestLevel(level).runUntil(0.2), "rho");

    assertThat(smooth.applyAsDouble(4) / smooth.applyAsDouble(6)).isGreaterThan(50);
    assertThat(rough.applyAsDouble(7) / rough.applyAsDouble(10)).isGreaterThan(5);
  }

  @Test
  void itGoesOnFromFileToTheBit(@TempDir Path folder) {
    for (ConservationLaw law : List.of(AIR, AIR.entropy("-rho*(p/rho^1.4)^0.2"))) {
      Adaptive tube = TUBE.law(law).finestLevel(5);
      tube.runUntil(0.3).save(folder.resolve("tube.h5"));

      Problems.assertSameToTheBit(
          Adaptive.resume(folder.resolve("tube.h5")).runUntil(0.45), tube.runUntil(0.45));
    }
  }

  @Test
  void newSettingsAreProjectionAndNewFormulaIsNoLoss() {
    Run before = TUBE.finestLevel(7).runUntil(0.1);
    Run coarser = before.adaptive().finestLevel(4).degree(1).runUntil(0.1001);
    Run shifted =
        before.adaptive().law(AIR.entropy("7*rho - rho*log(p/rho^1.4)/0.4")).runUntil(0.1001);

    assertThat(coarser.last("entropy projection"))
        .isGreaterThan(100 * abs(before.last("entropy projection")));
    assertThat(coarser.last("entropy residual"))
        .isCloseTo(before.last("entropy residual"), within(1e-7));
    assertThat(dissipated(shifted)).isCloseTo(dissipated(before), withinPercentage(1));
  }

  @Test
  void doubtfulEntropyGetsNoticeAndChangesNoResult() {
    Function<String, String> notices =
        entropy ->
            Overheard.during(() -> TUBE.law(AIR.entropy(entropy)).finestLevel(5).runUntil(0.1))
                .toString();

    assertThat(notices.apply("rho*log(p/rho^1.4)")).contains("not convex");
    assertThat(notices.apply("rho^2 + mx^2 + E^2")).contains("no entropy of this flux");
    assertThat(notices.apply("-log(rho - 0.5)")).contains("has no value");
    assertThat(TUBE.law(AIR.entropy("")).finestLevel(5).runUntil(0.1).history().columnNames())
        .doesNotContain("entropy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dx(rho)^2|derivative",
        "t*rho^2|depends on t",
        "x|names no field",
        "rho*ey|vector",
        "q^2|q"
      })
  void whatIsNoEntropyIsRefused(String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AIR.entropy(text))
        .withMessageContaining(cause);
  }

  @Test
  void plotsOfSystemShowTheEntropy() {
    Run run = TUBE.finestLevel(5).runUntil(0.1);

    assertThat(Plot.ledger(run).chart().getYAxisTitle()).isEqualTo("entropy lost");
    assertThat(Plot.history(run).chart().getYAxisTitle()).isEqualTo("entropy");
    assertThat(Plot.ledger(run, "energy").chart().getYAxisTitle())
        .doesNotContain("energy")
        .contains("Sigma");
    assertThat(Plot.ledger(run, "rho").chart().getYAxisTitle())
        .doesNotContain("energy")
        .contains("rho");
    assertThat(run.toString()).contains("entropy");
  }
}
