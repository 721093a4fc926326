package org.dyngal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Removal;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.BurgersSolution;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lines that a user writes first, in one dimension. They must keep compiling as they are. */
@Tag("slow")
class FirstLinesTest {
  @Test
  void aFilteredRunFromStartToResume(@TempDir Path folder) {
    var grid = Grid.line(2048);
    var u0 = Field.of(grid, x -> Math.sin(2 * Math.PI * x));
    var run =
        Simulation.of(Burgers.inviscid(), u0)
            .projector(Cvs.of(Wavelet.kingslets()))
            .timeStep(grid.spacing() / 16)
            .runUntil(0.3);

    assertThat(run.energy()).isCloseTo(0.352321 / 2, within(0.005));
    assertThat(run.energy()).isCloseTo(run.field().meanSquare() / 2, within(1e-14));
    assertThat(run.field().at(512))
        .isCloseTo(BurgersSolution.entropy(u0).value(0.25, 0.3), within(0.01));
    assertThat(run.field().values()).hasSize(2048);
    assertThat(run.history().columnNames())
        .contains("t", "energy", "work", "discarded", "truncation", "frame", "residual")
        .contains("threshold", "kept");
    assertThat(u0.values()).isEqualTo(Sine.on(2048).values());

    run.save(folder.resolve("run.h5"));
    Run resumed = Simulation.resume(folder.resolve("run.h5")).runUntil(0.4);

    assertThat(resumed.field().values()).isEqualTo(run.runUntil(0.4).field().values());
  }

  @Test
  void withoutATimeStepTheRunIsStableAndAccurate() {
    var u0 = Sine.on(512);

    var run = Simulation.of(Burgers.viscous(0.01), u0).runUntil(0.3);

    assertThat(BurgersSolution.coleHopf(u0, 0.01).trueError(run.field(), 0.3)).isLessThan(1e-12);
  }

  @Test
  void everyProjectorDissipatesWhatItsLedgerSays() {
    List<Projector> projectors =
        List.of(
            Cvs.of(Wavelet.meyer()),
            Cvs.of(Wavelet.shannon()),
            Cvs.of(Wavelet.daubechies(12)),
            Cvs.of(Wavelet.coiflet(12)),
            Removal.fourierMode(2).during(0.16, 0.2),
            Removal.waveletCoefficient(Wavelet.meyer(), 1, 1).during(0.16, 0.2),
            Cvs.of(Wavelet.shannon()).withoutSafetyZone());

    for (Projector projector : projectors) {
      Run run = Sine.inviscid(512, Sine.RATIO).projector(projector).runUntil(0.3);

      assertThat(0.25 - run.field().meanSquare() / 2)
          .as("%s", projector)
          .isGreaterThan(0.03)
          .isCloseTo(Sine.last(run, "discarded") + Sine.last(run, "truncation"), within(1e-6));
    }
  }

  @Test
  void anInitialFieldComesBackFromCsv(@TempDir Path folder) {
    Sine.on(64).write(folder.resolve("u0.csv"));

    var u0 = Field.read(folder.resolve("u0.csv"));

    assertThat(u0.grid()).isEqualTo(Grid.line(64));
    assertThat(u0.values()).isEqualTo(Sine.on(64).values());
  }
}
