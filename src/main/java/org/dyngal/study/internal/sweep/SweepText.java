package org.dyngal.study.internal.sweep;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;

/** Version 1 of the text in which cases are kept, as docs/sweeps.md lays it out. */
public final class SweepText {
  private static final String FORMAT = "dyngal-sweep\t";
  private static final int VERSION = 1;

  private SweepText() {}

  /** The text of some cases, by key. */
  public static String write(Map<String, Outcome> cases) {
    StringBuilder text = new StringBuilder(FORMAT + VERSION + "\n");
    cases.forEach(
        (key, outcome) -> {
          text.append("case\t" + key + (outcome.settled() ? "\n" : "\tretry\n"));
          for (Map<String, Object> row : outcome.rows()) {
            text.append("row\n");
            row.forEach(
                (name, value) ->
                    text.append(type(value) + "\t" + escape(name) + "\t" + escape(value) + "\n"));
          }
        });
    return text + lastLine(text.toString());
  }

  private static String lastLine(String before) {
    CRC32 checksum = new CRC32();
    checksum.update(before.getBytes(StandardCharsets.UTF_8));
    return String.format(Locale.ROOT, "end\t%08x", checksum.getValue()) + "\n";
  }

  private static String type(Object value) {
    if (value instanceof Number) {
      return value instanceof Long ? "integer" : "number";
    }
    return value instanceof Boolean ? "boolean" : "text";
  }

  private static String escape(Object value) {
    return value
        .toString()
        .replace("\\", "\\\\")
        .replace("\t", "\\t")
        .replace("\n", "\\n")
        .replace("\r", "\\r");
  }

  /**
   * The cases in a text, by key.
   *
   * @throws IllegalArgumentException if it is foreign or damaged
   * @throws UnsupportedOperationException if it has another version
   */
  public static Map<String, Outcome> read(String text) {
    String[] lines = text.split("\n", -1);
    if (!lines[0].matches(FORMAT + "\\d+") || lines.length < 3) {
      throw new IllegalArgumentException("it is not a file of a dyngal sweep");
    }
    if (!lines[0].equals(FORMAT + VERSION)) {
      throw new UnsupportedOperationException(
          "it has format version " + lines[0].substring(FORMAT.length()));
    }
    int end = text.lastIndexOf("\nend\t") + 1;
    if (!text.substring(end).equals(lastLine(text.substring(0, end)))) {
      throw new IllegalArgumentException("it is cut short or damaged");
    }
    Map<String, Outcome> cases = new LinkedHashMap<>();
    List<Map<String, Object>> rows = new ArrayList<>();
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 1; i < lines.length - 2; i++) {
      String[] fields = lines[i].split("\t", -1);
      if (fields[0].equals("case") && fields.length > 1 && fields[1].matches("\\p{XDigit}+")) {
        rows = new ArrayList<>();
        cases.put(fields[1], new Outcome(rows, fields.length == 2));
      } else if (lines[i].equals("row")) {
        row = new LinkedHashMap<>();
        rows.add(row);
      } else if (fields.length == 3) {
        row.put(fields[1].translateEscapes(), value(fields[0], fields[2]));
      } else {
        throw new IllegalArgumentException("line " + (i + 1) + " is damaged");
      }
    }
    if (cases.values().stream().anyMatch(outcome -> outcome.rows().isEmpty())) {
      throw new IllegalArgumentException("a case in it has no row");
    }
    return cases;
  }

  private static Object value(String type, String text) {
    return switch (type) {
      case "integer" -> Long.valueOf(text);
      case "number" -> Double.valueOf(text);
      case "boolean" -> Boolean.valueOf(text);
      case "text" -> text.translateEscapes();
      default -> throw new IllegalArgumentException("it has a value of unknown type " + type);
    };
  }
}
