package org.dyngal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.plot.Pictures.BLUE;
import static org.dyngal.plot.Pictures.RED;
import static org.dyngal.plot.Pictures.bounds;
import static org.dyngal.plot.Pictures.values;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;

class FigureTest {
  private static final double NAN = Double.NaN;
  private static final Figure RAMP = Plot.line(values(0, 1), values(0, 1));

  @TempDir Path folder;

  @Test
  void changesLeaveTheOriginalAndItsInputAlone() {
    double[] y = {1, 2, 3};
    Figure figure = Plot.line(values(0, 1, 2), y);
    byte[] before = figure.png();

    y[1] = 100;
    figure.title("changed").logY().legend("a").and(RAMP).png();

    assertThat(figure.png()).isEqualTo(before);
  }

  @Test
  void aPointLandsWhereTheLogarithmicAxesSay() {
    BufferedImage image =
        Pictures.of(
            Plot.points(values(10, 1e5), values(1e-7, 1e-3))
                .and(Plot.points(values(100), values(1e-4)))
                .pens(Pen.BLUE.circles(), Pen.RED.circles())
                .logLog());
    Rectangle corners = bounds(image, BLUE);
    Rectangle point = bounds(image, RED);

    assertThat((point.getX() - corners.getX()) / (corners.getWidth() - point.getWidth()))
        .isCloseTo(0.25, within(0.01));
    assertThat((point.getY() - corners.getY()) / (corners.getHeight() - point.getHeight()))
        .isCloseTo(0.25, within(0.01));
  }

  @Test
  void theLegendLeavesACornerThatHoldsData() {
    Figure key = Plot.line(values(0, 1), values(NAN, NAN)).legend("key").pens(Pen.RED);
    BufferedImage rising = Pictures.of(RAMP.and(key));
    BufferedImage falling = Pictures.of(Plot.line(values(0, 1), values(1, 0)).and(key));

    assertThat(bounds(rising, RED).getCenterX()).isBetween(1.0, rising.getWidth() / 2.0);
    assertThat(bounds(falling, RED).getCenterX()).isGreaterThan(falling.getWidth() / 2.0);
  }

  @Test
  void theLegendGoesAboveAFullFrame() {
    Figure full = Plot.function(x -> Math.sin(200 * x), 0, 1).pens(Pen.BLUE).yRange(-1, 1);
    Figure key = Plot.line(values(0), values(NAN)).legend("key").pens(Pen.RED);
    BufferedImage image = Pictures.of(full.and(key));

    assertThat(bounds(image, RED).getMaxY()).isBetween(1.0, bounds(image, BLUE).getMinY());
  }

  @Test
  void aMillionPointsKeepTheirOneSpikeInASmallPicture() {
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[765_432] = 1;
    Figure figure = Plot.line(x, y).pens(Pen.BLUE.width(2));

    assertThat(bounds(Pictures.of(figure), BLUE).getHeight()).isGreaterThan(250);
    assertThat(figure.chart().getSeries("series 1").getXData()).hasSizeLessThan(30_000);
  }

  @Test
  void dashesSurviveDenseSampling() throws IOException {
    Path file = folder.resolve("dashes.svg");
    Plot.function(x -> x * x, 0, 1).pens(Pen.BLUE.dashed()).save(file);

    assertThat(Files.readAllLines(file))
        .filteredOn(line -> line.contains("stroke-dasharray"))
        .singleElement()
        .satisfies(path -> assertThat(path).containsOnlyOnce("M"));
  }

  @Test
  void valuesWithNoPlaceOnTheAxesBecomeGaps() {
    Figure figure =
        Plot.line(values(0, 1, 2, 3, 4, 5, 6), values(1, 1, 0, -1, NAN, 1 / 0.0, 1))
            .pens(Pen.BLUE.width(2))
            .logY();
    BufferedImage image = Pictures.of(figure);
    Rectangle line = bounds(image, BLUE);

    assertThat(line.getWidth()).as("the lone last point is shown").isGreaterThan(380);
    assertThat(image.getRGB((int) line.getCenterX(), (int) line.getCenterY())).isEqualTo(-1);
  }

