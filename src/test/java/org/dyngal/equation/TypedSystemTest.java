package org.dyngal.equation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dyngal.equation.internal.ExpressionTerms;
import org.dyngal.equation.internal.Pde;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.FileLayout;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.dyngal.plot.Plot;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Typed equations against linear theory, their invariants and the built-in flows. */
class TypedSystemTest {
  private static final String PLANE_FLOW =
      "psi = invlap(w)\ndt(w) = dy(psi)*dx(w) - dx(psi)*dy(w) + nu*lap(w)\n";
  private static final Equation MHD =
      Equation.parse(
          """
          dt(u) = leray(dot(b, grad(b)) - dot(u, grad(u)))
          dt(b) = leray(dot(b, grad(u)) - dot(u, grad(b)))
          """);

  private static Field eddies(Grid grid, long seed) {
    return Fields.withEnergy(Fields.random(grid, k -> k < 3.5 ? 1 : 0, seed), 0.5);
  }

  private static Field velocity(Grid grid, long seed) {
    return Diagnostics.of(eddies(grid, seed)).velocity();
  }

  private static double gap(Field a, Field b) {
    return a.minus(b).magnitude().max();
  }

  private static double[] column(Run run, String name) {
    return run.history().doubleColumn(name).asDoubleArray();
  }

