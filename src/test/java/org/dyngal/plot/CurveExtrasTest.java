package org.dyngal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.plot.Pictures.BLUE;
import static org.dyngal.plot.Pictures.RED;
import static org.dyngal.plot.Pictures.values;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.dyngal.plot.internal.Page;
import org.dyngal.plot.internal.RunPanels;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Error bars, the right axis, and the bands of a ledger. */
class CurveExtrasTest {
  private static final double[] X = values(0, 1, 2);

  private static Rectangle bounds(Figure figure, int rgb) {
    return Pictures.bounds(Pictures.of(figure.legendAt(LegendPosition.NONE)), rgb);
  }

  @Test
  void errorBarsReachAsFarAsALineToTheirEnds() {
    Figure barred =
        Plot.points(values(1), values(2)).pens(Pen.RED.width(3)).errorBars(values(1), values(3));
    Figure both = barred.and(Plot.line(values(2, 2), values(1, 5)).pens(Pen.BLUE.width(2)));

    assertThat(bounds(both, RED).y).isCloseTo(bounds(both, BLUE).y, within(3));
    assertThat(bounds(both, RED).height).isCloseTo(bounds(both, BLUE).height, within(5));
    assertThat(
            barred.xErrorBars(values(0.5), values(0.25)).data().doubleColumn("x").asDoubleArray())
        .containsExactly(1, 1, 1, 0.5, 1.25);
    assertThat(barred.data().doubleColumn("y").asDoubleArray()).containsExactly(2, 1, 5);
    assertThatThrownBy(() -> barred.errorBars(values(1, 2))).hasMessageContaining("as many errors");
    assertThatThrownBy(() -> barred.errorBars(values(-1))).hasMessageContaining("negative");
  }

  @Test
  void rowsThatShareAnXGiveTheirMeanAndSampleDeviation() {
    Table trials =
        Table.create(
            DoubleColumn.create("x", 2, 1, 2, 2, 2),
            DoubleColumn.create("y", 3, 9, 5, 7, Double.NaN));

    assertThat(Plot.meanAndSpread(trials, "x", "y").data().doubleColumn("y").asDoubleArray())
        .containsExactly(9, 5, Double.NaN, Double.NaN, 3, 7);
  }

  /** Each of these should lay a red curve exactly over a blue one. */
  static Stream<Figure> coinciding() {
    Figure straight = Plot.line(X, values(0, 1, 2)).pens(Pen.BLUE.width(5)).yRange(-2, 6);
    Figure growing =
        Plot.line(X, values(1, 10, 100)).pens(Pen.RED.width(2)).logY().yRange(0.01, 1e6);
    Figure large = Plot.line(X, values(500, 600, 700)).pens(Pen.RED.width(2));
    return Stream.of(
        straight.andOnRight(growing),
        straight.andOnRight(large.yRange(300, 1100)),
        growing.pens(Pen.BLUE.width(5)).andOnRight(straight.pens(Pen.RED.width(2))),
        straight
            .and(large)
            .customize(
                chart -> {
                  chart.getSeries("series 2").setYAxisGroup(1);
                  chart.getStyler().setYAxisMin(1, 300.0).setYAxisMax(1, 1100.0);
                }),
        straight.customize(
            chart -> {
              chart
                  .addSeries("own", X, values(500, 600, 700))
                  .setLineColor(new Color(RED))
                  .setLineStyle(new BasicStroke(2))
                  .setYAxisGroup(2);
              chart.getStyler().setYAxisMin(2, 300.0).setYAxisMax(2, 1100.0);
            }));
  }

  @ParameterizedTest
  @MethodSource("coinciding")
  @Tag("slow")
  void aCurveOnTheRightGoesByItsOwnAxis(Figure figure) {
    assertThat(bounds(figure, RED).getCenterY())
        .isCloseTo(bounds(figure, BLUE).getCenterY(), within(2.0));
    assertThat(bounds(figure, RED).height).isCloseTo(bounds(figure, BLUE).height, within(9));
    assertThat(Pictures.hasClearEdge(Pictures.of(figure))).isTrue();
  }

  @Test
  void theRightAxisHasItsLabelNumbersAndLegend(@TempDir Path folder) throws IOException {
    Figure figure =
        Plot.line(X, X)
            .yLabel("energy")
            .andOnRight(Plot.line(X, values(500, 600, 700)).yLabel("cells"));

    assertThat(Pictures.text(figure, folder)).contains("cells (right)", "energy", "600");
    assertThat(figure.data().doubleColumn("y").asDoubleArray())
        .containsExactly(0, 1, 2, 500, 600, 700);
    assertThat(figure.chart().getSeries("cells").getYAxisGroup()).isEqualTo(1);
    assertThatThrownBy(() -> figure.andOnRight(figure)).hasMessageContaining("one y axis");
    assertThatThrownBy(
            () -> figure.customize(chart -> chart.addSeries("third", X, X).setYAxisGroup(2)).png())
        .hasMessageContaining("at most two");
  }

  @Test
  void aTermThatChangesSignLeavesTheOtherBandsWhole() {
    // In turn from the stack of losses to that of gains, past the band of what was discarded.
    double[] t = values(0, 1, 2, 3);
    Table history =
        Table.create(
            DoubleColumn.create("t", t),
            DoubleColumn.create("energy", 20, 20, 20, 20),
            DoubleColumn.create("discarded", 8, 8, 8, 8),
            DoubleColumn.create("truncation", 1, 1, -1, -1));
    Figure ledger =
        new Figure(Page.of(RunPanels.ledgerOf(history, "energy")))
            .pens(Pen.BLUE, Pen.RED, Pen.GREEN)
            .legendAt(LegendPosition.NONE);
    BufferedImage image = Pictures.of(ledger);
    Rectangle blue = Pictures.bounds(image, BLUE);

    assertThat(Pictures.bounds(image, RED).height).isGreaterThan(blue.height);
    assertThat(
            Pictures.bounds(image.getSubimage(blue.x, blue.y + 3, blue.width, blue.height - 6), RED)
                .width)
        .isNegative();
  }
}
