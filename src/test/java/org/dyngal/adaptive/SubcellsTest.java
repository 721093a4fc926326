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

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.internal.format.Python;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.study.RiemannSolution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rough cells: where they are, what they gain, and what a run shows of them. */
@Tag("slow")
class SubcellsTest {
  private static final RiemannSolution SOD =
      RiemannSolution.of(AIR, 0.5, state(1, 0, 1), state(0.125, 0, 0.1));
  private static final Adaptive TUBE =
      Adaptive.of(AIR, SOD.start()).boundaries(Boundary.OUTFLOW).finestLevel(7);

  /** A shock and a contact that cross a coarse tree at an angle, and meet its sides. */
  private static final Adaptive DISC =
      Adaptive.of(
              AIR,
              (x, y) -> inDisc(x, y) ? 1 : 0.125,
              (x, y) -> 0.3,
              (x, y) -> 0,
              (x, y) -> inDisc(x, y) ? 1 : 0.1)
          .boundaries(Boundary.WALL, Boundary.OUTFLOW, Boundary.PERIODIC, Boundary.PERIODIC)
          .finestLevel(4)
          .subcells(8);

  @TempDir Path folder;

  private static boolean inDisc(double x, double y) {
    return Math.hypot(x - 0.8, y - 0.1) < 0.09;
  }

