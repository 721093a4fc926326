package org.dyngal.plot.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.dyngal.plot.internal.draw.Text;

/** Panels in rows on a sheet. Sizes are in millimetres, and a NaN height follows the panels. */
public record Page(
    List<Panel> panels,
    int columns,
    double width,
    double height,
    double fontSize,
    Set<Option> options) {
  /** The width of one column of a journal. */
  public static final double SINGLE_COLUMN = 86;

  /** The width of both columns of a journal. */
  public static final double DOUBLE_COLUMN = 178;

  private static final double FONT_SIZE = 9;

  /** What the panels have in common. */
  public enum Option {
    SHARE_X,
    SHARE_Y,
    SHARE_COLORS,
    NO_LETTERS
  }

  /** One panel, a column wide. */
  public static Page of(Panel panel) {
    return of(List.of(panel), 1);
  }

  /** Panels row by row, as wide as the page if they stand side by side. */
  public static Page of(List<Panel> panels, int columns) {
    if (panels.isEmpty() || columns < 1) {
      throw new IllegalArgumentException("Panels need at least one figure and one column.");
    }
    int used = Math.min(columns, panels.size());
    double width = used > 1 ? DOUBLE_COLUMN : SINGLE_COLUMN;
    return new Page(List.copyOf(panels), used, width, Double.NaN, FONT_SIZE, Set.of());
  }

  /** With every panel changed. */
  public Page map(UnaryOperator<Panel> change) {
    return with(panels.stream().map(change).toList());
  }

  /** With other panels in the same places. */
  public Page with(List<Panel> others) {
    return new Page(List.copyOf(others), columns, width, height, fontSize, options);
  }

  /** With one more option. */
  public Page with(Option option) {
    Set<Option> more = EnumSet.of(option);
    more.addAll(options);
    return new Page(panels, columns, width, height, fontSize, Set.copyOf(more));
  }

  /** With another size. */
  public Page sized(double newWidth, double newHeight) {
    if (!(newWidth >= 20 && newWidth <= 2000) || newHeight < 15 || newHeight > 2000) {
      throw new IllegalArgumentException(
          "A figure's size is in millimetres, from 20 by 15 to 2000 by 2000, not "
              + newWidth
              + (Double.isNaN(newHeight) ? "" : " by " + newHeight)
              + ". One column of a journal is 86 wide.");
    }
    return new Page(panels, columns, newWidth, newHeight, fontSize, options);
  }

  /** With another size of type. */
  public Page withFontSize(double points) {
    if (!(points >= 4 && points <= 72)) {
      throw new IllegalArgumentException(
          "The size of type is from 4 to 72 points, not " + points + ".");
    }
    return new Page(panels, columns, width, height, points, options);
  }

  /** The one panel of this page. */
  public Panel only(String what) {
    if (panels.size() > 1) {
      throw new IllegalArgumentException(
          what
              + " must have one panel, and this has "
              + panels.size()
              + ": use one of the figures given to Plot.panels.");
    }
    return panels.get(0);
  }

  @Override
  public String toString() {
    String content =
        panels.size() > 1 ? panels.size() + " panels" : panels.get(0).seriesCount() + " series";
    List<String> titles =
        panels.stream().map(panel -> Text.plain(panel.title())).filter(t -> !t.isBlank()).toList();
    return ("Figure of " + content + ", " + Math.round(width) + " mm wide")
        + (titles.isEmpty() ? "" : ": " + String.join("; ", titles));
  }

  boolean has(Option option) {
    return options.contains(option);
  }

  int rows() {
    return (panels.size() + columns - 1) / columns;
  }

  /** "(a)" for the first of several panels; nothing for a panel on its own. */
  String letter(int index) {
    return panels.size() == 1 || has(Option.NO_LETTERS) ? "" : "(" + name(index) + ")";
  }

  /** a to z, then aa, ab and so on. */
  static String name(int index) {
    return (index < 26 ? "" : name(index / 26 - 1)) + (char) ('a' + index % 26);
  }
}
