package org.dyngal.projector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.internal.fourier.files.Format1Text;
import org.dyngal.study.Accuracy;
import org.dyngal.study.BurgersSolution;
import org.dyngal.wavelet.Coefficient;
import org.dyngal.wavelet.Coefficients;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PruningTest {
  private static final Pruning USUAL = Pruning.of(Wavelet.kingslets());

  @ParameterizedTest
  @CsvSource({"1, 256, true", "1, 128, false", "2, 32, true", "2, 32, false", "1, 96, true"})
  void aStepFollowsTheDefinition(int dimension, int n, boolean complex) {
    Wavelet wavelet = complex ? Wavelet.kingslets() : Wavelet.symlet(8);
    Simulation simulation = Runs.rough(dimension, n);
    Coefficients all = wavelet.transform(simulation.runUntil(1e-4).field());
    List<Double> ranked =
        all.list().stream()
            .map(c -> worth(c, dimension))
            .sorted(Comparator.reverseOrder())
            .toList();
    double limit = ranked.get((int) (0.4 * all.size()));
    double discarded =
        all.list().stream()
            .filter(c -> worth(c, dimension) <= limit)
            .mapToDouble(c -> c.modulus() * c.modulus() / 2 / simulation.grid().points())
            .sum();

    Run run = simulation.projector(Pruning.of(wavelet).keeping(0.4)).runUntil(1e-4);

    assertThat(ranked).contains(0.0);
    assertThat(Runs.last(run, "threshold")).isCloseTo(limit, within(1e-12));
    assertThat(Runs.last(run, "discarded")).isCloseTo(discarded, within(1e-12));
    assertThat(Runs.last(run, "kept")).isBetween(0.35, 0.4);
  }

  static double worth(Coefficient c, int dimension) {
    double decay = 0.5 * Math.pow(2, -dimension / 2.0);
    double parents =
        IntStream.range(0, 3 * dimension)
            .mapToDouble(i -> c.parent().neighbour(i / 3, i % 3 - 1).modulus())
            .max()
            .orElseThrow();
    boolean overgrown = c.children().isEmpty() && c.modulus() > decay * parents;
    return overgrown ? 0 : Math.max(c.modulus(), decay * c.parent().modulus());
  }

  @ParameterizedTest
  @CsvSource({"1, 64", "2, 32", "3, 16", "2, 48"})
  void theLedgerClosesAndARunGoesOnBitForBit(int dimension, int n) {
    Simulation simulation = Runs.rough(dimension, n).projector(Pruning.of(Wavelet.coiflet(6)));
    Run run = simulation.runUntil(8e-4);

    assertThat(Math.abs(Runs.last(run, "residual"))).isLessThan(1e-6 * Runs.last(run, "discarded"));
    assertThat(simulation.runUntil(3e-4).runUntil(8e-4).field().component(0).values())
        .isEqualTo(run.field().component(0).values());
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 4", "1, 0.5, 16", "1000, 500, 4"})
  @Tag("slow")
  void aShockIsNearlyAsSharpAsTheModesAllow(double amplitude, double mean, int stepsACell) {
    Grid grid = Grid.line(512);
    Field u0 = Field.of(grid, x -> mean + amplitude * Math.sin(2 * Math.PI * x));
    BurgersSolution exact = BurgersSolution.entropy(u0);
    Simulation simulation =
        Simulation.of(Burgers.inviscid(), u0)
            .timeStep(grid.spacing() / stepsACell / amplitude)
            .projector(USUAL);

    Accuracy accuracy = Accuracy.of(simulation, exact, exact.shockTime(), 0.3 / amplitude, 20);

    assertThat(accuracy.trueError() / accuracy.bestError()).isBetween(1.0, 1.3);
    assertThat(accuracy.run().history().doubleColumn("kept").inRange(1, 100).max())
        .isLessThanOrEqualTo(0.15);
  }

  @Test
  void aConstantFieldIsLeftAlone() {
    Field constant = Field.of(Grid.line(64), x -> 2);
    Run run = Simulation.of(Burgers.inviscid(), constant).projector(USUAL).runUntil(0.1);

    assertThat(run.field().minus(constant).magnitude().max()).isLessThan(1e-12);
  }

  @Test
  void itsTextBuildsItAgain() {
    for (Pruning pruning :
        List.of(
            USUAL, USUAL.keeping(1).withRatio(0.4), USUAL.withRatio(Double.POSITIVE_INFINITY))) {
      assertThat(Format1Text.evaluate(pruning.toString(), Pruning.class)).isEqualTo(pruning);
    }
  }

  @Test
  void nonsenseIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> USUAL.keeping(15))
        .withMessageContaining("0.15 for 15 %");
    assertThatIllegalArgumentException().isThrownBy(() -> USUAL.withRatio(Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Runs.sine(64).projector(USUAL.keeping(0.01)).runUntil(0.1))
        .withMessageContaining("less than one");
  }
}
