package org.dyngal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.adaptive.Problems.AIR;
import static org.dyngal.adaptive.Problems.BURGERS;
import static org.dyngal.adaptive.Problems.MOVING;
import static org.dyngal.adaptive.Problems.MOVING_EXACT;
import static org.dyngal.adaptive.Problems.WATER;
import static org.dyngal.adaptive.Problems.assertSameToTheBit;
import static org.dyngal.adaptive.Problems.column;
import static org.dyngal.adaptive.Problems.last;
import static org.dyngal.adaptive.Problems.massDrift;
import static org.dyngal.adaptive.Problems.state;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.field.Field;
import org.dyngal.internal.format.Python;
import org.dyngal.internal.report.Overheard;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.RunStoppedException;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.RiemannSolution;
import org.dyngal.study.Sweep;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** An adaptive run in the time loop: saving, going on, stopping and sweeping. */
@Tag("slow")
class AdaptiveRunTest {
  @TempDir Path folder;

  static Stream<Adaptive> runs() {
    return Stream.of(
        Adaptive.of(BURGERS, MOVING).finestLevel(8),
        Adaptive.of(BURGERS, MOVING)
            .finestLevel(7)
            .energyConserving()
            .degree(3)
            .cfl(0.5)
            .historyEvery(7),
        Adaptive.of(WATER, x -> x < 0.3 ? 1 : 0, x -> 0)
            .on(-1, 1)
            .boundaries(Boundary.WALL, Boundary.OUTFLOW)
            .finestLevel(7)
            .threshold(0.03),
        Adaptive.of(AIR, (x, y) -> 1, (x, y) -> 0.2, (x, y) -> 0, (x, y) -> x + y < 0.4 ? 5 : 0.01)
            .on(0, 1.5, 0, 0.5)
            .boundaries(Boundary.WALL)
            .finestLevel(3)
            .subcells(8)
            .degree(1));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void resumedRunIsTheOneThatNeverStopped(Adaptive settings) {
    Adaptive adaptive = settings.snapshotsEvery(0.1);
    Path file = folder.resolve("run.h5");
    Run whole = adaptive.runUntil(0.3);

    for (double t : state(0.1, 0.187, 0.23)) {
      Run part = adaptive.runUntil(t);
      part.save(file);
      assertSameToTheBit(Run.read(file), part);
      assertSameToTheBit(Adaptive.resume(file).runUntil(0.3), whole);
      assertSameToTheBit(part.runUntil(0.3), whole);
      assertThat(Field.read(file).values()).isEqualTo(part.field().values());
    }
  }

  @Test
  void ownLawMustBePassedAgainAndCountsAsTheSameOnlyIfItIs() {
    DoubleFunction<ConservationLaw> sound =
        c ->
            ConservationLaw.system(List.of("p", "v"), q -> state(c * c * q[1], q[0]), q -> c)
                .reflecting("v")
                .keepingPositive("p");
    Adaptive adaptive =
        Adaptive.of(sound.apply(2), x -> x < 0.4 ? 2 : 1, x -> 0)
            .boundaries(Boundary.WALL)
            .finestLevel(6);
    Path file = folder.resolve("run.h5");
    Run part = adaptive.runUntil(0.11);
    part.save(file);
    Run.read(file).save(file);

    assertThat(Run.read(file).value("v", 0.5)).isEqualTo(part.value("v", 0.5));
    assertThatThrownBy(() -> Adaptive.resume(file).runUntil(0.2))
        .hasMessageContaining("Adaptive.resume(file).law(");
    assertSameToTheBit(
        Adaptive.resume(file).law(sound.apply(2)).runUntil(0.2), adaptive.runUntil(0.2));
    assertThat(column(Adaptive.resume(file).law(sound.apply(3)).runUntil(0.2), "t")).contains(0.11);
    assertThatThrownBy(() -> Simulation.resume(file)).hasMessageContaining("Adaptive.resume");
  }

  @Test
  void checkpointIsPickedUpOnlyForTheSameStart() {
    Path file = folder.resolve("checkpoint.h5");
    List<Long> steps = new ArrayList<>();
    Adaptive adaptive = Adaptive.of(BURGERS, MOVING).finestLevel(8);
    Run part = adaptive.checkpointEvery(50, file).runUntil(0.2);
    Run whole = adaptive.checkpoint(file).observe(now -> steps.add(now.step())).runUntil(0.3);

    assertThat(steps.get(0)).isEqualTo(part.step());
    assertSameToTheBit(whole, adaptive.runUntil(0.3));
    assertThat(
            Overheard.during(
                () ->
                    Adaptive.of(BURGERS, x -> 0.4 + Math.sin(2 * Math.PI * x))
                        .finestLevel(8)
                        .checkpoint(file)
                        .runUntil(0.3)))
        .singleElement()
        .asString()
        .contains("is kept");
  }

  @Test
  void capOnCellsStopsWithTheLastStateInReach() {
    Adaptive adaptive = Adaptive.of(BURGERS, MOVING).finestLevel(12);
    Run whole = adaptive.runUntil(0.2);

    assertThatThrownBy(() -> adaptive.maxCells(80).runUntil(0.2))
        .isExactlyInstanceOf(RunStoppedException.class)
        .hasMessageContainingAll("the cap is 80", "Raise maxCells");
    Run stopped = Run.lastStopped();
    assertThat(stopped.cells()).isBetween(60, 80);
    assertThat(stopped.time()).isBetween(0.01, 0.2);
    assertSameToTheBit(stopped.adaptive().maxCells(1000).runUntil(0.2), whole);
    assertThatThrownBy(() -> adaptive.maxCells(5).runUntil(0.2))
        .hasMessageContainingAll("At the start", "the cap is 5");
    assertThatThrownBy(() -> adaptive.finestLevel(30).uniform().runUntil(0.2))
        .hasMessageContaining("1073741824 cells");
  }

  @Test
  void stopButtonLeavesARunThatGoesOn() {
    Adaptive adaptive = Adaptive.of(BURGERS, MOVING).finestLevel(8);
    Adaptive interrupted =
        adaptive.observe(
            now -> {
              if (now.step() == 150) {
                Thread.currentThread().interrupt();
              }
            });

    assertThatThrownBy(() -> interrupted.runUntil(0.3)).isInstanceOf(RunStoppedException.class);
    assertThat(Run.lastStopped().step()).isEqualTo(150);
    assertSameToTheBit(Run.lastStopped().runUntil(0.3), adaptive.runUntil(0.3));
  }

  @Test
  void finerLevelCanTakeOver() {
    Adaptive adaptive = Adaptive.of(BURGERS, MOVING);
    Run run =
        adaptive.finestLevel(9).runUntil(0.1).adaptive().finestLevel(12).degree(3).runUntil(0.3);

    assertThat(MOVING_EXACT.trueError(run))
        .isLessThan(MOVING_EXACT.trueError(adaptive.finestLevel(9).runUntil(0.3)) / 4);
    assertThat(massDrift(run, "")).isLessThan(1e-14);
  }

  /** Of u = 1 + x² on cells of width h, degree 1 drops the energy h⁴/360. */
  @Test
  void lowerDegreeBooksWhatItDrops() {
    Run parabola =
        Adaptive.of(ConservationLaw.scalar(u -> u), x -> 1 + x * x)
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(3)
            .uniform()
            .withoutLimiter()
            .runUntil(1e-9);

    assertThat(last(parabola.adaptive().degree(1).runUntil(2e-9), "discarded"))
        .isCloseTo(Math.pow(1.0 / 8, 4) / 360, within(1e-12));
  }

  @Test
  void splittingCellsBesideADryBedKeepsTheLedger() {
    for (double end = 0.002; end < 0.03; end += 0.002) {
      Run coarse =
          Adaptive.of(Problems.WATER, x -> x < 0.43 ? 1 : 0, x -> 0)
              .boundaries(Boundary.WALL)
              .finestLevel(4)
              .runUntil(end);
      Run fine = coarse.adaptive().finestLevel(9).runUntil(end + 1e-10);

      assertThat(last(fine, "h residual")).isCloseTo(last(coarse, "h residual"), within(1e-13));
    }
  }

  @Test
  void savedSnapshotKeepsTheLawOfItsTime() {
    Path file = folder.resolve("run.h5");
    Run air = Adaptive.of(AIR, x -> 1, x -> 0, x -> 2).snapshotsAt(0.1).runUntil(0.2);
    air.adaptive().law(ConservationLaw.gas(3)).runUntil(0.3).save(file);

    assertThat(Run.read(file).snapshotAt(0.1).value("p", 0.3)).isCloseTo(2, within(1e-12));
    assertThat(Run.read(file).value("p", 0.3)).isCloseTo(10, within(1e-12));
  }

  @Test
  void sweepKeepsItsCasesAndTellsLawsApart() {
    DoubleFunction<Table> sweep =
        gamma -> {
          ConservationLaw gas = ConservationLaw.gas(gamma);
          return Sweep.over("level", 5, 6)
              .keepIn(folder)
              .run(
                  p ->
                      Map.of(
                          "p",
                          Adaptive.of(gas, x -> 1, x -> x < 0.5 ? 1 : -1, x -> 1)
                              .finestLevel(p.integer("level"))
                              .runUntil(0.1)
                              .value("p", 0.5)));
        };

    for (double gamma : state(1.4, 3, 1.4)) {
      double exact =
          RiemannSolution.of(ConservationLaw.gas(gamma), 0, state(1, 1, 1), state(1, -1, 1))
              .value("p", 0, 1);
      assertThat(sweep.apply(gamma).doubleColumn("p").get(1)).isCloseTo(exact, withinPercentage(1));
    }
  }

  @Test
  void h5pyFindsThePolynomials() throws Exception {
    Run run = Adaptive.of(BURGERS, MOVING).on(1, 2).finestLevel(8).runUntil(0.3);
    run.save(folder.resolve("run.h5"));
    String script =
        """
        import h5py, numpy as np
        with h5py.File("run.h5") as f:
            cells, c = f["state/cells"][()], f["state/coefficients"][()]
        x = 1.3
        leaf = np.flatnonzero((cells[:, 0] <= x) & (x < cells[:, 1]))[0]
        s = 2 * (x - cells[leaf, 0]) / (cells[leaf, 1] - cells[leaf, 0]) - 1
        print(np.polynomial.legendre.legval(s, c[leaf, 0] * np.sqrt(2 * np.arange(3) + 1)))
        """;

    assertThat(Double.parseDouble(Python.run(script, folder).strip()))
        .isCloseTo(run.value(1.3), within(1e-13));
  }

  @Test
  void anyFlippedBitIsRefusedByName() throws IOException {
    Path file = folder.resolve("run.h5");
    Adaptive.of(BURGERS, MOVING).finestLevel(4).snapshotsAt(0.1).runUntil(0.2).save(file);
    byte[] whole = Files.readAllBytes(file);
    for (int at = 0; at < whole.length; at += 131) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 4;
      Files.write(file, damaged);
      assertThatThrownBy(() -> Run.read(file), "byte %d", at)
          .hasMessageMatching("(?s).*run.h5: it is (corrupt|not an HDF5).*");
    }
  }

