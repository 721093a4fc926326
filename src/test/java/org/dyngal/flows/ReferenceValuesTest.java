package org.dyngal.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;

/** Numbers from other codes: a separate NumPy model, and the High-Order CFD Workshop's 512³ run. */
class ReferenceValuesTest {
  @Test
  void planeEulerMatchesTheNumPyModelToTwelveDigits() {
    Field start =
        Field.of(
            Grid.square(64), (x, y) -> Math.sin(x) * Math.cos(2 * y) + 0.5 * Math.cos(3 * x + y));
    Field end = Simulation.of(Flow2D.euler(), start).timeStep(0.01).runUntil(2).field();
    assertThat(end.at(10, 20)).isCloseTo(-0.764537528933, within(1e-12));
    assertThat(end.at(40, 7)).isCloseTo(0.234856331811, within(1e-12));
  }

  @Test
  void planeCvsTakesEnstrophyAndSparesEnergyAsInTheNumPyModel() {
    Run run =
        Simulation.of(Flow2D.euler(), Flows.vortices(256))
            .dealiasing(Dealiasing.SPHERICAL)
            .projector(Cvs.of(Wavelet.kingslets()))
            .snapshotsAt(1, 2)
            .runUntil(3);
    // The model had other random phases, so only the course of the decay is comparable.
    assertThat(run.fieldAt(1).meanSquare() / 100).isCloseTo(0.94, within(0.05));
    assertThat(run.fieldAt(2).meanSquare() / 100).isCloseTo(0.70, within(0.1));
    assertThat(run.fieldAt(3).meanSquare() / 100).isCloseTo(0.54, within(0.1));
    assertThat(run.energy() / Flows.first(run, "energy")).isBetween(0.98, 1.0);
    assertThat(Flows.last(run, "kept")).isCloseTo(0.14, withinPercentage(30));
  }

  @Test
  void taylorGreenMatchesThePublishedEnergies() {
    Run run =
        Simulation.of(Flow3D.navierStokes(1.0 / 1600), Fields.taylorGreen(Grid.cube(64)))
            .timeStep(0.01)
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
        Simulation.of(
            Flow2D.euler(), Field.of(Grid.square(256), (x, y) -> Math.sin(x) * Math.cos(2 * y)));
    var space = Simulation.of(Flow3D.navierStokes(1.0 / 1600), Fields.taylorGreen(Grid.cube(64)));
    Run steady = plane.runUntil(0.5);
    assertThat(steady.enstrophy()).isCloseTo(1.0 / 8, within(1e-14));
    assertThat(steady.energy()).isCloseTo(1.0 / 40, within(1e-14));
    assertThat(steady.field().at(64, 0)).isCloseTo(1, within(1e-13));
    assertThat(space.runUntil(0.1).energy()).isCloseTo(0.124953117517, within(1e-9));
  }

  private static double energyAt(Run run, double t) {
    return Diagnostics.of(run.fieldAt(t)).energy();
  }
}
