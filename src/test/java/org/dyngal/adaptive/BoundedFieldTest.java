package org.dyngal.adaptive;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.internal.report.Overheard;
import org.dyngal.plot.Figure;
import org.dyngal.plot.Plot;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The field of a run knows where its domain lies, and that it has sides. */
class BoundedFieldTest {
  /** The start x² + sin πy, between open sides along x and periodic along y. */
  private static final Run CHANNEL =
      Adaptive.of(ConservationLaw.scalar(u -> 0 * u), (x, y) -> x * x + sin(PI * y))
          .on(1, 3, -1, 1)
          .boundaries(Boundary.OUTFLOW, Boundary.PERIODIC)
          .finestLevel(5)
          .degree(4)
          .uniform()
          .threads(1)
          .withoutLimiter()
          .runUntil(1);

  private static final Field FIELD = CHANNEL.field();

  private static void assertValues(Field found, DoubleBinaryOperator exact) {
    assertThat(found.values())
        .containsExactly(
            Field.of(FIELD.grid(), (x, y) -> exact.applyAsDouble(x + 1, y - 1)).values(),
            within(1e-4));
  }

  @Test
  void derivativesAndValuesAreRightUpToTheSides() {
    assertThat(
            Overheard.during(
                () -> {
                  assertValues(FIELD.derivative(0), (x, y) -> 2 * x);
                  assertValues(FIELD.derivative(1), (x, y) -> PI * cos(PI * y));
                  assertValues(FIELD.laplacian(), (x, y) -> 2 - PI * PI * sin(PI * y));
                  assertValues(
                      FIELD.times(3).minus(FIELD).derivative(0).derivative(0), (x, y) -> 4);
                  assertValues(
                      Fields.evaluate("2*u", Map.of("u", FIELD)).derivative(0), (x, y) -> 4 * x);
                  assertThat(FIELD.slice(1, 3).derivative(0).at(0)).isCloseTo(2, within(1e-4));
                  assertThat(FIELD.interpolate(1.99, 0.3))
                      .isCloseTo(CHANNEL.value(2.99, -0.7), within(1e-5));
                }))
        .isEmpty();
    assertThatThrownBy(() -> FIELD.interpolate(2.5, 0)).hasMessageContaining("not periodic");
  }

  @Test
  void whateverTakesItAsPeriodicSaysSo() {
    for (Runnable call :
        List.<Runnable>of(
            () -> FIELD.resample(64),
            () -> FIELD.lowPass(3),
            () -> FIELD.shifted(1, 0),
            () -> Fields.evaluate("dx(u)", Map.of("u", FIELD)),
            () -> Diagnostics.of(FIELD),
            () -> Simulation.of(Equation.parse("dt(u) = lap(u)"), FIELD).runUntil(0.01))) {
      assertThat(Overheard.during(call)).anyMatch(notice -> notice.contains("taken as periodic"));
    }
  }

  @Test
  void coordinatesThatCountFromTheCornerArePointedOut(@TempDir Path folder) {
    assertThat(Overheard.during(() -> CHANNEL.sample(8)))
        .singleElement()
        .asString()
        .contains("starts at (1, -1)");
    assertThat(Overheard.during(() -> CHANNEL.save(folder.resolve("run.h5")))).isEmpty();
    Overheard.inSilence(
        () ->
            Adaptive.of(Problems.BURGERS, Problems.MOVING)
                .finestLevel(4)
                .runUntil(0.01)
                .field()
                .spectrum());
  }

  @Test
  void contoursLieWhereTheirLevelsAre() {
    for (Figure contours :
        List.of(
            Overheard.inSilence(() -> Plot.contours(CHANNEL)),
            Plot.contours(CHANNEL, "u"),
            Plot.contours(FIELD))) {
      Table points = contours.data().dropRowsWithMissingValues();

      assertThat(points.rowCount()).isGreaterThan(100);
      for (Row point : points) {
        assertThat(Math.pow(point.getDouble("x"), 2) + sin(PI * point.getDouble("y")))
            .isCloseTo(point.getDouble("value"), within(0.01));
      }
    }
  }

  @Test
  void profileIsNotClosedByItsFirstValue() {
    Table points = Plot.profile(FIELD.slice(1, 0)).data();

    for (Row point : points) {
      assertThat(point.getDouble("y")).isCloseTo(Math.pow(point.getDouble("x"), 2), within(1e-5));
    }
    assertThat(points.rowCount()).isEqualTo(32);
  }
}
