package org.dyngal.notebook;

import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** Small pieces of HTML. Every method takes plain text and escapes it. */
final class Html {
  /** Keeps MathJax from reading a user's dollar signs as a formula, in old and new Jupyter. */
  private static final String NO_FORMULAS = "tex2jax_ignore mathjax_ignore";

  private Html() {}

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** The text as a string in a script. */
  static String quoted(String text) {
    return "'" + text.replaceAll("[\\\\']|(?<=<)/", "\\\\$0").replace("\n", "\\n") + "'";
  }

  static String cell(String text, String style) {
    return "<td style=\"" + style + "\">" + escape(text) + "</td>";
  }

  static String note(String text) {
    return "<div class=\"" + NO_FORMULAS + "\" style=\"opacity:0.75\">" + escape(text) + "</div>";
  }

  static String image(byte[] png, long width) {
    String source = "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
    return "<img alt=\"figure\" width=\"" + width + "\" src=\"" + source + "\">";
  }

  /** A cell at the top of a column. Jupyter's export prints th, thead and caption as text. */
  static String heading(String text, String style) {
    return "<td role=\"columnheader\" style=\"%s;border-bottom:1px solid\"><b>%s</b></td>"
        .formatted(style, escape(text));
  }

  /** Joins rows of finished cells, the heading first, under a caption that may be empty. */
  static String table(String caption, List<List<String>> head, List<List<String>> body) {
    return (caption.isEmpty() ? "" : note(caption))
        + "<table class=\""
        + NO_FORMULAS
        + "\" style=\"table-layout:auto;margin-left:0\">"
        + rows(head)
        + rows(body)
        + "</table>";
  }

  private static String rows(List<List<String>> rows) {
    return rows.stream()
        .map(cells -> "<tr>" + String.join("", cells) + "</tr>\n")
        .collect(Collectors.joining());
  }
}
