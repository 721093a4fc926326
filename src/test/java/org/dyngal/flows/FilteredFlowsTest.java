package org.dyngal.flows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.flows.Flows.first;
import static org.dyngal.flows.Flows.last;

import java.util.List;
import java.util.stream.Stream;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Removal;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

@Tag("slow")
class FilteredFlowsTest {
  static Stream<Projector> planeProjectors() {
    return Stream.of(
        Cvs.of(Wavelet.kingslets()),
        Cvs.of(Wavelet.coiflet(12)).withoutSafetyZone(),
        Cvs.of(Wavelet.meyer()).withThreshold(Threshold.fixed(4)).withoutSafetyZone(),
        Removal.fourierMode(2, -1).during(0.1, 0.2));
  }

  static Stream<Projector> spaceProjectors() {
    return Stream.of(
        Cvs.of(Wavelet.coiflet(12)),
        Cvs.of(Wavelet.shannon()).withThreshold(Threshold.universal(1)).withoutSafetyZone(),
        Removal.fourierMode(1, -1, 2).during(0.1, 0.2));
  }

  @ParameterizedTest
  @MethodSource("planeProjectors")
  void theLedgerClosesInThePlane(Projector projector) {
    Field start = Flows.eddies(Grid.square(64));
    assertAccountedForAndSolenoidal(
        Simulation.of(Flow2D.navierStokes(1e-3), start).projector(projector).timeStep(0.01), start);
  }

  @ParameterizedTest
  @MethodSource("spaceProjectors")
  void theLedgerClosesInSpace(Projector projector) {
    Field start = Flows.eddies(Grid.cube(32));
    assertAccountedForAndSolenoidal(
        Simulation.of(Flow3D.navierStokes(1e-2), start).projector(projector).timeStep(0.01), start);
  }

  /**
   * Inviscid, since a wavelet's projector does not commute with the integrating factor; and with a
   * short step, since what the dealiasing puts back at the jump, and the energy taken at the
   * stages, are booked below the stepper's order.
   */
  @Test
  void theLedgerClosesUnderTheRemovalOfAWavelet() {
    Wavelet wavelet = Wavelet.daubechies(4);
    Field plane = Flows.eddies(Grid.square(64));
    Field space = Flows.eddies(Grid.cube(16));
    assertAccountedForAndSolenoidal(
        Simulation.of(Flow2D.euler(), plane)
            .projector(Removal.waveletCoefficient(wavelet, 2, 1, 3).during(0.1, 0.2))
            .timeStep(0.0025),
        plane);
    assertAccountedForAndSolenoidal(
        Simulation.of(Flow3D.euler(), space)
            .projector(Removal.waveletCoefficient(wavelet, 1, 1, 0, 1).during(0.1, 0.2))
            .timeStep(0.0005),
        space);
  }

  @Test
  void cvsKeepsTheMeanVelocity() {
    Grid grid = Grid.cube(32);
    Field stream = Field.of(grid, (x, y, z) -> 0.25);
    Field start = Flows.eddies(grid).plus(Field.vector(stream, stream.times(-2), stream.times(0)));
    Run run =
        Simulation.of(Flow3D.euler(), start).projector(Cvs.of(Wavelet.coiflet(12))).runUntil(0.1);
    assertThat(last(run, "discarded")).isPositive();
    assertThat(run.field().component(0).mean()).isCloseTo(0.25, within(1e-14));
    assertThat(run.field().component(1).mean()).isCloseTo(-0.5, within(1e-14));
  }

  /** The grids are large enough for the work to be shared out at all. */
  @Test
  void threadsDoNotChangeABit() {
    Simulation plane = Simulation.of(Flow2D.euler(), Flows.eddies(Grid.square(256)));
    Simulation space = Simulation.of(Flow3D.euler(), Flows.eddies(Grid.cube(64)));
    assertSameOnAnyThreads(plane.projector(Cvs.of(Wavelet.kingslets())), 0.05);
    assertSameOnAnyThreads(plane.projector(Cvs.of(Wavelet.meyer())), 0.05);
    assertSameOnAnyThreads(space.projector(Cvs.of(Wavelet.coiflet(12))), 0.05);
  }

  private static void assertSameOnAnyThreads(Simulation simulation, double end) {
    Run alone = simulation.threads(1).runUntil(end);
    assertThat(last(alone, "discarded")).isPositive();
    for (int threads : List.of(2, 3)) {
      Run shared = simulation.threads(threads).runUntil(end);
      assertThat(shared.field().values()).isEqualTo(alone.field().values());
      for (String column : alone.history().columnNames()) {
        assertThat(shared.history().numberColumn(column).asDoubleArray())
            .as(column)
            .isEqualTo(alone.history().numberColumn(column).asDoubleArray());
      }
    }
  }

  /** The change is measured on the fields, apart from the run's own bookkeeping. */
  private static void assertAccountedForAndSolenoidal(Simulation simulation, Field start) {
    Run run = simulation.stepper(Stepper.RK4).snapshotsAt(0.1, 0.15).runUntil(0.3);
    for (double t : new double[] {0.1, 0.15, 0.3}) {
      assertThat(Diagnostics.of(run.fieldAt(t)).divergence().meanSquare()).isLessThan(1e-28);
    }
    Diagnostics before = Diagnostics.of(start);
    Diagnostics after = Diagnostics.of(run.field());
    Table history = run.history();
    double losses =
        Stream.of("discarded", "truncation", "frame", "divergence")
            .filter(history::containsColumn)
            .mapToDouble(column -> last(run, column))
            .sum();
    double tolerance = 1e-7 * first(run, "enstrophy");
    assertThat(losses).isGreaterThan(100 * tolerance);
    assertThat(after.enstrophy() - before.enstrophy())
        .isCloseTo(last(run, "work") - losses, within(tolerance));
    assertThat(after.energy() - before.energy())
        .isCloseTo(last(run, "energy work") - last(run, "energy filtered"), within(tolerance));
    assertThat(last(run, "residual")).isCloseTo(0, within(tolerance));
  }
}
