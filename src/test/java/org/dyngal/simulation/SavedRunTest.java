package org.dyngal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedRunTest {
  @TempDir Path folder;

  private static Field noise(Grid grid) {
    return Field.of(grid, new Random(4).doubles(grid.points()).toArray());
  }

  /** Padding keeps the Nyquist modes, which are stored in their own way. */
  @ParameterizedTest
  @CsvSource({"2, PADDED", "3, PADDED", "3, SPHERICAL"})
  @Tag("slow")
  void partsAreThoseOfTheWholeRun(int dimension, Dealiasing dealiasing) {
    Grid grid = dimension == 2 ? Grid.rectangle(12, 8) : Grid.box(12, 8, 10).withLengths(1, 2, 3);
    Field c = noise(grid);
    Field u =
        dimension == 2
            ? Field.vector(c, c.times(c))
            : Field.vector(c, c.times(c), c.shifted(1, 2, 3));
    Run run =
        Simulation.of(Equation.parse("dt(u) = -c*u; dt(c) = -c"), Map.of("u", u, "c", c))
            .dealiasing(dealiasing)
            .timeStep(0.05)
            .snapshotsAt(0.05)
            .checkpoint(folder.resolve("run.h5"))
            .runUntil(0.12);
    SavedRun saved = SavedRun.open(folder.resolve("run.h5"));

    assertThat(saved.grid()).isEqualTo(grid);
    assertThat(saved.times()).containsExactly(0.05, 0.12);
    assertThat(saved.history().printAll()).isEqualTo(run.history().printAll());
    assertSameParts(saved, run.field());
    assertSameParts(saved.withField("c").atTime(0.05), run.fieldAt(0.05, "c"));
  }

  private static void assertSameParts(SavedRun saved, Field whole) {
    for (int axis = 0; axis < whole.grid().dimension(); axis++) {
      assertThat(saved.slice(axis, 3).grid()).isEqualTo(whole.slice(axis, 3).grid());
      assertThat(saved.slice(axis, 3).values())
          .containsExactly(whole.slice(axis, 3).values(), within(1e-13));
    }
    for (int n : new int[] {4, 8, 16}) {
      assertThat(saved.resample(n).values())
          .containsExactly(whole.resample(n).values(), within(1e-13));
    }
  }

  @Test
  void whatIsNotThereIsRefused() {
    Path file = folder.resolve("run.h5");
    Run run = Simulation.of(Flow3D.euler(), Fields.abc(Grid.cube(8))).runUntil(0.1);
    run.save(file);
    SavedRun saved = SavedRun.open(file);

    assertThatThrownBy(() -> saved.atTime(0.05)).hasMessageContaining("no field at t = 0.05");
    assertThatThrownBy(() -> saved.withField("c")).hasMessageContaining("only u");
    assertThatThrownBy(() -> saved.slice(0, 8)).hasMessageContaining("from 0 to 7");
    run.runUntil(0.2).save(file);
    assertThatThrownBy(() -> saved.slice(0, 0)).hasMessageContaining("has been replaced");
    Adaptive.of(ConservationLaw.burgers(), x -> x).finestLevel(4).runUntil(0.01).save(file);
    assertThatThrownBy(() -> SavedRun.open(file)).hasMessageContaining("Run.read");
  }

  @Test
  void aFileOfTheFirstReleaseGivesItsParts() {
    Path file = Path.of("src/test/resources/org/dyngal/release/d5902df/runs/cube-coiflets.h5");

    assertSameParts(SavedRun.open(file), Run.read(file).field());
  }
}
