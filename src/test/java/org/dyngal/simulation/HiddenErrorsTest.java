package org.dyngal.simulation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors of the time step that one step's comparison with two shorter ones does not show. */
class HiddenErrorsTest {
  private static final Grid ROAD = Grid.line(1024).withLength(100);
  private static final Grid CIRCLE = Grid.line(64).withLength(2 * PI);
  private static final Field REST = Field.of(CIRCLE, x -> 0);
  private static final Simulation PENDULUM =
      Simulation.of(
          Equation.parse("dt(u) = v; dt(v) = -sin(u)").dealiasedForDegree(3),
          Map.of("u", REST.plus(3), "v", REST));

  private static Field pulse(double centre, double width) {
    return Field.of(ROAD, x -> exp(-Math.pow((x - centre) / width, 2)));
  }

  private static Simulation meeting(double speed, double left, double right, double width) {
    return Simulation.of(
        Equation.parse("dt(a) = -c*dx(a) - c*a*b; dt(b) = c*dx(b) - c*a*b", Map.of("c", speed)),
        Map.of("a", pulse(left, width), "b", pulse(right, width)));
  }

  /** Two streams of mass m that annihilate each other leave 2 ln(2 − exp(−m/2)) of each. */
  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void pulsesThatPassEachOtherReact(@ForAll long seed) {
    Random random = new Random(seed);
    double speed = Math.pow(10, random.nextDouble(-1, 3));
    double width = random.nextDouble(0.5, 1.5);
    Simulation pulses = meeting(speed, random.nextDouble(15, 30), random.nextDouble(70, 85), width);

    Run run = Overheard.inSilence(() -> pulses.runUntil(50 / speed));

    assertThat(100 * run.field("a").mean())
        .isCloseTo(2 * Math.log(2 - exp(-width * sqrt(PI) / 2)), withinPercentage(0.05));
  }

  @Test
  void pulsesOnAStreamReactToo() {
    Run run =
        Simulation.of(
                Equation.parse("dt(a) = -30*dx(a) - 10*a*b; dt(b) = -10*dx(b) - 10*a*b"),
                Map.of("a", pulse(20, 1), "b", pulse(80, 1)))
            .runUntil(5);

    assertThat(100 * run.field("a").mean()).isCloseTo(0.924689, withinPercentage(0.05));
  }

  @Test
  void pulseIsAbsorbedByAFunctionOfPlace() {
    Run run =
        Simulation.of(Equation.parse("dt(a) = -10*dx(a) - 10*a*exp(-(x - 63)^2)"), pulse(20, 1))
            .runUntil(6);

    assertThat(100 * run.field().mean())
        .isCloseTo(sqrt(PI) * exp(-sqrt(PI)), withinPercentage(0.05));
  }

  /** The packet goes left at the group speed 3k² = 75, and keeps exp(−2 ∫V / 75) of its energy. */
  @Test
  void dispersivePacketIsAbsorbedByAFunctionOfPlace() {
    Field packet = pulse(80, 4).times(Field.of(ROAD, x -> cos(5 * x)));
    Run run =
        Simulation.of(Equation.parse("dt(a) = -dx(a, 3) - 10*a*exp(-(x - 48)^2)"), packet)
            .runUntil(0.85);

    assertThat(run.field().meanSquare() / packet.meanSquare())
        .isCloseTo(exp(-20 * sqrt(PI) / 75), withinPercentage(0.5));
  }

  @Test
  void uniformDriftAloneCostsNoSteps() {
    Field hill = pulse(20, 1).times(0.5);
    Run still = Simulation.of(Equation.parse("dt(a) = -a^2"), hill).runUntil(5);

    assertThat(Simulation.of(Equation.parse("dt(a) = -1000*dx(a) - a^2"), hill).runUntil(5).step())
        .isEqualTo(still.step());
    assertThat(Simulation.of(Equation.parse("dt(a) = -1000*dx(a)"), hill).runUntil(0.5).step())
        .isOne();
  }

  @Test
  void chosenStepThatJumpsOverAMeetingIsPointedOut() {
    assertThat(Overheard.during(() -> meeting(10, 20, 80, 1).timeStep(2.5).runUntil(5)))
        .singleElement()
        .asString()
        .contains("timeStep(2.5)", "meet");
    Overheard.inSilence(() -> meeting(10, 20, 80, 1).timeStep(0.05).runUntil(5));
  }

