package org.dyngal.plot;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dyngal.equation.Flow2D;
import org.dyngal.field.Diagnostics;
import org.dyngal.field.Field;
import org.dyngal.field.Fields;
import org.dyngal.field.Grid;
import org.dyngal.plot.internal.Composer;
import org.dyngal.plot.internal.draw.Drawing;
import org.dyngal.plot.internal.draw.Surface;
import org.dyngal.plot.internal.layer.Arrows;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.study.Sweep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Arrows and streamlines. */
class VectorPlotTest {
  private static final Grid GRID = Grid.rectangle(128, 64).withLengths(4 * PI, 2 * PI);

  /** Its stream function is sin x sin y. */
  private static final Field CELLS =
      Field.vector(GRID, (x, y) -> sin(x) * cos(y), (x, y) -> -cos(x) * sin(y));

  private static List<List<double[]>> lines(Figure figure) {
    List<List<double[]>> lines = new ArrayList<>(List.of(new ArrayList<>()));
    for (Row row : figure.data()) {
      if (row.isMissing("x")) {
        lines.add(new ArrayList<>());
      } else {
        lines.get(lines.size() - 1).add(new double[] {row.getDouble("x"), row.getDouble("y")});
      }
    }
    return lines.subList(0, lines.size() - 1);
  }

  @Test
  void streamlinesKeepTheStreamFunctionRunDownstreamAndClose() {
    List<List<double[]>> lines = lines(Plot.streamlines(CELLS));

    for (List<double[]> line : lines) {
      var psi = line.stream().mapToDouble(p -> sin(p[0]) * sin(p[1])).summaryStatistics();
      assertThat(psi.getMax() - psi.getMin()).isLessThan(2e-3);
      double[] p = line.get(0);
      double[] q = line.get(1);
      assertThat((q[0] - p[0]) * sin(p[0]) * cos(p[1]) - (q[1] - p[1]) * cos(p[0]) * sin(p[1]))
          .isPositive();
    }
    assertThat(lines)
        .filteredOn(line -> Arrays.equals(line.get(0), line.get(line.size() - 1)))
        .hasSizeGreaterThanOrEqualTo(8);
  }

  @Property(tries = 8, seed = "1")
  @net.jqwik.api.Tag("slow")
  void streamlinesOfAnyFlowLeaveNoLargeGap(@ForAll long seed) {
    Field u = Diagnostics.of(Fields.random(Grid.square(32), k -> k < 4 ? 1 : 0, seed)).velocity();
    List<double[]> points = lines(Plot.streamlines(u)).stream().flatMap(List::stream).toList();
    Random random = new Random(seed);

    for (int i = 0; i < 30; i++) {
      double x = 0.3 + 5.7 * random.nextDouble();
      double y = 0.3 + 5.7 * random.nextDouble();
      assertThat(
              points.stream().mapToDouble(p -> Math.hypot(p[0] - x, p[1] - y)).min().orElseThrow())
          .isLessThan(2 * 2 * PI / 24);
    }
  }

  @Test
  void anArrowPointsAlongTheFieldAndIsAsLongAsItsScaleSays() {
    Drawing drawing =
        Composer.draw(
            Plot.arrows(Field.vector(GRID, (x, y) -> 3, (x, y) -> 4))
                .arrowScale(10)
                .pens(Pen.RED)
                .legendAt(LegendPosition.NONE)
                .page(),
            72);
    List<double[]> shaft = new ArrayList<>();
    drawing.replay(
        new Surface() {
          @Override
          public void stroke(Shape shape, BasicStroke stroke, Color color) {
            for (PathIterator path = shape.getPathIterator(null);
                !color.equals(Color.BLACK) && shaft.size() < 2;
                path.next()) {
              shaft.add(new double[6]);
              path.currentSegment(shaft.get(shaft.size() - 1));
            }
          }

          @Override
          public void fill(Shape shape, Color color) {}

          @Override
          public void image(BufferedImage image, Rectangle2D box) {}

          @Override
          public void clipped(Rectangle2D box, Runnable content) {
            content.run();
          }
        });

    // Half the legend's arrow, less what the head covers. On the page y grows downward.
    double length = Arrows.LENGTH / 2 - 0.9 * Arrows.LENGTH / 4;
    assertThat(shaft.get(1)[0] - shaft.get(0)[0]).isCloseTo(0.6 * length, within(0.02));
    assertThat(shaft.get(1)[1] - shaft.get(0)[1]).isCloseTo(-0.8 * length, within(0.02));
  }

  @Test
  void theLegendHasTheLargestMagnitudeInSight(@TempDir Path folder) throws IOException {
    assertThat(Pictures.text(Plot.arrows(CELLS.times(7.3)).legend("wind"), folder))
        .contains("wind, 7.3");
    assertThat(
            Pictures.text(
                Plot.arrows(CELLS.times(0.1)).and(Plot.arrows(CELLS.times(4.6))).legend("a", "b"),
                folder))
        .contains("a, 4.6", "b, 4.6");
  }

  @Test
  void aFlowGivesItsVelocityAndAFieldAtRestNoLines() {
    Run run =
        Simulation.of(Flow2D.euler(), Field.of(Grid.square(16), (x, y) -> cos(y))).runUntil(0.1);
    Table along = Sweep.rows(Plot.arrows(run).data(), "series", "arrows along x");

    assertThat(along.doubleColumn("value").asDoubleArray())
        .containsExactly(along.doubleColumn("y").map(y -> -sin(y)).asDoubleArray(), within(1e-12));
    Field rest = Field.vector(GRID, (x, y) -> 0, (x, y) -> 0);
    assertThat(Plot.streamlines(rest).data().rowCount()).isZero();
    assertThat(Plot.streamlines(rest).and(Plot.arrows(rest)).png()).isNotEmpty();
  }

  @Test
  void whatHasNoDirectionSaysWhy() {
    assertThatThrownBy(() -> Plot.arrows(CELLS.component(0))).hasMessageContaining("velocity()");
    assertThatThrownBy(() -> Plot.arrows(Fields.abc(Grid.cube(8)).slice(1, 0)))
        .hasMessageContaining("in the plane");
    assertThatThrownBy(() -> Plot.streamlines(CELLS).logY().png()).hasMessageContaining("linear");
  }
}
