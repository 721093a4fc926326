package org.dyngal.flows;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.cosh;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Forcing;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Body forces, drag, mean flows and scalars, against exact solutions and linear theory. */
class ForcedFlowsTest {
  private static double gap(Field a, Field b) {
    return a.minus(b).magnitude().max();
  }

  /** The rate at which the part of a flow that varies along x grows between two times. */
  private static double growthRate(Simulation simulation, double from, double to) {
    Run run = simulation.snapshotsAt(from).runUntil(to);
    return Math.log(
            run.field().derivative(0).meanSquare() / run.fieldAt(from).derivative(0).meanSquare())
        / (2 * (to - from));
  }

  /** From rest, u = (1 − exp(−σt)) sin 4y / σ with σ = 16ν + drag, however the force is given. */
  @Test
  void kolmogorovFlowBecomesLaminar() {
    Grid grid = Grid.rectangle(8, 16);
    Equation flow = Flow2D.navierStokes(0.05).drag(0.2);
    Field exact = Field.of(grid, (x, y) -> -4 * (1 - exp(-3)) * cos(4 * y));

    for (Equation forced :
        List.of(
            flow.bodyForce("sin(4*y)*ex"),
            flow.bodyForce((x, y, t) -> sin(4 * y), (x, y, t) -> 0),
            flow.bodyForce(Field.vector(Grid.square(32), (x, y) -> sin(4 * y), (x, y) -> 0)))) {
      Simulation simulation = Simulation.of(forced, Field.of(grid, (x, y) -> 0));
      Run run = simulation.timeStep(0.01).runUntil(3);

      assertThat(gap(run.field(), exact)).isLessThan(1e-7);
      assertThat(run.history().doubleColumn("energy work").getDouble(300))
          .isCloseTo(run.energy(), within(1e-6));
      assertThat(gap(simulation.runUntil(3).field(), exact)).isLessThan(0.01);
    }
  }

  /**
   * Meshalkin and Sinai: long waves on u = sin y grow at α²(Re²/2 − 1)/Re, so from Re = √2 on. The
   * next term is smaller by α².
   */
  @ParameterizedTest
  @ValueSource(doubles = {1.3, 1.39, 1.44, 1.6})
  void kolmogorovFlowIsUnstableFromRootTwo(double reynolds) {
    double alpha = 1.0 / 32;
    Grid grid = Grid.rectangle(8, 16).withLengths(2 * PI / alpha, 2 * PI);
    Equation forced = Flow2D.navierStokes(1 / reynolds).bodyForce("sin(y)*ex/" + reynolds);
    Field start = Field.of(grid, (x, y) -> -cos(y) + 1e-9 * cos(alpha * x));

    double rate = growthRate(Simulation.of(forced, start).timeStep(0.05), 20, 60);

    assertThat(rate / (alpha * alpha))
        .isCloseTo((reynolds * reynolds / 2 - 1) / reynolds, within(0.003));
  }

  /** Michalke (1964): on u = tanh y the wave k = 0.4446 grows fastest, at the rate 0.1897. */
  @Test
  void shearLayerRollsUpAtMichalkesRate() {
    double k = 0.4446;
    Grid grid = Grid.rectangle(8, 512).withLengths(2 * PI / k, 40);
    Field layers =
        Field.of(
            grid,
            (x, y) ->
                (1 + 1e-9 * cos(k * x))
                    * (1 / Math.pow(cosh(y - 10), 2) - 1 / Math.pow(cosh(y - 30), 2)));

    assertThat(growthRate(Simulation.of(Flow2D.euler(), layers), 45, 55))
        .isCloseTo(0.1897, within(3e-4));
  }

  @Test
  void buoyancyOnPassiveScalarMakesItActive() {
    Grid grid = Grid.square(16);
    Field c = Field.of(grid, (x, y) -> sin(x));
    Equation buoyant = Flow2D.euler().passiveScalar("c", 0.1).bodyForce("c*ey");

    Run run = Simulation.of(buoyant, Map.of("w", Field.of(grid, (x, y) -> 0), "c", c)).runUntil(2);

    assertThat(gap(run.field(), Field.of(grid, (x, y) -> 10 * (1 - exp(-0.2)) * cos(x))))
        .isLessThan(1e-4);
  }

