package org.dyngal.plot.internal.draw;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;

/** Writes a drawing as a one-page PDF 1.4, which every LaTeX includes, with labels as outlines. */
public final class Pdf extends Postfix {
  private final PDDocument document;
  private final PDResources resources = new PDResources();

  private Pdf(PDDocument document) {
    this.document = document;
  }

  /** The bytes of the file. */
  public static byte[] of(Drawing drawing) {
    try (PDDocument document = new PDDocument()) {
      Pdf pdf = new Pdf(document);
      byte[] content = pdf.page(drawing).getBytes(StandardCharsets.US_ASCII);
      PDPage page = new PDPage(new PDRectangle((float) drawing.width(), (float) drawing.height()));
      page.setResources(pdf.resources);
      page.setContents(
          new PDStream(document, new ByteArrayInputStream(content), COSName.FLATE_DECODE));
      document.addPage(page);
      document.getDocumentInformation().setCreator("dyngal");
      document.setDocumentId(0L); // otherwise taken from the clock, and no two files are the same
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out, CompressParameters.NO_COMPRESSION);
      return out.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void image(BufferedImage image, Rectangle2D box) {
    try {
      COSName name = resources.add(LosslessFactory.createFromImage(document, image));
      print("q " + onto(box) + " /" + name.getName() + " Do Q");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
