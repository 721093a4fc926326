package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dyngal.adaptive.Problems.WATER;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.Equation;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.Sweep;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fields as parameters, and the flows between walls that they and the tree's sides allow. */
@Tag("slow")
class WallsTest {
  private static final Field MASK =
      Field.of(Grid.line(128).withLength(2), y -> (1 + Math.signum(abs(y - 1) - 0.5)) / 2);

  private static Equation channel(double eta) {
    return Equation.parse(
        "dt(u) = 8*(1 - chi) - chi/eta*u + lap(u)", Map.of("eta", eta, "chi", MASK));
  }

  /**
   * The fluid slips by √η times its shear at the wall, and the next term is exponentially small.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.0025})
  void penalisedPoiseuilleFlowSlipsByTheRootOfEta(double eta) {
    Run grid = Simulation.of(channel(eta), MASK.times(0)).runUntil(1.5);

    assertThat(grid.value(1) - 1).isCloseTo(4 * sqrt(eta), withinPercentage(2));
  }

  @Test
  void fieldIsSavedWithTheRunOnEitherSolver(@TempDir Path folder) {
    Simulation grid = Simulation.of(channel(0.01), MASK.times(0));
    Adaptive tree = Adaptive.of(channel(0.01), "u = 0").on(0, 2).finestLevel(6);
    grid.runUntil(0.02).save(folder.resolve("grid.h5"));
    tree.runUntil(0.02).save(folder.resolve("tree.h5"));

    assertThat(Simulation.resume(folder.resolve("grid.h5")).runUntil(0.05).field().values())
        .isEqualTo(grid.runUntil(0.05).field().values());
    Problems.assertSameToTheBit(
        Adaptive.resume(folder.resolve("tree.h5")).runUntil(0.05), tree.runUntil(0.05));
    assertThat(tree.runUntil(0.05).value(1))
        .isCloseTo(grid.runUntil(0.05).value(1), withinPercentage(0.2));
  }

  /** What dt(u) = f has made of u = 0 at t = 1 is f. */
  private static Adaptive showing(Field f) {
    return Adaptive.of(Equation.parse("dt(u) = f", Map.of("f", f)), "u = 0").finestLevel(8);
  }

  @Test
  void betweenItsPointsSmoothFieldIsOfHighOrderAndMaskKeepsItsRange() {
    Run wave =
        showing(Field.of(Grid.line(32), x -> sin(2 * PI * x + 0.1))).threshold(1e-4).runUntil(1);
    Run mask =
        Simulation.of(Equation.parse("dt(u) = 0", Map.of("chi", MASK)), MASK.resample(1000))
            .recordMean("beyond", "max(chi - 1, 0) + max(-chi, 0)")
            .recordMean("area", "chi")
            .runUntil(0.1);

    assertThat(Problems.sizes(0, 1, x -> wave.value(x) - sin(2 * PI * x + 0.1)).getMax())
        .isLessThan(2e-6);
    assertThat(mask.last("beyond")).isCloseTo(0, within(1e-15));
    assertThat(mask.last("area")).isCloseTo(0.5, within(1e-4));
  }

  @Test
  void betweenWallsFieldCountsFromTheCornerAndDoesNotWrap() {
    Run run =
        showing(Field.of(Grid.line(32).withLength(2), x -> x * x))
            .on(-1, 1)
            .boundaries(Boundary.WALL)
            .runUntil(1);

    assertThat(Problems.sizes(-1, 1, x -> run.value(x) - (x + 1) * (x + 1)).getMax())
        .isLessThan(1e-9);
  }

  @Test
  void lakeRestsOnSurveyedBed(@TempDir Path folder) {
    Field survey = Field.of(Grid.square(16).withLength(1), (x, y) -> 0.3 * x * sin(3 * y));
    Run lake =
        Adaptive.of(WATER.bed("survey - 1", Map.of("survey", survey)), "surface = 0; u = 0; v = 0")
            .boundaries(Boundary.WALL)
            .finestLevel(4)
            .runUntil(0.02);
    lake.save(folder.resolve("lake.h5"));

    assertThat(lake.value("b", 0.99, 0.4)).isCloseTo(0.297 * sin(1.2) - 1, within(1e-4));
    assertThat(Adaptive.resume(folder.resolve("lake.h5")).runUntil(0.04).last("hu energy"))
        .isLessThan(1e-26);
  }

  @Test
  void fieldIsPartOfSweepsKey(@TempDir Path folder) {
    ToDoubleFunction<Field> swept =
        mask -> {
          Equation equation = Equation.parse("dt(u) = chi", Map.of("chi", mask));
          return Sweep.over("t", 1.0)
              .keepIn(folder)
              .run(
                  p ->
                      Map.of(
                          "mean",
                          Simulation.of(equation, MASK.times(0))
                              .runUntil(p.number("t"))
                              .field()
                              .mean()))
              .doubleColumn("mean")
              .get(0);
        };

    assertThat(swept.applyAsDouble(MASK)).isCloseTo(0.5, within(1e-12));
    assertThat(swept.applyAsDouble(MASK.times(3))).isCloseTo(1.5, within(1e-12));
  }

  @Test
  void parameterThatDoesNotFitIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Simulation.of(channel(1), Field.of(Grid.line(128), x -> 0)))
        .withMessageContaining("chi")
        .withMessageContaining("one domain");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Adaptive.of(channel(1), "u = 0").runUntil(1))
        .withMessageContaining("one domain");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Equation.parse("dt(u) = a", Map.of("a", "sin(x)")))
        .withMessageContaining("a number or a Field");
  }

  /** Each point is one of Ghia, Ghia and Shin's (1982). */
  @Test
  void drivenCavityAtReynoldsNumber100() {
    Equation flow = Equation.parse("dt(p) = -div(u); dt(u) = -div(u*u) - grad(p) + lap(u)/100");
    Adaptive cavity = Adaptive.of(flow, "p = 0; ux = 0; uy = 0").boundary("top", "ux = 1; uy = 0");
    for (String side : List.of("left", "right", "bottom")) {
      cavity = cavity.boundary(side, "ux = 0; uy = 0");
    }
    Run run =
        cavity
            .withoutLimiter()
            .threshold(0.05)
            .finestLevel(3)
            .runUntil(8)
            .adaptive()
            .finestLevel(4)
            .runUntil(11);

    Map.of(0.1719, -0.10150, 0.4531, -0.21090, 0.7344, 0.00332, 0.9531, 0.68717)
        .forEach((y, u) -> assertThat(run.value("ux", 0.5, y)).isCloseTo(u, within(0.02)));
    Map.of(0.0938, 0.12317, 0.2344, 0.17527, 0.8047, -0.24533, 0.9453, -0.10313)
        .forEach((x, v) -> assertThat(run.value("uy", x, 0.5)).isCloseTo(v, within(0.02)));
  }

  /** Stokes' layer, a third as thick as a cell. A limiter would thicken it. */
  @Test
  void layerOfShearIsNotLimited() {
    Run run =
        Adaptive.of(
                WATER.plus("dt(hu) = 0.001*lap(hu); dt(hv) = 0.001*lap(hv)"),
                "h = 0.01; u = y < 0.5; v = 0")
            .finestLevel(4)
            .runUntil(0.1);

    assertThat(run.last("hu limited")).isZero();
    assertThat(run.last("hu diffusion")).isPositive();
  }
}
