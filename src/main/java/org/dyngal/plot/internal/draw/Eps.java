package org.dyngal.plot.internal.draw;

import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.filter.FilterFactory;

/** Writes a drawing as Encapsulated PostScript, with labels as outlines. */
public final class Eps extends Postfix {
  private static final String PROLOGUE =
      """
      %%LanguageLevel: 3
      %%EndComments
      save 24 dict begin
      /m /moveto load def /l /lineto load def /c /curveto load def /h /closepath load def
      /f /fill load def /f* /eofill load def /S /stroke load def /W /clip load def
      /n /newpath load def /q /gsave load def /Q /grestore load def /d /setdash load def
      /rg /setrgbcolor load def /RG /setrgbcolor load def /w /setlinewidth load def
      /J /setlinecap load def /j /setlinejoin load def /cm {6 array astore concat} bind def
      """;

  private Eps() {}

  /** The bytes of the file. */
  public static byte[] of(Drawing drawing) {
    String header =
        String.format(
            Locale.ROOT,
            "%%!PS-Adobe-3.0 EPSF-3.0\n%%%%BoundingBox: 0 0 %d %d\n%%%%HiResBoundingBox: 0 0 %s\n",
            (int) Math.ceil(drawing.width()),
            (int) Math.ceil(drawing.height()),
            PathSyntax.numbers(drawing.width(), drawing.height()));
    return (header + PROLOGUE + new Eps().page(drawing) + "end restore showpage\n%%EOF\n")
        .getBytes(StandardCharsets.US_ASCII);
  }

  @Override
  public void image(BufferedImage image, Rectangle2D box) {
    int width = image.getWidth();
    int height = image.getHeight();
    int[] pixels = Pixels.rgb(image);
    byte[] samples = new byte[3 * pixels.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (pixels[i / 3] >> (16 - 8 * (i % 3)));
    }
    print("q " + onto(box) + " /source currentfile /ASCII85Decode filter def");
    print("{" + width + " " + height + " 8 [" + width + " 0 0 " + -height + " 0 " + height + "]");
    print("source /FlateDecode filter false 3 colorimage source flushfile} exec");
    byte[] text = encode(COSName.ASCII85_DECODE, encode(COSName.FLATE_DECODE, samples));
    // A line that began with % could be taken for a comment by programs that place the file.
    print(new String(text, StandardCharsets.US_ASCII).replace("\n%", "\n %"));
    print("Q");
  }

  private static byte[] encode(COSName filter, byte[] data) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      FilterFactory.INSTANCE
          .getFilter(filter)
          .encode(new ByteArrayInputStream(data), out, new COSDictionary(), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
