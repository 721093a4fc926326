package org.dyngal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BURGERS;
import static org.dyngal.adaptive.Problems.MOVING;
import static org.dyngal.adaptive.Problems.MOVING_EXACT;
import static org.dyngal.adaptive.Problems.column;
import static org.dyngal.adaptive.Problems.last;
import static org.dyngal.adaptive.Problems.massDrift;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.study.Accuracy;
import org.dyngal.study.BurgersSolution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The moving shock, against a separate model of the scheme in C and against the exact solution. */
@net.jqwik.api.Tag("slow")
class AdaptiveBurgersTest {
  private static final Adaptive SHOCK = Adaptive.of(BURGERS, MOVING);

  private static Accuracy accuracy(Adaptive adaptive) {
    return Accuracy.of(adaptive, MOVING_EXACT, MOVING_EXACT.shockTime(), 0.3);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "10, 3.64e-5, 41, 1500",
    "12, 9.09e-6, 58, 5200",
    "14, 2.26e-6, 77, 20000",
    "16, 5.68e-7, 107, 78000"
  })
  void godunovFluxGivesTheModelsNumbers(int level, double error, double cells, double steps) {
    Accuracy accuracy = accuracy(SHOCK.withoutLimiter().finestLevel(level));

    assertThat(accuracy.trueError()).isCloseTo(error, withinPercentage(3));
    assertThat(accuracy.bestError()).isBetween(accuracy.trueError() / 2, accuracy.trueError());
    assertThat(accuracy.run().history().doubleColumn("cells").mean())
        .isCloseTo(cells, withinPercentage(5));
    // Our step also follows the speed of the overshoot on the cells' sides.
    assertThat((double) accuracy.run().step()).isBetween(steps, 1.2 * steps);
  }

  @Tag("slow")
  @Test
  void uniformGridIsNoMoreAccurate() {
    Accuracy uniform = accuracy(SHOCK.withoutLimiter().uniform());

    assertThat(uniform.run().cells()).isEqualTo(1024);
    assertThat(uniform.trueError()).isCloseTo(3.64e-5, withinPercentage(3));
    assertThat(last(uniform.run(), "discarded")).isZero();
  }

  @Tag("slow")
  @Test
  void residualIsTheStepperErrorOfThirdOrder() {
    Adaptive plain = SHOCK.withoutLimiter().finestLevel(8).uniform();
    Run longer = plain.cfl(0.2).runUntil(0.3);
    Run shorter = plain.cfl(0.1).runUntil(0.3);
    double loss = (MOVING_EXACT.meanSquare(0) - MOVING_EXACT.meanSquare(0.3)) / 2;

    assertThat(last(longer, "flux")).isCloseTo(loss, withinPercentage(1));
    assertThat(Math.abs(last(plain.runUntil(0.3), "residual"))).isLessThan(0.004 * loss);
    assertThat(last(longer, "residual") / last(shorter, "residual")).isBetween(6.0, 10.0);
  }

  /** On coarse cells the solution jumps, and Godunov's flux takes energy there. */
  @Tag("slow")
  @Test
  void conservingFluxAloneTakesNoEnergy() {
    Adaptive plain = SHOCK.withoutLimiter().uniform().finestLevel(4).cfl(0.02);
    Run conserving = plain.energyConserving().runUntil(0.25);
    double initial = column(conserving, "energy")[0];

    assertThat(conserving.energy()).isCloseTo(initial, within(1e-6));
    assertThat(plain.runUntil(0.25).energy()).isLessThan(initial - 0.01);
  }

  @Tag("slow")
  @Test
  void withTheConservingFluxProjectionsAreTheWholeLossAndTheOrderIsOne() {
    Adaptive conserving = SHOCK.energyConserving().cfl(0.5);
    Accuracy coarse = accuracy(conserving);
    Accuracy fine = accuracy(conserving.finestLevel(12));
    Run run = fine.run();

    assertThat(last(run, "discarded") + last(run, "limited"))
        .isCloseTo(0.375 - run.energy(), withinPercentage(0.2));
    assertThat(coarse.trueError() / fine.trueError()).isCloseTo(4, within(0.1));
    // The error grows with the number of cuts, and our steps are shorter than the model's.
    assertThat(coarse.trueError()).isBetween(1.76e-4, 1.25 * 1.76e-4);
  }

  @Tag("slow")
  @Test
  void withTheConservingFluxAThresholdAloneFails() {
    assertThat(accuracy(SHOCK.energyConserving().withoutLimiter().cfl(0.5)).trueError())
        .isCloseTo(0.02, within(0.005));
  }

  @Tag("slow")
  @Test
  void whatCoarseningDiscardsIsExactlyWhatTheEnergyLoses() {
    Run fine = SHOCK.withoutLimiter().finestLevel(12).runUntil(0.23);
    Run coarse = fine.adaptive().finestLevel(5).degree(1).runUntil(0.23 + 1e-13);

    assertThat(fine.energy() - coarse.energy())
        .isGreaterThan(1e-4)
        .isCloseTo(last(coarse, "discarded") - last(fine, "discarded"), within(1e-12));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void treeKeepsUpWithAShockThatForms(int degree) {
    DoubleUnaryOperator start = x -> Math.sin(2 * Math.PI * x + 1);
    BurgersSolution exact = BurgersSolution.entropy(Field.of(Grid.line(64), start));
    Adaptive adaptive = Adaptive.of(BURGERS, start).degree(degree);
    double t = 1.1 * exact.shockTime();

    assertThat(exact.trueError(adaptive.runUntil(t)))
        .isLessThan(1.1 * exact.trueError(adaptive.uniform().runUntil(t)));
  }

  @Property(tries = 8, seed = "1")
  void randomDataConvergeWithinTheirBoundsAndKeepTheirMass(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int degree) {
    Field start =
        Fields.random(Grid.line(64).withLength(3), k -> k <= 8 ? 0.16 / (k * k) : 0, seed)
            .map(u -> u + 0.2);
    BurgersSolution exact = BurgersSolution.entropy(start);
    Adaptive adaptive = Adaptive.of(BURGERS, start).degree(degree);
    Accuracy coarse = Accuracy.of(adaptive.finestLevel(8), exact, 0.5, 1, 40);
    Accuracy fine = Accuracy.of(adaptive.finestLevel(11), exact, 0.5, 1, 40);
    Field resolved = start.resample(8192);

    assertThat(coarse.trueError() / fine.trueError()).isBetween(6.0, 11.0);
    assertThat(coarse.trueError())
        .isLessThan(
            1.1 * Accuracy.of(adaptive.finestLevel(8).uniform(), exact, 0.5, 1, 40).trueError());
    assertThat(massDrift(fine.run(), "")).isLessThan(1e-14);
    assertThat(fine.run().field().max()).isLessThanOrEqualTo(resolved.max());
    assertThat(fine.run().field().min()).isGreaterThanOrEqualTo(resolved.min());
  }

  @Tag("slow")
  @Test
  void errorOnLeavesAgreesWithPlainSampling() {
    Run run = SHOCK.on(-0.3, 0.7).finestLevel(6).runUntil(0.3);
    int points = 1 << 19;
    Field exact = MOVING_EXACT.at(0.3, Grid.line(points));
    double sampled =
        Field.of(exact.grid(), (double x) -> run.value(x)).minus(exact).meanSquare()
            / exact.meanSquare();

    assertThat(MOVING_EXACT.trueError(run)).isCloseTo(sampled, withinPercentage(0.5));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 3e7})
  void scalingTheDataScalesTheAnswer(double k) {
    ConservationLaw cubic = ConservationLaw.scalar(u -> u * u * u);
    DoubleUnaryOperator scaled = x -> k * MOVING.applyAsDouble(x);
    DoubleFunction<Run> gas =
        s ->
            Adaptive.of(
                    AIR,
                    x -> s * (x < 0.5 ? 1 : 0.125),
                    x -> 0,
                    x -> s * s * s * (x < 0.5 ? 1 : 0.1))
                .finestLevel(8)
                .runUntil(0.1 / s);

    assertScaled(Adaptive.of(BURGERS, scaled).runUntil(0.3 / k), SHOCK.runUntil(0.3), k);
    assertScaled(
        Adaptive.of(cubic, scaled).finestLevel(8).runUntil(0.1 / k / k),
        Adaptive.of(cubic, MOVING).finestLevel(8).runUntil(0.1),
        k);
    assertScaled(gas.apply(k), gas.apply(1), k);
  }

  private static void assertScaled(Run scaled, Run plain, double k) {
    assertThat(column(scaled, "cells")).isEqualTo(column(plain, "cells"));
    assertThat(scaled.field().times(1 / k).minus(plain.field()).magnitude().max()).isLessThan(1e-8);
  }

  @Tag("slow")
  @Test
  void ownFluxOfBurgersGivesTheBuiltInResult() {
    Run own =
        Adaptive.of(ConservationLaw.scalar(u -> u * u / 2), MOVING).withoutLimiter().runUntil(0.3);
    Run builtIn = SHOCK.withoutLimiter().runUntil(0.3);

    assertThat(last(own, "flux")).isCloseTo(last(builtIn, "flux"), withinPercentage(0.1));
    assertThat(own.field().minus(builtIn.field()).magnitude().mean()).isLessThan(1e-5);
  }

  @Tag("slow")
  @Test
  void nothingHasTheSizeOfTheFinestGrid() {
    Run run =
        Adaptive.of(BURGERS, x -> x < 1.0 / 3 ? 1 : 0)
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(30)
            .runUntil(1e-7);

    assertThat(last(run, "level")).isEqualTo(30);
    assertThat(run.cells()).isLessThan(200);
    assertThat(run.value(1.0 / 3 + 4.5e-8)).isCloseTo(1, within(1e-6));
    assertThat(run.value(1.0 / 3 + 5.5e-8)).isCloseTo(0, within(1e-6));
    assertThat(column(run, "mean")[0]).isCloseTo(1.0 / 3, within(1e-14));
  }
}
