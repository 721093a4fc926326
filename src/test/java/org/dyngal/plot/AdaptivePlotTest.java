package org.dyngal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Figures of adaptive runs show the solution where it is. */
class AdaptivePlotTest {
  private static final Run LINE =
      Adaptive.of(ConservationLaw.burgers(), x -> x < -0.5 ? 2 : 0)
          .on(-1, 1)
          .boundaries(Boundary.OUTFLOW)
          .finestLevel(12)
          .snapshotsEvery(0.05)
          .runUntil(0.5);
  private static final Run PLANE =
      Adaptive.of(
              ConservationLaw.shallowWater(1),
              (x, y) -> x + 2 * y < 9 ? 2 : 1,
              (x, y) -> 0,
              (x, y) -> 0)
          .on(2, 4, 3, 4)
          .boundaries(Boundary.WALL)
          .finestLevel(4)
          .snapshotsEvery(0.05)
          .runUntil(0.1);

  @Test
  void profileResolvesAShockThatNoSampleWould() {
    Table data = Plot.profile(LINE).data();
    Table inShock = data.where(data.doubleColumn("y").isBetweenExclusive(0.1, 1.9));

    assertThat(data.doubleColumn("x").min()).isEqualTo(-1);
    assertThat(inShock.doubleColumn("x").asList()).isNotEmpty().allMatch(x -> Math.abs(x) < 1e-3);
  }

  @Test
  void finestLevelFollowsTheShockThroughTime() {
    Table data = Plot.tree(LINE).data();
    Table finest = data.where(data.doubleColumn("value").isEqualTo(12));

    assertThat(finest.rowCount()).isEqualTo(11);
    assertThat(finest.doubleColumn("x").subtract(finest.doubleColumn("y")).asList())
        .allMatch(start -> Math.abs(start + 0.5) < 0.02);
  }

  @Test
  void fieldIsDrawnOnItsOwnDomain() {
    Table data = Plot.field(PLANE, "hu").data();

    for (int row = 0; row < data.rowCount(); row += 97) {
      assertThat(data.doubleColumn("value").get(row))
          .isCloseTo(
              PLANE.value("hu", data.doubleColumn("x").get(row), data.doubleColumn("y").get(row)),
              within(1e-12));
    }
    assertThat(Plot.cells(PLANE).data().rowCount()).isEqualTo(PLANE.cells());
  }

  @Test
  @Tag("slow")
  void everyPictureIsDrawnWithinItsPage() {
    for (Figure figure :
        List.of(
            Plot.cells(LINE),
            Plot.tree(LINE),
            Plot.ledger(LINE),
            Plot.field(PLANE).and(Plot.cells(PLANE)),
            Plot.tree(PLANE),
            Plot.ledger(PLANE, "h"))) {
      assertThat(Pictures.hasClearEdge(Pictures.of(figure))).isTrue();
    }
  }

  @Test
  void whatCannotBeDrawnSaysWhatCan() {
    Run onGrid = Simulation.of(Burgers.inviscid(), Field.of(Grid.line(8), x -> 1)).runUntil(0.1);

    assertThatThrownBy(() -> Plot.profile(PLANE)).hasMessageContaining("Plot.field(run)");
    assertThatThrownBy(() -> Plot.cells(onGrid)).hasMessageContaining("needs a run of Adaptive");
    assertThatThrownBy(() -> Plot.tree(Adaptive.of(ConservationLaw.burgers(), x -> 1).runUntil(1)))
        .hasMessageContaining("snapshotsEvery");
  }
}
