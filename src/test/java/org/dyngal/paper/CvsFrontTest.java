package org.dyngal.paper;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * 200 steps of CVS on a steep front. The threshold is far above round-off from the start, so the
 * {@link Reference} code keeps the very same coefficients.
 */
class CvsFrontTest {
  @ParameterizedTest
  @FieldSource("org.dyngal.paper.Filters#NAMES")
  void matchesTheReferenceToNineDigits(String filter) {
    Field front =
        Field.of(
            Grid.line(512), x -> tanh(40 * sin(2 * PI * x + 0.3) + 2) + 0.3 * cos(4 * PI * x + 1));
    double dt = front.grid().spacing() / Sine.RATIO;

    Run run =
        Simulation.of(Burgers.inviscid(), front)
            .projector(Filters.BY_NAME.get(filter))
            .timeStep(dt)
            .runUntil(200 * dt);

    Field u = run.field();
    Map.of(
            "square",
            u.meanSquare(),
            "kept",
            Sine.last(run, "kept"),
            "100",
            u.at(100),
            "240",
            u.at(240))
        .forEach(
            (name, value) ->
                assertThat(value)
                    .as(name)
                    .isCloseTo(Reference.value("front." + filter + "." + name), within(1e-9)));
  }
}
