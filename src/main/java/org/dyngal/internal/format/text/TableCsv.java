package org.dyngal.internal.format.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.dyngal.internal.format.AtomicFile;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Writes tables as RFC 4180 CSV in UTF-8, ignoring the locale and the columns' print formats. */
public final class TableCsv {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+\\-@]");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  // Semicolons and tabs too: some spreadsheets split there, which would start a new cell.
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$");

  private TableCsv() {}

  /** Replaces the file atomically. Missing values, NaN among them, are empty cells. */
  public static void write(Table table, Path file) {
    AtomicFile.replace(
        file,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          write(table, text);
          text.flush();
        });
  }

  /** Writes the header and the rows. */
  public static void write(Table table, Appendable out) throws IOException {
    StringJoiner header = new StringJoiner(",");
    table.columnNames().forEach(name -> header.add(text(name)));
    out.append(header.toString()).append('\n');
    for (int row = 0; row < table.rowCount(); row++) {
      StringJoiner line = new StringJoiner(",");
      for (Column<?> column : table.columns()) {
        line.add(cell(column, row));
      }
      // Readers skip an empty line, which would lose the row.
      out.append(line.length() == 0 ? "\"\"" : line.toString()).append('\n');
    }
  }

  /** One cell of text. What a spreadsheet would run as a formula gets a leading apostrophe. */
  public static String text(String value) {
    boolean formula = FORMULA.matcher(value).lookingAt() && !NUMBER.matcher(value).matches();
    String inert = formula ? "'" + value : value;
    return NEEDS_QUOTES.matcher(inert).find() ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
  }

  private static String cell(Column<?> column, int row) {
    if (row >= column.size() || column.isMissing(row)) {
      return "";
    }
    Object value = column.get(row);
    return value instanceof Number ? value.toString() : text(String.valueOf(value));
  }
}
