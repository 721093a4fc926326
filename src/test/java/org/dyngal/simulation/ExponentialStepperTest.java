package org.dyngal.simulation;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.StiffProblem;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.projector.Pruning;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exponential time differencing, against exact solutions. */
class ExponentialStepperTest {
  private static final Grid LINE = Grid.line(32).withLength(2 * PI);

  private static Simulation etd(String text, Map<String, Field> start) {
    return Simulation.of(Equation.parse(text), start).stepper(Stepper.ETDRK4);
  }

  private static Field on(DoubleUnaryOperator function) {
    return Field.of(LINE, function);
  }

  private static double distance(Field a, Field b) {
    return a.minus(b).magnitude().max();
  }

  @Test
  void theSolitonConvergesAtOrderFour() {
    double[] errors =
        DoubleStream.of(0.02, 0.01)
            .map(
                dt ->
                    StiffProblem.error(
                        StiffProblem.SCHROEDINGER
                            .on(1024)
                            .stepper(Stepper.ETDRK4)
                            .timeStep(dt)
                            .runUntil(2),
                        StiffProblem.soliton(1024, 2)))
            .toArray();

    assertThat(log(errors[0] / errors[1]) / log(2)).isCloseTo(4, within(0.3));
    assertThat(errors[1]).isLessThan(1e-6);
  }

  @Test
  void aSourceInTimeKeepsTheOrder() {
    // The solution is sin x cos t.
    Simulation forced =
        etd(
            "dt(u) = 3*lap(u) - u^3 + sin(x)*(3*cos(t) - sin(t)) + (sin(x)*cos(t))^3",
            Map.of("u", on(Math::sin)));
    double[] errors =
        DoubleStream.of(0.05, 0.025)
            .map(dt -> distance(forced.timeStep(dt).runUntil(1).field(), on(x -> sin(x) * cos(1))))
            .toArray();

    assertThat(log(errors[0] / errors[1]) / log(2)).isCloseTo(4, within(0.3));
  }

  @Test
  void aStiffSteadyStateStaysAtAnyStep() {
    Simulation steady =
        etd("dt(u) = 1000*lap(u) - u^3 + 1000*sin(x) + sin(x)^3", Map.of("u", on(Math::sin)))
            .timeStep(0.1);

    assertThat(distance(steady.runUntil(5).field(), on(Math::sin))).isLessThan(1e-13);
    assertThat(
            distance(
                steady.stepper(Stepper.RK4).timeStep(1e-3).runUntil(0.1).field(), on(Math::sin)))
        .as("an integrating factor")
        .isGreaterThan(1e-5);
  }

  @Test
  void theWaveEquationIsExactInOneStepThoughItsMeanIsDefective() {
    Run run =
        etd(
                "dt(u) = v; dt(v) = 4*lap(u)",
                Map.of("u", on(x -> sin(3 * x)), "v", on(x -> 0.5 + cos(x))))
            .timeStep(7)
            .runUntil(7);

    assertThat(run.step()).isOne();
    assertThat(distance(run.field("u"), on(x -> sin(3 * x) * cos(42) + 3.5 + cos(x) * sin(14) / 2)))
        .isLessThan(1e-12);
  }

