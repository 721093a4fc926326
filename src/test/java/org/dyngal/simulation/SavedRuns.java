package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.dyngal.equation.Burgers;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Forcing;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Threshold;
import org.dyngal.wavelet.Wavelet;

/** Small simulations that use everything a saved run has to carry, and their comparison. */
final class SavedRuns {
  private SavedRuns() {}

  static Field wave(double phase) {
    return Field.of(Grid.line(128), x -> Math.sin(2 * Math.PI * x + phase));
  }

  static Simulation line() {
    return Simulation.of(Burgers.inviscid(), wave(0.3)).projector(Cvs.of(Wavelet.kingslets()));
  }

  static Simulation square() {
    Field vorticity =
        Field.of(Grid.square(16), (x, y) -> Math.sin(x) * Math.cos(2 * y) + Math.cos(3 * x + y));
    return Simulation.of(
            Flow2D.navierStokes(1e-3).forced(Forcing.random(0.1, 1, 3, -7_000_000_000L)), vorticity)
        .projector(Cvs.of(Wavelet.daubechies(4)).withThreshold(Threshold.fixed(0.2)))
        .cfl(0.2)
        .snapshotsAt(0.1);
  }

  static Simulation cube() {
    Grid grid = Grid.cube(16);
    Field velocity =
        Field.vector(
            Field.of(grid, (x, y, z) -> Math.sin(y + 2 * z)),
            Field.of(grid, (x, y, z) -> Math.cos(z) + Math.sin(3 * x)),
            Field.of(grid, (x, y, z) -> Math.sin(x - y)));
    return Simulation.of(
            Flow3D.euler()
                .hyperviscosity(1e-4, 4)
                .voigt(0.1)
                .forced(Forcing.constantPower(0.1, 2.5)),
            velocity)
        .projector(Cvs.of(Wavelet.coiflet(12)).withThreshold(Threshold.fixed(3)))
        .dealiasing(Dealiasing.SPHERICAL)
        .snapshotsEvery(0.125);
  }

  static void assertSameToTheBit(Run actual, Run expected) {
    assertThat(expected.energy()).as("a flow worth comparing").isGreaterThan(0.01);
    assertThat(actual).hasToString(expected.toString());
    assertThat(actual.field().values()).isEqualTo(expected.field().values());
    assertThat(actual.history().columnNames()).isEqualTo(expected.history().columnNames());
    for (String name : expected.history().columnNames()) {
      assertThat(actual.history().numberColumn(name).asDoubleArray())
          .as(name)
          .isEqualTo(expected.history().numberColumn(name).asDoubleArray());
    }
    assertThat(actual.snapshots()).hasToString(expected.snapshots().toString());
    for (Snapshot snapshot : expected.snapshots()) {
      assertThat(actual.fieldAt(snapshot.time()).values()).isEqualTo(snapshot.field().values());
    }
  }
}
