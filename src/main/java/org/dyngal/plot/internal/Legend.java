package org.dyngal.plot.internal;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dyngal.plot.internal.draw.Surface;
import org.dyngal.plot.internal.draw.Text;
import org.dyngal.plot.internal.layer.ArrowPaths;
import org.dyngal.plot.internal.layer.Arrows;
import org.dyngal.plot.internal.layer.Key;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.MarkerShape;

/** The entries of a legend, set in columns. */
final class Legend {
  private static final double PADDING = 1.5;
  private static final double LABEL_GAP = 3.5;
  private static final double COLUMN_GAP = 9;

  private final List<Key> keys;
  private final List<Text> labels;
  private final int rows;
  private final double sample;
  private final double fontSize;

  /** Sets the entries down the columns, breaking labels that would pass {@code widest}. */
  Legend(List<Key> keys, int columns, double fontSize, double widest) {
    this.keys = keys;
    boolean lines =
        keys.stream()
            .anyMatch(k -> k.sample() != Key.Sample.PATCH && k.look().dash() != Look.Dash.NONE);
    sample = lines ? 17 : 8;
    double room = widest - sample - LABEL_GAP - 2 * PADDING;
    labels = keys.stream().map(key -> Text.wrapped(key.label(), fontSize, room, 0)).toList();
    rows = (keys.size() + columns - 1) / columns;
    this.fontSize = fontSize;
  }

  /** The legend with the fewest rows that fits a width. */
  static Legend flat(List<Key> keys, double fontSize, double width) {
    int columns = keys.size();
    while (columns > 1 && new Legend(keys, columns, fontSize, width).width() > width) {
      columns--;
    }
    return new Legend(keys, columns, fontSize, width);
  }

  double width() {
    double width = 2 * PADDING - COLUMN_GAP;
    for (int first = 0; first < keys.size(); first += rows) {
      width += columnWidth(first);
    }
    return width;
  }

  double height() {
    return rowTop(rows);
  }

  private double rowTop(int row) {
    return PADDING + IntStream.range(0, row).mapToDouble(r -> ascent(r) + descent(r)).sum();
  }

  private double ascent(int row) {
    return Math.max(0.8 * fontSize, largest(row, Text::ascent));
  }

  private double descent(int row) {
    return Math.max(0.26 * fontSize, largest(row, Text::descent)) + 0.2 * fontSize;
  }

  private double largest(int row, ToDoubleFunction<Text> measure) {
    double largest = 0;
    for (int i = row; i < labels.size(); i += rows) {
      largest = Math.max(largest, measure.applyAsDouble(labels.get(i)));
    }
    return largest;
  }

  private double columnWidth(int first) {
    List<Text> column = labels.subList(first, Math.min(first + rows, labels.size()));
    double widest = column.stream().mapToDouble(Text::width).max().orElse(0);
    return sample + LABEL_GAP + widest + COLUMN_GAP;
  }

  /** Draws with the top left corner at a point. */
  void draw(Surface surface, double left, double top) {
    double x = left + PADDING;
    for (int i = 0; i < keys.size(); i++) {
      if (i > 0 && i % rows == 0) {
        x += columnWidth(i - rows);
      }
      Text label = labels.get(i);
      double baseline = top + rowTop(i % rows) + ascent(i % rows);
      double middle = label.ascent() > 1.5 * fontSize ? label.ascent() / 2 : 0.28 * fontSize;
      drawSample(surface, keys.get(i), x, baseline - middle);
      label.draw(surface, x + sample + LABEL_GAP, baseline, 0);
    }
  }

  private void drawSample(Surface surface, Key key, double x, double y) {
    Look look = key.look();
    if (key.sample() == Key.Sample.ARROW) {
      new ArrowPaths().add(x + sample, y, Arrows.LENGTH, 0, Arrows.HEAD).draw(surface, look);
      return;
    }
    if (key.sample() == Key.Sample.PATCH) {
      surface.fill(new Rectangle2D.Double(x, y - 3, sample, 6), look.color());
      return;
    }
    if (look.dash() != Look.Dash.NONE) {
      surface.stroke(new Line2D.Double(x, y, x + sample, y), look.stroke(), look.color());
    }
    if (look.symbol() != MarkerShape.NONE) {
      Shape marker = look.symbol().at(x + sample / 2, y, Charts.MARKER_SIZE);
      surface.fill(marker, look.hollow() ? Color.WHITE : look.color());
      if (look.hollow()) {
        surface.stroke(marker, Charts.MARKER_EDGE, look.color());
      }
    }
  }
}