  @Test
  void aJordanBlockAtEveryModeIsExact() {
    Run run =
        etd(
                "dt(a) = lap(a) + b; dt(b) = lap(b) + c; dt(c) = lap(c) + 1",
                Map.of("a", on(x -> 0), "b", on(x -> 0), "c", on(Math::sin)))
            .timeStep(2)
            .runUntil(2);

    assertThat(distance(run.field("a"), on(x -> 2 * exp(-2) * sin(x) + 8 / 6.0))).isLessThan(1e-14);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 1e-6, 1e-2, 1, 30, 1e9})
  void phiFunctionsLoseNoDigitsAtAnyRate(double rate) {
    // The stages integrate a source that is quadratic in time exactly.
    double found =
        Simulation.of(Equation.parse("dt(u) = -r*u + t^2", Map.of("r", rate)), on(x -> 0))
            .stepper(Stepper.ETDRK4)
            .timeStep(1)
            .runUntil(1)
            .field()
            .mean();
    double exact =
        rate < 1
            ? IntStream.range(0, 12)
                .mapToDouble(
                    k -> 2 * Math.pow(-rate, k) / CombinatoricsUtils.factorialDouble(k + 3))
                .sum()
            : (1 - 2 / rate - 2 * Math.expm1(-rate) / rate / rate) / rate;

    assertThat(found).isCloseTo(exact, withinPercentage(1e-11));
  }

  @Test
  void randomLinearSystemsAgreeWithShortExplicitSteps() {
    Random random = new Random(5);
    List<String> names = List.of("a", "b", "c");
    List<String> terms = List.of("%s", "dx(%s)", "0.1*lap(%s)");
    for (int trial = 0; trial < 6; trial++) {
      String text =
          names.stream()
              .map(
                  name ->
                      "dt("
                          + name
                          + ") = "
                          + names.stream()
                              .map(
                                  other ->
                                      "("
                                          + (random.nextInt(9) - 4) / 8.0
                                          + ")*"
                                          + terms.get(random.nextInt(3)).formatted(other))
                              .collect(Collectors.joining(" + ")))
              .collect(Collectors.joining("; "));
      Simulation system =
          etd(
              text,
              Map.of(
                  "a",
                  on(x -> sin(x + 1)),
                  "b",
                  on(x -> cos(2 * x)),
                  "c",
                  on(x -> 1 + sin(3 * x))));

      assertThat(
              StiffProblem.error(
                  system.timeStep(0.5).runUntil(0.5),
                  system.stepper(Stepper.RK4).timeStep(1e-3).runUntil(0.5).fields()))
          .as(text)
          .isLessThan(1e-9);
    }
  }

  @Test
  void aDispersiveEquationWithAGivenStepKeepsTheIntegratingFactor() {
    Simulation kdv =
        Simulation.of(
                Equation.parse("dt(u) = -dx(3*u^2) - dx(u, 3)"),
                Field.of(Grid.line(512).withLength(40), x -> 2 / Math.pow(Math.cosh(x - 20), 2)))
            .timeStep(2e-3);

    assertThat(kdv.runUntil(0.02).field().values())
        .isEqualTo(kdv.stepper(Stepper.RK4).runUntil(0.02).field().values());
  }

  @ParameterizedTest
  @CsvSource({
    "CAHN_HILLIARD, 256, 1",
    "SCHROEDINGER, 1024, 4",
    "SHALLOW_WATER, 32, 2",
    "KURAMOTO_SIVASHINSKY, 256, 30",
    "SWIFT_HOHENBERG, 96, 10"
  })
  @Tag("slow")
  void theDefaultIsAccurateAndItsStepsDoNotGrowWithTheGrid(
      StiffProblem problem, int points, double end) {
    Run run = problem.on(points).runUntil(end);
    Run reference =
        problem.on(points).timeStep(end / run.step() / 6).stepper(Stepper.ETDRK4).runUntil(end);

    assertThat(run.toString()).contains("ETDRK4");
    assertThat(StiffProblem.error(run, reference.fields())).isLessThan(3e-3);
    assertThat((double) problem.on(2 * points).runUntil(end).step()).isLessThan(1.3 * run.step());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dt(u) = -dx(v); dt(v) = -dx((1 + u)^2)/2",
        "dt(u) = v; dt(v) = lap(u) + (1 + u)^3 - 1 - 3*u"
      })
  void theRoundOffOfAWeakWavesTermsDoesNotShortenTheStep(String text) {
    for (double height : new double[] {1e-7, 1e-8}) {
      Run run =
          etd(text, Map.of("u", on(x -> height * sin(5 * x)), "v", on(x -> 0)))
              .stopWhen("step > 500")
              .runUntil(20);

      assertThat(distance(run.field("u"), on(x -> height * sin(5 * x) * cos(100))))
          .isLessThan(1e-3 * height);
    }
  }

  @Test
  void thePapersEquationsKeepTheirStepper() {
    for (Simulation paper :
        List.of(
            SavedRuns.line(),
            SavedRuns.square(),
            Simulation.of(Burgers.viscous(0.1), SavedRuns.wave(0)))) {
      SavedRuns.assertSameToTheBit(
          paper.runUntil(0.05),
          paper.stepper(paper.grid().dimension() == 1 ? Stepper.RK4 : Stepper.RK3).runUntil(0.05));
    }
  }

  @Test
  void theLedgerClosesAndItsResidualFallsWithTheStep() {
    Simulation chaotic =
        StiffProblem.KURAMOTO_SIVASHINSKY
            .on(128)
            .stepper(Stepper.ETDRK4)
            .projector(Pruning.of(Wavelet.kingslets()));
    double[] residuals = new double[2];
    for (int i = 0; i < 2; i++) {
      Run run = chaotic.timeStep(i == 0 ? 0.2 : 0.05).runUntil(20);
      residuals[i] = abs(run.last("residual"));

      assertThat(run.last("discarded")).isPositive();
      assertThat(run.energy() - run.historyAt("energy", 0))
          .isCloseTo(
              run.last("work") - run.last("discarded") - run.last("truncation") - run.last("frame"),
              within(1.001 * residuals[i]));
    }
    assertThat(residuals[1]).isLessThan(Math.min(residuals[0] / 64, 1e-5));
  }

  @Test
  void anEntropyIsAccountedFor() {
    Equation viscous = Equation.parse("dt(u) = -u*dx(u) + 0.3*lap(u)").entropy("exp(u)");
    Simulation simulation = Simulation.of(viscous, on(Math::sin)).timeStep(0.02);
    Run run = simulation.stepper(Stepper.ETDRK4).runUntil(1);

    assertThat(run.last("entropy diffusion"))
        .isCloseTo(run.historyAt("entropy", 0) - run.mean("exp(u)"), withinPercentage(1e-3));
    assertThat(abs(run.last("entropy residual"))).isLessThan(1e-6);
  }

  @Test
  void aSavedRunGoesOnWithItsStepperToTheBit(@TempDir Path folder) {
    Simulation water = StiffProblem.SHALLOW_WATER.on(16);
    water.runUntil(0.7).save(folder.resolve("run.h5"));
    Run resumed = Simulation.resume(folder.resolve("run.h5")).runUntil(1.5);
    Run whole = water.runUntil(1.5);

    assertThat(resumed).hasToString(whole.toString());
    assertThat(resumed.field("u").values()).isEqualTo(whole.field("u").values());
    assertThat(resumed.history("t").asDoubleArray()).isEqualTo(whole.history("t").asDoubleArray());
  }

  @Test
  void builtInFlowsTakeItToo() {
    for (Simulation flow : List.of(SavedRuns.square(), SavedRuns.cube())) {
      Run run = flow.timeStep(0.01).stepper(Stepper.ETDRK4).threads(2).runUntil(0.1);

      assertThat(distance(run.field(), flow.timeStep(0.01).runUntil(0.1).field())).isLessThan(1e-6);
      SavedRuns.assertSameToTheBit(
          run, flow.timeStep(0.01).stepper(Stepper.ETDRK4).threads(1).runUntil(0.1));
    }
  }
}
