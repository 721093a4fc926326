package org.dyngal.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.internal.report.Numbers;
import org.dyngal.study.Claims;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Shows tables and claims with readable numbers, and a long table by its first and last rows. */
final class TableView {
  private static final int MOST_ROWS = 40;
  private static final int END_ROWS = 5;
  private static final int GAP = -1;
  private static final String LEFT = "text-align:left";
  private static final String RIGHT = "text-align:right;white-space:nowrap";

  private TableView() {}

  static CellOutput of(Table table) {
    int count = table.rowCount();
    List<List<String>> body = new ArrayList<>();
    List<String> lines = new ArrayList<>(List.of(String.join("\t", table.columnNames())));
    for (int row : shownRows(count)) {
      body.add(table.columns().stream().map(c -> Html.cell(text(c, row), align(c))).toList());
      lines.add(String.join("\t", table.columns().stream().map(c -> text(c, row)).toList()));
    }
    List<String> head =
        table.columns().stream().map(c -> Html.heading(c.name(), align(c))).toList();
    String html = Html.table(table.name() == null ? "" : table.name(), List.of(head), body);
    if (count > MOST_ROWS) {
      String size = count + " rows; inRange(from, to) shows others.";
      html += Html.note(size);
      lines.add(size);
    }
    return CellOutput.html(String.join("\n", lines), html);
  }

  static CellOutput of(Claims claims) {
    List<List<String>> body = new ArrayList<>();
    for (Row row : claims.table()) {
      body.add(
          List.of(
              Html.cell(row.getString("claim"), LEFT),
              Html.cell(measured(row), RIGHT),
              Html.cell(row.getString("expected"), RIGHT),
              Html.cell(row.getString("tolerance"), RIGHT),
              Html.cell(row.getString("verdict"), verdictStyle(row))));
    }
    List<String> head =
        List.of(
            Html.heading("claim", LEFT),
            Html.heading("measured", RIGHT),
            Html.heading("expected", RIGHT),
            Html.heading("tolerance", RIGHT),
            Html.heading("verdict", LEFT));
    return CellOutput.html(claims.toString(), Html.table("", List.of(head), body));
  }

  /** Shows at least as many digits as the expected value has, so the two can be compared. */
  private static String measured(Row row) {
    String mantissa = row.getString("expected").replaceFirst("(e| to ).*", "");
    int digits = mantissa.replaceAll("\\D", "").replaceFirst("^0+", "").length();
    return Numbers.significant(row.getDouble("measured"), Math.max(4, digits));
  }

  private static String verdictStyle(Row row) {
    String trouble =
        row.getBoolean("required")
            ? "#d32f2f"
            : row.getString("verdict").startsWith("too coarse") ? "#666666" : "#b26a00";
    String colour = row.getBoolean("holds") ? "#2e7d32" : trouble;
    return LEFT + ";white-space:nowrap;font-weight:bold;color:" + colour;
  }

  private static int[] shownRows(int count) {
    if (count <= MOST_ROWS) {
      return IntStream.range(0, count).toArray();
    }
    return IntStream.rangeClosed(0, 2 * END_ROWS)
        .map(i -> i == END_ROWS ? GAP : i < END_ROWS ? i : count - 1 - (2 * END_ROWS - i))
        .toArray();
  }

  private static String text(Column<?> column, int row) {
    if (row == GAP) {
      return "⋮";
    }
    if (column.isMissing(row)) {
      return "";
    }
    boolean real =
        column.type().equals(ColumnType.DOUBLE) || column.type().equals(ColumnType.FLOAT);
    return real ? Numbers.brief(((NumericColumn<?>) column).getDouble(row)) : column.getString(row);
  }

  private static String align(Column<?> column) {
    return column instanceof NumericColumn ? RIGHT : LEFT;
  }
}
