package org.dyngal.equation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Removal;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnEquationTest {
  private static final Symbol ONE = Symbol.constant(1);
  private static final Equation KDV =
      Equation.named("KdV").linear(Symbol.dx().pow(3).times(-1)).flux(u -> 3 * u * u);
  private static final Equation SQG = activeScalar(-0.5);
  private static final Field SINE = Field.of(Grid.line(256), x -> Math.sin(2 * Math.PI * x));

  /** Advection by the velocity whose stream function is −(−Δ)^power of the scalar. */
  private static Equation activeScalar(double power) {
    Symbol inverse = Symbol.fractionalLaplacian(power);
    return Equation.named("active scalar")
        .advectedBy(Symbol.dy().times(inverse), Symbol.dx().times(inverse).times(-1));
  }

  private static Field waves(int n) {
    return Field.of(
        Grid.square(n), (x, y) -> Math.sin(x) * Math.cos(2 * y) + Math.cos(3 * x + y) / 2);
  }

  private static Field soliton(double centre) {
    return Field.of(Grid.line(512).withLength(40), x -> 2 / Math.pow(Math.cosh(x - centre), 2));
  }

  private static double gap(Field a, Field b) {
    return a.minus(b).magnitude().max();
  }

  private static Field evolved(Equation equation, Field start, double dt, double end) {
    return Simulation.of(equation, start).timeStep(dt).runUntil(end).field();
  }

  private static double last(Run run, String column) {
    return run.history().doubleColumn(column).getDouble(run.history().rowCount() - 1);
  }

  @Test
  void theKdvSolitonTravelsAtTwiceItsHeight() {
    double coarse = gap(evolved(KDV, soliton(18), 5e-4, 1), soliton(22));
    double fine = gap(evolved(KDV, soliton(18), 2.5e-4, 1), soliton(22));

    assertThat(fine).isLessThan(1e-8);
    assertThat(coarse / fine).isGreaterThan(12);
  }

  @Test
  void burgersWrittenInFourWaysIsBurgers() {
    Equation own = Equation.named("Burgers");
    Field expected = evolved(Burgers.inviscid(), SINE, 1e-3, 0.15);

    for (Equation form :
        List.of(
            own.flux(u -> u * u / 2),
            own.advectedBy(ONE),
            own.nonlinear(Symbol.dx().times(-0.5), u -> u * u),
            own.product(Symbol.constant(-0.5), ONE, Symbol.dx()).flux(u -> u * u / 4))) {
      assertThat(gap(evolved(form, SINE, 1e-3, 0.15), expected)).as("%s", form).isLessThan(1e-12);
    }
  }

  @Test
  void theCflStepIsThatOfTheBuiltInEquation() {
    Run burgers = Simulation.of(Equation.named("B").flux(u -> u * u / 2), SINE).runUntil(0.1);
    Run euler = Simulation.of(activeScalar(-1), waves(32)).runUntil(1);

    assertThat(gap(burgers.field(), Simulation.of(Burgers.inviscid(), SINE).runUntil(0.1).field()))
        .isLessThan(1e-12);
    assertThat(gap(euler.field(), Simulation.of(Flow2D.euler(), waves(32)).runUntil(1).field()))
        .isLessThan(1e-12);
  }

  @Test
  void twoFluxesOnASquareCarryADiagonalWave() {
    Grid grid = Grid.square(64);
    Equation equation = Equation.named("skew").flux(u -> u * u / 2, u -> u * u);
    Field u = evolved(equation, Field.of(grid, (x, y) -> Math.sin(x + y)), 1e-3, 0.1);

    // Along characteristics u = sin(x + y − 3ut).
    double value = u.at(5, 12);
    assertThat(value).isCloseTo(Math.sin(17 * grid.spacing() - 0.3 * value), within(1e-8));
  }

  @Test
  void aCubicTermIsTheDirectConvolution() {
    int top = 7;
    double[] a = new Random(3).doubles(top + 1).toArray();
    double[] cube = new double[top + 1];
    for (int p = -top; p <= top; p++) {
      for (int q = -top; q <= top; q++) {
        for (int k = Math.max(0, p + q - top); k <= Math.min(top, p + q + top); k++) {
          cube[k] += a[Math.abs(p)] * a[Math.abs(q)] * a[Math.abs(k - p - q)];
        }
      }
    }
    Equation lambda = Equation.named("cubic").nonlinear(ONE, u -> u * u * u);
    Equation product = Equation.named("cubic").product(ONE, ONE, ONE, ONE);
    double dt = 1e-9;
    Field start = cosines(a);
    Field expected = start.plus(cosines(cube).times(dt));

    assertThat(gap(evolved(lambda, start, dt, dt), expected) / dt).isLessThan(1e-3);
    assertThat(gap(evolved(product, start, dt, dt), expected) / dt).isLessThan(1e-3);
    assertThat(gap(evolved(lambda.dealiasedForDegree(2), start, dt, dt), expected) / dt)
        .isGreaterThan(1);
  }

  private static Field cosines(double[] coefficients) {
    return Field.of(
        Grid.line(32),
        x -> {
          double sum = coefficients[0];
          for (int k = 1; k < coefficients.length; k++) {
            sum += 2 * coefficients[k] * Math.cos(2 * Math.PI * k * x);
          }
          return sum;
        });
  }

  @Test
  void theDegreeOfAPolynomialSetsTheCutoff() {
    assertThat(cutoff(u -> u)).isEqualTo(85);
    assertThat(cutoff(u -> (u + 1) * (u + 1) - 1)).isEqualTo(85);
    assertThat(cutoff(u -> u * u + 1e-9 * u * u * u)).isEqualTo(63);
    assertThat(cutoff(u -> Math.pow(u, 8) - u)).isEqualTo(28);
  }

  @Test
  void anyOtherFluxMustSayHowToDealias() {
    for (DoubleUnaryOperator f :
        List.<DoubleUnaryOperator>of(
            Math::exp,
            Math::sqrt,
            u -> u * Math.abs(u),
            u -> u * u + 1e-3 * Math.sin(u),
            u -> u * u / (u * u + (1 - u) * (1 - u)))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> cutoff(f))
          .withMessageContaining("dealiasedForDegree");
    }
    assertThat(Simulation.of(KDV.flux(Math::exp).dealiasedForDegree(4), SINE).cutoff())
        .isEqualTo(51);
  }

  private static int cutoff(DoubleUnaryOperator flux) {
    return Simulation.of(Equation.named("law").flux(flux), SINE).cutoff();
  }

  @Test
  void sqgKeepsBothItsInvariantsOnAnyNumberOfThreads() {
    Simulation simulation = Simulation.of(SQG, waves(128)).timeStep(0.005);
    Run run = simulation.threads(1).runUntil(0.25);

    assertThat(gap(run.field(), waves(128))).isGreaterThan(0.01);
    assertThat(run.energy()).isCloseTo(waves(128).meanSquare() / 2, within(1e-9));
    assertThat(hamiltonian(run.field())).isCloseTo(hamiltonian(waves(128)), within(1e-9));
    assertThat(gap(simulation.threads(3).runUntil(0.25).field(), run.field())).isZero();
  }

  /** ‖(−Δ)^(−1/4) θ‖², from the rate at which the exact linear flow of (−Δ)^(−1/2) gains it. */
  private static double hamiltonian(Field theta) {
    double h = 1e-4;
    Symbol inverse = Symbol.fractionalLaplacian(-0.5);
    Field up = evolved(Equation.named("up").linear(inverse), theta, h, h);
    Field down = evolved(Equation.named("down").linear(inverse.times(-1)), theta, h, h);
    return (up.meanSquare() - down.meanSquare()) / (4 * h);
  }

  @Test
  void aLinearTermOnABuiltInEquationMakesRossbyWaves() {
    Symbol beta = Symbol.dx().times(Symbol.laplacian().pow(-1)).times(-5);
    Grid grid = Grid.square(16);
    Field start = Field.of(grid, (x, y) -> Math.cos(2 * x + y));

    assertThat(
            gap(
                evolved(Flow2D.euler().linear(beta), start, 0.1, 1),
                Field.of(grid, (x, y) -> Math.cos(2 * x + y + 2))))
        .isLessThan(1e-13);
  }

  @Test
  void theLedgerClosesWithEveryKindOfProjector() {
    Equation equation =
        Equation.named("cubic law with a source")
            .linear(Symbol.real(k -> -1e-3 * Math.abs(k)))
            .flux(u -> u * u * u / 3)
            .nonlinear(ONE, u -> u - u * u * u);

    for (Projector projector :
        List.of(
            Cvs.of(Wavelet.kingslets()),
            Cvs.of(Wavelet.daubechies(8)),
            Removal.fourierMode(3).during(0.1, 0.2),
            Projector.exponentialFilter(1, 8))) {
      Run run = Simulation.of(equation, SINE).projector(projector).timeStep(2e-4).runUntil(0.3);

      assertThat(last(run, "work")).as("%s", projector).isGreaterThan(0.01);
      assertThat(last(run, "discarded")).as("%s", projector).isGreaterThan(1e-4);
      assertThat(last(run, "residual")).as("%s", projector).isCloseTo(0, within(1e-8));
    }
  }

  @Test
  void aSavedRunGoesOnOnceItsLambdaIsPassedAgain(@TempDir Path folder) {
    Equation cubic = KDV.flux(u -> u * u * u);
    Simulation simulation = Simulation.of(cubic, soliton(18)).timeStep(1e-3);
    Path file = folder.resolve("gardner.h5");
    simulation.runUntil(0.01).save(file);

    assertThatIllegalStateException()
        .isThrownBy(() -> Simulation.resume(file).runUntil(0.02))
        .withMessageContainingAll("<your flux>", "Pass it again");
    assertThat(Simulation.resume(file).equation(cubic).runUntil(0.02).field().values())
        .isEqualTo(simulation.runUntil(0.02).field().values());
  }

  @Test
  void aSavedRunWithoutLambdasGoesOnByItself(@TempDir Path folder) {
    Simulation simulation = Simulation.of(SQG, waves(32));
    Path file = folder.resolve("sqg.h5");
    simulation.runUntil(0.2).save(file);

    assertThat(Simulation.resume(file).runUntil(0.5).field().values())
        .isEqualTo(simulation.runUntil(0.5).field().values());
    assertThat(activeScalar(-0.5)).isEqualTo(SQG).hasSameHashCodeAs(SQG);
  }

  @Test
  void nonsenseIsRefusedWithItsRemedy() {
    assertRefused(() -> Burgers.inviscid().flux(u -> u), "Equation.named");
    assertRefused(() -> Equation.named("a \"b\""), "double quotes");
    assertRefused(() -> KDV.product(Symbol.dx(), ONE), "2 to 8 factors");
    assertRefused(() -> KDV.advectedBy(), "one symbol on a line");
    assertRefused(() -> KDV.dealiasedForDegree(0), "from 1 to 8");
    assertRefused(() -> Simulation.of(SQG, SINE), "Grid.square(n)");
    assertRefused(() -> evolved(KDV.linear(Symbol.dy()), SINE, 1e-3, 1), "needs a square");
    assertRefused(
        () -> evolved(KDV.linear(Symbol.real(k -> Math.tanh(k) / k)), SINE, 1e-3, 1),
        "not finite at k = [0.0]");
    assertRefused(
        () -> Simulation.of(KDV.nonlinear(ONE, u -> u), SINE).cfl(0.5).runUntil(1), "timeStep");
  }

  private static void assertRefused(Runnable attempt, String words) {
    assertThatIllegalArgumentException().isThrownBy(attempt::run).withMessageContaining(words);
  }
}
