package org.dyngal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BURGERS;
import static org.dyngal.adaptive.Problems.MOVING;
import static org.dyngal.adaptive.Problems.MOVING_EXACT;
import static org.dyngal.adaptive.Problems.WATER;
import static org.dyngal.adaptive.Problems.column;
import static org.dyngal.adaptive.Problems.last;
import static org.dyngal.adaptive.Problems.state;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.BlowUpException;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** What goes into an adaptive run, and what is refused. */
class AdaptiveInputTest {
  private static final Adaptive SHOCK = Adaptive.of(BURGERS, MOVING);

  @Test
  void jumpsBetweenAndInsideCellsGetTheFinestLevelAndTheirMass() {
    for (double jump : state(0.5, 0.3, 0.5 + 1e-7)) {
      Run run = Adaptive.of(BURGERS, x -> x < jump ? 2 : 1).finestLevel(16).runUntil(1e-12);
      Table leaves = run.leaves();

      assertThat(column(run, "mean")[0]).isCloseTo(1 + jump, within(1e-13));
      for (double place : state(0, jump, 1)) {
        assertThat(
                leaves
                    .where(leaves.doubleColumn("x").isBetweenInclusive(place - 2e-5, place + 2e-5))
                    .intColumn("level")
                    .asList())
            .containsOnly(16);
      }
    }
  }

  @Test
  void narrowBumpIsFound() {
    Run run =
        Adaptive.of(BURGERS, x -> Math.abs(x - 0.3137) < 5e-5 ? 1 : 0)
            .finestLevel(18)
            .runUntil(1e-6);

    assertThat(last(run, "mean")).isCloseTo(1e-4, within(1e-13));
  }

  @Test
  @Tag("slow")
  void periodicFieldIsItsFourierSeries() {
    Field field =
        Fields.randomPhases(Grid.rectangle(16, 12).withLengths(2, 1), k -> k < 5 ? 1 : 0, 1);
    Run run = Adaptive.of(BURGERS, field).degree(4).finestLevel(5).uniform().runUntil(1e-12);

    assertThat(run.value(0.77, 0.41)).isCloseTo(field.interpolate(0.77, 0.41), within(1e-5));
    assertThat(run.sample(16, 12).minus(field).magnitude().max()).isLessThan(1e-4);
  }

  @Test
  void fieldWithAJumpDoesNotRingBetweenBoundaries() {
    Field depth = Field.of(Grid.line(200).withLength(10), x -> x < 5 ? 1 : 0);
    Adaptive dam = Adaptive.of(WATER, depth, depth.map(h -> 0));

    assertThat(dam.boundaries(Boundary.WALL).runUntil(0.5).value(5))
        .isCloseTo(4.0 / 9, within(0.01));
    assertThatThrownBy(() -> dam.runUntil(0.5))
        .hasMessageContainingAll("a depth of zero or more", "overshoots");
  }

  @Test
  void constantsNeedNoCells() {
    assertThat(Adaptive.of(BURGERS, x -> 0).runUntil(1).cells()).isEqualTo(2);
    assertThat(Adaptive.of(AIR, x -> 1.1, x -> 0.3, x -> 0.7).finestLevel(20).runUntil(2).cells())
        .isEqualTo(2);
    assertThat(Adaptive.of(WATER, x -> 0, x -> 0).runUntil(1).value("u", 0.3)).isZero();
  }

  @Test
  @Tag("slow")
  void fluxNeedNotExistBeyondTheData() {
    Run run =
        Adaptive.of(ConservationLaw.scalar(u -> Math.pow(u, 1.5)), x -> x < 0.2 ? 1 : 0)
            .boundaries(Boundary.OUTFLOW)
            .runUntil(0.3);

    assertThat(state(run.value(0.49), run.value(0.51))).containsExactly(state(1, 0), within(1e-3));
  }

