package org.dyngal.simulation;

import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.simulation.Starts.column;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Forcing;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.Test;

/** Where steps land, what is kept and told on the way, and how a run goes on. */
class SimulationTest {
  @Test
  void landsExactlyOnSnapshotsAndTheEnd() {
    Run run = Starts.sine(32).timeStep(0.004).snapshotsAt(0.05, 0.01, 9).runUntil(0.061);
    assertThat(run.time()).isEqualTo(0.061);
    assertThat(run.snapshots()).extracting(Snapshot::time).containsExactly(0.01, 0.05);
    assertThat(column(run, "t")).startsWith(0, 0.004, 0.008, 0.01, 0.014).isSorted();
    assertThat(run.history().doubleColumn("dt").sum()).isCloseTo(0.061, within(1e-16));
    assertThat(run.fieldAt(0.01).values())
        .isEqualTo(Starts.sine(32).timeStep(0.004).runUntil(0.01).field().values());
    assertThatThrownBy(() -> run.fieldAt(0.02)).hasMessageContaining("0.01, 0.05, 0.061");
  }

  @Test
  void roundOffAddsNoStepAndLosesNoSnapshot() {
    Simulation start = Starts.simulation(1, 16).timeStep(0.01);
    Run tenths = start.snapshotsEvery(0.1).runUntil(0.3);
    assertThat(tenths.step()).isEqualTo(30);
    assertThat(tenths.snapshots()).extracting(Snapshot::time).containsExactly(0.0, 0.1, 0.2, 0.3);
    for (int parts = 3; parts < 14; parts++) {
      Run run = start.snapshotsEvery(0.7 / parts).runUntil(0.7);
      assertThat(run.snapshots()).hasSize(parts + 1);
      assertThat(run.runUntil(0.71).snapshots()).hasSize(parts + 1);
    }
  }

  @Property(tries = 30, seed = "6")
  @net.jqwik.api.Tag("slow")
  void goingOnIsAsIfNeverStopped(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll boolean fixed,
      @ForAll @DoubleRange(max = 0.5) double pause) {
    Equation equation =
        Starts.inviscid(dimension).viscosity(0.02).forced(Forcing.random(1, 1, 2, 3));
    Simulation start = Simulation.of(equation, Starts.field(dimension, 12)).snapshotsEvery(0.25);
    Simulation paced = fixed ? start.timeStep(0.03) : start.cfl(0.3);
    Run straight = paced.runUntil(0.6);
    Run first = paced.runUntil(pause);
    double[] before = first.field().values();
    Run second = first.runUntil(pause + 0.001).runUntil(0.6);
    assertThat(second.field().values()).isEqualTo(straight.field().values());
    assertThat(second.snapshots()).extracting(Snapshot::time).containsExactly(0.0, 0.25, 0.5);
    for (String name : List.of("t", "dt", "energy", "work", "residual")) {
      assertThat(column(second, name)).isEqualTo(column(straight, name));
    }
    assertThat(first.runUntil(pause).field().values()).isEqualTo(before);
    assertThat(first.history().rowCount()).isEqualTo(first.step() + 1);
  }

  @Test
  void observersSeeTheStartTheirStepsAndTheEnd() {
    List<Snapshot> seen = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    Run run =
        Starts.sine(32)
            .timeStep(0.01)
            .observeEvery(2, seen::add)
            .observeEvery(100, snapshot -> fields.add(snapshot.field()))
            .runUntil(0.05);
    assertThat(seen).extracting(Snapshot::step).containsExactly(0L, 2L, 4L, 5L);
    assertThat(fields.get(0).at(8)).isCloseTo(1, within(1e-15));
    assertThat(fields.get(1).values()).isEqualTo(run.field().values());
    assertThatThrownBy(() -> seen.get(1).field()).hasMessageContaining("inside the observer");
  }

