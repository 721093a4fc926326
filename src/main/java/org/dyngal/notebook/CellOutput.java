package org.dyngal.notebook;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;

/** What a value looks like in a cell: its content and metadata, each by MIME type. */
record CellOutput(Map<String, String> content, Map<String, Object> metadata) {
  /** Empty strings, because the classic notebook ignores an update that has no content at all. */
  static final CellOutput NOTHING = html("", "");

  private static final int PNG_WIDTH_OFFSET = 16;

  /** A figure is shown at this share of its pixels, which keeps it sharp on dense screens. */
  private static final double SCALE = 0.8;

  static CellOutput html(String text, String html) {
    return new CellOutput(Map.of("text/plain", text, "text/html", html), Map.of());
  }

  static CellOutput png(String text, byte[] png) {
    return new CellOutput(
        Map.of("text/plain", text, "image/png", Base64.getEncoder().encodeToString(png)),
        Map.of("image/png", Map.of("width", shownWidth(png))));
  }

  /** A picture under a line of text. A cell shows one MIME type only, so both go into HTML. */
  static CellOutput captioned(String text, byte[] png) {
    return html(text, Html.note(text) + Html.image(png, shownWidth(png)));
  }

  private static long shownWidth(byte[] png) {
    return Math.round(SCALE * ByteBuffer.wrap(png).getInt(PNG_WIDTH_OFFSET));
  }
}