  @Test
  void vtkInterpolatesTheSamePolynomials() throws Exception {
    List<Run> runs = new ArrayList<>();
    for (int degree = 1; degree <= 4; degree++) {
      runs.add(
          Adaptive.of(
                  WATER, (x, y) -> 2 + Math.sin(5 * x + 3 * y * y), (x, y) -> x * y, (x, y) -> 0)
              .on(-1, 1, 2, 3)
              .boundaries(Boundary.OUTFLOW)
              .finestLevel(2)
              .subcells(0)
              .degree(degree)
              .runUntil(0.01));
      runs.add(
          Adaptive.of(BURGERS, MOVING).degree(degree).finestLevel(4).subcells(0).runUntil(0.1));
    }
    IntStream.range(0, runs.size()).forEach(i -> runs.get(i).write(folder.resolve(i + ".vtu")));
    String script =
        """
        from vtkmodules.vtkCommonCore import reference
        from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
        for i in range(8):
            reader = vtkXMLUnstructuredGridReader()
            reader.SetFileName(f"{i}.vtu")
            reader.Update()
            grid = reader.GetOutput()
            cell, values = grid.GetCell(3), grid.GetPointData().GetArray("u" if i % 2 else "hu")
            x, weights = [0] * 3, [0] * cell.GetNumberOfPoints()
            cell.EvaluateLocation(reference(0), [0.31, 0.83, 0], x, weights)
            print(grid.GetNumberOfCells(), x[0], x[1], sum(w * values.GetValue(cell.GetPointId(i)) for i, w in enumerate(weights)))
        """;
    List<String> lines = Python.run(script, folder).lines().toList();

    for (int i = 0; i < runs.size(); i++) {
      double[] v = Stream.of(lines.get(i).split(" ")).mapToDouble(Double::parseDouble).toArray();
      Run run = runs.get(i);
      assertThat(v[0]).isEqualTo(run.cells());
      assertThat(v[3])
          .isCloseTo(i % 2 == 0 ? run.value("hu", v[1], v[2]) : run.value(v[1]), within(1e-11));
    }
  }
}
