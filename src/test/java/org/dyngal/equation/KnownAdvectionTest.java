package org.dyngal.equation;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A typed advection runs on a built-in flow's code only if it is that flow's, so both ways must
 * agree with the text itself.
 */
class KnownAdvectionTest {
  private static final double STEP = 1e-7;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | -u*dx(u)",
        "1 | -u*dx(u) + mean(u)*dx(u)",
        "1 | -u*dx(u) + mean(u*u)",
        "1 | -u*dx(u) + 1e-9*dx(u*u, 6)",
        "1 | u*dx(u)",
        "1 | -u*dx(u) + 1 + sin(2*pi*x) - mean(u)",
        "2 | dy(invlap(u))*dx(u) - dx(invlap(u))*dy(u)",
        "2 | dot(curl(invlap(u)), grad(u)) + sin(y)",
        "2 | dy(invlap(u))*dx(u) - dx(invlap(u))*dy(u) - u^2",
        "2 | dy(fraclap(u, -0.5))*dx(u) - dx(fraclap(u, -0.5))*dy(u)",
        "3 | leray(cross(u, curl(u)))",
        "3 | -leray(dot(u, grad(u)))",
        "3 | leray(cross(u, curl(u) + 2*ez) + sin(2*pi*x/3)*(ex + ey))",
        "3 | -leray(dot(u, grad(u))) + sin(pi*y/2)*ex + ez",
        "3 | -leray(dot(u, grad(u))) + sin(2*pi*x/3)*ex",
        "3 | leray(cross(u - mean(u), curl(u)))"
      })
  void aStepHasTheSlopeOfTheText(int dimension, String text) {
    Grid grid =
        dimension == 1
            ? Grid.line(32)
            : dimension == 2
                ? Grid.rectangle(24, 16).withLengths(4 * PI, 2 * PI)
                : Grid.box(16, 16, 24).withLengths(3, 4, 5);
    Field start = Fields.random(grid, k -> k < 3 ? 0.1 : 0, 1).plus(0.3);
    Field slope = Fields.evaluate(text, Map.of("u", start));
    Simulation typed =
        Simulation.of(Equation.parse("dt(u) = " + text), start).stepper(Stepper.RK4).timeStep(STEP);

    assertThat(
            typed
                .runUntil(STEP)
                .field()
                .minus(start)
                .dividedBy(STEP)
                .minus(slope)
                .magnitude()
                .max())
        .isLessThan(1e-5 * slope.magnitude().max());
  }

  @Test
  void aFlowStaysFreeOfDivergenceUnderAForceThatHasNone() {
    Equation forced = Equation.parse("dt(u) = -leray(dot(u, grad(u))) + cos(t)*sin(y)*ex");
    Field end =
        Simulation.of(forced, Fields.random(Grid.cube(16), k -> k < 4 ? 0.1 : 0, 2))
            .projector(Cvs.of(Wavelet.coiflet(12)).withThreshold(Threshold.keeping(0.05)))
            .timeStep(0.01)
            .runUntil(0.02)
            .field();

    assertThat(Fields.evaluate("div(u)", Map.of("u", end)).magnitude().max()).isLessThan(1e-13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | dt(v) = -v*dx(v)",
        "2 | psi = -invlap(w); dt(w) = dx(psi)*dy(w) - dy(psi)*dx(w)",
        "3 | dt(v) = leray(cross(v, curl(v)))",
        "3 | dt(v) = -leray(dot(v, grad(v)))"
      })
  void aTypedFlowHasTheBitsOfTheBuiltInOne(int dimension, String text) {
    Grid grid = List.of(Grid.line(32), Grid.square(16), Grid.cube(16)).get(dimension - 1);
    Equation builtIn =
        List.of(Burgers.inviscid(), Flow2D.euler(), Flow3D.euler()).get(dimension - 1);
    Field start = Fields.random(grid, k -> k < 4 ? 0.1 : 0, 2);

    assertThat(
            Simulation.of(Equation.parse(text), start)
                .timeStep(0.01)
                .runUntil(0.03)
                .field()
                .values())
        .isEqualTo(Simulation.of(builtIn, start).timeStep(0.01).runUntil(0.03).field().values());
  }
}
