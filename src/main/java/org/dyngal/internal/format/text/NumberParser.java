package org.dyngal.internal.format.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hints;
import org.dyngal.internal.format.Hints.Flag;

/** Reads the numbers of one text file, which must all use the same decimal mark. */
final class NumberParser {
  // The last choice is Fortran's 1.0-100, which has no room for the letter.
  private static final Pattern NUMBER =
      Pattern.compile(
          "([-+]?(?:\\d++(?:[.,]\\d*+)?|[.,]\\d++))(?:[eEdDqQ]([-+]?\\d+)|(?<=[.,]\\d{1,40})([-+]\\d{3}))?");
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)[-+]?(nan|inf|infinity|∞)|na|n/a|null|none|#[a-z/0]+[!?]?|\\*+");

  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private final Matcher number = NUMBER.matcher("");
  private char mark;
  private String grouped = "";
  private boolean plainInteger;
  private boolean surelyDecimal;
  private String markSeen = "the FileLayout says";

  NumberParser(Hints hints) {
    mark = hints.has(Flag.DECIMAL_COMMA) ? ',' : hints.has(Flag.DECIMAL_POINT) ? '.' : 0;
    surelyDecimal = mark != 0;
  }

  /** Whether this is a number, or what programs write in place of one. */
  static boolean standsForNumber(String cell) {
    return NUMBER.matcher(cell).matches() || NO_VALUE.matcher(cell).matches();
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  double parse(String cell, int line, int column) {
    if (!number.reset(cell).matches()) {
      throw new BadFileException(place(line, column) + complaint(cell));
    }
    String mantissa = number.group(1);
    char used = mantissa.indexOf(',') >= 0 ? ',' : mantissa.indexOf('.') >= 0 ? '.' : mark;
    if (mark == 0 && used != 0) {
      mark = used;
      markSeen = "line " + line + " (\"" + BadFileException.brief(cell) + "\") has";
    } else if (used != mark) {
      throw new BadFileException(
          place(line, column)
              + "has \""
              + BadFileException.brief(cell)
              + "\", but "
              + markSeen
              + (mark == ',' ? " a decimal comma" : " a decimal point")
              + ". Use one decimal mark throughout, and no thousands separators.");
    }
    if (!surelyDecimal) {
      weighThousands(cell, line, column);
    }
    String exponent = number.group(2) != null ? number.group(2) : number.group(3);
    double value =
        Double.parseDouble(mantissa.replace(',', '.') + (exponent == null ? "" : "e" + exponent));
    if (Double.isInfinite(value)) {
      throw new BadFileException(
          place(line, column) + "has " + BadFileException.brief(cell) + ", which is too large.");
    }
    return value;
  }

  /** Refuses a file such as "950, 1,234", whose commas could all be separating thousands. */
  void requireNoDoubt() {
    if (!surelyDecimal && plainInteger && !grouped.isEmpty()) {
      throw new BadFileException(
          grouped
              + ", where the comma could mark decimals or thousands. Remove the thousands separators, or say FileLayout.detect().decimalComma().");
    }
  }

  private void weighThousands(String cell, int line, int column) {
    if (THOUSANDS.matcher(cell).matches()) {
      grouped = grouped.isEmpty() ? place(line, column) + "has " + cell : grouped;
    } else if (cell.contains(",") || cell.contains(".")) {
      surelyDecimal = true;
    } else {
      plainInteger = true;
    }
  }

  private static String place(int line, int column) {
    return "line " + line + ", column " + column + " ";
  }

  private static String complaint(String cell) {
    if (cell.isEmpty()) {
      return "is empty. Fill in the missing value.";
    }
    String shown = BadFileException.brief(cell);
    return NO_VALUE.matcher(cell).matches()
        ? "has " + shown + ". A field needs a finite value at every point."
        : "has \""
            + shown
            + "\", which is not a number. Write it plainly, like -1234.5 or 1.2e-3, or start the"
            + " line with # if it is a comment.";
  }
}
