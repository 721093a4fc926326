package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.BlowUpException;
import org.dyngal.simulation.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a tree would get wrong is put right or said. */
@Tag("slow")
class TreeWarningsTest {
  private static final double SOUND = sqrt(1.4);

  /** A pulse of sound that runs to the right, far from a contact. */
  private static Adaptive soundAndContact(double height) {
    DoubleUnaryOperator pulse = x -> height * exp(-Math.pow((x - 0.15) / 0.02, 2));
    return Adaptive.of(
            Problems.AIR,
            x -> (x < 0.8 ? 1 : 0.25) + pulse.applyAsDouble(x),
            x -> SOUND * pulse.applyAsDouble(x),
            x -> 1 + 1.4 * pulse.applyAsDouble(x))
        .boundaries(Boundary.OUTFLOW);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-4, 1e-7})
  void weakSoundIsPointedOutWithAThresholdThatKeepsIt(double height) {
    double threshold =
        Overheard.numberAfter("use threshold(", () -> soundAndContact(height).runUntil(0.01));

    Run run = Overheard.inSilence(() -> soundAndContact(height).threshold(threshold).runUntil(0.3));

    assertThat(run.field("u").max()).isCloseTo(SOUND * height, withinPercentage(1));
  }

  @Test
  void weakWavesOfAScalarAndOnAPlaneArePointedOutToo() {
    ConservationLaw transport = ConservationLaw.scalar(u -> u);
    Adaptive line =
        Adaptive.of(transport, x -> (x > 0.7 && x < 0.8 ? 1 : 0) + 1e-4 * sin(8 * PI * x));
    Adaptive plane =
        Adaptive.of(
                transport,
                (x, y) ->
                    (Math.hypot(x - 0.8, y - 0.8) < 0.1 ? 1 : 0)
                        + 1e-4 * exp(-Math.pow(Math.hypot(x - 0.2, y - 0.3) / 0.04, 2)))
            .finestLevel(6);

    double forLine = Overheard.numberAfter("use threshold(", () -> line.runUntil(0.01));
    double forPlane = Overheard.numberAfter("use threshold(", () -> plane.runUntil(0.01));

    assertThat(line.threshold(forLine).runUntil(1).value(5.0 / 16))
        .isCloseTo(1e-4, withinPercentage(1));
    assertThat(plane.threshold(forPlane).runUntil(0.1).value(0.3, 0.4))
        .isCloseTo(1e-4, withinPercentage(3));
  }

  @Test
  void tailsKinksAndFlanksAreNoWeakWaves() {
    List<DoubleUnaryOperator> starts =
        List.of(
            x -> exp(-200 * (x - 0.5) * (x - 0.5)),
            x -> Math.max(0, 1 - 7 * Math.abs(x - 0.43)),
            x -> sin(400 * x) * exp(-400 * (x - 0.5) * (x - 0.5)),
            x -> sin(300 * x) / Math.cosh(40 * (x - 0.5)),
            x -> 1 / (1 + 1e4 * (x - 0.5) * (x - 0.5)),
            x -> 1 + 1e-6 * sin(2 * PI * x));
    for (DoubleUnaryOperator start : starts) {
      for (int level : new int[] {6, 10, 13}) {
        Overheard.inSilence(
            () -> Adaptive.of(Problems.BURGERS, start).finestLevel(level).runUntil(1e-6));
      }
    }
  }

  private static Adaptive sound(double speed) {
    return Adaptive.of(
            ConservationLaw.system(
                List.of("p", "v"), q -> new double[] {4 * q[1], q[0]}, q -> speed),
            x -> exp(-100 * (x - 0.5) * (x - 0.5)),
            x -> 0)
        .finestLevel(7);
  }

  @Test
  void tooLowASpeedIsPointedOutAndNeverEndsInHugeNumbers() {
    Overheard.inSilence(() -> sound(2).runUntil(1));
    assertThat(Overheard.numberAfter("a wave of speed ", () -> sound(1.5).runUntil(1)))
        .isEqualTo(2);

    for (double speed : new double[] {0.1, 0.3, 0.5}) {
      assertThatThrownBy(() -> sound(speed).runUntil(5))
          .isInstanceOf(BlowUpException.class)
          .hasMessageContaining("a wave of speed 2");
      assertThat(Run.lastStopped().field().magnitude().max()).isLessThan(100);
    }
  }

  @Test
  void systemThatIsNotHyperbolicIsPointedOut() {
    ConservationLaw wrongSign =
        ConservationLaw.system(List.of("a", "b"), q -> new double[] {q[1], -q[0]}, q -> 1);

    assertThatThrownBy(
            () -> Adaptive.of(wrongSign, Problems.MOVING, x -> 0).finestLevel(7).runUntil(2))
        .isInstanceOf(BlowUpException.class)
        .hasMessageContaining("not hyperbolic");
  }

  @Test
  void doubleWavesAndDryBedsRaiseNoAlarm() {
    ToDoubleFunction<double[]> u = q -> q[0] > 1e-12 ? q[1] / q[0] : 0;
    for (double g : new double[] {0, 1}) {
      ConservationLaw water =
          ConservationLaw.system(
                  List.of("h", "q"),
                  q -> new double[] {q[1], q[1] * u.applyAsDouble(q) + g * q[0] * q[0] / 2},
                  q -> Math.abs(u.applyAsDouble(q)) + sqrt(g * q[0]))
              .keepingPositive("h");
      Overheard.inSilence(
          () ->
              Adaptive.of(water, x -> x < 0.3 ? 1 : 1 - g, x -> (1 - g) * 0.2 * sin(2 * PI * x))
                  .boundaries(Boundary.OUTFLOW)
                  .finestLevel(9)
                  .runUntil(0.1));
    }
  }

  /** The speed leaves out the velocity, which is zero at the start. */
  @Test
  void speedThatBecomesTooLowLaterIsPointedOut() {
    ConservationLaw isothermal =
        ConservationLaw.system(
            List.of("rho", "m"), q -> new double[] {q[1], q[1] * q[1] / q[0] + q[0]}, q -> 1);

    assertThat(
            Overheard.during(
                () ->
                    Adaptive.of(isothermal, x -> x < 0.5 ? 2 : 1, x -> 0)
                        .finestLevel(6)
                        .runUntil(0.05)))
        .singleElement()
        .asString()
        .contains("your system's speed is 1,");
  }

  /** Ritter's front is at 0.3 + 2t. */
  @ParameterizedTest
  @CsvSource({"7, 0.7", "10, 0.56"})
  void bedStaysDryAheadOfADamBreak(int level, double dryFrom) {
    Run run =
        Adaptive.of(ConservationLaw.shallowWater(1), x -> x < 0.3 ? 1 : 0, x -> 0)
            .boundaries(Boundary.WALL)
            .finestLevel(level)
            .runUntil(0.1);

    assertThat(
            IntStream.rangeClosed(0, 100)
                .mapToDouble(i -> run.value(dryFrom + (1 - dryFrom) * i / 100))
                .toArray())
        .containsOnly(0);
    assertThat(run.value(0.35)).isCloseTo(0.25, within(2.0 / (1 << level)));
    assertThat(Problems.massDrift(run, "h ")).isLessThan(1e-14);
  }

  @Test
  void cornerStaysDryAheadOfARoundDamBreak() {
    Run run =
        Adaptive.of(
                ConservationLaw.shallowWater(1),
                (x, y) -> Math.hypot(x, y) < 0.3 ? 1 : 0,
                (x, y) -> 0,
                (x, y) -> 0)
            .boundaries(Boundary.WALL)
            .finestLevel(6)
            .runUntil(0.1);

    assertThat(new double[] {run.value(0.65, 0.5), run.value(1, 1), run.value(0, 0.85)})
        .containsOnly(0);
  }
}
