package org.dyngal.internal.format.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Hints.Flag;
import org.dyngal.internal.format.array.FileCoordinates;

/** How a text file separates its cells. A space stands for any run of spaces and tabs. */
record Dialect(char separator) {
  static final Dialect SPACES = new Dialect(' ');
  private static final int SAMPLED_LINES = 400;
  private static final Pattern SPACE_BETWEEN_NUMBERS = Pattern.compile("[\\d.\"]\\s+[-+\\d.\"]");
  private static final Pattern LONE_DECIMAL =
      Pattern.compile("[-+]?\\d+(,\\d+)?([eEdD][-+]?\\d+)?");
  private static final Pattern TWO_INTEGERS = Pattern.compile("(0|-?[1-9]\\d{0,8}),(0|[1-9]\\d*)");

  /**
   * Goes by what most lines do, so that a faulty line is reported rather than obeyed.
   *
   * @param header the line of text above the numbers; empty if there is none
   */
  static Dialect detect(List<String> lines, String header, Hints hints) {
    for (char separator : new char[] {';', '|'}) {
      if (share(lines, line -> line.indexOf(separator) >= 0 && !endsWithOnly(line, separator))
          >= 0.5) {
        return new Dialect(separator);
      }
    }
    Dialect commas = new Dialect(',');
    if (share(lines, line -> commas.split(line).size() > 1 || line.endsWith(",")) < 0.5
        || share(lines, SPACE_BETWEEN_NUMBERS.asPredicate()) >= 0.5) {
      return SPACES;
    }
    boolean couldBeDecimals =
        share(lines, line -> LONE_DECIMAL.matcher(line.strip()).matches()) >= 0.75;
    return couldBeDecimals && commaIsDecimal(lines, header, hints) ? SPACES : commas;
  }

  /** The cells, without quotes, padding, or the empty ones that end a spreadsheet's line. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    int end = line.endsWith(";") ? line.length() - 1 : line.length();
    for (int i = 0; i <= end; i++) {
      char c = i < end ? line.charAt(i) : separator;
      boolean separates = c == separator || (separator == ' ' && c == '\t');
      if (c == '"') {
        quoted = !quoted;
      } else if (!separates || (quoted && i < end)) {
        cell.append(c);
      } else if (separator != ' ' || !cell.isEmpty() || (i > 0 && line.charAt(i - 1) == '"')) {
        cells.add(cell.toString().strip());
        cell.setLength(0);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** "1,5" on every line is one column of decimals, or x and u in whole numbers. */
  private static boolean commaIsDecimal(List<String> lines, String header, Hints hints) {
    if (hints.has(Flag.DECIMAL_COMMA) || hints.has(Flag.DECIMAL_POINT)) {
      return hints.has(Flag.DECIMAL_COMMA);
    }
    double[] wholeParts =
        lines.stream()
            .filter(line -> line.matches("\\s*[-+]?\\d+,.*"))
            .mapToDouble(line -> Double.parseDouble(line.substring(0, line.indexOf(','))))
            .toArray();
    if (!FileCoordinates.increases(wholeParts)) {
      // Unless the header says so, there is no x column; a fault in it is then reported by line.
      return !header.strip().matches("(?i)\"?x\"?\\s*,.+");
    }
    if (new Dialect(',').split(header).size() == 2) {
      return false;
    }
    if (share(lines, line -> TWO_INTEGERS.matcher(line.strip()).matches()) < 1) {
      return true;
    }
    throw new BadFileException(
        "lines such as \""
            + BadFileException.brief(lines.get(0).strip())
            + "\" could be one number with a decimal comma, or x and u. Say which:"
            + " FileLayout.detect().decimalComma() or .decimalPoint().");
  }

  private static boolean endsWithOnly(String line, char separator) {
    return line.indexOf(separator) == line.length() - 1;
  }

  private static double share(List<String> lines, Predicate<String> test) {
    int count = Math.min(lines.size(), SAMPLED_LINES);
    int passed = 0;
    for (int i = 0; i < count; i++) {
      passed += test.test(lines.get((int) ((long) i * lines.size() / count))) ? 1 : 0;
    }
    return (double) passed / count;
  }
}
