package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Symbol;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Pruning;
import org.dyngal.projector.Removal;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.RiemannSolution;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One equation on the grid and on the tree, and the tools of a run around it. */
@Tag("slow")
class EitherSolverTest {
  private static final Grid LINE = Grid.line(128);
  private static final Field WAVE = Field.of(LINE, x -> 1 + 0.3 * sin(2 * PI * x));
  private static final Field DRIFT = Field.of(LINE, x -> 0.2 * cos(2 * PI * x));

  @TempDir Path folder;

  private static double distance(Run a, Run b, String field) {
    return Problems.sizes(0, 1, x -> a.value(field, x) - b.value(field, x)).getMax();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dt(u) = -u*dx(u) + 0.01*lap(u); dt(v) = -dx(u*v) - v^2",
        "dt(u) = -v*dx(u) - u*dx(v); dt(v) = -v*dx(v) - dx(u)",
        "dt(u) = -sqrt(u)*dx(u) + cos(5*t)*sin(2*pi*x); dt(v) = -exp(2*v)*dx(v) - dx(u)/u",
        "dt(u) = 0.01*div(grad(u) - u*grad(v)); dt(v) = 0.02*(2 + cos(2*pi*x))*lap(v) + u - v",
        "dt(u) = -3*cos(40*t)*dx(u) + where(t < 0.05, v, 0); dt(v) = -sin(2*pi*x)*dx(v)"
      })
  void oneTextGivesOneAnswer(String text) {
    Equation equation = Equation.parse(text).dealiasedForDegree(3);
    Run grid = Simulation.of(equation, Map.of("u", WAVE, "v", DRIFT)).timeStep(1e-4).runUntil(0.1);
    Run tree =
        Adaptive.of(equation, WAVE, DRIFT)
            .threshold(1e-3)
            .recordMean("mixed", "u*dx(v) + x*t")
            .runUntil(0.1);

    assertThat(max(distance(grid, tree, "u"), distance(grid, tree, "v"))).isLessThan(1e-4);
    assertThat(tree.last("mixed") - 0.05)
        .isCloseTo(Fields.evaluate("u*dx(v)", grid.fields()).mean(), within(1e-4));
  }

  static Stream<Equation> builtEquations() {
    return Stream.of(
        Equation.named("cubic")
            .flux(u -> u * u * u / 3)
            .viscosity(0.01)
            .linear(Symbol.dx().times(0.5))
            .drag(0.3),
        Burgers.viscous(0.01).bodyForce((x, t) -> t * cos(2 * PI * x)));
  }

  @ParameterizedTest
  @MethodSource("builtEquations")
  void equationWithLambdasRunsAndResumes(Equation equation) {
    Run tree = Adaptive.of(equation, WAVE).runUntil(0.1);
    Adaptive.of(equation, WAVE).runUntil(0.05).save(folder.resolve("own.h5"));
    Adaptive saved = Adaptive.resume(folder.resolve("own.h5"));

    assertThat(distance(tree, Simulation.of(equation, WAVE).timeStep(1e-4).runUntil(0.1), "u"))
        .isLessThan(2e-4);
    assertThatThrownBy(() -> saved.runUntil(0.1)).hasMessageContaining(".equation(");
    Problems.assertSameToTheBit(saved.equation(equation).runUntil(0.1), tree);
  }

  static Stream<Arguments> laws() {
    Map<String, Field> water = new TreeMap<>(Map.of("h", WAVE, "u", DRIFT));
    return Stream.of(
        Arguments.of(ConservationLaw.shallowWater(1), water, "u"),
        Arguments.of(
            ConservationLaw.shallowWater(1).bed("0.1*sin(2*pi*x)").plus("dt(hu) = 0.01*lap(u)"),
            water,
            "u"),
        Arguments.of(
            Problems.AIR.plus("dt(mx) = -rho; dt(E) = -mx"),
            Map.of("rho", WAVE, "u", DRIFT, "p", WAVE),
            "p"),
        Arguments.of(
            Problems.AIR.plus("dt(rho) = -0.1*dx(rho)"),
            Map.of("rho", WAVE, "u", DRIFT, "p", WAVE),
            "p"),
        Arguments.of(Problems.OWN_WATER.plus("dt(hu) = -hu"), Map.of("h", WAVE, "hu", DRIFT), "hu"),
        Arguments.of(
            Problems.BUCKLEY_LEVERETT.plus("dt(u) = 0.01*lap(u)"), Map.of("u", WAVE), "u"));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void oneLawGivesOneAnswer(ConservationLaw law, Map<String, Field> start, String shown) {
    Field[] given = Law.of(law).in(1).given().stream().map(start::get).toArray(Field[]::new);
    Run grid = Simulation.of(law, start).timeStep(2e-4).runUntil(0.05);
    Run tree =
        Adaptive.of(law, given[0], Arrays.copyOfRange(given, 1, given.length))
            .threshold(1e-3)
            .runUntil(0.05);

    assertThat(distance(grid, tree, shown)).isLessThan(1e-4);
  }

  @Test
  void lawOnGridTakesThePapersProjectorsAndResumes() {
    Simulation water =
        Simulation.of(ConservationLaw.shallowWater(1), Map.of("h", WAVE, "u", DRIFT))
            .timeStep(1e-3);
    for (Projector projector :
        List.of(
            Cvs.of(Wavelet.kingslets()),
            Pruning.of(Wavelet.coiflet(12)),
            Removal.fourierMode(1).during(0.01, 0.02))) {
      Run whole = water.projector(projector).runUntil(0.1);
      water.projector(projector).runUntil(0.05).save(folder.resolve("water.h5"));

      assertThat(whole.last("h discarded")).isPositive();
      assertThat(Simulation.resume(folder.resolve("water.h5")).runUntil(0.1).field("u").values())
          .isEqualTo(whole.field("u").values());
    }
  }

  @Test
  void typedFluxThatIsBuiltInGetsItsSolver() {
    String start = "h = 1 + (x^2 + y^2 < 0.2); ";
    Run typed =
        Adaptive.of(
                Equation.parse(
                    "dt(h) = -div(q); dt(q) = -div(q*q/h) - grad(g*h^2/2)", Map.of("g", 9.81)),
                start + "q = 0")
            .boundaries(Boundary.WALL)
            .finestLevel(3)
            .runUntil(0.02);
    Run builtIn =
        Adaptive.of(Problems.WATER, start + "u = 0; v = 0")
            .boundaries(Boundary.WALL)
            .finestLevel(3)
            .runUntil(0.02);

    assertThat(typed.field("qy").values()).isEqualTo(builtIn.field("hv").values());
  }

  /** With its fields in this order, the gas is not known. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 1, 0.125, 0, 0.1, 0.2",
    "1, -2, 0.4, 1, 2, 0.4, 0.15",
    "1, 0, 0.1, 1e-3, 0, 1e-9, 0.2"
  })
  void anyTypedSystemFindsItsShocks(
      double rho, double u, double p, double rhoRight, double uRight, double pRight, double end) {
    var exact =
        RiemannSolution.of(
            Problems.AIR, 0.5, Problems.state(rho, u, p), Problems.state(rhoRight, uRight, pRight));
    var gas =
        Equation.parse(
            "u = m/rho; p = 0.4*(E - m*u/2); dt(rho) = -dx(m); dt(E) = -dx((E + p)*u); dt(m) = -dx(m*u + p)");
    String start =
        "s = x < 0.5; rho = where(s, %s, %s); u = where(s, %s, %s); p = where(s, %s, %s)"
            .formatted(rho, rhoRight, u, uRight, p, pRight);
    Run run =
        Overheard.inSilence(
            () ->
                Adaptive.of(gas, start).boundaries(Boundary.OUTFLOW).finestLevel(7).runUntil(end));

    assertThat(Problems.sizes(0, 1, x -> run.value(x) - exact.value("rho", x, end)).getAverage())
        .isLessThan(2e-3);
  }

  @Test
  void typedWaterWithTracerRunsOntoDryBed() {
    var exact = RiemannSolution.of(Problems.WATER, 0.5, Problems.state(1, 0), Problems.state(0, 0));
    var water =
        Equation.parse("dt(h) = -dx(q); dt(q) = -dx(q^2/h + 9.81*h^2/2); dt(c) = -dx(c*q/h)");
    Run run =
        Adaptive.of(water, "h = x < 0.5; q = 0; c = h/2")
            .boundaries(Boundary.WALL)
            .finestLevel(7)
            .runUntil(0.06);

    assertThat(
            Problems.sizes(0, 1, x -> 2 * run.value("c", x) - exact.value("h", x, 0.06))
                .getAverage())
        .isLessThan(5e-4);
  }

  /** The speed is zero at both states, and largest between them. */
  @ParameterizedTest
  @CsvSource({"1, 0", "0, 1", "2, -2"})
  void typedFluxThatIsNotConvexGivesTheEntropySolution(double left, double right) {
    var exact =
        RiemannSolution.of(
            Problems.BUCKLEY_LEVERETT, 0.5, Problems.state(left), Problems.state(right));
    Run run =
        Adaptive.of(Equation.parse("dt(u) = -dx(4*u^2/(4*u^2 + (1 - u)^2))"), exact.start())
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(8)
            .runUntil(0.1);

    assertThat(exact.error(run, "u")).isLessThan(1e-3 * abs(left - right));
  }

  @Test
  void squareTurnsWithGivenFlow() {
    Run run =
        Adaptive.of(
                Equation.parse("dt(u) = y*dx(u) - x*dy(u)"), "u = (0.3 < x < 0.7)*(abs(y) < 0.2)")
            .on(-1, 1, -1, 1)
            .finestLevel(4)
            .runUntil(PI / 2);

    assertThat(
            Problems.meanOverSquare(
                (x, y) ->
                    abs(
                        run.value(x - 0.5, y)
                            - (abs(x - 0.5) < 0.2 && abs(y - 0.5) < 0.2 ? 1 : 0))))
        .isLessThan(0.02);
    assertThat(run.history().columnNames()).doesNotContain("source");
  }

  static Stream<Adaptive> runs() {
    return Stream.of(
        Adaptive.of(
                Equation.parse(
                    "w = 50*Y*exp(-5*(1 - T)); dt(T) = 0.01*lap(T) + w; dt(Y) = 0.01*lap(Y) - w"),
                "T = x < 0.2; Y = 1 - T")
            .boundary("left", "T = 1; dx(Y) = 0")
            .boundaries(Boundary.WALL)
            .finestLevel(8)
            .recordMean("rate", "w"),
        Adaptive.of(
                Problems.WATER.bed("exp(-50*(x - 0.5)^2)").plus("dt(hu) = -k*hu", Map.of("k", 2)),
                "h = max(0, 0.8 - b); u = 0")
            .boundary("left", "h = 0.8 + sin(20*t)/5")
            .boundaries(Boundary.WALL)
            .finestLevel(6),
        Adaptive.of(Equation.parse("dt(u) = -dx(u) + 0.001*lap(u^2)"), "u = 0.1")
            .on(0, 1, 0, 1)
            .boundaries(Boundary.OUTFLOW)
            .boundary("left", "0.4 < y < 0.6", "u = 1")
            .finestLevel(4));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void savedRunGoesOnBitForBit(Adaptive adaptive) {
    Adaptive kept = adaptive.snapshotsEvery(0.04);
    Run whole = kept.runUntil(0.1);
    kept.runUntil(0.05).save(folder.resolve("run.h5"));

    Problems.assertSameToTheBit(Adaptive.resume(folder.resolve("run.h5")).runUntil(0.1), whole);
    assertThat(whole.leaves().rowCount()).isEqualTo(whole.cells());
  }

  @Test
  void threadsChangeNoBit() {
    Adaptive adaptive =
        Adaptive.of(
                Equation.parse("dt(u) = -dx(u) + 0.01*lap(u^2) + sin(2*pi*y)*u"),
                "u = 2 + sin(2*pi*x)")
            .boundary("left", "u = 2")
            .finestLevel(5)
            .uniform();

    Problems.assertSameToTheBit(
        adaptive.threads(2).runUntil(0.01), adaptive.threads(1).runUntil(0.01));
  }

  @Test
  void ledgerKeepsItsColumnsWhenTheEquationChanges() {
    Run viscous = Adaptive.of(Burgers.viscous(0.02), Problems.MOVING).finestLevel(7).runUntil(0.1);
    viscous.adaptive().law(Problems.BURGERS).runUntil(0.3).save(folder.resolve("changed.h5"));
    Run run = Run.read(folder.resolve("changed.h5"));

    assertThat(run.last("diffusion")).isEqualTo(viscous.last("diffusion"));
    assertThat(run.last("rough")).isPositive();
    assertThat(run.last("residual")).isCloseTo(0, within(1e-5));
  }

  @Test
  void peakThatSourceHasRaisedSurvivesItsEnd() {
    Run heated = Adaptive.of(Equation.parse("dt(u) = sin(2*pi*x)"), "u = 0").runUntil(1);
    Run moved = heated.adaptive().equation(Equation.parse("dt(u) = -dx(u)")).runUntil(1.1);

    assertThat(moved.value(0.35)).isCloseTo(1, within(2e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "psi = invlap(u); dt(u) = -dx(psi*u); dt(v) = 0 | invlap depends on the whole domain",
        "dt(u) = v - mean(u); dt(v) = 0                 | mean depends",
        "dt(u) = -6*u*dx(u) - dx(u, 3); dt(v) = 0       | dx(u, 3) has a third derivative",
        "dt(u) = -u*dx(u) - v*dx(u); dt(v) = 0          | v*dx(u) is a product that is not",
        "dt(u) = lap(u) + (dx(u))^2; dt(v) = 0          | (dx(u))^2 is a product",
        "dt(u) = -lap(v); dt(v) = lap(u)                | lap(v) is a second derivative that does not diffuse",
        "dt(u) = -where(x < 0.5, 1, 2)*dx(u); dt(v) = 0 | derivative of a comparison",
        "dt(u) = -lap(u); dt(v) = 0                     | a diffusivity is negative"
      })
  void whatTheTreeCannotDoIsRefusedByName(String text, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Adaptive.of(Equation.parse(text), WAVE, DRIFT).runUntil(0.01))
        .withMessageContaining(words)
        .withMessageContaining("Simulation.of");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rho = 2; u = 3; p = 4",
        "E = 19; mx = 6; rho = 2",
        "T = 2; p = 2*T; mx = 6",
        "u = 3; mx = 6; T = 2"
      })
  void startMayBeInAnyVariables(String start) {
    Run run = Adaptive.of(Problems.AIR.plus("T = p/rho; dt(E) = 0"), start).runUntil(1e-3);

    assertThat(Stream.of("rho", "u", "p").mapToDouble(name -> run.value(name, 0.3)).toArray())
        .containsExactly(Problems.state(2, 3, 4), within(1e-12));
  }

  @Test
  void textStartMovesToRectangleWithItsSettings() {
    Adaptive line =
        Adaptive.of(Equation.parse("dt(u) = lap(u)"), "u = cos(pi*x)").boundaries(Boundary.WALL);
    Run run = line.on(0, 1, 0, 2).runUntil(0.1);

    assertThat(run.value(0.2, 1.5)).isCloseTo(exp(-0.1 * PI * PI) * cos(0.2 * PI), within(1e-3));
    assertThat(run.toString()).contains("level 7");
    assertThat(line.finestLevel(5).on(0, 1, 0, 2).toString()).contains("level 5");
  }
}