  @Test
  void forceInTimeDrivesBurgersAndLosesItsGradientIn3D() {
    Run line =
        Simulation.of(
                Burgers.inviscid().bodyForce((x, t) -> cos(t)), Field.of(Grid.line(8), x -> 0))
            .runUntil(1);
    Grid grid = Grid.box(8, 8, 12);
    Equation forced =
        Flow3D.euler()
            .bodyForce(
                (x, y, z, t) -> 2 * t * sin(z) + cos(x), (x, y, z, t) -> 0, (x, y, z, t) -> sin(z));
    Run box =
        Simulation.of(forced, Field.vector(grid, (x, y, z) -> 0, (x, y, z) -> 0, (x, y, z) -> 0))
            .timeStep(0.1)
            .runUntil(2);

    assertThat(line.field().mean()).isCloseTo(sin(1), within(1e-6));
    assertThat(
            gap(
                box.field(),
                Field.vector(grid, (x, y, z) -> 4 * sin(z), (x, y, z) -> 0, (x, y, z) -> 0)))
        .isLessThan(1e-12);
  }

  /** With the flow's own diffusivity and start, a scalar in the plane is its vorticity. */
  @Test
  void meanFlowCarriesVorticityAndScalarAlong() {
    Grid grid = Grid.rectangle(32, 16).withLengths(8, 4);
    Field w = Fields.random(grid, k -> k < 4 ? 0.1 : 0, 3);
    Equation flow = Flow2D.navierStokes(0.01);
    Run still = Simulation.of(flow, w).timeStep(0.01).runUntil(1);

    Run carried =
        Simulation.of(flow.meanFlow(0.75, -0.5).passiveScalar("c", 0.01), Map.of("w", w, "c", w))
            .timeStep(0.01)
            .runUntil(1);

    assertThat(gap(carried.field(), still.field().shifted(3, -2))).isLessThan(1e-12);
    assertThat(gap(carried.field("c"), carried.field("w"))).isLessThan(1e-12);
    assertThat(carried.energy()).isCloseTo(still.energy(), within(1e-13));
    assertThat(carried.history().doubleColumn("c energy").getDouble(100))
        .isCloseTo(still.enstrophy(), within(1e-13));
  }

  /** The force is 0.75 sin y along x, so the vorticity grows as −0.75 t cos y. */
  @Test
  void velocityInForcesAndMeansHoldsTheMeanFlow() {
    Grid grid = Grid.square(16);
    Equation wind = Flow2D.euler().meanFlow(0.5, 0).meanFlow(0.25, 0);
    Simulation rest =
        Simulation.of(wind, Field.of(grid, (x, y) -> 0)).recordMean("speed", "dot(u, ex)");

    Run forced = rest.equation(wind.bodyForce("mean(dot(u, ex))*sin(y)*ex")).runUntil(2);

    assertThat(gap(forced.field(), Field.of(grid, (x, y) -> -1.5 * Math.cos(y)))).isLessThan(1e-12);
    assertThat(forced.last("speed")).isCloseTo(0.75, within(1e-14));
    assertThat(rest.runUntil(1).last("speed")).isCloseTo(0.75, within(1e-14));
  }

  static Stream<UnaryOperator<Simulation>> settings() {
    return Stream.of(
        simulation -> simulation,
        simulation -> simulation.dealiasing(Dealiasing.PADDED),
        simulation ->
            simulation
                .dealiasing(Dealiasing.SPHERICAL)
                .projector(Projector.exponentialFilter(2, 4)),
        simulation -> simulation.equation(Flow2D.euler().spectralViscosity(0.1, 0.5)),
        simulation ->
            simulation.projector(Cvs.of(Wavelet.kingslets()).withThreshold(Threshold.fixed(0.3))));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void twoCopiesOfSquareEvolveAsItDoes(UnaryOperator<Simulation> setting) {
    Field square = Fields.random(Grid.square(16), k -> k < 5 ? 0.2 : 0, 5);
    Simulation one = setting.apply(Simulation.of(Flow2D.navierStokes(0.01), square)).cfl(0.4);
    Simulation two =
        setting.apply(Simulation.of(Flow2D.navierStokes(0.01), twice(square))).cfl(0.4);
    Field expected = one.runUntil(1).field();

    assertThat(gap(expected, square)).isGreaterThan(0.5);
    assertThat(gap(two.runUntil(1).field(), twice(expected))).isLessThan(1e-11);
  }

  private static Field twice(Field square) {
    double[] values = square.values();
    return Field.of(
        Grid.rectangle(32, 16).withLengths(4 * PI, 2 * PI),
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(values)).toArray());
  }