  @Test
  void speedThatIsTooSmallBlowsUpWithItsCause() {
    ConservationLaw wrong =
        ConservationLaw.system(List.of("a", "b"), q -> state(Math.sqrt(q[1]), q[0]), q -> 0.01);

    assertThatThrownBy(
            () -> Adaptive.of(wrong, x -> x < 0.5 ? 3 : 0, x -> 1).finestLevel(5).runUntil(1))
        .isInstanceOf(BlowUpException.class)
        .hasMessageContaining("speed is 0.01");
    assertThatThrownBy(
            () ->
                Adaptive.of(wrong, x -> x < 0.5 ? 3 : 0, x -> 1)
                    .finestLevel(5)
                    .subcells(0)
                    .runUntil(1))
        .isInstanceOf(BlowUpException.class)
        .hasMessageContainingAll("the speed", "keepingPositive");
  }

  @Test
  void mistakesNameTheirRemedy() {
    ConservationLaw sound =
        ConservationLaw.system(List.of("p", "v"), q -> state(q[1], q[0]), q -> 1);
    Run run = SHOCK.boundaries(Boundary.OUTFLOW).finestLevel(4).runUntil(0.1);
    Map<String, ThrowingCallable> mistakes = new LinkedHashMap<>();
    mistakes.put("starts from rho, u, p", () -> Adaptive.of(AIR, MOVING));
    mistakes.put("from 1 to 4", () -> SHOCK.degree(5));
    mistakes.put("counts halvings", () -> SHOCK.finestLevel(1024));
    mistakes.put("on(from, to)", () -> SHOCK.on(0, 1, 0, 1));
    mistakes.put("to a larger one", () -> SHOCK.on(1, 1));
    mistakes.put("periodic one opposite", () -> SHOCK.boundaries(Boundary.PERIODIC, Boundary.WALL));
    mistakes.put("two for left and right", () -> SHOCK.boundaries());
    mistakes.put("at most 1", () -> SHOCK.cfl(2));
    mistakes.put("write 1.0/16", () -> SHOCK.threshold(0));
    mistakes.put("write 5.0/3", () -> ConservationLaw.gas(1));
    mistakes.put(
        "and energyConserving() out",
        () -> Adaptive.of(WATER.bed("x/2"), x -> 1, x -> 0).energyConserving());
    mistakes.put("p = -1", () -> Adaptive.of(AIR, x -> 1, x -> 0, x -> -1).runUntil(1));
    mistakes.put("u = NaN", () -> Adaptive.of(BURGERS, x -> Math.sqrt(x - 0.5)).runUntil(1));
    mistakes.put(
        "The flux is NaN",
        () -> Adaptive.of(ConservationLaw.scalar(Math::sqrt), MOVING).runUntil(1));
    mistakes.put("flux along y", () -> Adaptive.of(ConservationLaw.scalar(u -> u, u -> u), MOVING));
    mistakes.put(
        "reflecting(name)",
        () -> Adaptive.of(sound, MOVING, MOVING).boundaries(Boundary.WALL).runUntil(1));
    mistakes.put("a flux for each axis", () -> Adaptive.of(sound, (x, y) -> 1, (x, y) -> 0));
    mistakes.put("no field q", () -> sound.keepingPositive("q"));
    mistakes.put(
        "cannot be called \"a<b\"",
        () -> ConservationLaw.system(List.of("a<b", "c"), q -> q, q -> 1));
    mistakes.put("a point of [0, 1]", () -> run.value(1.5));
    mistakes.put("only u", () -> run.value("rho", 0.5));
    mistakes.put(".vtu for ParaView", () -> run.write(Path.of("cells.npy")));
    mistakes.put("cannot go on elsewhere", () -> run.adaptive().on(0, 2));
    mistakes.put("does not have the fields u", () -> run.adaptive().law(AIR));
    mistakes.put("Use a periodic interval", () -> MOVING_EXACT.trueError(run));

    mistakes.forEach(
        (words, mistake) ->
            assertThatThrownBy(mistake)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(words));
  }

  @Test
  void runOnAGridAnswersTheSameQuestions() {
    Run run = Simulation.of(Burgers.inviscid(), Field.of(Grid.line(128), MOVING)).runUntil(0.05);

    assertThat(run.value(0.123)).isCloseTo(MOVING_EXACT.value(0.123, 0.05), within(1e-6));
    assertThat(run.cells()).isEqualTo(128);
    assertThat(run.sample(32).at(8)).isCloseTo(run.value(0.25), within(1e-6));
    assertThatThrownBy(run::leaves).hasMessageContaining("use field()");
    assertThatThrownBy(run::adaptive).hasMessageContaining("simulation()");
  }
}