  @Test
  void nothingToDrawIsExplained() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plot.line(values(), values()).png())
        .withMessageContaining("empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plot.line(values(1, 2), values(0, -1)).logY().png())
        .withMessageContainingAll("logarithmic", "absolute");
  }

  @Test
  void panelsAreLetteredAndShareAxisAndLegend() throws IOException {
    Figure low = RAMP.xLabel("time").yLabel("height").legend("rising");
    Figure high = low.customize(chart -> {}).and(Plot.points(values(0), values(60)));

    String text = Pictures.text(Plot.panels(low, high).shareY(), folder);

    assertThat(text).contains("(a)", "(b)").containsOnlyOnce("height").containsOnlyOnce("rising");
    assertThat(text).containsOnlyOnce("60");
    assertThat(text.indexOf("60")).isLessThan(text.indexOf("(a)"));
  }

  @Test
  void longLabelsAndWideNumbersAreNotCutOff() {
    String label = "a label that is much longer than the axis it belongs to, $\\int_0^1 u^2$";
    Figure figure =
        Plot.line(values(0, 1e-7), values(-3e9, 3e9)).xLabel(label).yLabel(label).title(label);

    assertThat(Pictures.hasClearEdge(Pictures.of(Plot.panels(figure, figure.legend(label)))))
        .isTrue();
  }

  @Test
  void aTinyVariationIsShownAgainstAnOffset() throws IOException {
    Figure drift = Plot.line(values(0, 1), values(0.25 - 2e-11, 0.25 + 2e-11)).yLabel("energy");

    assertThat(Pictures.text(drift, folder)).contains("energy − 0.25", "×10^−11");
  }

  @Test
  void anInsetTakesTheEmptyCorner() {
    BufferedImage image = Pictures.of(RAMP.inset(RAMP.xRange(0.8, 0.9).pens(Pen.RED.width(2))));
    Rectangle inset = bounds(image, RED);

    assertThat(inset.getWidth()).isGreaterThan(80);
    assertThat(inset.getCenterX()).isLessThan(image.getWidth() / 2.0);
    assertThat(inset.getCenterY()).isLessThan(image.getHeight() / 2.0);
  }

  @Test
  @Tag("slow")
  void aSlopeIsParallelToItsPowerLawAndNamedAfterTheAxis() throws IOException {
    Figure law = Plot.function(k -> Math.pow(k, -5.0 / 3), 1, 100).xLabel("$k$").pens(Pen.SKY);
    Figure figure = law.logLog().slope(-5.0 / 3, 2, 20);
    Path file = folder.resolve("slope.svg");
    figure.save(file);

    assertThat(gradient(file, "#404040")).isCloseTo(gradient(file, "#56b4e9"), within(1e-3));
    assertThat(Pictures.text(figure, folder)).contains("k^−5/3");
    assertThatIllegalStateException().isThrownBy(law.slope(2)::png).withMessageContaining("logLog");
  }

  private static double gradient(Path svg, String color) throws IOException {
    String path =
        Files.readAllLines(svg).stream().filter(l -> l.contains(color)).findFirst().orElseThrow();
    String[] p = path.replaceAll(".* d=\"M|\"/>", "").split("[L ]");
    return (Double.parseDouble(p[p.length - 1]) - Double.parseDouble(p[1]))
        / (Double.parseDouble(p[p.length - 2]) - Double.parseDouble(p[0]));
  }

  @Test
  void changesToTheXChartChartReachPictureLegendAndNumbers() throws IOException {
    Figure figure =
        RAMP.legend("ramp")
            .customize(
                chart -> {
                  chart.setXAxisTitle("from XChart");
                  chart.addSeries("added", values(0, 1), values(7, 8)).setLineColor(new Color(RED));
                });
    XYChart chart = figure.chart();

    assertThat(bounds(Pictures.of(figure), RED).getWidth()).isGreaterThan(400);
    assertThat(Pictures.text(figure, folder)).contains("from XChart", "added", "8");
    assertThat(figure.data().doubleColumn("y").asDoubleArray()).containsExactly(0, 1, 7, 8);
    assertThat(chart.getSeries("ramp").getYData()).containsExactly(0, 1);
  }

  @Test
  void nonsenseIsRefusedWithItsRemedy() {
    refuses(() -> Plot.line(values(1, 2), values(1)), "2 and 1");
    refuses(() -> RAMP.xRange(2, 1), "lower to a higher");
    refuses(() -> RAMP.logY().yRange(0, 1), "positive limits");
    refuses(() -> RAMP.legend("a", "b"), "2 names for 1 series");
    refuses(() -> RAMP.size(3.5, 2.5), "millimetres");
    refuses(() -> RAMP.inset(RAMP, 50, 50, 30, 30), "fractions");
    refuses(() -> Plot.panels(RAMP, RAMP).chart(), "one panel");
    refuses(() -> Plot.panels(RAMP, RAMP, RAMP).width(40).png(), "no room");
    refuses(() -> RAMP.xLabel("$\\omga$"), "omga");
    refuses(() -> RAMP.xLabel("$x^{2$"), "braces");
    refuses(() -> RAMP.xLabel("$\tau$"), "typed twice");
  }

  private static void refuses(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }

  @Test
  void penPrintsAsTheExpressionThatBuildsIt() {
    assertThat(Pen.BLUE.dashed().width(0.5))
        .hasToString("Pen.BLUE.dashed().width(0.5)")
        .isEqualTo(Pen.rgb(BLUE).width(0.5).dashed());
  }
}