  @Test
  void forcingOnBoxSuppliesItsPowerWithoutDivergence() {
    Grid grid = Grid.box(16, 8, 12).withLengths(10, 5, 7);
    Simulation start =
        Simulation.of(
            Flow3D.euler().forced(Forcing.constantPower(0.3, 2.5)),
            Fields.random(grid, k -> k < 3 ? 0.2 : 0, 1));
    Run run = start.snapshotsEvery(0.25).timeStep(0.01).runUntil(0.5);
    Run kicked = start.equation(Flow3D.euler().forced(Forcing.random(1, 1, 3, 7))).runUntil(0.2);

    assertThat(run.energy() - start.runUntil(0).energy()).isCloseTo(0.15, within(1e-8));
    assertThat(run.meanSpectra(0.2).doubleColumn("energy").sum())
        .isCloseTo(run.energy() - 0.0375, within(1e-8));
    assertThat(Fields.evaluate("div(u)", kicked.fields()).magnitude().max()).isLessThan(1e-13);
  }

  /** On 8 points u²/2 = (1 − cos 6x)/4 looks like (1 − cos 2x)/4. */
  @Test
  void withoutDealiasingProductFoldsBack() {
    Grid grid = Grid.line(8).withLength(2 * PI);
    Field start = Field.of(grid, x -> sin(3 * x));
    Simulation simulation = Simulation.of(Burgers.inviscid(), start).timeStep(1e-6);

    Field aliased = simulation.dealiasing(Dealiasing.NONE).runUntil(1e-6).field();

    assertThat(gap(aliased.minus(start).times(1e6), Field.of(grid, x -> -sin(2 * x) / 2)))
        .isLessThan(1e-5);
    assertThat(gap(simulation.dealiasing(Dealiasing.PADDED).runUntil(1e-6).field(), start))
        .isLessThan(1e-14);
  }

  @Test
  void everyAdditionIsSavedAsData(@TempDir Path folder) {
    Grid grid = Grid.rectangle(16, 12).withLengths(4 * PI, 2 * PI);
    Field force = Field.vector(grid, (x, y) -> sin(y), (x, y) -> cos(x / 2));
    Equation flow =
        Flow2D.navierStokes(0.05)
            .drag(0.1)
            .meanFlow(1, 2)
            .passiveScalar("c", 0.1)
            .bodyForce("sin(t)*c*ey");
    Simulation simulation =
        Simulation.of(
            flow.bodyForce(force), Map.of("w", Fields.taylorGreen(grid), "c", force.component(1)));
    Path file = folder.resolve("run.h5");
    simulation.checkpoint(file).runUntil(0.33);

    assertThat(Simulation.resume(file).runUntil(0.5).field().values())
        .isEqualTo(simulation.runUntil(0.5).field().values());
    // Another force prints alike, and must not be taken for this one.
    Simulation doubled = simulation.equation(flow.bodyForce(force.times(2)));
    assertThat(doubled.checkpoint(file).runUntil(0.33).energy())
        .isEqualTo(doubled.runUntil(0.33).energy());
  }

  @Test
  void additionThatDoesNotFitIsRefused() {
    Field w = Fields.taylorGreen(Grid.square(8));

    assertThatThrownBy(() -> Flow2D.euler().bodyForce(w)).hasMessageContaining("Field.vector");
    assertThatThrownBy(() -> Simulation.of(Flow2D.euler().bodyForce("sin(y)"), w))
        .hasMessageContaining("*ex");
    assertThatThrownBy(() -> Flow3D.euler().meanFlow(1, 0)).hasMessageContaining("initial field");
    assertThatThrownBy(() -> Flow2D.euler().passiveScalar("w", 1))
        .hasMessageContaining("cannot be a name");
    assertThatThrownBy(() -> Equation.named("a").bodyForce("1"))
        .hasMessageContaining("Equation.parse");
    assertThatThrownBy(
            () ->
                Simulation.of(
                    Flow2D.euler().bodyForce(Field.vector(w, w)),
                    Field.of(Grid.square(8).withLength(1), (x, y) -> 0)))
        .hasMessageContaining("one domain");
  }

  /** Burgers' velocity has a divergence, so its scalar is carried but not conserved. */
  @Test
  void scalarThatStartsAsBurgersVelocityStaysEqualToIt() {
    Field u = Field.of(Grid.line(64), x -> 0.3 + Math.sin(2 * Math.PI * x));

    Run run =
        Simulation.of(Burgers.viscous(0.02).passiveScalar("c", 0.02), Map.of("u", u, "c", u))
            .runUntil(0.2);

    assertThat(run.field("c").values()).containsExactly(run.field().values(), within(1e-13));
  }
}
