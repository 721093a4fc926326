package org.dyngal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.report.Overheard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class UnequalAxesPlotTest {
  /** The distance from the centre, on cells that are not square. */
  private static Field cone(double width, double height) {
    return Field.of(
        Grid.rectangle(96, 64).withLengths(width, height),
        (x, y) -> Math.hypot(x - width / 2, y - height / 2));
  }

  private static void assertRoundAndBlue(Figure figure) {
    BufferedImage image = Pictures.of(figure);
    Rectangle blue = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        int rgb = image.getRGB(x, y);
        if ((rgb & 255) - ((rgb >> 16) & 255) > 20) {
          blue.add(x, y);
        }
      }
    }
    assertThat(blue.width).isGreaterThan(20);
    assertThat(blue.getHeight() / blue.getWidth()).isCloseTo(1, within(0.05));
    assertThat(Pictures.hasClearEdge(image)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "1, 4", "8, 1"})
  void circlesStayRound(double width, double height) {
    Figure figure = Plot.contours(cone(width, height)).levels(0.4).pens(Pen.BLUE);
    assertThat(Overheard.during(() -> assertRoundAndBlue(figure))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"4, 2, 1", "1, 1, 4"})
  void ballsStayRound(double a, double b, double c) {
    Field distance =
        Field.of(
            Grid.box(32, 16, 48).withLengths(a, b, c),
            (x, y, z) -> Math.hypot(Math.hypot(x - a / 2, y - b / 2), z - c / 2));
    assertRoundAndBlue(Plot.isosurface(distance, 0.4).width(40));
  }

  @Test
  void theNumbersAreThoseOfTheMiddlePlane() {
    Grid box = Grid.box(4, 6, 8).withLengths(2, 6, 2);
    Table data = Plot.field(Field.of(box, (x, y, z) -> 100 * x + 10 * y + z)).data();
    assertThat(data.rowCount()).isEqualTo(24);
    data.forEach(
        row ->
            assertThat(row.getDouble("value"))
                .isEqualTo(100 * row.getDouble("x") + 10 * row.getDouble("y") + 1));
  }

  @Test
  void longSideIsTickedInMultiplesOfPi(@TempDir Path folder) throws IOException {
    assertThat(Pictures.text(Plot.field(cone(4 * Math.PI, 2 * Math.PI)), folder).replace(" ", ""))
        .contains("4π");
  }

  @Test
  void domainTooSlenderToDrawToScaleSaysSo() {
    assertThat(Overheard.during(() -> Plot.field(cone(40, 1)).png()))
        .singleElement()
        .asString()
        .contains("y is stretched");
    assertThat(Overheard.during(() -> Plot.field(cone(1, 40)).png()))
        .singleElement()
        .asString()
        .contains("x is stretched");
  }
}
