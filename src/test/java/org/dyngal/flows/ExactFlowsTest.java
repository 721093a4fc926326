package org.dyngal.flows;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Simulation;
import org.dyngal.simulation.Stepper;
import org.dyngal.study.Convergence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactFlowsTest {
  @ParameterizedTest
  @ValueSource(doubles = {2 * PI, 1, 40})
  void planeTaylorGreenKeepsItsShape(double length) {
    Field start = Fields.taylorGreen(Grid.square(16).withLength(length));
    double k2 = 2 * Math.pow(2 * PI / length, 2);
    assertDecays(Flow2D.euler(), start, 0);
    assertDecays(Flow2D.navierStokes(0.01), start, 0.01 * k2);
    assertDecays(Flow2D.euler().hyperviscosity(1e-4, 4), start, 1e-4 * k2 * k2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2 * PI, 3, 40})
  void abcKeepsItsShape(double length) {
    Field start = Fields.abc(Grid.cube(12).withLength(length), 1, 0.8, 0.6);
    double k2 = Math.pow(2 * PI / length, 2);
    assertDecays(Flow3D.euler(), start, 0);
    assertDecays(Flow3D.navierStokes(0.1), start, 0.1 * k2);
    assertDecays(Flow3D.navierStokes(0.1).voigt(0.5), start, 0.1 * k2 / (1 + 0.25 * k2));
  }

  @Test
  void anUnperturbedShearLayerIsSteady() {
    assertDecays(Flow2D.euler(), Fields.shearLayer(Grid.square(128), 0.8, 0), 0);
  }

  @ParameterizedTest
  @CsvSource({"RK3,3", "RK4,4"})
  void abcInAUniformStreamIsReachedAtTheOrderOfTheStepper(Stepper stepper, int order) {
    double[] steps = {0.1, 0.05, 0.025};
    double[] errors = new double[steps.length];
    Simulation simulation = Simulation.of(Flow3D.navierStokes(0.1), carriedAbc(0)).stepper(stepper);
    for (int i = 0; i < steps.length; i++) {
      errors[i] = Flows.distance(simulation.timeStep(steps[i]).runUntil(1).field(), carriedAbc(1));
    }
    assertThat(Convergence.of(steps, errors).order()).isCloseTo(order, within(0.05));
  }

  @Test
  void aPlaneFlowEvolvesAlikeOnASquareAndInACube() {
    Field plane = Fields.vortexPair(Grid.square(12), 0.8, 2, 5, -3).resample(24);
    Field space = Fields.vortexPair(Grid.cube(12), 0.8, 2, 5, -3).resample(24);
    Field fromSquare = advance(Flow2D.navierStokes(0.01), plane);
    Field fromCube = Diagnostics.of(advance(Flow3D.navierStokes(0.01), space)).vorticity();
    assertThat(Flows.distance(fromSquare, plane)).isGreaterThan(0.3);
    assertThat(Flows.distance(fromCube.component(2).slice(2, 7), fromSquare)).isLessThan(1e-13);
  }

  private static Field carriedAbc(double t) {
    Grid grid = Grid.cube(8);
    double decay = Math.exp(-0.1 * t);
    return Field.vector(
        Field.of(grid, (x, y, z) -> 1 + decay * (sin(z - 0.5 * t) + cos(y + t))),
        Field.of(grid, (x, y, z) -> -1 + decay * (sin(x - t) + cos(z - 0.5 * t))),
        Field.of(grid, (x, y, z) -> 0.5 + decay * (sin(y + t) + cos(x - t))));
  }

  private static Field advance(Equation equation, Field start) {
    return Simulation.of(equation, start).stepper(Stepper.RK4).timeStep(0.05).runUntil(1).field();
  }

  private static void assertDecays(Equation equation, Field start, double rate) {
    Field end = Simulation.of(equation, start).runUntil(0.5).field();
    assertThat(Flows.distance(end, start.times(Math.exp(-0.5 * rate))))
        .isLessThan(1e-13 * start.magnitude().max());
  }
}
