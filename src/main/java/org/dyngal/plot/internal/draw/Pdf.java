package org.dyngal.plot.internal.draw;

import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;

/** Writes a drawing as a one-page PDF 1.4, which every LaTeX includes, with its fonts embedded. */
public final class Pdf extends Postfix {
  private final PDDocument document;
  private final PDResources resources = new PDResources();

  private final Map<Face, PDType0Font> fonts = new LinkedHashMap<>();

  private Pdf(PDDocument document) {
    this.document = document;
  }

  /** The bytes of the file. */
  public static byte[] of(Drawing drawing) {
    try (PDDocument document = new PDDocument()) {
      Pdf pdf = new Pdf(document);
      byte[] content = pdf.page(drawing).getBytes(StandardCharsets.US_ASCII);
      for (PDType0Font font : pdf.fonts.values()) {
        font.subset();
      }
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

  /** The fonts keep Greek at Latin codes, so the text that a search should find is stated. */
  @Override
  public void text(Text text, AffineTransform placement, Color color) {
    Ink ink = text.ink(placement);
    print("/Span <</ActualText " + hex(text.plain().getBytes(StandardCharsets.UTF_16)) + ">> BDC");
    print(tint(color) + " rg BT");
    try {
      for (Ink.Glyph glyph : ink.glyphs()) {
        show(glyph);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    print("ET EMC");
    if (!ink.shapes().getBounds2D().isEmpty()) {
      fill(ink.shapes(), color);
    }
  }

  private void show(Ink.Glyph glyph) throws IOException {
    PDType0Font font = fonts.get(glyph.face());
    if (font == null) {
      font = PDType0Font.load(document, glyph.face().open(), true);
      fonts.put(glyph.face(), font);
    }
    font.addToSubset(glyph.code());
    AffineTransform at = glyph.placement();
    String matrix =
        PathSyntax.numbers(
            at.getScaleX(),
            at.getShearY(),
            -at.getShearX(),
            -at.getScaleY(),
            at.getTranslateX(),
            at.getTranslateY());
    print("/" + resources.add(font).getName() + " 1 Tf " + matrix + " Tm");
    print(hex(font.encode(String.valueOf(glyph.code()))) + " Tj");
  }

  private static String hex(byte[] bytes) {
    return "<" + HexFormat.of().formatHex(bytes) + ">";
  }
}
