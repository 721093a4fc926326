package org.dyngal.plot;

import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.plot.Pictures.values;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.plot.internal.layer.Palette;
import org.dyngal.simulation.Adaptive;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Arrays, tables and space-time diagrams, read back from their pixels and their numbers. */
class ArrayPlotTest {
  private static final double[][] CORNERS = {{0, 1}, {2, 3}};

  /** The value that the picture shows at a fraction of the frame, on a scale from 0 to 3. */
  private static double shown(Figure figure, double across, double up) {
    BufferedImage image =
        Pictures.of(
            figure
                .colorMap(ColorMap.VIRIDIS)
                .colorRange(0, 3)
                .xLabel("")
                .yLabel("")
                .xTicks(-1e9)
                .yTicks(-1e9));
    // The frame fills the picture, but for the colour bar in its last fifth.
    int rgb =
        image.getRGB((int) (0.8 * across * image.getWidth()), (int) ((1 - up) * image.getHeight()));
    return IntStream.rangeClosed(0, 300)
            .boxed()
            .min(Comparator.comparing(i -> Pictures.distance(rgb, Palette.VIRIDIS.rgb(i / 300.0))))
            .orElseThrow()
        / 100.0;
  }

  @Test
  void theFirstIndexRunsToTheRightAndTheSecondUpward() {
    Figure figure = Plot.array(CORNERS);

    assertThat(
            new double[] {
              shown(figure, 0.3, 0.3),
              shown(figure, 0.3, 0.7),
              shown(figure, 0.8, 0.3),
              shown(figure, 0.8, 0.7)
            })
        .containsExactly(values(0, 1, 2, 3), within(0.1));
  }

  @Test
  void fallingCoordinatesTurnTheArray() {
    assertThat(shown(Plot.array(values(5, -5), values(2, 1), CORNERS), 0.3, 0.3))
        .isCloseTo(3, within(0.1));
  }

  @Test
  void aSweepIsACellForEachCaseOnALogarithmicAxis(@TempDir Path folder) throws IOException {
    Table table =
        Sweep.over("N", 16, 64, 256)
            .and("nu", 1.0, 2.0)
            .where(p -> p.integer("N") < 256 || p.number("nu") < 2)
            .run(p -> Map.of("error", p.number("nu") + (p.integer("N") == 64 ? 1 : -1)));
    Figure figure = Plot.array(table, "N", "nu", "error");

    assertThat(figure.data().doubleColumn("value").asDoubleArray())
        .containsExactly(0, 1, 2, 3, 0, Double.NaN);
    assertThat(shown(figure, 0.55, 0.7)).isCloseTo(3, within(0.1));
    assertThat(Pictures.text(figure, folder)).contains("16", "64", "256", "error");
  }

  @Test
  void contoursOfAnUnevenArrayLieWhereTheFunctionHasTheirValue() {
    double[] x = IntStream.range(0, 20).mapToDouble(i -> i * i / 100.0 - 1).toArray();
    double[] y = values(3, 2, 0.5, 0, -1);
    double[][] plane =
        Arrays.stream(x)
            .mapToObj(a -> Arrays.stream(y).map(b -> 2 * a - b).toArray())
            .toArray(double[][]::new);
    Table lines = Plot.contours(x, y, plane).levels(0.3, 1).data().dropRowsWithMissingValues();

    assertThat(lines.rowCount()).isGreaterThan(10);
    assertThat(
            lines.doubleColumn("x").multiply(2).subtract(lines.doubleColumn("y")).asDoubleArray())
        .containsExactly(lines.doubleColumn("value").asDoubleArray(), within(1e-14));
  }

  @Test
  void aTravellingWaveIsAtItsPlaceAtEachTimeAndAtTheEnd() {
    Run run =
        Simulation.of(
                Equation.parse("dt(u) = -dx(u)"), Field.of(Grid.line(16), x -> sin(2 * PI * x)))
            .snapshotsAt(0, 0.1, 0.4)
            .runUntil(0.5);
    Table data = Plot.spaceTime(run).data();

    assertThat(data.doubleColumn("y").unique().asDoubleArray())
        .containsExactlyInAnyOrder(0, 0.1, 0.4, 0.5);
    assertThat(
            data.doubleColumn("x")
                .subtract(data.doubleColumn("y"))
                .multiply(2 * PI)
                .map(Math::sin)
                .asDoubleArray())
        .containsExactly(data.doubleColumn("value").asDoubleArray(), within(1e-12));
  }

  @Test
  void anAdaptiveShockKeepsItsOwnDomain() {
    Run run =
        Adaptive.of(ConservationLaw.burgers(), x -> x < -1 ? 2 : 0)
            .on(-2, 2)
            .boundaries(Boundary.OUTFLOW)
            .finestLevel(7)
            .snapshotsEvery(0.5)
            .runUntil(2);

    assertThat(Plot.spaceTime(run).data().rowCount()).isEqualTo(5 * 128 * 16);
    for (Row row : Plot.spaceTime(run).data()) {
      double ahead = row.getDouble("x") + 1 - row.getDouble("y");
      if (Math.abs(ahead) > 0.1) {
        assertThat(row.getDouble("value")).isCloseTo(ahead < 0 ? 2 : 0, within(0.02));
      }
    }
  }

  @Test
  void whatCannotBeDrawnSaysWhy() {
    Simulation flow = Simulation.of(Flow2D.euler(), Fields.taylorGreen(Grid.square(8)));
    Run run = flow.snapshotsEvery(0.1).runUntil(0.2);
    Table twice = Table.create(DoubleColumn.create("a", 1, 1), DoubleColumn.create("b", 2, 2));

    assertThatThrownBy(() -> Plot.spaceTime(flow.runUntil(0.1)))
        .hasMessageContaining("snapshotsEvery");
    assertThatThrownBy(() -> Plot.spaceTime(run)).hasMessageContaining("slice(1, 0)");
    assertThat(Plot.spaceTime(run, s -> s.field().slice(1, 0)).data().rowCount()).isEqualTo(24);
    assertThatThrownBy(() -> Plot.array(new double[][] {{1, 2}, {3}}))
        .hasMessageContaining("2 rows of 2");
    assertThatThrownBy(() -> Plot.array(new double[0][])).hasMessageContaining("empty");
    assertThatThrownBy(() -> Plot.array(values(1, 1), values(1, 2), CORNERS))
        .hasMessageContaining("differ");
    assertThatThrownBy(() -> Plot.array(twice, "a", "b", "a")).hasMessageContaining("Several rows");
  }
}