  /** Each field decays into the next, so they are the terms of a Poisson distribution. */
  @ParameterizedTest
  @CsvSource({"5, 1", "9, 1", "6, 1e-4", "5, 3"})
  void chainOfFieldsFromZeroReachesItsEnd(int links, double gain) {
    Field zero = Field.of(Grid.line(4), x -> 0);
    Map<String, Field> start = new HashMap<>(Map.of("a0", zero.plus(1)));
    StringBuilder text = new StringBuilder("dt(a0) = -a0");
    double exact = exp(-1);
    for (int i = 1; i <= links; i++) {
      start.put("a" + i, zero);
      text.append("; dt(a%d) = gain*a%d - a%d".formatted(i, i - 1, i));
      exact *= gain / i;
    }
    Simulation chain = Simulation.of(Equation.parse(text.toString(), Map.of("gain", gain)), start);

    assertThat(Overheard.inSilence(() -> chain.runUntil(1)).field("a" + links).mean())
        .isCloseTo(exact, withinPercentage(0.1));
    assertThat(Overheard.during(() -> chain.timeStep(1).runUntil(1))).hasSize(1);
  }

  @Test
  void tinyFieldIsHeldToItsOwnSizeAndRoundOffIsNot() {
    Map<String, Field> start = Map.of("a", REST.plus(1), "c", REST.plus(1e-30));
    assertThat(
            Simulation.of(Equation.parse("dt(a) = 0; dt(c) = -20*a*c"), start)
                .runUntil(1)
                .field("c")
                .mean())
        .isCloseTo(1e-30 * exp(-20), withinPercentage(1));

    Field wave = Field.of(CIRCLE, x -> sin(x));
    Equation cancelling = Equation.parse("dt(a) = -a; dt(c) = dx(a^2) - 2*a*dx(a)");
    assertThat(
            Overheard.inSilence(
                    () -> Simulation.of(cancelling, Map.of("a", wave, "c", REST)).runUntil(10))
                .step())
        .isLessThan(30);
  }

