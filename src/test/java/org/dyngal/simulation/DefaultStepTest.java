package org.dyngal.simulation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.simulation.SavedRuns.assertSameToTheBit;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Forcing;
import org.dyngal.equation.Symbol;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.dyngal.projector.Cvs;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The step that a run takes when none is chosen, and the notice when a chosen one is too long. */
class DefaultStepTest {
  private static final double PROMISED = 0.01;
  private static final Grid CIRCLE = Grid.line(32).withLength(2 * PI);
  private static final Symbol ITSELF = Symbol.constant(1);

  private static double distance(Field field, Field reference) {
    return Math.sqrt(field.minus(reference).meanSquare() / reference.meanSquare());
  }

  private static Simulation betaPlane(double amplitude) {
    Symbol rossby = Symbol.dx().times(Symbol.laplacian().pow(-1)).times(-20);
    return Simulation.of(Flow2D.euler().linear(rossby), Starts.field(2, 16).times(amplitude));
  }

  private static Simulation weakVortices(Forcing forcing) {
    return Simulation.of(
        Flow2D.navierStokes(0.05).forced(forcing), Fields.taylorGreen(Grid.square(16)).times(1e-3));
  }

  /** Each flow is one shell without a nonlinear term, so that E′ = P − 2νk²E. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void weakFlowUnderConstantPowerReachesItsBalance(int dimension) {
    Simulation start =
        switch (dimension) {
          case 1 -> Simulation.of(Equation.named("heat"), Field.of(CIRCLE, x -> 1e-3 * sin(x)));
          case 2 -> Simulation.of(Flow2D.euler(), Fields.taylorGreen(Grid.square(16)).times(1e-3));
          default -> Simulation.of(Flow3D.euler(), Fields.abc(Grid.cube(8)).times(1e-3));
        };
    Equation inviscid = dimension == 1 ? Equation.named("heat") : Starts.inviscid(dimension);
    Equation forced = inviscid.viscosity(0.2).forced(Forcing.constantPower(0.1, 2.5));
    double rate = 2 * 0.2 * (dimension == 2 ? 2 : 1);

    for (double t : new double[] {1, 12}) {
      assertThat(start.equation(forced).runUntil(t).energy())
          .isCloseTo(0.1 / rate * (1 - exp(-rate * t)), withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void constantEnergyStartsWeakFlowAtFullStrength(int dimension) {
    Field shape = Starts.field(dimension, 12);
    Equation equation =
        Starts.inviscid(dimension).viscosity(0.1).forced(Forcing.constantEnergy(0.5, 3.5));
    double energy = Simulation.of(equation, shape).runUntil(0).energy();
    Field strong = shape.times(Math.sqrt(0.5 / energy));

    Field reference = Simulation.of(equation, strong).timeStep(0.002).runUntil(1).field();

    assertThat(distance(Simulation.of(equation, shape.times(1e-3)).runUntil(1).field(), reference))
        .isLessThan(PROMISED);
  }

  /** One damped mode under white noise holds P/2σ on average; the CFL step alone gives double. */
  @Test
  void randomKicksAreDampedInTime() {
    Field rest = Field.of(Grid.line(4).withLength(2 * PI), x -> 0);
    double mean =
        IntStream.range(0, 400)
            .mapToObj(seed -> Burgers.viscous(1).forced(Forcing.random(0.1, 1, 1, seed)))
            .mapToDouble(equation -> Simulation.of(equation, rest).runUntil(2).energy())
            .average()
            .orElseThrow();

    // The mean of 400 exponential variables has a standard deviation of 5 %.
    assertThat(mean).isCloseTo(0.05 * (1 - exp(-4)), withinPercentage(15));
  }

  @Property(tries = 8, seed = "11")
  void rossbyWavesOfAnyStrength(@ForAll @DoubleRange(min = -3, max = -0.5) double exponent) {
    Simulation waves = betaPlane(Math.pow(10, exponent));
    Field reference = waves.stepper(Stepper.RK4).timeStep(0.02).runUntil(20).field();

    assertThat(distance(waves.runUntil(20).field(), reference)).isLessThan(PROMISED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"RK3", "RK4"})
  void waveKeepsItsPhaseForEightyPeriods(Stepper stepper) {
    Field wave = Field.of(CIRCLE, x -> sin(4 * x));
    Run run =
        Simulation.of(Equation.named("transport").flux(u -> u), wave)
            .stepper(stepper)
            .runUntil(40 * PI);

    assertThat(distance(run.field(), wave)).isLessThan(PROMISED);
  }

  @Test
  @Tag("slow")
  void solitonReturnsAfterThreeLaps() {
    Equation kdv = Equation.named("KdV").linear(Symbol.dx().pow(3).times(-1)).flux(u -> 3 * u * u);
    Field soliton = Field.of(Grid.line(256).withLength(40), x -> 2 / Math.pow(cosh(x - 20), 2));

    assertThat(distance(Simulation.of(kdv, soliton).runUntil(30).field(), soliton))
        .isLessThan(PROMISED);
  }

