package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values on the sides, and a gas under gravity. */
class GivenBoundaryTest {
  private static final ConservationLaw HEAVY =
      Problems.AIR.plus("dt(my) = -g*rho; dt(E) = -g*my", Map.of("g", 0.1));
  private static final Equation ADVECTION = Equation.parse("dt(u) = -dx(u)");

  @Test
  void briefPulseEntersTreeThatWasCoarse() {
    Run run =
        Overheard.inSilence(
            () ->
                Adaptive.of(ADVECTION, "u = 0")
                    .boundary("left", "u = exp(-((t - 0.5)/0.02)^2)")
                    .finestLevel(9)
                    .runUntil(1));

    assertThat(Problems.sizes(0, 1, x -> run.value(x) - exp(-pow((0.5 - x) / 0.02, 2))).getMax())
        .isLessThan(5e-3);
  }

  @Test
  void inflowMayLeaveTheRangeOfTheStart() {
    Run run =
        Adaptive.of(Problems.BURGERS, "u = 0")
            .boundary("left", "u = t > 0.2")
            .finestLevel(8)
            .runUntil(1);

    assertThat(run.value(0.39)).isCloseTo(1, within(1e-3));
    assertThat(run.value(0.41)).isCloseTo(0, within(1e-3));
  }

  /** The pressure is not named, and follows from the jump conditions. */
  @ParameterizedTest
  @ValueSource(strings = {"rho = 1.4; u = 0.5", "mx = 0.7; rho = 1.4", "u = 0.5; mx = 0.7"})
  void subsonicInflowDrivesPistonsShock(String conditions) {
    Run run =
        Overheard.inSilence(
            () ->
                Adaptive.of(Problems.AIR, "rho = 1.4; u = 0; p = 1")
                    .boundary("left", conditions)
                    .boundary("right", "p = 1")
                    .finestLevel(7)
                    .runUntil(0.4));

    assertThat(run.value("p", 0.35)).isCloseTo(1 + 1.4 * 0.5 * (0.3 + sqrt(1.09)), within(1e-4));
    assertThat(run.value("rho", 0.05)).isCloseTo(1.4, within(1e-4));
  }

  /** The flow is sonic in the throat, where the pressure is 0.5283 of the reservoir's. */
  @Test
  @Tag("slow")
  void reservoirFeedsNozzle() {
    ConservationLaw nozzle =
        Problems.AIR.plus(
            """
            a = 4.4*(x - 1.5)/(1 + 2.2*(x - 1.5)^2)
            dt(rho) = -a*mx; dt(mx) = -a*mx*u; dt(E) = -a*(E + p)*u
            T = p/rho; T0 = T + u^2/7; p0 = p*(T0/T)^3.5
            """);
    Run run =
        Overheard.inSilence(
            () ->
                Adaptive.of(
                        nozzle, "rho = 1 - 0.31*x; T = 1 - 0.23*x; u = (0.1 + 1.09*x)*sqrt(1.4*T)")
                    .on(0, 3)
                    .boundary("left", "T0 = 1; p0 = 1")
                    .finestLevel(6)
                    .runUntil(30));

    assertThat(run.value("p", 1.5)).isCloseTo(pow(1.2, -3.5), within(1e-3));
  }

  @Test
  void wallsWithViscosityHoldTheGasAndItsHeat() {
    ConservationLaw viscous =
        Problems.AIR.plus(
            "T = p/rho; dt(mx) = mu*lap(u); dt(E) = mu*dx(u*dx(u) + 2*dx(T))", Map.of("mu", 0.05));
    Adaptive box =
        Adaptive.of(viscous, "p = 1 + cos(pi*x)/5; T = 1; u = 0")
            .boundary("left", "u = 0; dx(T) = 0")
            .finestLevel(5);
    Run closed = Overheard.inSilence(() -> box.boundary("right", "u = 0; dx(T) = 0").runUntil(1));
    Run heated =
        Overheard.inSilence(() -> box.boundary("right", "u = 0; T = 1 + t/(1 + t)").runUntil(1));

    assertThat(closed.last("rho outflow")).isCloseTo(0, within(1e-15));
    assertThat(closed.last("E outflow")).isCloseTo(0, within(1e-13));
    assertThat(heated.value("p", 1) / heated.value("rho", 1)).isCloseTo(1.5, within(1e-3));
  }

