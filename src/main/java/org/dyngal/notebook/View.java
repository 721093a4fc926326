package org.dyngal.notebook;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;

/** What a value looks like in a cell: its content and metadata, each by MIME type. */
record View(Map<String, String> content, Map<String, Object> metadata) {
  static final View NOTHING = new View(Map.of(), Map.of());

  private static final int PNG_WIDTH_OFFSET = 16;

  static View html(String text, String html) {
    return new View(Map.of("text/plain", text, "text/html", html), Map.of());
  }

  /** Shows the picture at the given share of its pixels, which keeps it sharp on dense screens. */
  static View png(String text, byte[] png, double scale) {
    long width = Math.round(scale * ByteBuffer.wrap(png).getInt(PNG_WIDTH_OFFSET));
    return new View(
        Map.of("text/plain", text, "image/png", Base64.getEncoder().encodeToString(png)),
        Map.of("image/png", Map.of("width", width)));
  }

  /** The classic notebook has no renderer for image/gif, so the picture goes inside HTML. */
  static View gif(String text, byte[] gif) {
    String source = "data:image/gif;base64," + Base64.getEncoder().encodeToString(gif);
    return html(text, "<img alt=\"" + Html.escape(text) + "\" src=\"" + source + "\">");
  }
}
