package org.dyngal.internal.format.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.array.FileCoordinates;
import org.dyngal.internal.format.array.Shape;
import org.dyngal.internal.parallel.Heap;

/** The rectangle of cells in a text file, with its header; titles and comments are passed over. */
final class TextTable {
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\s,;|\"]+");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;|]+");

  private static final Pattern UNDER_CORNER = Pattern.compile("(\"\")?[,;\\t]");
  private static final int SAMPLED_ROWS = 100;

  /** A header is among so many lines above the numbers. */
  private static final int KEPT_TITLES = 100;

  private final TextLines rows;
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
    rows = new TextLines(text);
    for (int start = 0; start < text.length(); start = rows.end(start) + 1) {
      sort(start);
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
    return "line " + rows.number(row);
  }

  /** Says which lines were read, since a mistyped first value passes for a title. */
  String extent() {
    return "from " + place(0) + " to " + place(rows.size() - 1);
  }

  /** Whether a column holds only words or nothing in its first rows. */
  boolean isLabel(int column) {
    return cells(column)
        .limit(SAMPLED_ROWS)
        .allMatch(cell -> cell.matches("(\\p{L}.*)?") && !NumberParser.standsForNumber(cell));
  }

  /** The cells of a column as they are written. */
  Stream<String> cells(int column) {
    return IntStream.range(0, rows.size())
        .mapToObj(row -> dialect.split(rows.get(row)))
        .map(cells -> margin + column < cells.size() ? cells.get(margin + column) : "");
  }

  /**
   * Whether the text above the numbers starts with the name x, or with the gap above row labels.
   */
  boolean isHeadedX() {
    return lastTitle.matches("(?i)\\W*x\\b.*")
        || (margin == 0 && UNDER_CORNER.matcher(lastTitle).lookingAt());
  }

  /** Parses the given columns. The others may hold anything. */
  List<double[]> columns(List<Integer> wanted) {
    NumberParser parser = new NumberParser(hints);
    Heap.require(
        8L * wanted.size() * rows.size(),
        "the numbers of " + rows.size() + " lines",
        TextLines.SAVE_OTHERWISE);
    double[][] columns = new double[wanted.size()][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = dialect.split(rows.get(row));
      int line = rows.number(row);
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

  private void sort(int start) {
    String line = rows.lineAt(start);
    String content = TextLines.withoutComment(line);
    if (isBlank(content)) {
      if (rows.isEmpty()) {
        TextLines.comment(line)
            .ifPresent(
                found ->
                    addTitle(line.substring(found.end()).replaceFirst("^[#%! ]+", ""))); // "# x u"
      }
    } else if (!rows.isEmpty() || isData(content)) {
      rows.addLineAt(start);
    } else {
      addTitle(line);
      lastTitle = content;
      lastTitleLine = rows.numberAt(start);
    }
  }

  /** One empty cell in quotes is a missing value; several are a spreadsheet's empty row. */
  private static boolean isBlank(String line) {
    if (line.chars().anyMatch(c -> c > ' ' && ",;|\"".indexOf(c) < 0)) {
      return false;
    }
    String quotes = SEPARATORS.matcher(line).replaceAll("");
    return quotes.length() % 2 == 0 && quotes.length() != 2;
  }

  private void addTitle(String line) {
    if (preamble.size() == KEPT_TITLES) {
      preamble.remove(0);
    }
    preamble.add(line);
  }

  /**
   * A line of data may carry labels: its name, a few after its numbers, or any if columns are
   * named.
   */
  private boolean isData(String line) {
    List<String> words = ANY_SEPARATOR.splitAsStream(line).filter(w -> !w.isEmpty()).toList();
    long numbers = words.stream().filter(NumberParser::standsForNumber).count();
    // pandas and R leave the cell above the names of the rows empty.
    boolean named =
        numbers > 0
            && numbers == words.size() - 1
            && UNDER_CORNER.matcher(lastTitle).lookingAt()
            && !UNDER_CORNER.matcher(line).lookingAt()
            && !NumberParser.standsForNumber(words.get(0));
    return named
        || numbers == words.size()
        || (2 * numbers > words.size() && NumberParser.standsForNumber(words.get(0)))
        || (!hints.names().isEmpty() && !preamble.isEmpty() && numbers > 1 && namesSeen());
  }

  private boolean namesSeen() {
    String above = preamble.get(preamble.size() - 1);
    return hints.names().stream().allMatch(above::contains);
  }

  private List<String> findHeader() {
    List<String> first = cells(rows.get(0), dialect);
    if (isNumbering(first) || isHeadOfMatrix(first)) {
      rows.dropFirst();
      return first.size() < width ? underCorner(first) : first;
    }
    if (lastTitle.isEmpty()
        && hints.names().isEmpty()
        && width > Shape.SMALLEST_SIZE
        && first.indexOf("") == 0
        && rows.size() > 1
        && cells(0).skip(1).limit(1).allMatch(NumberParser::isNumber)) {
      throw new BadFileException(
          place(0)
              + ", column 1 is empty. Fill in the missing value; or, if that line has the coordinates of a matrix, make them evenly spaced numbers: "
              + quoted(rows.get(0)));
    }
    List<String> title = cells(lastTitle, dialect);
    if (title.size() == width && isHeadOfMatrix(title)) {
      return title;
    }
    // R's write.table has no name above its row names.
    boolean quoted = lastTitle.startsWith("\"") && rows.get(0).startsWith("\"");
    if (title.size() == width - 1
        && (quoted || (startsWithX(title) && width > 2 && RowLabels.countRows(cells(0))))) {
      return underCorner(title);
    }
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

  private static List<String> underCorner(List<String> names) {
    return Stream.concat(Stream.of(""), names.stream()).toList();
  }

  /** Evenly spaced coordinates, after a corner that is missing or no number. */
  private boolean isHeadOfMatrix(List<String> cells) {
    int corner = cells.size() - (width - 1);
    return width > Shape.SMALLEST_SIZE
        && rows.size() > 1
        && (corner == 0 || (corner == 1 && !NumberParser.isNumber(cells.get(0))))
        && coordinates(cells.subList(corner, cells.size())).isPresent();
  }

  /** The numbers in these cells, if they are evenly spaced. */
  Optional<double[]> coordinates(List<String> cells) {
    NumberParser parser = new NumberParser(hints);
    return Optional.of(cells)
        .filter(all -> all.size() > 1 && all.stream().allMatch(NumberParser::isNumber))
        .map(
            all ->
                all.stream().mapToDouble(cell -> parser.parse(cell, rows.number(0), 1)).toArray())
        .filter(FileCoordinates::areEven);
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
    return '"' + BadFileException.brief(line.strip()) + '"';
  }
}