  /**
   * Woodward and Colella (1984) show the Mach stem's foot at 2.78 and the triple point at (2.75,
   * 0.45).
   */
  @Test
  @Tag("slow")
  void doubleMachReflectionHasItsPublishedShape() {
    String behind = "rho = 8; u = 7.145; v = -4.125; p = 116.5";
    String shock =
        "s = x < 1/6 + (y + 20*t)/sqrt(3); rho = where(s, 8, 1.4); u = 7.145*s; v = -4.125*s; p = where(s, 116.5, 1)";
    Run run =
        Overheard.inSilence(
            () ->
                Adaptive.of(Problems.AIR, shock)
                    .on(0, 4, 0, 1)
                    .boundaries(Boundary.OUTFLOW, Boundary.OUTFLOW, Boundary.WALL, Boundary.OUTFLOW)
                    .boundary("left", behind)
                    .boundary("bottom", "x < 1/6", behind)
                    .boundary("top", shock)
                    .finestLevel(3)
                    .subcells(8)
                    .runUntil(0.2));
    DoubleUnaryOperator front =
        y ->
            DoubleStream.iterate(4, x -> x - 0.002)
                .filter(x -> run.value("rho", x, y) > 4)
                .findFirst()
                .orElseThrow();

    assertThat(front.applyAsDouble(0.01)).isCloseTo(2.78, within(0.03));
    assertThat(front.applyAsDouble(0.45)).isCloseTo(2.75, within(0.03));
    assertThat(front.applyAsDouble(0.9)).isCloseTo(1.0 / 6 + 4.9 / sqrt(3), within(0.02));
    assertThat(Problems.massDrift(run, "rho ")).isLessThan(1e-12);
  }

  @Test
  void atmosphereStaysNearRest() {
    Run run =
        Adaptive.of(HEAVY, "rho = exp(-g*y); u = 0; v = 0; p = rho")
            .on(0, 10, 0, 10)
            .boundaries(Boundary.PERIODIC, Boundary.WALL)
            .runUntil(50);

    assertThat(Problems.meanOverSquare((x, y) -> abs(run.value("v", 10 * x, 10 * y))))
        .isLessThan(2e-5);
  }

  /** The start is the growing mode of a sharp interface, whose rate is √(Agk). */
  @Test
  @Tag("slow")
  void heavyGasOverLightGrowsAtRayleighsRate() {
    Run run =
        Adaptive.of(
                HEAVY,
                "k = 4*pi; w = 0.002*exp(-k*abs(y)); rho = where(y > 0, 2, 1); u = w*sin(k*x)*sign(y); v = w*cos(k*x); p = 2.5 - g*rho*y")
            .on(0, 0.25, -0.5, 0.5)
            .boundaries(Boundary.WALL)
            .finestLevel(2)
            .recordMean("rise", "v*cos(4*pi*x)")
            .runUntil(2.5);

    assertThat(run.last("rise") / run.history("rise").get(0))
        .isCloseTo(Math.cosh(2.5 * sqrt(0.4 * PI / 3)), withinPercentage(8));
    assertThat(Problems.massDrift(run, "my ")).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.3 | u = 0.3                | p = 1          | the left side has too few conditions: 1 where it needs 2",
        "0.3 | rho = 1; u = 0.3       |                | the right side has too few conditions: 0 where it needs 1",
        "0.3 | rho = 1; u = 0.3       | p = 1; u = 0.3 | the right side has too many conditions: 2 where it can take 1",
        "0.3 | rho = 1; u = 0.3; p = 2 | p = 1         | the left side has too many conditions: 3 where it can take 2",
        "3   | rho = 1; u = 3; p = 1  | p = 1          | the right side has too many conditions: 1 where it can take 0"
      })
  void wrongNumberOfConditionsIsTold(double speed, String left, String right, String words) {
    Adaptive open =
        Adaptive.of(Problems.AIR, x -> 1, x -> speed, x -> 1).finestLevel(5).boundary("left", left);

    assertThat(
            Overheard.during(
                () -> (right == null ? open : open.boundary("right", right)).runUntil(0.2)))
        .singleElement()
        .asString()
        .contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "left | h = 1; u = 1; hu = 1 | too many conditions",
        "left | dx(h) = 1            | does not diffuse",
        "left | q = 1                | none of h, hu, u",
        "left | h = -1               | depth of zero or more",
        "left | h < 1                | gives one value",
        "top  | h = 1                | only a left and a right side",
        "up   | h = 1                | There is no side"
      })
  void conditionsWithoutMeaningAreRefused(String side, String conditions, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Adaptive.of(Problems.WATER, x -> 1, x -> 0)
                    .boundary(side, conditions)
                    .runUntil(0.01))
        .withMessageContaining(words);
  }
}