  private static double last(Run run, String name) {
    return column(run, name)[run.history().rowCount() - 1];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | dt(u) = -u*dx(u) + nu*lap(u)",
        "1 | dt(u) = dx(nu*dx(u) - u^2/2)",
        "2 | psi = invlap(w); dt(w) = dy(psi)*dx(w) - dx(psi)*dy(w) + nu*lap(w)",
        "2 | u = -curl(invlap(w)); dt(w) = -dot(u, grad(w)) + nu*lap(w)",
        "3 | dt(u) = -leray(dot(u, grad(u))) + nu*lap(u)",
        "3 | dt(u) = leray(cross(u, curl(u)) + nu*lap(u))"
      })
  void typedFlowIsTheBuiltInOneStepForStep(int dimension, String text) {
    Grid grid =
        List.of(
                Grid.line(64),
                Grid.rectangle(32, 24).withLengths(7, 6),
                Grid.box(16, 12, 16).withLengths(7, 6, 6))
            .get(dimension - 1);
    Equation builtIn =
        List.of(Burgers.viscous(0.02), Flow2D.navierStokes(0.02), Flow3D.navierStokes(0.02))
            .get(dimension - 1);
    Simulation flow = Simulation.of(builtIn, eddies(grid, 1)).cfl(0.4);
    Run expected = flow.runUntil(0.1 * grid.length(0));

    Run typed = flow.equation(Equation.parse(text, Map.of("nu", 0.02))).runUntil(expected.time());

    assertThat(gap(expected.field(), eddies(grid, 1))).isGreaterThan(0.1);
    assertThat(gap(typed.field(), expected.field())).isLessThan(1e-12);
    assertThat(column(typed, "dt")).containsExactly(column(expected, "dt"), within(1e-14));
  }

  @Test
  void advectiveFormWithPressureNeedsNoConstraint() {
    Equation withPressure =
        Equation.parse(
            "a = dot(u, grad(u)); p = -invlap(div(a)); dt(u) = -a - grad(p) + 0.02*lap(u)");
    Field w = eddies(Grid.square(24), 2);

    Run typed =
        Simulation.of(withPressure, Diagnostics.of(w).velocity()).timeStep(0.02).runUntil(1);
    Run builtIn = Simulation.of(Flow2D.navierStokes(0.02), w).timeStep(0.02).runUntil(1);

    assertThat(gap(typed.field(), Diagnostics.of(builtIn.field()).velocity())).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2 | psi = invlap(w); dt(w) = dy(psi)*dx(w) - dx(psi)*dy(w) + 4*cos(4*y) | 1 | 4",
        "2 | psi = fraclap(w, -0.5); dt(w) = dy(psi)*dx(w) - dx(psi)*dy(w) | 1 | 5",
        "2 | dt(w) = dx(w*w) + dy(w^2) - 3*dx(w*w) | 1 | 2",
        "3 | dt(u) = -leray(dot(u, grad(u))) | 3 | 9",
        "3 | dt(u) = -dot(u, ex)*dx(u) - dot(u, ey)*dy(u) - dot(u, ez)*dz(u) | 3 | 15",
        "3 | dt(u) = leray(dot(u, ex)*dx(u) + dot(u, ey)*dy(u) + dot(u, ez)*dz(u)) | 3 | 9",
        "3 | dt(u) = leray(cross(u, curl(u))) | 3 | 9"
      })
  void repeatedSubexpressionIsTransformedOnce(
      int dimension, String text, int components, int transforms) {
    Grid grid = dimension == 2 ? Grid.square(8) : Grid.cube(8);

    assertThat(
            ((ExpressionTerms)
                    Pde.of(Equation.parse(text)).on(grid, List.of(components), true).nonlinearity())
                .transforms())
        .isEqualTo(transforms);
  }

  @Test
  void steadyForceCostsAFlowInSpaceOneTransformMore() {
    Pde forced = Pde.of(Flow3D.euler().bodyForce("sin(z)*ex"));

    assertThat(
            ((ExpressionTerms) forced.on(Grid.cube(8), List.of(3), true).nonlinearity())
                .transforms())
        .isEqualTo(9);
  }

  /** The factor sin²x + cos²x hides the advection from the algebra. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ONE*dy(w)*dx(c) - ONE*dx(w)*dy(c)",
        "ONE*dy(w)*dx(c) + ONE*dx(w)*dy(c)",
        "ONE*dy(w)*dx(c) - ONE*dx(w)*dy(c)/2",
        "invlap(ONE*dy(w)*dx(c) - ONE*dx(w)*dy(c))",
        "ONE*dy(w)*dx(c) - invlap(ONE*dx(w)*dy(c))",
        "ONE*dx(c)*dx(c) - ONE*dy(c)*dy(c) + ONE*dx(c)*dy(c)",
        "dot(grad(c), ONE*(curl(invlap(w) + sin(y)) + ex)) + ONE*cos(t)*dx(c)"
      })
  @Tag("slow")
  void fluxFormOfAnAdvectionChangesNothing(String term) {
    Grid grid = Grid.rectangle(16, 12);
    Map<String, Field> start =
        Map.of("w", Fields.random(grid, k -> 1e-3, 1), "c", Fields.random(grid, k -> 1e-3, 2));
    for (Dealiasing dealiasing : Dealiasing.values()) {
      List<Field> ends =
          Stream.of("1", "(sin(x)^2 + cos(x)^2)")
              .map(one -> Equation.parse("dt(w) = c; dt(c) = " + term.replace("ONE", one)))
              .map(system -> Simulation.of(system, start).dealiasing(dealiasing).timeStep(0.01))
              .map(simulation -> simulation.runUntil(0.1).field("c"))
              .toList();

      assertThat(gap(ends.get(0), ends.get(1))).as("%s", dealiasing).isLessThan(1e-13);
    }
  }

  @Test
  void degreeInTheFieldsSetsTheCutoff() {
    Field u = Field.of(Grid.line(64), x -> 0);

    assertThat(
            Stream.of("sin(t)*cos(x)*u*u", "u - u^3", "u*dx(u*u)^2")
                .map(side -> Simulation.of(Equation.parse("dt(u) = " + side), u).cutoff()))
        .containsExactly(21, 15, 10);
  }

  @Test
  void ownLinearTermsAreExactHoweverStiff() {
    Grid grid = Grid.line(256).withLength(2 * PI);
    Equation stiff =
        Equation.parse("dt(u) = -dx(u, 3) - 0.01*lap(u, 2) - 0.1*fraclap(u, 0.5) + u/2");

    Run run = Simulation.of(stiff, Field.of(grid, x -> sin(2 * x))).timeStep(1).runUntil(1);

    assertThat(gap(run.field(), Field.of(grid, x -> exp(0.14) * sin(2 * x + 8)))).isLessThan(1e-13);
  }

  /** The source makes sin(x − t) + t² the solution of Burgers' equation. */
  @ParameterizedTest
  @CsvSource({"RK3, 3", "RK4, 4"})
  void termsInPlaceAndTimeKeepTheOrder(Stepper stepper, int order) {
    Grid grid = Grid.line(16).withLength(2 * PI);
    Equation forced =
        Equation.parse("s = sin(x - t) + t^2; dt(u) = -u*dx(u) + (s - 1)*cos(x - t) + 2*t");
    Simulation simulation = Simulation.of(forced, Field.of(grid, Math::sin)).stepper(stepper);
    Field exact = Field.of(grid, x -> sin(x - 1) + 1);

    double coarse = gap(simulation.timeStep(0.02).runUntil(1).field(), exact);
    double fine = gap(simulation.timeStep(0.01).runUntil(1).field(), exact);

    assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(order, within(0.1));
    assertThat(gap(simulation.runUntil(1).field(), exact)).isLessThan(0.01);
  }

  @Test
  void defaultStepDoesNotLeapOverLatePulse() {
    Grid grid = Grid.line(8).withLength(2 * PI);
    Equation pulse = Equation.parse("dt(u) = exp(-(t - 30)^2)*cos(x)");

    Run run = Simulation.of(pulse, Field.of(grid, x -> 0)).runUntil(1000);

    assertThat(run.field().at(0)).isCloseTo(sqrt(PI), withinPercentage(0.1));
  }

  /** An internal wave has the frequency N kx/|k|, and is exact at any amplitude. */
  @Test
  void gravityWaveHasItsFrequency() {
    Grid grid = Grid.rectangle(32, 16).withLengths(4 * PI, 2 * PI);
    Equation boussinesq =
        Equation.parse(
            """
            psi = invlap(w)
            dt(w) = dy(psi)*dx(w) - dx(psi)*dy(w) + dx(b)
            dt(b) = dy(psi)*dx(b) - dx(psi)*dy(b) - N^2*dx(psi)
            """,
            Map.of("N", 5));
    Field b = Field.of(grid, (x, y) -> 0.1 * cos(1.5 * x + 2 * y));

    Run run =
        Simulation.of(boussinesq, Map.of("w", Field.of(grid, (x, y) -> 0), "b", b)).runUntil(10);

    assertThat(gap(run.field("b"), b.times(cos(5 * 1.5 / 2.5 * 10)))).isLessThan(0.01 * 0.1);
  }

  @Test
  void shallowWaterWaveTravelsAtRootOfGH() {
    Grid grid = Grid.line(32).withLength(1e5);
    Equation water =
        Equation.parse("dt(h) = -dx(h*u); dt(u) = -u*dx(u) - g*dx(h)", Map.of("g", 10));
    Field bump = Field.of(grid, x -> 1e-3 * sin(2 * PI * x / 1e5));

    Run run =
        Simulation.of(water, Map.of("h", bump.map(h -> 4000 + h), "u", bump.times(0.05)))
            .cfl(0.5)
            .runUntil(125);

    assertThat(column(run, "dt")[1]).isCloseTo(0.5 * grid.spacing() / 200, withinPercentage(0.01));
    assertThat(gap(run.field("u"), bump.times(0.05).shifted(8))).isLessThan(1e-5 * 5e-5);
  }

  /** A circularly polarised wave of any amplitude travels along the field at the Alfvén speed. */
  @Test
  void alfvenWaveTravelsAlongTheField() {
    Grid grid = Grid.box(8, 8, 16).withLengths(1, 2, 2 * PI);
    Field u = Field.vector(grid, (x, y, z) -> cos(z), (x, y, z) -> sin(z), (x, y, z) -> 0);
    Field b = Field.vector(grid, (x, y, z) -> -cos(z), (x, y, z) -> -sin(z), (x, y, z) -> 2);

    Run run = Simulation.of(MHD, Map.of("u", u, "b", b)).runUntil(PI / 4);

    assertThat(gap(run.field("u"), u.shifted(0, 0, 4))).isLessThan(1e-7);
    assertThat(gap(run.field("b"), b.shifted(0, 0, 4))).isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"2 | invlap(curl(b))^2", "3 | -dot(invlap(curl(b)), b)"})
  void idealMhdKeepsItsThreeInvariants(int dimension, String magnetic) {
    Grid grid = dimension == 2 ? Grid.square(16) : Grid.cube(12);
    Run run =
        Simulation.of(MHD, Map.of("u", velocity(grid, 1), "b", velocity(grid, 2)))
            .recordMean("cross helicity", "dot(u, b)")
            .recordMean("magnetic invariant", magnetic)
            .stepper(Stepper.RK4)
            .timeStep(0.005)
            .runUntil(0.5);

    assertThat(Math.abs(last(run, "b work"))).isGreaterThan(0.005);
    assertThat(last(run, "b work")).isCloseTo(-last(run, "u work"), within(1e-9));
    assertThat(last(run, "b energy")).isCloseTo(run.field("b").meanSquare() / 2, within(1e-14));
    for (String invariant : List.of("energy", "cross helicity", "magnetic invariant")) {
      assertThat(Math.abs(column(run, invariant)[0])).as(invariant).isGreaterThan(1e-3);
      assertThat(last(run, invariant))
          .as(invariant)
          .isCloseTo(column(run, invariant)[0], within(1e-8));
    }
  }

  @Test
  void projectorKeepsVectorFreeOfDivergenceAndEachLedgerCloses() {
    Grid grid = Grid.rectangle(48, 32);
    Run run =
        Simulation.of(MHD, Map.of("u", velocity(grid, 1), "b", velocity(grid, 2)))
            .projector(Cvs.of(Wavelet.kingslets()).withThreshold(Threshold.fixed(0.02)), "b")
            .stepper(Stepper.RK4)
            .timeStep(0.005)
            .runUntil(0.2);

    assertThat(Fields.evaluate("div(b)", run.fields()).magnitude().max()).isLessThan(1e-12);
    assertThat(last(run, "u discarded")).isZero();
    assertThat(last(run, "b divergence")).isGreaterThan(1e-6);
    assertThat(last(run, "discarded")).isEqualTo(last(run, "b discarded")).isGreaterThan(1e-4);
    assertThat(List.of(last(run, "u residual"), last(run, "b residual")))
        .allMatch(r -> Math.abs(r) < 1e-8);
    assertThat(Plot.ledger(run, "b").data().stringColumn("series").asSet()).contains("divergence");
    assertThat(Plot.spectrum(run).data().doubleColumn("y").removeMissing().sum())
        .isCloseTo(run.energy(), within(1e-12));
  }

  @Test
  @Tag("slow")
  void systemResumesWithNothingPassedAgain(@TempDir Path folder) {
    Grid grid = Grid.rectangle(256, 64).withLengths(4 * PI, 2 * PI);
    Equation stirred =
        Equation.parse(
            PLANE_FLOW + "  + 4*cos(4*y)*cos(t)\ndt(c) = dy(psi)*dx(c) - dx(psi)*dy(c) + nu*lap(c)",
            Map.of("nu", 1e-3));
    Simulation simulation =
        Simulation.of(stirred, Map.of("w", eddies(grid, 1), "c", eddies(grid, 2)))
            .projector(Cvs.of(Wavelet.daubechies(4)).withThreshold(Threshold.fixed(1e-3)), "c")
            .recordMean("variance flux", "c*dx(psi)")
            .snapshotsEvery(0.02);
    Path file = folder.resolve("run.h5");
    simulation.threads(1).checkpoint(file).runUntil(0.033);
    Run straight = simulation.threads(2).runUntil(0.06);

    for (Run run :
        List.of(
            Simulation.resume(file).runUntil(0.06), simulation.checkpoint(file).runUntil(0.06))) {
      assertThat(run).hasToString(straight.toString());
      assertThat(run.field("c").values()).isEqualTo(straight.field("c").values());
      assertThat(run.fieldAt(0.02, "c").values()).isEqualTo(straight.fieldAt(0.02, "c").values());
      for (String name :
          straight.history().columnNames().subList(1, straight.history().columnCount())) {
        assertThat(column(run, name)).as(name).isEqualTo(column(straight, name));
      }
    }
    assertThat(Field.read(file).grid()).isEqualTo(grid);
    assertThat(Field.read(file, FileLayout.dataset("fields/c/field")).values())
        .isEqualTo(straight.field("c").values());
  }

  @Test
  void meanThatIsRecordedLaterHasNoEarlierValues() {
    Run first =
        Simulation.of(Burgers.inviscid(), eddies(Grid.line(32), 1)).timeStep(0.01).runUntil(0.02);

    Run run = first.simulation().recordMean("square", "u^2").runUntil(0.03);

    assertThat(column(run, "square"))
        .containsExactly(
            new double[] {Double.NaN, Double.NaN, Double.NaN, 2 * run.energy()}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sin(x) | 1 | 1",
        "x*u + 1000*u^2 | 2 | 1",
        "sin(t)*x | 3 | 1",
        "sin(x - t) | 4 | 1",
        "u*dx(x^2) | 5 | 1",
        "sin(32*pi*x) + exp(-99*(x - 0.5)^2) | 1 | 0",
        "sin(2*pi*(x - t))*u | 1 | 0",
        "x - x^2 | 1 | 0",
        "sin(2*pi*x)^2 + cos(2*pi*x)^2 | 1 | 0"
      })
  void onlyATermThatIsNotPeriodicIsPointedOut(String term, int length, int notices) {
    Simulation simulation =
        Simulation.of(
            Equation.parse("dt(u) = " + term), Field.of(Grid.line(256).withLength(length), x -> 0));

    assertThat(Overheard.during(() -> simulation.runUntil(0.01)))
        .hasSize(notices)
        .allMatch(notice -> notice.contains("not periodic: it jumps where x = " + length));
  }

  @Test
  void forceFromLambdaIsJudgedByItsValues() {
    Field rest = Field.of(Grid.line(16), x -> 0);
    Equation wave = Burgers.viscous(1).bodyForce((x, t) -> sin(2 * PI * (x - t)));
    Equation ramp = Burgers.viscous(1).bodyForce((x, t) -> x);

    assertThat(Overheard.during(() -> Simulation.of(wave, rest).runUntil(0.01))).isEmpty();
    assertThat(Overheard.during(() -> Simulation.of(ramp, rest).runUntil(0.01))).hasSize(1);
  }

  @Test
  void fieldsAndNamesThatDoNotFitAreRefused() {
    Field u = velocity(Grid.square(16), 1);
    Simulation mhd = Simulation.of(MHD, Map.of("u", u, "b", u));

    assertThatThrownBy(() -> Simulation.of(MHD, u))
        .hasMessageContaining("Map.of(\"u\", u0, \"b\", b0)");
    assertThatThrownBy(() -> Simulation.of(MHD, Map.of("u", u, "B", u)))
        .hasMessageContaining("given B, u");
    assertThatThrownBy(() -> Simulation.of(MHD, Map.of("u", u, "b", u.resample(32))))
        .hasMessageContaining("one grid");
    assertThatThrownBy(() -> mhd.projector(Cvs.of(Wavelet.haar()), "c"))
        .hasMessageContaining("only u, b");
    assertThatThrownBy(() -> mhd.recordMean("Energy", "1")).hasMessageContaining("two columns");
    assertThatThrownBy(() -> mhd.recordMean("momentum", "u")).hasMessageContaining("dot(u, ex)");
    assertThatThrownBy(() -> mhd.runUntil(0).field("w")).hasMessageContaining("only u, b");
    assertThatThrownBy(() -> mhd.equation(MHD.forced(Forcing.constantPower(1, 2))))
        .hasMessageContaining("Write a force");
  }
}
