package org.dyngal.simulation;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a grid cannot hold, and what a system's form gets wrong, is said. */
class BeyondTheGridTest {
  private static final Grid CIRCLE = Grid.line(64).withLength(2 * PI);
  private static final String WATER = "dt(h) = -div(q); dt(q) = -div(q*q/h) - grad(h^2/2)";
  private static final String WATER_BY_VELOCITY =
      "dt(h) = -div(h*q); dt(q) = -dot(q, grad(q)) - grad(h)";

  private static List<String> notices(Simulation simulation, double end) {
    return Overheard.during(() -> simulation.runUntil(end));
  }

  private static Simulation onCircle(String term) {
    return Simulation.of(
        Equation.parse("dt(u) = " + term).dealiasedForDegree(2),
        Field.of(CIRCLE, x -> sin(x) + 0.3 * cos(15 * x)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cos(60*x) | faster than the grid",
        "cos(22*x) | faster than the grid",
        "cos(252*x) | aliasing",
        "sin(x) + 0.01*cos(30*x) - u*dx(u) | faster than the grid",
        "sin(t)*cos(40*x) | faster than the grid",
        "max(0, t - 0.1)*cos(40*x) | faster than the grid",
        "cos(30*x)*dx(u) | faster than the grid",
        "u*exp(-400*(x - 3)^2) | faster than the grid",
        "cos(18*x)*u^2 | aliasing",
        "sin(9*u) | aliasing",
        "u^3 | aliasing"
      })
  void termThatTheGridCannotHoldIsPointedOutOnce(String term, String words) {
    assertThat(notices(onCircle(term), 0.2)).singleElement().asString().contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cos(21*x)",
        "cos(20*x)*u",
        "cos(x)*u^2",
        "exp(cos(x - t))",
        "sin(u/10)",
        "sin(x)^2 + cos(x)^2 - 1"
      })
  void termThatItHoldsIsNot(String term) {
    assertThat(notices(onCircle(term), 0.2)).isEmpty();
  }

  @Test
  void aliasingThatArisesLaterIsFound() {
    Simulation winding =
        Simulation.of(
            Equation.parse("dt(u) = sin(x); dt(v) = cos(u)").dealiasedForDegree(2),
            Map.of("u", Field.of(CIRCLE, x -> 0), "v", Field.of(CIRCLE, x -> 0)));

    assertThat(notices(winding, 10)).isEmpty();
    assertThat(notices(winding, 60)).singleElement().asString().contains("aliasing", "dt(v)");
  }

  @Test
  void forceAtTheNyquistModeIsPointedOut() {
    assertThat(notices(onCircle("cos(32*x)").dealiasing(Dealiasing.PADDED), 1))
        .singleElement()
        .asString()
        .contains("at or beyond the cutoff 32");
    assertThat(notices(onCircle("cos(31*x)").dealiasing(Dealiasing.PADDED), 1)).isEmpty();
  }

  @Test
  void everyKindOfBodyForceIsHeldToTheCutoff() {
    Field rest = Field.of(CIRCLE, x -> 0);
    for (Equation forced :
        List.of(
            Burgers.viscous(1).bodyForce("cos(30*x)"),
            Burgers.viscous(1).bodyForce((x, t) -> t * cos(60 * x)),
            Burgers.viscous(1).bodyForce(Field.of(CIRCLE, x -> cos(30 * x))),
            Burgers.viscous(1)
                .bodyForce(Field.of(CIRCLE.withSize(1024), x -> sin(x) + cos(400 * x))))) {
      assertThat(notices(Simulation.of(forced, rest), 0.1))
          .as("%s", forced)
          .singleElement()
          .asString()
          .contains("cutoff 21");
    }
    Simulation corner =
        Simulation.of(
            Flow2D.navierStokes(1).bodyForce("cos(9*x + 9*y)*ex"),
            Field.of(Grid.square(32), (x, y) -> 0));
    assertThat(notices(corner, 0.01)).isEmpty();
    assertThat(notices(corner.dealiasing(Dealiasing.SPHERICAL), 0.01)).hasSize(1);
  }

  private static Simulation damBreak(String text, Projector projector) {
    Grid grid = Grid.line(1024);
    Field depth =
        Field.of(
            grid, x -> 0.1 + 0.45 * (Math.tanh(200 * (x - 0.25)) - Math.tanh(200 * (x - 0.75))));
    return Simulation.of(
            Equation.parse(text).dealiasedForDegree(3), Map.of("h", depth, "q", depth.map(h -> 0)))
        .projector(projector);
  }

  /** By the jump conditions, the depth behind the bore is 0.3962. */
  @Test
  void boreIsRightInConservationFormAndPointedOutInAnother() {
    Projector filter = Projector.exponentialFilter(36, 8);

    assertThat(Overheard.inSilence(() -> damBreak(WATER, filter).runUntil(0.15)).value("h", 0.85))
        .isCloseTo(0.3962, within(5e-4));
    assertThat(notices(damBreak(WATER_BY_VELOCITY, filter), 0.15))
        .singleElement()
        .asString()
        .contains("conservation form");
  }

  @Test
  void advectiveFormIsFineWithoutShocksAndForOneField() {
    Projector cvs = Cvs.of(Wavelet.kingslets());
    Field wave = Field.of(Grid.line(256), x -> sin(2 * PI * x));
    Map<String, Field> ripple = Map.of("h", wave.times(0.01).plus(1), "q", wave.times(0.01));

    assertThat(notices(Simulation.of(Equation.parse("dt(u) = -u*dx(u)"), wave).projector(cvs), 0.3))
        .isEmpty();
    assertThat(
            notices(Simulation.of(Equation.parse(WATER_BY_VELOCITY), ripple).projector(cvs), 0.3))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {WATER, WATER_BY_VELOCITY})
  @Tag("slow")
  void depthThatCvsDrivesBelowZeroIsPointedOut(String text) {
    Simulation dam = damBreak(text, Cvs.of(Wavelet.kingslets())).cfl(0.5);

    assertThat(Overheard.during(() -> catchThrowable(() -> dam.runUntil(0.15))))
        .anyMatch(notice -> notice.contains("h has become negative"));
  }

  @Test
  void elevationMayBeNegative() {
    Field hump = Field.of(CIRCLE, x -> 0.01 * exp(-4 * (x - 3) * (x - 3)));
    Simulation waves =
        Simulation.of(
            Equation.parse("dt(eta) = -dx((1 + eta)*u); dt(u) = -dx(u^2/2 + eta)"),
            Map.of("eta", hump, "u", hump.times(-4)));

    assertThat(Overheard.inSilence(() -> waves.runUntil(1)).field().min()).isLessThan(-0.01);
  }
}
