package org.dyngal.notebook;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a value looks like in a cell: its content and metadata, each by MIME type.
 *
 * @param heading an output of its own that goes above. A picture cannot share HTML with its caption
 *     or its slider, because Jupyter's export strips the pictures from HTML.
 */
record CellOutput(
    Map<String, String> content, Map<String, Object> metadata, @Nullable CellOutput heading) {
  /** Empty strings, because the classic notebook ignores an update that has no content at all. */
  static final CellOutput NOTHING = html("", "");

  private static final int PNG_WIDTH_OFFSET = 16;

  /** A figure is shown at this share of its pixels, which keeps it sharp on dense screens. */
  private static final double SCALE = 0.8;

  CellOutput(Map<String, String> content, Map<String, Object> metadata) {
    this(content, metadata, null);
  }

  static CellOutput html(String text, String html) {
    return new CellOutput(Map.of("text/plain", text, "text/html", html), Map.of());
  }

  static CellOutput note(String text) {
    return html(text, Html.note(text));
  }

  static CellOutput png(String text, byte[] png) {
    return png(text, png, SCALE);
  }

  static CellOutput png(String text, byte[] png, double scale) {
    return new CellOutput(
        Map.of("text/plain", text, "image/png", Base64.getEncoder().encodeToString(png)),
        Map.of("image/png", Map.of("width", shownWidth(png, scale))));
  }

  /** A picture under a line of text, as the one piece of HTML that a live plot replaces. */
  static String captioned(String text, byte[] png) {
    return Html.note(text) + Html.image(png, shownWidth(png, SCALE));
  }

  CellOutput under(CellOutput above) {
    return new CellOutput(content, metadata, above);
  }

  private static long shownWidth(byte[] png, double scale) {
    return Math.round(scale * ByteBuffer.wrap(png).getInt(PNG_WIDTH_OFFSET));
  }
}
