package org.dyngal.flows;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.paper.Reference;
import org.dyngal.projector.Cvs;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Numbers from other codes: the {@link Reference} in NumPy, and the High-Order CFD Workshop's 512³
 * run.
 */
@Tag("slow")
class ReferenceValuesTest {
  @Test
  void planeEulerMatchesTheReferenceToTwelveDigits() {
    Field start = Field.of(Grid.square(64), (x, y) -> sin(x) * cos(2 * y) + 0.5 * cos(3 * x + y));
    Field end = Simulation.of(Flow2D.euler(), start).timeStep(0.01).runUntil(2).field();
    assertThat(end.at(10, 20)).isCloseTo(Reference.value("plane.euler.10.20"), within(1e-12));
    assertThat(end.at(40, 7)).isCloseTo(Reference.value("plane.euler.40.7"), within(1e-12));
  }

  @Test
  void planeCvsTakesEnstrophyAndSparesEnergyAsInTheReference() {
    Field patches =
        Field.of(
            Grid.square(128),
            (x, y) ->
                10
                    * tanh(
                        3
                            * (sin(2 * x + 0.3) * cos(3 * y)
                                + cos(3 * x + 2 * y + 1)
                                + sin(x - 2 * y) / 2)));
    double mean = patches.mean();
    Run early =
        Simulation.of(Flow2D.euler(), patches.map(omega -> omega - mean))
            .dealiasing(Dealiasing.SPHERICAL)
            .projector(Cvs.of(Wavelet.kingslets()))
            .timeStep(0.0025)
            .threads(1)
            .runUntil(0.05);
    Run late = early.runUntil(2);

    assertMatches(early, "plane.short-cvs", 1e-9, "energy", "enstrophy", "kept");
    // In 800 steps round-off may tip a coefficient over the threshold.
    assertMatches(late, "plane.long-cvs", 2, "energy", "enstrophy", "kept");
    assertThat(late.energy() / Flows.first(late, "energy")).isBetween(0.9, 1.0);
    assertThat(late.enstrophy() / Flows.first(late, "enstrophy")).isLessThan(0.6);
  }

  @Test
  void spaceCvsMatchesTheReference() {
    Grid grid = Grid.cube(32);
    Field layers =
        Field.vector(
            Field.of(grid, (x, y, z) -> tanh(3 * (sin(y + 0.3) + cos(z)))),
            Field.of(grid, (x, y, z) -> tanh(3 * (sin(z + 0.7) + cos(2 * x)))),
            Field.of(grid, (x, y, z) -> tanh(3 * sin(x - y + 1))));
    Run run =
        Simulation.of(Flow3D.euler(), layers)
            .dealiasing(Dealiasing.SPHERICAL)
            .projector(Cvs.of(Wavelet.coiflet(12)))
            .timeStep(0.02)
            .runUntil(0.2);

    assertMatches(run, "space.short-cvs", 1e-9, "energy", "enstrophy", "significant", "kept");
  }

  /** One thread, since the other core has the other half of the tests. */
  @Test
  void taylorGreenMatchesThePublishedEnergies() {
    Run run =
        Simulation.of(Flow3D.navierStokes(1.0 / 1600), Fields.taylorGreen(Grid.cube(64)))
            .timeStep(0.01)
            .threads(1)
            .snapshotsAt(0.1, 1, 2)
            .runUntil(3);
    assertThat(energyAt(run, 0.1)).isCloseTo(0.124953117517, within(1e-12));
    assertThat(energyAt(run, 1)).isCloseTo(0.124515267367, within(1e-12));
    assertThat(energyAt(run, 2)).isCloseTo(0.12391676584, within(1e-7));
    assertThat(energyAt(run, 3)).isCloseTo(0.123023878593, within(2e-6));
  }

  @Test
  void aFirstRunNeedsOnlyAnEquationAndAField() {
    var plane =
        Simulation.of(Flow2D.euler(), Field.of(Grid.square(256), (x, y) -> sin(x) * cos(2 * y)));
    var space = Simulation.of(Flow3D.navierStokes(1.0 / 1600), Fields.taylorGreen(Grid.cube(64)));
    Run steady = plane.runUntil(0.5);
    assertThat(steady.enstrophy()).isCloseTo(1.0 / 8, within(1e-14));
    assertThat(steady.energy()).isCloseTo(1.0 / 40, within(1e-14));
    assertThat(steady.field().at(64, 0)).isCloseTo(1, within(1e-13));
    assertThat(space.runUntil(0.1).energy()).isCloseTo(0.124953117517, within(1e-9));
  }

  private static void assertMatches(Run run, String name, double percent, String... columns) {
    for (String column : columns) {
      assertThat(Flows.last(run, column))
          .as("%s of %s", column, name)
          .isCloseTo(Reference.value(name + "." + column), withinPercentage(percent));
    }
  }

  private static double energyAt(Run run, double t) {
    return Diagnostics.of(run.fieldAt(t)).energy();
  }
}
