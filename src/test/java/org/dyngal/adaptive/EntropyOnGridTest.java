package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BURGERS;
import static org.dyngal.adaptive.Problems.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Forcing;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.dyngal.plot.Plot;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Pruning;
import org.dyngal.projector.Removal;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.RiemannSolution;
import org.dyngal.study.Sweep;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The ledger of the entropy on the Fourier grid. */
@Tag("slow")
class EntropyOnGridTest {
  private static final Field WAVE = Field.of(Grid.line(64), x -> 1 + 0.5 * sin(2 * PI * x));
  private static final RiemannSolution DAM =
      RiemannSolution.between(
          ConservationLaw.shallowWater(1), 0.25, 0.75, state(3, 0), state(1, 0));

  @Test
  void pruningTakesWhatTheBoresShould() {
    Run run =
        Simulation.of(DAM.law(), DAM.start(Grid.line(1024)))
            .projector(Pruning.of(Wavelet.kingslets()))
            .timeStep(2e-4)
            .runUntil(0.1);

    assertThat(EntropyOnTreeTest.dissipated(run))
        .isCloseTo(DAM.entropyLoss(0.1), withinPercentage(2));
    assertThat(run.last("entropy projection")).isCloseTo(DAM.entropyLoss(0.1), withinPercentage(5));
    assertThat(DAM.error(run, "h")).isLessThan(0.01);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DAM.error(run.runUntil(0.15), "h"))
        .withMessageContaining("meet at t = 0.144");
  }

  @Test
  void bothSolversSplitItAlike() {
    Equation equation =
        Equation.parse(
                "dt(u) = -dx(u^2/2) + 0.01*lap(u) + 0.01*dx(u*dx(u)) + u*(1 - u) + sin(2*pi*x)/5")
            .entropy("u*log(u)");
    Run grid = Simulation.of(equation, WAVE.resample(128)).timeStep(0.005).runUntil(0.3);
    Run tree = Adaptive.of(equation, WAVE).finestLevel(8).cfl(0.2).runUntil(0.3);

    for (String term : EntropyOnTreeTest.TERMS) {
      assertThat(grid.last("entropy " + term))
          .as(term)
          .isCloseTo(tree.last("entropy " + term), within(2e-6));
    }
    assertThat(grid.last("entropy diffusion")).isGreaterThan(0.01);
  }

  static Stream<Simulation> everyKindOfTerm() {
    Equation burgers = Burgers.viscous(0.02).entropy("exp(u)");
    Field vortices = Field.of(Grid.square(16), (x, y) -> sin(x) * sin(y) + sin(2 * x + y));
    return Stream.of(
        Simulation.of(burgers.drag(0.5).voigt(0.02), WAVE),
        Simulation.of(
            burgers.bodyForce(WAVE).passiveScalar("c", 0.01).entropy("exp(u) + c^4"),
            Map.of("u", WAVE, "c", WAVE)),
        Simulation.of(burgers.forced(Forcing.constantPower(0.1, 7)), WAVE),
        Simulation.of(burgers, WAVE).projector(Projector.exponentialFilter(1, 8)),
        Simulation.of(burgers, WAVE).projector(Removal.fourierMode(2).during(0.02, 0.08)),
        Simulation.of(Equation.parse("dt(u) = -u*dx(u) - 0.001*dx(u, 3)").entropy("u^4"), WAVE),
        Simulation.of(Flow2D.navierStokes(0.1).entropy("cosh(w)"), vortices),
        Simulation.of(
            ConservationLaw.shallowWater(1).bed("0.1*cos(2*pi*x)"), Map.of("h", WAVE, "u", WAVE)),
        Simulation.of(AIR, Map.of("rho", WAVE, "u", WAVE.minus(1), "p", WAVE))
            .dealiasing(Dealiasing.PADDED));
  }

  @ParameterizedTest
  @MethodSource("everyKindOfTerm")
  void residualFallsWithTheStep(Simulation simulation) {
    Run coarse = simulation.timeStep(2e-3).runUntil(0.1);
    Run fine = simulation.timeStep(5e-4).runUntil(0.1);

    assertThat(abs(coarse.last("entropy residual"))).isLessThan(1e-6);
    assertThat(abs(fine.last("entropy residual")))
        .isLessThan(abs(coarse.last("entropy residual")) / 10 + 1e-13);
  }

  @Test
  void bedConservesAndForcingIsSource() {
    Run overBed =
        Simulation.of(
                ConservationLaw.shallowWater(1).bed("0.1*cos(2*pi*x)"),
                Map.of("h", WAVE, "u", WAVE))
            .runUntil(0.03);
    Run forced =
        Simulation.of(
                Burgers.viscous(0.02).forced(Forcing.constantPower(0.1, 7)).entropy("u^2/2"), WAVE)
            .runUntil(0.5);

    assertThat(overBed.last("entropy source")).isZero();
    assertThat(overBed.history("entropy").range()).isLessThan(1e-7);
    assertThat(forced.last("entropy source")).isCloseTo(0.05, withinPercentage(1e-6));
  }

  @Test
  void termsAreTheSameInAnyUnits() {
    BiFunction<Double, Double, Run> gas =
        (mass, speed) ->
            Simulation.of(
                    AIR,
                    Map.of(
                        "rho",
                        WAVE.times(mass),
                        "u",
                        WAVE.times(speed),
                        "p",
                        WAVE.times(mass * speed * speed)))
                .projector(Pruning.of(Wavelet.kingslets()))
                .timeStep(1e-3 / speed)
                .runUntil(0.2 / speed);
    Run plain = gas.apply(1.0, 1.0);
    Run scaled = gas.apply(8.0, 256.0);

    assertThat(abs(plain.last("entropy projection"))).isGreaterThan(1e-5);
    for (String term : EntropyOnTreeTest.TERMS) {
      assertThat(scaled.last("entropy " + term) / 8)
          .as(term)
          .isCloseTo(plain.last("entropy " + term), within(1e-10));
    }
  }

  @Test
  void itGoesOnFromFileToTheBit(@TempDir Path folder) {
    Simulation dam =
        Simulation.of(DAM.law(), DAM.start(Grid.line(128)))
            .projector(Pruning.of(Wavelet.kingslets()));
    dam.runUntil(0.02).save(folder.resolve("dam.h5"));
    Run resumed = Simulation.resume(folder.resolve("dam.h5")).runUntil(0.04);

    assertThat(resumed.history().write().toString("csv"))
        .contains("entropy projection")
        .isEqualTo(dam.runUntil(0.04).history().write().toString("csv"));
  }

  @Test
  void equationHasNoneUntilItIsGivenOne() {
    Simulation burgers = Simulation.of(Burgers.inviscid(), WAVE);
    Run before = burgers.runUntil(0.01);
    Run after = before.simulation().equation(Burgers.inviscid().entropy("u^2/2")).runUntil(0.02);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> before.last("entropy"))
        .withMessageContaining(".entropy(");
    assertThat(burgers.recordMean("entropy", "u").runUntil(0.01).last("entropy"))
        .isCloseTo(1, within(1e-14));
    assertThat(after.last("entropy")).isCloseTo(after.energy(), within(1e-14));
    assertThat(Plot.ledger(after, "entropy").data().rowCount()).isPositive();
  }

  @Test
  void projectorOnFluxThatIsNotConvexGetsNotice() {
    RiemannSolution oil =
        RiemannSolution.between(Problems.BUCKLEY_LEVERETT, 0.25, 0.6, state(1), state(0));
    Function<ConservationLaw, String> onGrid =
        law ->
            Overheard.during(
                    () ->
                        Simulation.of(law, oil.start(Grid.line(256)))
                            .projector(Pruning.of(Wavelet.kingslets()))
                            .timeStep(5e-4)
                            .runUntil(0.05))
                .toString();

    assertThat(onGrid.apply(oil.law())).contains("not convex");
    assertThat(onGrid.apply(BURGERS)).doesNotContain("not convex");
    assertThat(
            Overheard.during(
                    () ->
                        Adaptive.of(oil.law(), oil.start())
                            .energyConserving()
                            .finestLevel(7)
                            .runUntil(0.1))
                .toString())
        .contains("not convex");
  }

  @Test
  void sweepCountsNoticesThatRepeat() {
    List<String> notices =
        Overheard.during(
            () ->
                Sweep.over("n", 32, 64, 128)
                    .run(
                        p ->
                            Map.of(
                                "steps",
                                Simulation.of(DAM.law(), DAM.start(Grid.line(p.integer("n"))))
                                    .runUntil(1e-4)
                                    .step())));

    assertThat(notices).filteredOn(notice -> notice.contains("beyond the cutoff")).hasSize(1);
    assertThat(notices).last().asString().startsWith("Further notices");
  }
}
