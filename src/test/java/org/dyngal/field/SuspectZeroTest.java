package org.dyngal.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Symbol;
import org.dyngal.internal.report.Overheard;
import org.dyngal.plot.Pen;
import org.dyngal.plot.Plot;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Pruning;
import org.dyngal.projector.Removal;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.Accuracy;
import org.dyngal.study.BurgersSolution;
import org.dyngal.study.Claims;
import org.dyngal.study.Convergence;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SuspectZeroTest {
  private static final Field SINE = Field.of(Grid.line(16), x -> Math.sin(2 * Math.PI * x));

  static List<Runnable> legal() {
    return List.of(
        () -> Burgers.viscous(0),
        () -> Flow2D.navierStokes(0),
        () -> Flow3D.navierStokes(0),
        () -> Burgers.inviscid().viscosity(0),
        () -> Burgers.inviscid().hyperviscosity(0, 4),
        () -> Burgers.inviscid().spectralViscosity(0, 0.5),
        () -> Burgers.inviscid().spectralViscosity(1, 0),
        () -> Burgers.inviscid().voigt(0),
        () -> Equation.named("a").flux(u -> 0),
        () -> Equation.named("a").flux(u -> 0, u -> 0),
        () -> Equation.named("a").nonlinear(Symbol.dx(), u -> 0),
        () -> Symbol.constant(0),
        () -> Symbol.dx().times(0),
        () -> Symbol.laplacian().pow(0),
        () -> Symbol.fractionalLaplacian(0),
        () -> SINE.times(0),
        () -> Simulation.of(Burgers.inviscid(), SINE).runUntil(0),
        () -> Fields.abc(Grid.cube(4), 1, 0, 0),
        () -> Fields.shearLayer(Grid.square(8), 1, 0),
        () -> Fields.vortexPair(Grid.square(8), 1, 0, 1, 1),
        () -> Fields.vortexPair(Grid.square(8), 1, 1, 1, 0),
        () -> Diagnostics.of(SINE).dissipation(0),
        () -> Threshold.fixed(0),
        () -> Projector.exponentialFilter(0, 8),
        () -> Removal.fourierMode(1).during(0, 0),
        () -> BurgersSolution.coleHopf(SINE, 0),
        () -> new Claims().require("a", 1).withinPercent(0, 5),
        () -> Plot.spectrum(SINE).slope(0));
  }

  static List<Runnable> refused() {
    return List.of(
        () -> Grid.line(8).withLength(0),
        () -> FileLayout.detect().withLength(0),
        () -> Fields.random(Grid.line(8), k -> 0, 1),
        () -> Fields.withEnergy(SINE, 0),
        () -> Threshold.iterative(0),
        () -> Pruning.of(Wavelet.haar()).keeping(0),
        () -> Pruning.of(Wavelet.haar()).withRatio(0),
        () -> Removal.fourierMode(1).during(0.1, 0),
        () ->
            Accuracy.of(
                Simulation.of(Burgers.inviscid(), SINE), BurgersSolution.entropy(SINE), 0, 0),
        () -> Convergence.of(new double[] {1, 0}, new double[] {1, 2}),
        () -> new Claims().require("a", 1).withinFactor(0, 2),
        () -> Pen.RED.width(0),
        () -> Plot.function(x -> x, 0, 0),
        () -> Plot.profile(SINE).xRange(0, 0),
        () -> Plot.profile(SINE).span(0, 0));
  }

  @ParameterizedTest
  @MethodSource("legal")
  void aLegalZeroGetsOneNoticeHoweverOftenItsLineRuns(Runnable call) {
    assertThat(Overheard.during(() -> IntStream.range(0, 100).forEach(i -> call.run())))
        .singleElement()
        .asString()
        .contains(" is 0.", "1.0/");
  }

  @ParameterizedTest
  @MethodSource("refused")
  void aRefusedZeroGetsTheHint(Runnable call) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining("1.0/16");
  }

  @Test
  void otherRefusalsGetNoHint() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Threshold.iterative(-1))
        .withMessageNotContaining("1.0/16");
  }

  @Test
  void ordinaryZerosAndTheLibrarysOwnGetNoNotice() {
    Runnable work =
        () -> {
          Equation.named("along x").flux(u -> u * u, u -> 0);
          Removal.fourierMode(1).during(0, 1);
          BurgersSolution.entropy(SINE).at(0);
          Simulation.of(Equation.named("heat").viscosity(1), SINE).timeStep(0.1).runUntil(0.2);
        };
    assertThat(Overheard.during(work)).isEmpty();
  }

  @Test
  void aSavedZeroIsNotDoubtedAgain(@TempDir Path folder) {
    Path file = folder.resolve("run.h5");
    Simulation.of(Burgers.viscous(0), SINE).timeStep(0.01).runUntil(0.02).save(file);

    assertThat(Overheard.during(() -> Simulation.resume(file).runUntil(0.04))).isEmpty();
    assertThat(Overheard.during(() -> Burgers.viscous(0))).hasSize(1);
  }
}