  @Test
  void domainLengthOnlyRescalesTheSolution() {
    Run unit = Starts.sine(48).runUntil(0.1);
    Field stretched = Field.of(Grid.line(48).withLength(1000), x -> sin(2 * PI * x / 1000));
    Run run = Simulation.of(Burgers.inviscid(), stretched).runUntil(100);
    assertThat(run.step()).isEqualTo(unit.step());
    assertThat(run.field().values()).containsExactly(unit.field().values(), within(1e-13));
  }

  @Test
  void fieldAtRestStaysAtRest() {
    Run run = Simulation.of(Burgers.viscous(1), Starts.field(1, 16).times(0)).runUntil(5);
    assertThat(run.time()).isEqualTo(5);
    assertThat(run.field().values()).containsOnly(0);
  }

  @Test
  void tellsWhatTheInitialProjectionTook() {
    Grid cube = Grid.cube(8);
    Field zero = Field.of(cube, (x, y, z) -> 0);
    Field rough = Field.of(cube, (x, y, z) -> 2 * sin(x) + sin(y) + 4 * sin(3 * z));
    List<String> notices =
        Overheard.during(
            () -> {
              Run run =
                  Simulation.of(Flow3D.euler(), Field.vector(rough, zero, zero)).runUntil(1e-9);
              assertThat(run.energy()).isCloseTo(0.25, within(1e-15));
            });
    assertThat(Overheard.during(() -> Starts.simulation(3, 16).runUntil(1e-9))).isEmpty();
    assertThat(notices).hasSize(2);
    assertThat(notices.get(0)).contains("beyond the cutoff 2", "energy of 4.00,", "76.2 %");
    assertThat(notices.get(1)).contains("not divergence-free", "energy of 1.00,");
  }

  @Test
  void tellsOfFunctionThatIsNotPeriodic() {
    Grid line = Grid.line(256);
    Field sheared = Field.of(Grid.square(64), (x, y) -> sin(x) * y);

    assertThat(noticesAtStart(Burgers.inviscid(), Field.of(line, Math::sin)))
        .singleElement()
        .asString()
        .contains("not periodic", "x = 1 meets 0", "withLength(2 * Math.PI)");
    assertThat(noticesAtStart(Burgers.inviscid(), Field.of(line, x -> sin(PI * x))))
        .singleElement()
        .asString()
        .contains("not periodic");
    assertThat(noticesAtStart(Flow2D.euler(), sheared))
        .singleElement()
        .asString()
        .contains("y = 6.28319 meets 0");
    assertThat(noticesAtStart(Burgers.inviscid(), Field.of(line, x -> x < 0.5 ? 1 : 0)))
        .singleElement()
        .asString()
        .contains("beyond the cutoff");
  }

  @Test
  void saysNothingOfLossesThatDoNotMatter() {
    Grid line = Grid.line(64);

    for (DoubleUnaryOperator start :
        List.<DoubleUnaryOperator>of(
            x -> sin(2 * PI * x) + 1e-6 * sin(60 * PI * x),
            x -> Math.exp(-60 * (x - 0.5) * (x - 0.5)),
            x -> Math.exp(20 * Math.cos(2 * PI * x)))) {
      assertThat(noticesAtStart(Burgers.inviscid(), Field.of(line, start))).isEmpty();
    }
  }

  @Test
  void meanVorticityIsRemovedWithNotice() {
    Field turning = Field.of(Grid.square(16), (x, y) -> 3 + 2 * sin(x));
    Equation equation = Flow2D.navierStokes(0.1);

    Run run = Simulation.of(equation, turning).runUntil(1);

    assertThat(run.enstrophy()).isCloseTo(Math.exp(-0.2), within(1e-14));
    assertThat(run.field().mean()).isCloseTo(0, within(1e-15));
    assertThat(noticesAtStart(equation, turning))
        .singleElement()
        .asString()
        .contains("mean of 3", "no periodic flow", "enstrophy of 4.50");
  }

  private static List<String> noticesAtStart(Equation equation, Field start) {
    return Overheard.during(() -> Simulation.of(equation, start).runUntil(1e-20));
  }
}
