package org.dyngal.field;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow3D;
import org.dyngal.internal.report.Overheard;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Split;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;

/** A vorticity is not taken for a velocity, nor a mean over steps for one over time. */
class MeaningOfResultsTest {
  private static final Field VELOCITY = Fields.random(Grid.cube(16), k -> k < 5 ? 1 : 0, 1);
  private static final Field VORTICITY = Diagnostics.of(VELOCITY).vorticity();
  private static final Cvs CVS =
      Cvs.of(Wavelet.coiflet(12)).withThreshold(Threshold.keeping(0.1)).withoutSafetyZone();

  @Test
  void partsOfAVorticityStandForTheirFlows() {
    Split split = CVS.split(VORTICITY);

    for (Field part :
        List.of(split.coherent(), split.incoherent(), split.coherent().times(2).lowPass(3))) {
      Field velocity = Fields.evaluate("-curl(invlap(w))", Map.of("w", part));
      assertThat(Diagnostics.of(part).energy())
          .isCloseTo(velocity.meanSquare() / 2, withinPercentage(1e-10));
    }
    assertThat(
            Diagnostics.of(split.coherent())
                .velocity()
                .plus(Diagnostics.of(split.incoherent()).velocity())
                .values())
        .containsExactly(VELOCITY.values(), within(1e-12));
  }

  @Test
  void vectorOfUnknownMeaningIsAVelocityWithAHint() {
    Field coherent = CVS.split(Fields.evaluate("curl(u)", Map.of("u", VELOCITY))).coherent();

    assertThat(
            Overheard.during(
                () ->
                    assertThat(Diagnostics.of(coherent).energy())
                        .isCloseTo(coherent.meanSquare() / 2, withinPercentage(1e-10))))
        .singleElement()
        .asString()
        .contains("If the field is a vorticity");
  }

  @Test
  void flowThatStartsFromAVorticityIsPointedOut() {
    assertThat(Overheard.during(() -> Simulation.of(Flow3D.euler(), VORTICITY).runUntil(1e-4)))
        .singleElement()
        .asString()
        .contains("is a vorticity");
  }

  /** The snapshots crowd the steps into the start. */
  @Test
  void timeMeanWeighsTime() {
    Run run =
        Simulation.of(Equation.parse("dt(u) = -u"), Field.of(Grid.line(4), x -> 1))
            .recordMean("u", "u")
            .timeStep(0.01)
            .snapshotsAt(IntStream.range(1, 500).mapToDouble(i -> 1e-4 * i).toArray())
            .runUntil(2);

    assertThat(run.timeMean("u")).isCloseTo((1 - exp(-2)) / 2, within(1e-5));
    assertThat(run.timeMean("u", 0.555)).isCloseTo((exp(-0.555) - exp(-2)) / 1.445, within(1e-5));
    assertThat(run.timeMean("u", 2)).isCloseTo(exp(-2), within(1e-12));
    assertThatThrownBy(() -> run.timeMean("u", 3)).hasMessageContaining("from t = 0.0 to 2.0");
    Run longer = run.simulation().recordMean("later", "u").runUntil(3);
    assertThatThrownBy(() -> longer.timeMean("later", 1)).hasMessageContaining("first recorded");
  }
}
