package org.dyngal.internal.format.text;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dyngal.internal.parallel.Heap;

/**
 * The lines of a text that hold its numbers, without their comments. Only where each starts is
 * kept, since a short line as a string takes twenty times its length.
 */
final class TextLines extends AbstractList<String> {
  // #N/A, #DIV/0! and the like are a spreadsheet's failed cells, not comments.
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?:^\"?|\\s)(?:#(?!N/A|N/?V\\b|NAME\\?|[A-Z/0]+!)|[%!](?<=^\"?.|\\s!)|//)|\\s%\\s*+\\p{L}");

  private static final Pattern COMMENT_SIGN = Pattern.compile("[#%!/]");

  /** What a cell takes while its line is taken apart, and as a column of its own. */
  private static final long BYTES_A_CELL = 200;

  private static final int LONG_LINE = 1 << 14;
  static final String SAVE_OTHERWISE = "Save it as .npy or HDF5";

  private final String text;
  private int[] starts = new int[16];
  private int first;
  private int count;

  /**
   * The place and the number of the line that was last asked for, since they are asked for in
   * order.
   */
  private int countedTo;

  private int countedLines = 1;

  TextLines(String text) {
    this.text = text;
  }

  /** Where the line that starts here ends. */
  int end(int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  /** The line that starts here, if there is room to take it apart. */
  String lineAt(int start) {
    String line = text.substring(start, end(start)).stripTrailing();
    if (line.length() > LONG_LINE) {
      long cells =
          IntStream.range(1, line.length())
              .filter(
                  i ->
                      ",;|".indexOf(line.charAt(i)) >= 0
                          || (line.charAt(i) <= ' ' && line.charAt(i - 1) > ' '))
              .count();
      Heap.require(
          BYTES_A_CELL * cells + 4L * line.length(),
          "the " + cells + " cells of line " + numberAt(start),
          SAVE_OTHERWISE);
    }
    return line;
  }

  /** The comment in a line, if it has one. */
  static Optional<MatchResult> comment(String line) {
    return COMMENT_SIGN.matcher(line).find()
        ? COMMENT.matcher(line).results().findFirst()
        : Optional.empty();
  }

  static String withoutComment(String line) {
    return comment(line)
        .map(found -> line.substring(0, found.start()).stripTrailing())
        .orElse(line);
  }

  void addLineAt(int start) {
    if (count == starts.length) {
      Heap.require(6L * count, "over " + count + " lines", SAVE_OTHERWISE);
      starts = Arrays.copyOf(starts, count + count / 2);
    }
    starts[count++] = start;
  }

  void dropFirst() {
    first++;
  }

  @Override
  public String get(int row) {
    int start = starts[first + row];
    return withoutComment(text.substring(start, end(start)).stripTrailing());
  }

  @Override
  public int size() {
    return count - first;
  }

  /** The number of a row's line in the file, from 1. */
  int number(int row) {
    return numberAt(starts[first + row]);
  }

  int numberAt(int start) {
    if (start < countedTo) {
      countedTo = 0;
      countedLines = 1;
    }
    for (; countedTo < start; countedTo++) {
      char c = text.charAt(countedTo);
      countedLines += c == '\n' || (c == '\r' && !text.startsWith("\n", countedTo + 1)) ? 1 : 0;
    }
    return countedLines;
  }
}