  /** u′ = u − u³ at each point, about a mean that dwarfs the disturbance at first. */
  @Test
  void tinyDisturbanceGrowsAtItsRate() {
    Grid grid = Grid.line(128).withLength(2 * PI);
    Equation bistable =
        Equation.named("bistable").nonlinear(ITSELF, u -> u - 1 - Math.pow(u - 1, 3));
    Field start = Field.of(grid, x -> 1 + 1e-8 * sin(x));
    Field exact =
        Field.of(grid, x -> 1e-8 * exp(19) * sin(x)).map(v -> 1 + v / Math.sqrt(1 + v * v));

    assertThat(distance(Simulation.of(bistable, start).runUntil(19).field(), exact))
        .isLessThan(PROMISED);
  }

  /** The Cole-Hopf solution: the waves make a mode 1, which outlives them. */
  @Test
  void slowModeOutlivesTheWavesThatMadeIt() {
    Field start = Field.of(CIRCLE, x -> 1e-3 * (sin(5 * x) + sin(6 * x)));
    Field exact = Field.of(CIRCLE, x -> 1e-6 / 120 * exp(-2) * sin(x));

    assertThat(distance(Simulation.of(Burgers.viscous(1), start).runUntil(2).field(), exact))
        .isLessThan(PROMISED);
  }

  @Test
  void sourceStartsFromRest() {
    Equation source = Equation.named("source").nonlinear(ITSELF, u -> 1e4 * (1 - u * u));

    assertThat(Simulation.of(source, Field.of(CIRCLE, x -> 0)).runUntil(1e-4).field().mean())
        .isCloseTo(Math.tanh(1), withinPercentage(0.1));
  }

  @Test
  void solutionThatEndsIsFollowedToItsEnd() {
    Simulation runaway =
        Simulation.of(Equation.named("u²").nonlinear(ITSELF, u -> u * u), Field.of(CIRCLE, x -> 1));

    assertThat(runaway.runUntil(0.9).field().mean()).isCloseTo(10, withinPercentage(1));
    BlowUpException blowUp = catchThrowableOfType(BlowUpException.class, () -> runaway.runUntil(2));
    assertThat(blowUp).hasMessageContaining("No step is short enough");
    assertThat(blowUp.run().time()).isCloseTo(1, within(1e-3));
  }

  static Stream<Simulation> runsThatTheCflStepServes() {
    return Stream.of(
        Starts.sine(128),
        Starts.sine(128).equation(Burgers.viscous(0.01)),
        Starts.sine(256).projector(Cvs.of(Wavelet.kingslets())),
        Starts.simulation(2, 32),
        Starts.simulation(2, 32).equation(Flow2D.navierStokes(0.01)),
        Starts.simulation(3, 16));
  }

  /** The inviscid ones fill their highest modes long before the end. */
  @ParameterizedTest
  @MethodSource("runsThatTheCflStepServes")
  void cflStepIsKeptWhereNoShorterOneWouldHelp(Simulation simulation) {
    double end = 2 * simulation.grid().length();
    List<String> notices =
        Overheard.during(
            () ->
                assertThat(simulation.runUntil(end).field().values())
                    .isEqualTo(simulation.cfl(0.5).runUntil(end).field().values()));

    assertThat(notices).isEmpty();
  }

  @Property(tries = 20, seed = "12")
  void goingOnIsAsIfNeverStopped(
      @ForAll @IntRange(max = 2) int kind, @ForAll @DoubleRange(max = 2.9) double pause) {
    Simulation simulation =
        switch (kind) {
          case 0 -> betaPlane(0.3).snapshotsEvery(0.7);
          case 1 -> weakVortices(Forcing.constantPower(0.1, 2.5));
          default ->
              Simulation.of(
                  Equation.named("logistic").viscosity(0.1).nonlinear(ITSELF, u -> u * (1 - u)),
                  Field.of(CIRCLE, x -> 0.2 + 0.1 * cos(x)));
        };

    assertSameToTheBit(
        simulation.runUntil(pause).runUntil(pause + 0.01).runUntil(3), simulation.runUntil(3));
  }

  @Test
  void shortenedStepsSurviveSavingAndThreads(@TempDir Path folder) {
    Simulation waves =
        Simulation.of(
            Flow2D.euler().linear(Symbol.dx().times(Symbol.laplacian().pow(-1)).times(-400)),
            Starts.field(2, 128).times(0.3));
    waves.threads(1).runUntil(0.13).save(folder.resolve("run.h5"));
    Run straight = waves.threads(2).runUntil(0.3);

    assertSameToTheBit(Simulation.resume(folder.resolve("run.h5")).runUntil(0.3), straight);
    assertThat(straight.step()).isGreaterThan(2 * waves.cfl(0.5).runUntil(0.3).step());
  }

  @Test
  void chosenStepIsTakenButToldOnceIfPlainlyTooLong() {
    Simulation forced = weakVortices(Forcing.constantPower(0.1, 2.5));

    assertThat(Overheard.during(() -> assertThat(forced.cfl(0.5).runUntil(50).step()).isOne()))
        .singleElement()
        .asString()
        .contains("cfl(0.5)", "forcing", "leave it out");
    assertThat(Overheard.during(() -> betaPlane(0.03).timeStep(2).runUntil(100)))
        .singleElement()
        .asString()
        .contains("timeStep(2) is too long");
    assertThat(
            Overheard.during(
                () -> {
                  forced.timeStep(0.05).runUntil(50);
                  betaPlane(0.03).timeStep(0.05).runUntil(100);
                  weakVortices(Forcing.constantEnergy(0.5, 2.5)).timeStep(0.01).runUntil(1);
                }))
        .isEmpty();
  }
}
