package org.dyngal.study;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dyngal.equation.Equation;
import org.dyngal.field.Csv;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.plot.Animation;
import org.dyngal.plot.Figure;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** The calls that take one number or a few rows from a history, a table or a field. */
class OneCallTest {
  private static final Field WAVE = Field.of(Grid.line(16), x -> sin(2 * PI * x));
  private static final Run DECAY =
      Simulation.of(Equation.parse("dt(u) = -u"), WAVE)
          .timeStep(0.1)
          .snapshotsEvery(0.5)
          .runUntil(1);

  @Test
  void aHistoryGivesItsEndAndTheValueAtAnyTime() {
    assertThat(DECAY.last("energy")).isCloseTo(exp(-2) / 4, within(1e-15));
    assertThat(DECAY.historyAt("energy", 0)).isCloseTo(0.25, within(1e-15));
    assertThat(DECAY.historyAt("energy", 0.3)).isCloseTo(exp(-0.6) / 4, within(1e-15));
    assertThat(DECAY.historyAt("energy", 0.325))
        .isCloseTo((3 * exp(-0.6) + exp(-0.8)) / 16, within(1e-15));
    assertThat(DECAY.historyAt("step", 1)).isEqualTo(10);
    assertThat(DECAY.history("t").size()).isEqualTo(11);
    assertThatThrownBy(() -> DECAY.historyAt("energy", 1.01)).hasMessageContaining("to 1.0");
    assertThatThrownBy(() -> DECAY.historyAt("energy", Double.NaN)).hasMessageContaining("to 1.0");
    assertThatThrownBy(() -> DECAY.last("enrgy")).hasMessageContaining("t, dt, energy");
  }

  @Test
  void laterMapsOfInitialFieldsAddAndReplace() {
    Equation pair = Equation.parse("dt(u) = -u; dt(c) = u");
    Run run =
        Simulation.of(pair, Map.of("u", WAVE), Map.of("c", WAVE), Map.of("u", WAVE.times(3)))
            .runUntil(0);

    assertThat(run.field("u").max()).isCloseTo(3, within(1e-14));
    assertThat(run.field("c").max()).isCloseTo(1, within(1e-14));
  }

  @Test
  void anythingCanBeMeasuredOnTheSnapshots() {
    assertThat(DECAY.measure("peak", s -> s.field().max()).doubleColumn("peak").asDoubleArray())
        .containsExactly(new double[] {1, exp(-0.5), exp(-1)}, within(1e-14));
  }

  @Test
  void rowsAreFoundByTheValuesThatTheSweepWasGiven() {
    Table table =
        Sweep.over("N", 8, 16)
            .and("nu", 0.1, 0.3)
            .and("stepper", Stepper.RK3, Stepper.RK4)
            .run(p -> Map.of("sum", p.integer("N") + p.number("nu")));

    assertThat(Sweep.rows(table, "stepper", Stepper.RK4, "N", 8.0).rowCount()).isEqualTo(2);
    assertThat(Sweep.value(table, "sum", "N", 16, "nu", 0.1 + 0.2, "stepper", "RK3"))
        .isEqualTo(16.3);
    assertThatThrownBy(() -> Sweep.value(table, "sum", "N", 16)).hasMessageContaining("4 rows");
    assertThatThrownBy(() -> Sweep.rows(table, "N", 32)).hasMessageContaining("only 8, 16");
    assertThatThrownBy(() -> Sweep.rows(table, "N")).hasMessageContaining("then its value");
  }

  @Test
  void aFieldTakesNumbersAndSplitsAtAShell() {
    Grid grid = Grid.rectangle(32, 16).withLengths(4 * PI, 2 * PI);
    Field low = Field.of(grid, (x, y) -> 1 + cos(y) + sin(1.5 * x));
    Field high = Field.of(grid, (x, y) -> sin(2 * y) + cos(x / 2 + 3 * y));

    assertThat(low.plus(high).lowPass(3).values()).containsExactly(low.values(), within(1e-14));
    assertThat(low.plus(high).highPass(3).values()).containsExactly(high.values(), within(1e-14));
    assertThat(WAVE.plus(1).dividedBy(4).minus(0.5).at(4)).isZero();
    assertThatThrownBy(() -> WAVE.dividedBy(0)).hasMessageContaining("1.0/16");
  }

  @Test
  void everyMethodThatTakesAPathTakesAName(@TempDir Path folder) {
    for (Class<?> type :
        List.of(
            Field.class,
            Csv.class,
            Run.class,
            Simulation.class,
            Adaptive.class,
            Sweep.class,
            Figure.class,
            Animation.class)) {
      for (Method method : type.getMethods()) {
        int at = List.of(method.getParameterTypes()).indexOf(Path.class);
        if (at >= 0) {
          assertThat(type.getMethods())
              .as("%s", method)
              .anyMatch(
                  other ->
                      other.getName().equals(method.getName())
                          && List.of(other.getParameterTypes()).indexOf(String.class) == at);
        }
      }
    }
    DECAY.save(folder + "/run.h5");
    assertThat(Run.read(folder.toString(), "run.h5").energy()).isEqualTo(DECAY.energy());
  }
}
