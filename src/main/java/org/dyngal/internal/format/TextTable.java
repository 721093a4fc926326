package org.dyngal.internal.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rectangle of cells in a text file, with its header; titles and comments are passed over. */
final class TextTable {
  // #N/A, #DIV/0! and the like are a spreadsheet's failed cells, not comments.
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?:^\"?|\\s)(?:#(?!N/A|N/?V\\b|NAME\\?|[A-Z/0]+!)|[%!](?<=^\"?.|\\s!)|//)|\\s%\\s*\\p{L}");
  private static final Pattern BLANK = Pattern.compile("[\\s,;|]*|(\"\"[\\s,;|]*){2,}");
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s,;|\"]+");

  private static final int SAMPLED_ROWS = 100;

  private final List<String> rows = new ArrayList<>();
  private final List<Integer> lineNumbers = new ArrayList<>();
  private final List<String> preamble = new ArrayList<>();
  private final Hints hints;
  private final Dialect dialect;
  private final int margin;
  private final int width;
  private final List<String> header;
  private String lastTitle = "";
  private int lastTitleLine;

  TextTable(String text, Hints hints) {
    this.hints = hints;
    int number = 0;
    for (String line : (Iterable<String>) text.lines()::iterator) {
      sort(line.stripTrailing(), ++number);
    }
    if (rows.isEmpty()) {
      throw new BadFileException(
          "it has no line made of numbers"
              + (lastTitle.isEmpty()
                  ? "."
                  : "; line " + lastTitleLine + " is " + quoted(lastTitle)));
    }
    String above = preamble.isEmpty() ? "" : preamble.get(preamble.size() - 1);
    dialect = Dialect.detect(rows, above, hints);
    Map<Integer, Integer> widths = new HashMap<>();
    int emptyColumns = Integer.MAX_VALUE;
    for (String row : rows.subList(0, Math.min(rows.size(), SAMPLED_ROWS))) {
      List<String> cells = dialect.split(row);
      widths.merge(cells.size(), 1, Integer::sum);
      emptyColumns =
          Math.min(emptyColumns, (int) cells.stream().takeWhile(String::isEmpty).count());
    }
    margin = emptyColumns;
    width =
        widths.entrySet().stream()
                .max(
                    Map.Entry.<Integer, Integer>comparingByValue().thenComparing(Map.Entry::getKey))
                .orElseThrow()
                .getKey()
            - margin;
    header = findHeader();
  }

  int width() {
    return width;
  }

  int rowCount() {
    return rows.size();
  }

  /** One name a column, or none. */
  List<String> header() {
    return header;
  }

  String place(int row) {
    return "line " + lineNumbers.get(row);
  }

  /** Says which lines were read, since a mistyped first value passes for a title. */
  String extent() {
    return "The numbers run from " + place(0) + " to " + place(rows.size() - 1) + ".";
  }

  /** Whether a column holds only words or nothing in its first rows. */
  boolean isLabel(int column) {
    return rows.stream()
        .limit(SAMPLED_ROWS)
        .map(dialect::split)
        .map(cells -> margin + column < cells.size() ? cells.get(margin + column) : "")
        .allMatch(cell -> cell.matches("(\\p{L}.*)?") && !NumberParser.standsForNumber(cell));
  }

  /** Whether the text above the numbers starts with the name x. */
  boolean isHeadedX() {
    return lastTitle.matches("(?i)\\W*x\\b.*");
  }

  /** Parses the given columns. The others may hold anything. */
  List<double[]> columns(List<Integer> wanted) {
    NumberParser parser = new NumberParser(hints);
    double[][] columns = new double[wanted.size()][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = dialect.split(rows.get(row));
      int line = lineNumbers.get(row);
      for (int i = 0; i < columns.length && margin + wanted.get(i) < cells.size(); i++) {
        int column = margin + wanted.get(i);
        columns[i][row] = parser.parse(cells.get(column), line, column + 1);
      }
      int found = (int) cells.stream().dropWhile(String::isEmpty).count();
      if (cells.size() != margin + width || found > width) {
        throw new BadFileException(
            place(row)
                + " has "
                + found
                + (found == 1 ? " value" : " values")
                + " where the other lines have "
                + width
                + (found < width ? ". Fill in what is missing: " : ". Remove what is extra: ")
                + quoted(rows.get(row)));
      }
    }
    parser.requireNoDoubt();
    return List.of(columns);
  }

  private void sort(String line, int number) {
    Matcher comment = COMMENT.matcher(line);
    boolean commented = comment.find();
    String content = commented ? line.substring(0, comment.start()).stripTrailing() : line;
    if (BLANK.matcher(content).matches()) {
      if (commented && rows.isEmpty()) {
        preamble.add(line.substring(comment.end()).replaceFirst("^[#%! ]+", "")); // "# x u"
      }
    } else if (!rows.isEmpty() || isData(content)) {
      rows.add(content);
      lineNumbers.add(number);
    } else {
      preamble.add(line);
      lastTitle = content;
      lastTitleLine = number;
    }
  }

  /** A line of data may carry labels: a few after its numbers, or any if columns are named. */
  private boolean isData(String line) {
    List<String> words = ANY_SEPARATOR.splitAsStream(line).filter(w -> !w.isEmpty()).toList();
    long numbers = words.stream().filter(NumberParser::standsForNumber).count();
    return numbers == words.size()
        || (2 * numbers > words.size() && NumberParser.standsForNumber(words.get(0)))
        || (!hints.names().isEmpty() && !preamble.isEmpty() && numbers > 1 && namesSeen());
  }

  private boolean namesSeen() {
    String above = preamble.get(preamble.size() - 1);
    return hints.names().stream().allMatch(above::contains);
  }

  private List<String> findHeader() {
    List<String> first = cells(rows.get(0), dialect);
    if (isNumbering(first)) {
      rows.remove(0);
      lineNumbers.remove(0);
      return first;
    }
    List<String> title = cells(lastTitle, dialect);
    if (width > 1 && title.size() == width && looksLikeData(title)) {
      NumberParser parser = new NumberParser(hints); // no title, but a faulty first row
      for (int column = 0; column < width; column++) {
        parser.parse(title.get(column), lastTitleLine, margin + column + 1);
      }
    }
    // Units may stand between the names and the numbers, so a line that starts with x wins.
    List<String> nearest = List.of();
    for (String line : preamble) {
      for (Dialect way : List.of(new Dialect('\t'), dialect, new Dialect(','), Dialect.SPACES)) {
        List<String> names = cells(line, way);
        if (names.size() == width && !(startsWithX(nearest) && !startsWithX(names))) {
          nearest = names;
          break;
        }
      }
    }
    return nearest;
  }

  private boolean looksLikeData(List<String> title) {
    // Between spaces a title may well hold a number, as in "Run 12".
    List<String> telling = dialect.equals(Dialect.SPACES) ? title.subList(0, 1) : title;
    return !startsWithX(title) && telling.stream().anyMatch(NumberParser::standsForNumber);
  }

  private static boolean startsWithX(List<String> names) {
    return !names.isEmpty() && TextField.bareName(names.get(0)).equals("x");
  }

  /** pandas heads unnamed columns 0, 1, 2, …, after an empty cell above its row numbers. */
  private boolean isNumbering(List<String> cells) {
    if (cells.size() != width || rows.size() < 2 || width < 2) {
      return false;
    }
    int skipped = cells.get(0).isEmpty() ? 1 : 0;
    List<String> numbers = IntStream.range(0, width - skipped).mapToObj(Integer::toString).toList();
    return cells.subList(skipped, width).equals(numbers)
        && (skipped == 1
            || (width >= Shape.SMALLEST_SIZE && rows.size() == width + 1)
            || (width > TextField.WIDEST_POINTS && rows.size() % 2 == 1)
            || cells(rows.get(1), dialect).indexOf("0.0") == 0);
  }

  private List<String> cells(String line, Dialect way) {
    List<String> cells = way.split(line);
    int empty = (int) cells.stream().takeWhile(String::isEmpty).count();
    return cells.subList(Math.min(margin, empty), cells.size());
  }

  private static String quoted(String line) {
    String text = line.strip();
    return '"' + (text.length() > 60 ? text.substring(0, 60) + "…" : text) + '"';
  }
}
