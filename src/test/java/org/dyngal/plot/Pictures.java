package org.dyngal.plot;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** Reads figures back, as a reader would see them. */
final class Pictures {
  static final int BLUE = 0x0072b2;
  static final int RED = 0xd55e00;

  private Pictures() {}

  static double[] values(double... values) {
    return values;
  }

  static BufferedImage of(Figure figure) {
    try {
      return ImageIO.read(new ByteArrayInputStream(figure.png()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text that a search of the figure's PDF finds, one label a line. */
  static String text(Figure figure, Path folder) throws IOException {
    Path file = folder.resolve("text.pdf");
    figure.save(file, 50);
    try (PDDocument document = Loader.loadPDF(file.toFile())) {
      return new PDFTextStripper().getText(document);
    }
  }

  /** The box around the pixels of nearly this colour; its width is negative if there are none. */
  static Rectangle bounds(BufferedImage image, int rgb) {
    Rectangle bounds = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (distance(image.getRGB(x, y), rgb) < 30) {
          bounds.add(x, y);
        }
      }
    }
    return bounds;
  }

  /** The largest difference in red, green or blue. */
  static int distance(int a, int b) {
    int most = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      most = Math.max(most, Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)));
    }
    return most;
  }

  /** Whether the outermost pixels are all white, so that nothing was cut off. */
  static boolean hasClearEdge(BufferedImage image) {
    for (int y = 0; y < image.getHeight(); y++) {
      boolean whole = y == 0 || y == image.getHeight() - 1;
      for (int x = 0; x < image.getWidth(); x += whole ? 1 : image.getWidth() - 1) {
        if (distance(image.getRGB(x, y), 0xffffff) > 8) {
          return false;
        }
      }
    }
    return true;
  }
}
