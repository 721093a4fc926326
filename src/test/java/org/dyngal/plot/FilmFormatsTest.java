package org.dyngal.plot;

import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.format.Python;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Films as MP4, read back by FFmpeg, and the resolution of fields in a PDF. */
class FilmFormatsTest {
  private static final Field WAVES = Field.of(Grid.square(16), (x, y) -> sin(x) * cos(2 * y));

  @Test
  @Tag("slow")
  void ffmpegShowsEveryFrameInItsColours(@TempDir Path folder) throws Exception {
    // Past the second key frame, and ending in noise, which takes the most room.
    Field noise = Field.of(Grid.square(128), new Random(1).doubles(128 * 128, -1, 1).toArray());
    List<Figure> frames =
        IntStream.range(0, 28)
            .mapToObj(i -> Plot.field(i == 27 ? noise : WAVES.shifted(i, 0)).colorRange(-1, 1))
            .toList();
    Plot.animation(frames, frame -> frame).framesPerSecond(7).save(folder.resolve("film.mp4"), 70);
    frames.get(24).save(folder.resolve("still.png"), 70);

    String said =
        Python.run(
            """
        import shutil, subprocess
        if not shutil.which("ffmpeg"):
            raise ModuleNotFoundError("ffmpeg")
        done = subprocess.run("ffmpeg -i film.mp4 %02d.png".split(), capture_output=True, text=True, check=True)
        print(done.stderr)
        """,
            folder);

    assertThat(said)
        .contains("h264", "7 fps", "Duration: 00:00:04.00")
        .doesNotContainIgnoringCase("error");
    assertThat(folder.resolve("28.png")).exists();
    BufferedImage expected = ImageIO.read(folder.resolve("still.png").toFile());
    BufferedImage decoded = ImageIO.read(folder.resolve("25.png").toFile());
    double mean =
        IntStream.range(0, expected.getWidth() * expected.getHeight())
            .map(
                i ->
                    Pictures.distance(
                        expected.getRGB(i % expected.getWidth(), i / expected.getWidth()),
                        decoded.getRGB(i % expected.getWidth(), i / expected.getWidth())))
            .average()
            .orElseThrow();
    assertThat(mean).isLessThan(6);
  }

  @Test
  void aSliderHoldsEveryFrame(@TempDir Path folder) throws IOException {
    Animation film = Plot.animation(List.of(1, 2, 3), i -> Plot.field(WAVES.times(i)));
    film.save(folder.resolve("film.html").toString());

    assertThat(film.html()).contains("image/gif").doesNotContain("<input");
    assertThat(Files.readString(folder.resolve("film.html")))
        .contains(film.withSlider().html(), "max=\"2\"");
    assertThatThrownBy(() -> film.save(folder.resolve("film.avi"))).hasMessageContaining(".mp4");
  }

  @ParameterizedTest
  @ValueSource(ints = {150, 600})
  @Tag("slow")
  void aCoarseFieldAndItsColourBarAreEmbeddedAtTheResolutionAskedFor(int dpi, @TempDir Path folder)
      throws IOException {
    Plot.field(WAVES).save(folder.resolve("field.pdf"), dpi);

    try (PDDocument document = Loader.loadPDF(folder.resolve("field.pdf").toFile())) {
      List<Double> found = new ArrayList<>();
      PDResources resources = document.getPage(0).getResources();
      Matcher placed =
          Pattern.compile("q \\S+ 0 0 (\\S+) \\S+ \\S+ cm /(\\S+) Do")
              .matcher(
                  new String(
                      document.getPage(0).getContents().readAllBytes(), StandardCharsets.US_ASCII));
      while (placed.find()) {
        found.add(
            72
                * ((PDImageXObject) resources.getXObject(COSName.getPDFName(placed.group(2))))
                    .getHeight()
                / Math.abs(Double.parseDouble(placed.group(1))));
      }
      assertThat(found)
          .hasSize(2)
          .allMatch(resolution -> resolution >= dpi - 0.1 && resolution < dpi + 1);
    }
  }
}
