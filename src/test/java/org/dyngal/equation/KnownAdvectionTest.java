package org.dyngal.equation;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;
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
        "2 | dy(invlap(u))*dx(u) - dx(invlap(u))*dy(u)",
        "2 | dot(curl(invlap(u)), grad(u)) + sin(y)",
        "2 | dy(invlap(u))*dx(u) - dx(invlap(u))*dy(u) - u^2",
        "2 | dy(fraclap(u, -0.5))*dx(u) - dx(fraclap(u, -0.5))*dy(u)",
        "3 | leray(cross(u, curl(u)))",
        "3 | -leray(dot(u, grad(u)))",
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
