package org.dyngal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

@Tag("slow")
class SaveTest {
  private static final Figure CURVES =
      Plot.function(x -> Math.exp(-x), 0, 20)
          .logY()
          .xLabel("τ, $\\sqrt{\\Delta t}$")
          .legend("‖ω‖²")
          .pens(Pen.RED.dashed());
  private static final Figure BOTH =
      Plot.panels(CURVES, Plot.field(Field.of(Grid.square(16), (x, y) -> Math.sin(x) + y)))
          .size(127, 50.8);

  @TempDir Path folder;

  /** Run by {@link #aMachineWithNoFontsDrawsTheSamePicture} in a JVM of its own. */
  public static void main(String[] args) {
    CURVES.save(Path.of(args[0] + ".png")).save(Path.of(args[0] + ".pdf"));
  }

  @Test
  void pngHasTheAskedSizeAndResolution() throws IOException {
    BOTH.save(folder.resolve("new folder/a.PNG"), 200);
    BufferedImage image = ImageIO.read(folder.resolve("new folder/a.PNG").toFile());

    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(1000, 400);
  }

  @Test
  void pdfRendersLikeThePng() throws IOException {
    BOTH.save(folder.resolve("a.pdf"));
    try (PDDocument document = Loader.loadPDF(folder.resolve("a.pdf").toFile())) {
      assertLikeThePng(new PDFRenderer(document).renderImageWithDPI(0, 200));
    }
  }

  @Test
  void svgRendersLikeThePng() throws Exception {
    assumeTrue(isInstalled("rsvg-convert"));
    BOTH.save(folder.resolve("a.svg"));
    run(new ProcessBuilder("rsvg-convert", "-w", "1000", "-h", "400", "-o", "b.png", "a.svg"));

    assertLikeThePng(ImageIO.read(folder.resolve("b.png").toFile()));
  }

  @Test
  void epsRendersLikeThePng() throws Exception {
    assumeTrue(isInstalled("gs"));
    BOTH.save(folder.resolve("a.eps"));
    String command = "gs -q -dEPSCrop -sDEVICE=png16m -dGraphicsAlphaBits=4 -r200 -o b.png a.eps";
    run(new ProcessBuilder(command.split(" ")));

    assertLikeThePng(ImageIO.read(folder.resolve("b.png").toFile()));
  }

  /** Compares means over blocks the size of a letter, since renderers smooth edges differently. */
  private void assertLikeThePng(BufferedImage rendered) throws IOException {
    BOTH.save(folder.resolve("a.png"), 200);
    BufferedImage png = ImageIO.read(folder.resolve("a.png").toFile());
    assertThat(rendered.getWidth()).isCloseTo(png.getWidth(), within(1));
    for (int y = 0; y + 20 < png.getHeight(); y += 10) {
      for (int x = 0; x + 20 < png.getWidth(); x += 10) {
        assertThat(green(rendered, x, y))
            .as("at %d, %d", x, y)
            .isCloseTo(green(png, x, y), within(32.0));
      }
    }
  }

  private static double green(BufferedImage image, int x, int y) {
    double sum = 0;
    for (int rgb : image.getRGB(x, y, 20, 20, null, 0, 20)) {
      sum += (rgb >> 8) & 255;
    }
    return sum / 400;
  }

  @Test
  void pdfIsAColumnWideWithEmbeddedSearchableTextAndNoBitmap() throws IOException {
    CURVES.save(folder.resolve("a.pdf"));
    try (PDDocument document = Loader.loadPDF(folder.resolve("a.pdf").toFile())) {
      PDResources resources = document.getPage(0).getResources();

      assertThat(document.getPage(0).getMediaBox().getWidth() * 25.4 / 72)
          .isCloseTo(86, within(0.01));
      assertThat(resources.getXObjectNames()).isEmpty();
      assertThat(resources.getFontNames()).isNotEmpty();
      for (COSName name : resources.getFontNames()) {
        assertThat(resources.getFont(name).isEmbedded()).isTrue();
      }
    }
    assertThat(Pictures.text(CURVES, folder)).contains("τ", "Δt", "‖ω‖²", "10^−8");
  }

  @Test
  void markupInALabelStaysText() throws Exception {
    String label = "</title><script>&amp; 50% a_b {c} #1 \\ ^~ \"q\" costs $5";
    CURVES.title(label).save(folder.resolve("a.svg"));
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("a.svg").toFile());

    assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains(label);
  }

  @Test
  void theNumbersBesideAFigureAreExactInAnyLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Plot.line(Pictures.values(0.1, 0.5), Pictures.values(1 / 3.0, 2.5))
          .legend("$\\nu$, small")
          .save(folder.resolve("a.eps"));
    } finally {
      Locale.setDefault(before);
    }

    assertThat(Files.readAllLines(folder.resolve("a.csv")))
        .containsExactly(
            "panel,series,x,y", "a,\"ν, small\",0.1,0.3333333333333333", "a,\"ν, small\",0.5,2.5");
    assertThat(Files.readString(folder.resolve("a.eps"))).doesNotContainPattern("\\d,\\d");
  }

  @Test
  void aTableOfTheSameNameIsNotOverwritten() throws IOException {
    Files.writeString(folder.resolve("run.csv"), "t,energy\n0,1\n");

    CURVES.save(folder.resolve("run.svg")).save(folder.resolve("run.eps"));

    assertThat(folder.resolve("run.csv")).hasContent("t,energy\n0,1\n");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("run.csv", "run.figure.csv", "run.svg", "run.eps");
  }

  @Test
  void aRefusedSaveWritesNothing() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CURVES.save(folder.resolve("a.jpg")))
        .withMessageContaining(".pdf, .svg, .eps or .png");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CURVES.save(folder.resolve("a.png"), 1e5))
        .withMessageContaining("dots per inch");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMachineWithNoFontsDrawsTheSamePicture() throws Exception {
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Djava.awt.headless=true"));
    command.addAll(List.of("-Duser.home=" + folder, "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(SaveTest.class.getName(), folder.resolve("bare").toString()));
    ProcessBuilder builder = new ProcessBuilder(command).directory(new File("."));
    builder.environment().put("FONTCONFIG_FILE", noFonts.toString());

    run(builder);
    main(new String[] {folder.resolve("usual").toString()});

    assertThat(folder.resolve("bare.png")).hasSameBinaryContentAs(folder.resolve("usual.png"));
    assertThat(folder.resolve("bare.pdf")).hasSameBinaryContentAs(folder.resolve("usual.pdf"));
  }

  private static boolean isInstalled(String program) {
    // In continuous integration a missing program is a failure.
    return "true".equals(System.getenv("CI"))
        || Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(directory -> new File(directory, program).canExecute());
  }

  private void run(ProcessBuilder builder) throws Exception {
    if (builder.directory() == null) {
      builder.directory(folder.toFile());
    }
    Path log = folder.resolve("log.txt");
    int status = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
    assertThat(status).as(Files.readString(log)).isZero();
  }
}