  @Test
  void twiceTheSubcellsNearlyHalveTheError() {
    double[] errors =
        IntStream.of(0, 8, 16, 32, 64)
            .mapToDouble(n -> SOD.error(TUBE.subcells(n).runUntil(0.2), "rho"))
            .toArray();

    assertThat(errors[1]).isLessThan(errors[0] / 5);
    for (int i = 2; i < errors.length; i++) {
      assertThat(errors[i]).isLessThan(errors[i - 1] / 1.5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void smoothSolutionsHaveNone(int degree) {
    Adaptive line = Adaptive.of(BURGERS, MOVING).finestLevel(8);
    Adaptive plane =
        Adaptive.of(
                WATER,
                (x, y) -> 1 + 0.1 * Math.sin(2 * Math.PI * (x + y)),
                (x, y) -> 0,
                (x, y) -> 0)
            .finestLevel(5);

    assertThat(column(line.degree(degree).runUntil(0.1), "rough")).containsOnly(0);
    assertThat(column(plane.degree(degree).runUntil(0.03), "rough")).containsOnly(0);
    assertThat(last(line.degree(degree).runUntil(0.3), "rough")).isBetween(1.0, 6.0);
  }

  @Test
  void everyFieldIsConservedAndEveryLedgerCloses() {
    Run run = DISC.runUntil(0.6);

    for (String field : List.of("rho ", "mx ", "my ", "E ")) {
      assertThat(massDrift(run, field)).isLessThan(1e-14);
      assertThat(Math.abs(last(run, field + "residual")))
          .isLessThan(
              1e-3 * (Math.abs(last(run, field + "work")) + Math.abs(last(run, field + "flux"))));
    }
    assertThat(last(run, "rho outflow")).isGreaterThan(1e-3);
    assertThat(last(run, "to subcells")).isPositive();
    assertThat(last(run, "to polynomials")).isNotZero();
    assertThat(last(run, "limited"))
        .isCloseTo(last(run, "to subcells") + last(run, "to polynomials"), withinPercentage(1e-6));
  }

  /** The flux of a rough cell is a difference, so it needs a check that is not the ledger's own. */
  @Test
  void fluxIsWhatTheShockDissipates() {
    Run run = Adaptive.of(BURGERS, MOVING).runUntil(0.3);
    double loss = (MOVING_EXACT.meanSquare(0) - MOVING_EXACT.meanSquare(0.3)) / 2;

    assertThat(last(run, "flux")).isCloseTo(loss, withinPercentage(0.5));
    assertThat(Math.abs(last(run, "residual"))).isLessThan(1e-4 * loss);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void streamsAtMach100StayPositive(int degree) {
    for (double u : state(118, -118)) {
      RiemannSolution exact = RiemannSolution.of(AIR, 0.5, state(1, u, 1), state(1, -u, 1));
      Adaptive streams =
          Adaptive.of(AIR, exact.start()).boundaries(Boundary.OUTFLOW).degree(degree);
      Run run = streams.finestLevel(8).runUntil(0.003);

      assertThat(Problems.leastAtQuadraturePoints(run, q -> q[0])).isPositive();
      assertThat(Problems.leastAtQuadraturePoints(run, Problems::internalEnergy)).isPositive();
      assertThat(exact.error(run, "rho"))
          .isLessThan(exact.error(streams.finestLevel(8).subcells(0).runUntil(0.003), "rho") / 2);
    }
  }

  /** Quirk's test: with HLLC alone, a ripple from row to row grows until the shock breaks up. */
  @Test
  void strongShockAlongTheCellsStaysStraight() {
    Run run =
        Adaptive.of(
                AIR,
                (x, y) ->
                    x < 0.3 ? 7.376 : 1.4 * (1 + (x < 0.5 ? 0.01 * Math.sin(32 * Math.PI * y) : 0)),
                (x, y) -> x < 0.3 ? 4.861 : 0,
                (x, y) -> 0,
                (x, y) -> x < 0.3 ? 41.83 : 1)
            .on(0, 12, 0, 1)
            .boundaries(Boundary.OUTFLOW, Boundary.PERIODIC)
            .finestLevel(1)
            .runUntil(1.8);

    assertThat(run.field("v").magnitude().max()).isLessThan(0.01);
  }

  /** The seeds 4 and 20 have a shock that a slope would keep from splitting. */
  @ParameterizedTest
  @ValueSource(ints = {0, 4, 20, 21})
  void wavyFluxGivesTheEntropySolution(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double a = random.nextDouble(-1, 1);
    double b = random.nextDouble(-1, 1);
    double c = random.nextDouble(-0.5, 0.5);
    double k = random.nextDouble(1.5, 4);
    double phase = random.nextDouble(6);
    DoubleUnaryOperator flux = u -> a * Math.sin(u) + b * Math.sin(k * u + phase) / k + c * u;
    double speed = Math.abs(a) + Math.abs(b) + Math.abs(c);
    ConservationLaw law = ConservationLaw.scalar(flux);
    RiemannSolution exact =
        RiemannSolution.of(
            law, 0.503, state(random.nextDouble(-7, 7)), state(random.nextDouble(-7, 7)));
    ConservationLaw system =
        ConservationLaw.system(
            List.of("u", "idle"), q -> state(flux.applyAsDouble(q[0]), 0), q -> speed);
    double end = 0.4 / speed;
    double[] wanted =
        IntStream.range(0, 4000).mapToDouble(i -> exact.value("u", i / 4000.0, end)).toArray();

    for (Adaptive adaptive :
        List.of(Adaptive.of(law, exact.start()), Adaptive.of(system, exact.start()[0], x -> 0))) {
      IntToDoubleFunction error =
          level -> {
            Run run = adaptive.boundaries(Boundary.OUTFLOW).finestLevel(level).runUntil(end);
            return IntStream.range(0, wanted.length)
                .mapToDouble(i -> Math.abs(run.value(i / 4000.0) - wanted[i]))
                .sum();
          };
      assertThat(error.applyAsDouble(8)).isLessThan(error.applyAsDouble(5) / 4);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 64, 0", "2, 16, 10", "3, 8, 0", "4, 16, 0", "4, 32, 3"})
  void ownWaterRunsOverADryBed(int degree, int subcells, double speed) {
    RiemannSolution exact = RiemannSolution.of(WATER, 0.3, state(0.2, speed), state(0, 0));
    double end = 0.5 / (speed + 3);
    Run run =
        Adaptive.of(Problems.OWN_WATER, x -> exact.value("h", x, 0), x -> exact.value("hu", x, 0))
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(5)
            .degree(degree)
            .subcells(subcells)
            .runUntil(end);

    assertThat(Problems.meanOverSquare((x, y) -> Math.abs(run.value(x) - exact.value("h", x, end))))
        .isLessThan(0.01 * 0.2);
    assertThat(run.value(0.99)).isZero();
    assertThat(massDrift(run, "h ")).isLessThan(1e-14);
  }

  @Test
  void valuesAndFieldsShowAShockWithinOneCell() {
    Run run =
        Adaptive.of(BURGERS, x -> x < 0.3 ? 1 : 0)
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(3)
            .runUntil(0.28);

    assertThat(run.value(0.44 - 0.02)).isCloseTo(1, within(1e-3));
    assertThat(run.value(0.44 + 0.02)).isCloseTo(0, within(1e-3));
    assertThat(run.field().values()).hasSize(128);
    assertThat(run.field().at(54)).isEqualTo(run.value(54.0 / 128));
    assertThat(run.leaves().intColumn("subcells").asList()).contains(1, 16).containsOnly(1, 16);
  }

  @ParameterizedTest
  @CsvSource({"7, 32, 2", "9, 16, 3", "14, 8, 2", "6, 16, 1", "7, 0, 2", "11, 0, 2"})
  void runGoesOnWithOtherCellsAndKeepsItsSolution(int level, int subcells, int degree) {
    Run before = TUBE.runUntil(0.1);
    Run after =
        before.adaptive().finestLevel(level).subcells(subcells).degree(degree).runUntil(0.1 + 1e-9);
    boolean asFine = Math.max(1, subcells) << level >= 16 << 7;

    assertThat(SOD.error(after, "rho"))
        .isLessThan((asFine ? 1.3 : subcells > 0 ? 2 : 8) * SOD.error(before, "rho"));
    assertThat(massDrift(after, "rho ")).isLessThan(1e-14);
    assertThat(last(after, "residual")).isCloseTo(last(before, "residual"), within(1e-7));
    after.save(folder.resolve("run.h5"));
    assertSameToTheBit(Run.read(folder.resolve("run.h5")), after);
  }

  @Test
  void runWithoutSubcellsCanTakeThemUp() {
    Run limited = TUBE.subcells(0).runUntil(0.01);
    Run run = limited.adaptive().subcells(16).runUntil(0.2);

    assertThat(limited.history().columnNames()).doesNotContain("rough", "to subcells");
    assertThat(SOD.error(run, "rho")).isLessThan(SOD.error(limited.runUntil(0.2), "rho"));
    assertThat(last(run, "rough")).isPositive();
  }

  @Test
  void otherCountsAreRefused() {
    for (int count : new int[] {-8, 1, 4, 12, 128}) {
      assertThatThrownBy(() -> TUBE.subcells(count))
          .hasMessageContainingAll("8, 16, 32 or 64", "not " + count);
    }
  }

  @Test
  void vtkAndH5pyFindTheSubcells() throws Exception {
    Run run = DISC.runUntil(0.05);
    run.write(folder.resolve("cells.vtu"));
    run.save(folder.resolve("run.h5"));
    String script =
        """
        import h5py
        from vtkmodules.vtkCommonCore import reference
        from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName("cells.vtu")
        reader.Update()
        grid = reader.GetOutput()
        values = grid.GetPointData().GetArray("rho")
        print(grid.GetNumberOfCells())
        for number in range(3, grid.GetNumberOfCells(), 97):
            cell = grid.GetCell(number)
            x, weights = [0] * 3, [0] * cell.GetNumberOfPoints()
            cell.EvaluateLocation(reference(0), [0.31, 0.83, 0], x, weights)
            print(x[0], x[1], sum(w * values.GetValue(cell.GetPointId(i)) for i, w in enumerate(weights)))
        with h5py.File("run.h5") as f:
            for leaf, means in zip(f["state/rough"], f["state/subcell_means"]):
                left, right, bottom, top = f["state/cells"][leaf]
                print(left + (right - left) * 2.5 / 8, bottom + (top - bottom) * 5.5 / 8, means[0, 2, 5])
        """;
    List<String> lines = Python.run(script, folder).lines().toList();

    assertThat(Double.parseDouble(lines.get(0))).isEqualTo(run.cells() + 63 * last(run, "rough"));
    assertThat(lines).hasSizeGreaterThan(30);
    for (String line : lines.subList(1, lines.size())) {
      double[] v = Stream.of(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      assertThat(v[2]).isCloseTo(run.value(v[0], v[1]), within(1e-11));
    }
  }
}