  /** The amplitude at t = 2 under u′ = −u + f(t), by the midpoint rule. */
  private static double response(DoubleUnaryOperator force) {
    return IntStream.range(0, 20_000)
        .mapToDouble(i -> (i + 0.5) * 1e-4)
        .map(t -> 1e-4 * exp(t - 2) * force.applyAsDouble(t))
        .sum();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 + tanh(20*(t - 1))",
        "1e6*(1 + tanh(90*(t - 1)))",
        "1 + sign(t - 1)",
        "max(0, t - 1)^5",
        "exp(-100*(t - 1)^2)",
        "1 - tanh(40*(t - 0.5))"
      })
  @Tag("slow")
  void forceThatIsSwitchedOnOrOffIsFollowedWithoutAlarm(String force) {
    Map<String, DoubleUnaryOperator> forces =
        Map.of(
            "1 + tanh(20*(t - 1))", t -> 1 + Math.tanh(20 * (t - 1)),
            "1e6*(1 + tanh(90*(t - 1)))", t -> 1e6 * (1 + Math.tanh(90 * (t - 1))),
            "1 + sign(t - 1)", t -> 1 + Math.signum(t - 1),
            "max(0, t - 1)^5", t -> Math.pow(Math.max(0, t - 1), 5),
            "exp(-100*(t - 1)^2)", t -> exp(-100 * (t - 1) * (t - 1)),
            "1 - tanh(40*(t - 0.5))", t -> 1 - Math.tanh(40 * (t - 0.5)));
    Simulation heat =
        Simulation.of(Equation.parse("dt(u) = lap(u) + (" + force + ")*sin(x)"), REST);

    for (Simulation simulation : List.of(heat, heat.stepper(Stepper.RK3), heat.timeStep(0.003))) {
      Run run = Overheard.inSilence(() -> simulation.runUntil(2));

      assertThat(run.field().max()).isCloseTo(response(forces.get(force)), withinPercentage(0.3));
      assertThat(run.step()).isLessThan(3000);
    }
  }

  @Test
  void forceMayJumpAtTheStartAndLongAfterAllHasDiedDown() {
    Simulation square = Simulation.of(Equation.parse("dt(u) = -u + sign(sin(t))"), REST);
    Simulation late =
        Simulation.of(Equation.parse("dt(u) = -u + 1 + sign(t - 1000)"), REST.plus(1));

    assertThat(Overheard.inSilence(() -> square.runUntil(8 * PI)).field().mean())
        .isCloseTo(-Math.tanh(PI / 2), withinPercentage(0.1));
    assertThat(Overheard.inSilence(() -> late.runUntil(1002)).field().mean())
        .isCloseTo(2 * (1 - exp(-2)), withinPercentage(0.1));
  }

  @Test
  void forceThatOnlyTheLastStageSeesIsNoBlowUp() {
    Run run =
        Simulation.of(
                Equation.parse("dt(u) = lap(u) + (1 + sign(t - 0.9999))*sin(x)"),
                Field.of(CIRCLE, x -> 1e-10 * cos(x)))
            .timeStep(0.002)
            .runUntil(2);

    assertThat(run.field().max()).isCloseTo(2 * (1 - exp(-1.0001)), withinPercentage(0.1));
  }

  @Test
  void roundOffOfAForceThatWasSwitchedOffIsNotFollowed() {
    Equation heat = Equation.parse("dt(u) = lap(u) + (1 - tanh(20*(t - 0.5)))*sin(20*x)");
    Run run = Overheard.inSilence(() -> Simulation.of(heat, REST).runUntil(2));

    assertThat(run.field().magnitude().max()).isLessThan(1e-15);
    assertThat(run.step()).isLessThan(1500);
  }

  @Test
  void forceAsALambdaIsSwitchedOnToo() {
    Equation flow =
        Flow2D.navierStokes(1)
            .bodyForce((x, y, t) -> (1 + Math.tanh(20 * (t - 1))) * sin(y), (x, y, t) -> 0);

    Run run =
        Overheard.inSilence(
            () -> Simulation.of(flow, Field.of(Grid.square(8), (x, y) -> 0)).runUntil(2));

    assertThat(run.field().max())
        .isCloseTo(response(t -> 1 + Math.tanh(20 * (t - 1))), withinPercentage(0.3));
  }

  @Test
  void forceThatDampingBalancesIsNoBlowUpButMayNeedAShorterStep() {
    Simulation heat =
        Simulation.of(Equation.parse("dt(u) = lap(u) + sin(x) + 400*sin(20*x)"), REST);
    Field exact = Field.of(CIRCLE, x -> (1 - exp(-2)) * sin(x) + sin(20 * x));

    for (Simulation simulation :
        List.of(heat, heat.stepper(Stepper.RK4), heat.timeStep(0.05), heat.timeStep(0.003))) {
      assertThat(Overheard.inSilence(() -> simulation.runUntil(2)).field().values())
          .containsExactly(exact.values(), within(1e-3));
    }
    assertThat(Overheard.during(() -> heat.stepper(Stepper.RK4).timeStep(0.05).runUntil(2)))
        .singleElement()
        .asString()
        .contains("too long");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1/(t - 1)", "1/(t - 0.7)", "1/(t - 2.1)", "1/abs(t - 1.3)", "(t - 0.3)^(-2)"})
  void forceWithoutBoundIsStillABlowUp(String force) {
    Simulation singular = Simulation.of(Equation.parse("dt(u) = lap(u) + sin(x)*" + force), REST);

    for (Simulation simulation : List.of(singular, singular.stepper(Stepper.RK4))) {
      assertThatThrownBy(() -> simulation.runUntil(3)).isInstanceOf(BlowUpException.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"dt(u) = v; dt(v) = lap(u) | 1", "dt(u) = -dx(v); dt(v) = -dx((1 + u)^2)/2 | 1e-7"})
  @Tag("slow")
  void shortLinearWaveKeepsItsPhase(String text, double height) {
    Field wave = Field.of(CIRCLE, x -> height * sin(15 * x));

    Run run =
        Overheard.inSilence(
            () -> Simulation.of(Equation.parse(text), Map.of("u", wave, "v", REST)).runUntil(50));

    assertThat(run.field().values())
        .containsExactly(wave.times(cos(15 * 50)).values(), within(0.01 * height));
  }

  /** At t = 100 the elliptic functions give u = 1.691. */
  @Test
  void driftOfAPendulumIsEstimatedAndItsRemedyWorks() {
    Overheard.inSilence(() -> PENDULUM.runUntil(10));
    double percent = 100 * Math.abs(PENDULUM.runUntil(100).field().mean() - 1.691) / 3;

    assertThat(Overheard.numberAfter("an estimated ", () -> PENDULUM.runUntil(100)))
        .isCloseTo(percent, withinPercentage(30));
    Run half = PENDULUM.runUntil(50);
    assertThat(Overheard.numberAfter("an estimated ", () -> half.runUntil(100)))
        .isCloseTo(percent, withinPercentage(30));
    double step = Overheard.numberAfter("timeStep(", () -> PENDULUM.runUntil(100));
    assertThat(PENDULUM.timeStep(step).runUntil(100).field().mean()).isCloseTo(1.691, within(0.01));
  }

  @Test
  @Tag("slow")
  void driftOfOneFieldOverManyPeriodsIsEstimated() {
    Field wave = Field.of(Grid.line(8).withLength(2 * PI), x -> sin(x));
    Simulation transport = Simulation.of(Equation.named("transport").flux(u -> u), wave);
    double percent =
        100
            * sqrt(
                transport.runUntil(2000 * PI).field().minus(wave).meanSquare() / wave.meanSquare());

    assertThat(Overheard.numberAfter("an estimated ", () -> transport.runUntil(2000 * PI)))
        .isCloseTo(percent, withinPercentage(35));
  }
}
