package org.dyngal.internal.format.text;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns in which pandas and R label their rows.
 *
 * @param count how many of the first columns they are
 * @param coordinates those of them whose values are positions, not the numbers of rows
 */
record RowLabels(int count, List<Integer> coordinates) {
  /** The later ones are what an unnamed column becomes when its file is read and saved again. */
  private static final Pattern NAMES =
      Pattern.compile("(?i)|i|index|row|unnamed: \\d[.\\d]{0,8}|level_\\d|\\.\\.\\.\\d");

  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,15}");
  private static final int MOST = 4;

  static RowLabels of(TextTable table) {
    List<String> header = table.header();
    int count = 0;
    while (count < Math.min(MOST, header.size() - 1)
        && (NAMES.matcher(header.get(count)).matches() || isRowNamesOfR(table, count))) {
      count++;
    }
    boolean several = count > 1;
    return new RowLabels(
        count,
        IntStream.range(0, count)
            .filter(column -> holdsPositions(table, column, several))
            .boxed()
            .toList());
  }

  /** R calls them X once it has read them back. */
  private static boolean isRowNamesOfR(TextTable table, int column) {
    return column > 0
        && table.header().get(column).matches("X(\\.\\d)?")
        && table.cells(column).findFirst().equals(Optional.of("1"))
        && countRows(table.cells(column));
  }

  /** What a column of labels holds. */
  private enum Kind {
    /** Whole numbers that go up by one. */
    COUNT,
    /** Whole numbers that go up in other steps. */
    RISING,
    SHUFFLED,
    NOT_WHOLE
  }

  /** Whether cells are whole numbers that go up by one. */
  static boolean countRows(Stream<String> cells) {
    return kind(cells) == Kind.COUNT;
  }

  private static Kind kind(Stream<String> cells) {
    Kind kind = Kind.COUNT;
    Long before = null;
    for (Iterator<String> rest = cells.iterator(); rest.hasNext(); ) {
      String cell = rest.next();
      if (!WHOLE.matcher(cell).matches()) {
        return Kind.NOT_WHOLE;
      }
      long number = Long.parseLong(cell);
      long step = before == null ? 1 : number - before;
      kind = step < 1 ? Kind.SHUFFLED : step > 1 && kind == Kind.COUNT ? Kind.RISING : kind;
      before = number;
    }
    return kind;
  }

  /**
   * Whole numbers in no order are the rows of a table that was sorted or joined, unless several
   * columns index a grid.
   */
  private static boolean holdsPositions(TextTable table, int column, boolean several) {
    return switch (kind(table.cells(column))) {
      case COUNT -> false;
      case RISING -> true;
      case SHUFFLED -> several && table.header().get(1).isEmpty();
      case NOT_WHOLE ->
          2 * table.cells(column).filter(NumberParser::isNumber).count() > table.rowCount();
    };
  }
}
