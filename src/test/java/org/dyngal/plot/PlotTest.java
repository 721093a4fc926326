package org.dyngal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.dyngal.plot.Pictures.bounds;
import static org.dyngal.plot.Pictures.values;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Split;
import org.dyngal.simulation.Run;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class PlotTest {
  private static final Field SINE = Field.of(Grid.line(256), x -> Math.sin(2 * Math.PI * x));
  private static final Cvs CVS = Cvs.of(Wavelet.daubechies(12));
  private static final Run RUN =
      Simulation.of(Burgers.viscous(1e-3), SINE).projector(CVS).snapshotsAt(0.1, 0.2).runUntil(0.3);
  private static final Table ERRORS =
      Table.create(
          StringColumn.create(
              "wavelet", "Wavelet.coiflet(12)", "b", "Wavelet.coiflet(12)", "b", "b"),
          IntColumn.create("N", 64, 64, 256, 256, 512),
          DoubleColumn.create("error", 16, 4, 1, 1, Double.NaN));

  @TempDir Path folder;

  private static double[] numbers(Figure figure, String series, String column) {
    Table data = figure.data();
    return data.where(data.stringColumn("series").isEqualTo(series))
        .doubleColumn(column)
        .asDoubleArray();
  }

  @Test
  void aProfileCoversTheWholePeriod() {
    Figure figure = Plot.profile(Field.of(Grid.line(4).withLength(2), values(5, 6, 7, 8)));

    assertThat(numbers(figure, "u", "x")).containsExactly(0, 0.5, 1, 1.5, 2);
    assertThat(numbers(figure, "u", "y")).containsExactly(5, 6, 7, 8, 5);
  }

  @Test
  void aHistoryIsTheRunsColumn() {
    assertThat(numbers(Plot.history("kept", RUN, RUN).legend("a", "b"), "b", "y"))
        .containsExactly(RUN.history().doubleColumn("kept").asDoubleArray());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plot.history(RUN, "enrgy"))
        .withMessageContainingAll("enrgy", "energy");
  }

  @Test
  void theLedgersTermsAddUpToTheEnergyLost() {
    Figure ledger = Plot.ledger(RUN);
    int last = RUN.history().rowCount() - 1;
    double sum = 0;
    for (String term : List.of("−work", "discarded", "truncation", "−residual")) {
      sum += numbers(ledger, term, "value")[last];
    }

    assertThat(sum).isCloseTo(0.25 - RUN.energy(), within(1e-12));
    assertThat(numbers(ledger, "total", "y")[last]).isCloseTo(sum, within(1e-12));
    assertThat(bounds(Pictures.of(ledger), 0x009e73).getHeight()).isGreaterThan(200);
  }

  @Test
  void aSpectrumStopsAtRoundOff() {
    double[] energy = numbers(Plot.spectrum(SINE), "E(k)", "y");

    assertThat(energy[1]).isCloseTo(0.25, within(1e-14));
    assertThat(energy[5]).isNaN();
  }

  @Test
  void aSpectrumsAxisSpansTwelveDecadesUnlessTold() throws IOException {
    Field smooth = Field.of(Grid.line(128), x -> 1 / (2 + Math.sin(2 * Math.PI * x)));

    assertThat(Pictures.text(Plot.spectrum(smooth), folder))
        .contains("−12")
        .doesNotContain("−15", "−16", "−18");
    assertThat(Pictures.text(Plot.spectrum(smooth).yRange(1e-20, 1), folder)).contains("−18");
  }

  @Test
  void convergenceFitsEachGroupAndPassesOverAFailedCase() throws IOException {
    String text = Pictures.text(Plot.convergence(ERRORS, "N", "error", "wavelet"), folder);

    assertThat(text).contains("Coiflet 12, slope −2.00", "b, slope −1.00", "256");
  }

  @Test
  void tablesAreDrawnByColumnOrByGroup() {
    assertThat(numbers(Plot.grouped(ERRORS, "error", "error", "N"), "N = 64", "y"))
        .containsExactly(16, 4);
    assertThat(numbers(Plot.columns(ERRORS, "N"), "error", "x")).startsWith(64, 64, 256);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plot.columns(ERRORS, "N", "wavelet"))
        .withMessageContaining("Plot.grouped");
  }

  @Test
  void aFieldHasXToTheRightAndYUpward() {
    Field spots =
        Field.of(
            Grid.square(32),
            (x, y) -> spot(x - 5, y - 3, 0) > 0.5 ? 1 : spot(x - 2, y - 1, 0) > 0.5 ? -1 : 0);
    BufferedImage image = Pictures.of(Plot.field(spots));
    BufferedImage withoutBar =
        image.getSubimage(0, 0, image.getWidth() * 8 / 10, image.getHeight());
    Rectangle positive = bounds(withoutBar, 0x741420);
    Rectangle negative = bounds(withoutBar, 0x143c78);

    assertThat(positive.getCenterX() - negative.getCenterX())
        .isGreaterThan(100)
        .isCloseTo(1.5 * (negative.getCenterY() - positive.getCenterY()), within(15.0));
  }

  @Test
  void aSignedFieldIsWhiteAtZeroEvenIfLopsided() {
    Field lopsided = Field.of(Grid.square(32), (x, y) -> x < 0.5 ? -1 : x > 6 ? 5 : 0);
    BufferedImage image = Pictures.of(Plot.field(lopsided));

    assertThat(
            Pictures.distance(image.getRGB(image.getWidth() / 2, image.getHeight() / 2), 0xf9f9f9))
        .isLessThan(4);
  }

  private static double spot(double x, double y, double z) {
    return Math.exp(-2 * (x * x + y * y + z * z));
  }

  @Test
  void overlaidContoursShareTheirLevels() {
    Field waves = Field.of(Grid.square(32), (x, y) -> Math.sin(x) * Math.cos(y));
    Figure figure = Plot.contours(waves.times(3), waves).legend("under", "over");

    assertThat(numbers(figure, "under", "value")).containsOnly(numbers(figure, "over", "value"));
    assertThat(bounds(Pictures.of(figure), 0xb0b0b0).getWidth()).isGreaterThan(400);
  }

  @Test
  @Tag("slow")
  void aSliceKeepsTheOtherTwoAxes() throws IOException {
    Figure slice =
        Plot.slice(Field.of(Grid.cube(4).withLength(4), (x, y, z) -> 100 * x + 10 * y + z), 1, 2);

    assertThat(numbers(slice, "field", "value")).startsWith(20, 21, 22, 23, 120);
    assertThat(Pictures.text(slice, folder)).contains("x", "z").doesNotContain("y");
  }

  @Test
  @Tag("slow")
  void theIsosurfaceOfABallIsADiscOfTheRightSizeAndPlace() {
    Field ball = Field.of(Grid.cube(32), (x, y, z) -> spot(x - 4.5, y - 3, z - 2));
    Figure front =
        Plot.isosurface(ball, Math.exp(-2)).viewFrom(0, 0).pens(Pen.rgb(0xff0000)).width(50);
    BufferedImage image = Pictures.of(front);
    Rectangle disc = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        int rgb = image.getRGB(x, y);
        if (((rgb >> 16) & 255) > (rgb & 255) + 20) {
          disc.add(x, y);
        }
      }
    }
    Rectangle box = bounds(image, 0x606060);
    double unit = box.getWidth() / (2 * Math.PI);

    assertThat(disc.getWidth() / unit).isCloseTo(2, within(0.07));
    assertThat((disc.getCenterX() - box.getX()) / unit).isCloseTo(4.5, within(0.05));
    assertThat((box.getMaxY() - disc.getCenterY()) / unit).isCloseTo(2, within(0.05));
  }

  @Test
  void aBoxThatIsNearlyFullIsCappedAtItsFaces() {
    Field hollow = Field.of(Grid.cube(32), (x, y, z) -> 1 - spot(x - 4.5, y - 3, z - 2));
    double level = 1 - Math.exp(-2);
    double disc = Math.PI / Math.pow(2 * Math.PI, 2);

    assertThat(coveredShare(Plot.isosurfaceAbove(hollow, level))).isGreaterThan(0.95);
    assertThat(coveredShare(Plot.isosurfaceBelow(hollow, level))).isCloseTo(disc, within(0.01));
    assertThat(coveredShare(Plot.isosurface(hollow, level))).isCloseTo(disc, within(0.01));
    assertThat(coveredShare(Plot.isosurfaceBelow(hollow.times(-1), -level))).isGreaterThan(0.95);
  }

  /** How much of the front of its box a solid covers. */
  private static double coveredShare(Figure isosurface) {
    BufferedImage image = Pictures.of(isosurface.viewFrom(0, 0).pens(Pen.rgb(0xff0000)).width(50));
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    Rectangle box = bounds(image, 0x606060);
    return Arrays.stream(pixels).filter(rgb -> ((rgb >> 16) & 255) > (rgb & 255) + 20).count()
        / (box.getWidth() * box.getHeight());
  }

  @Test
  void aFieldOfTheWrongDimensionIsExplained() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plot.contours(SINE))
        .withMessageContainingAll("square", "line", "Plot.field");
  }

  @Test
  void theMapOfASplitHasACellForEachKeptCoefficient() {
    Split split = CVS.split(RUN.field());
    Figure map = Plot.coefficients(split);
    List<?> kept = split.coefficients().list().stream().filter(split::isKept).toList();

    assertThat(map.data().rowCount()).isEqualTo(kept.size());
    assertThat(numbers(map, "significant", "value")).isNotEmpty();
    for (double modulus : numbers(map, "safety zone", "value")) {
      assertThat(modulus).isLessThanOrEqualTo(split.threshold());
    }
    assertThat(bounds(Pictures.of(map), 0x56b4e9).getWidth()).isPositive();
  }

  @Test
  void theMapOfARectanglePutsACoefficientAtItsCell() {
    Field u = Field.of(Grid.rectangle(24, 16).withLengths(6, 2), (x, y) -> x * y);
    var all = Wavelet.haar().transform(u);
    Table cells = Plot.coefficients(all, all.at(1, 0, 4, 3)::equals).data();

    assertThat(cells.doubleColumn("x").asDoubleArray()).containsExactly(4.5);
    assertThat(cells.doubleColumn("y").asDoubleArray()).containsExactly(1.75);
  }

  @Test
  void aFilmKeepsItsAxesStillWhileTheCurveShrinks() throws IOException {
    Animation film =
        Plot.animation(List.of(1.0, 0.5), a -> Plot.profile(SINE.times(a)).pens(Pen.BLUE));
    ImageReader reader = gif(film);

    assertThat(reader.getNumImages(true)).isEqualTo(2);
    assertThat(
            bounds(reader.read(1), Pictures.BLUE).getHeight()
                / bounds(reader.read(0), Pictures.BLUE).getHeight())
        .isCloseTo(0.5, within(0.02));
  }

  @Test
  void aFilmOfARunHasAFrameForEachSnapshotOrSaysHowToGetThem() throws IOException {
    assertThat(gif(Plot.animation(RUN)).getNumImages(true)).isEqualTo(RUN.snapshots().size());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Plot.animation(Simulation.of(Burgers.inviscid(), SINE).runUntil(0.01)))
        .withMessageContaining("snapshotsEvery");
  }

  private static ImageReader gif(Animation film) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(film.gif())));
    return reader;
  }
}
