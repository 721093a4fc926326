package org.dyngal.plot.internal;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.dyngal.plot.internal.layer.Key;

/**
 * Sizes the frames of a page so that their labels just fit, and lines them up in rows and columns.
 * Ticks depend on the frames and frames on the ticks, so it goes round a few times.
 */
final class PageLayout {
  static final double POINTS_PER_MM = 72 / 25.4;

  /** XChart paints nothing in a frame under 30 points wide. */
  static final double SMALLEST = 32;

  private static final double EDGE = 1.5;
  private static final double GUTTER = 9;
  private static final double ASPECT = 0.7;
  private static final double TALLEST = 165;

  /** A frame of more than this height over width is tall. */
  private static final double TALL = 1.5;

  /** A tall frame narrows to keep to this height, unless its cell is wide enough for more. */
  private static final double TALLEST_MAP = 280;

  private static final int ROUNDS = 3;

  private final Page page;
  private final List<Scene> scenes;
  private final Set<Integer> legendsAbove;
  private final double headroom;
  private final List<Rectangle2D> frames = new ArrayList<>();
  private final List<Decor> decors = new ArrayList<>();
  private final double[] left;
  private final double[] right;
  private final double[] top;
  private final double[] bottom;
  private double height;

  /** Lays out under {@code headroom} points, with room for a legend above some panels. */
  PageLayout(Page page, List<Scene> scenes, Set<Integer> legendsAbove, double headroom) {
    this.page = page;
    this.scenes = scenes;
    this.legendsAbove = legendsAbove;
    this.headroom = headroom;
    left = new double[page.columns()];
    right = new double[page.columns()];
    top = new double[page.rows()];
    bottom = new double[page.rows()];
    double guess = 0.8 * width() / page.columns();
    scenes.forEach(scene -> frames.add(new Rectangle2D.Double(0, 0, guess, ASPECT * guess)));
    for (int round = 0; round < ROUNDS; round++) {
      measure(round > 1);
      place();
    }
  }

  double width() {
    return page.width() * POINTS_PER_MM;
  }

  double height() {
    return height;
  }

  Rectangle2D frame(int index) {
    return frames.get(index);
  }

  Decor decor(int index) {
    return decors.get(index);
  }

  /** How far from its frame a y label stands, to be in line with those above and below. */
  double labelDepth(int index) {
    return left[index % page.columns()];
  }

  private void measure(boolean onlyGrow) {
    decors.clear();
    if (!onlyGrow) {
      List.of(left, right, top, bottom).forEach(margins -> Arrays.fill(margins, 0));
    }
    for (int i = 0; i < scenes.size(); i++) {
      Decor decor =
          new Decor(scenes.get(i), parts(i), page.letter(i), legend(i), frame(i), page.fontSize());
      decors.add(decor);
      int column = i % page.columns();
      int row = i / page.columns();
      left[column] = Math.max(left[column], decor.left());
      // A label on the right must not be taken for the next panel's.
      boolean labelled =
          (scenes.get(i).isColored() && parts(i).bar()) || scenes.get(i).panel().hasRightAxis();
      boolean parted = labelled && column < page.columns() - 1;
      right[column] = Math.max(right[column], decor.right() + (parted ? GUTTER / 2 : 0));
      top[row] = Math.max(top[row], decor.top());
      bottom[row] = Math.max(bottom[row], decor.bottom());
    }
  }

  private List<Key> legend(int index) {
    return legendsAbove.contains(index) ? scenes.get(index).keys() : List.of();
  }

  private Decor.Parts parts(int index) {
    int below = index + page.columns();
    boolean xNumbers = !page.has(Page.Option.SHARE_X) || below >= scenes.size();
    boolean yNumbers = !page.has(Page.Option.SHARE_Y) || index % page.columns() == 0;
    Panel panel = scenes.get(index).panel();
    boolean barFollows =
        scenes.subList(index + 1, Math.min(scenes.size(), below - index % page.columns())).stream()
            .anyMatch(Scene::isColored);
    return new Decor.Parts(
        xNumbers,
        xNumbers || !panel.x().label().equals(scenes.get(below).panel().x().label()),
        yNumbers,
        yNumbers || !panel.y().label().equals(scenes.get(index - 1).panel().y().label()),
        !page.has(Page.Option.SHARE_COLORS) || !barFollows);
  }

  private void place() {
    double cellWidth = Math.floor(free(width(), left, right) / page.columns());
    double y = EDGE + headroom;
    for (int row = 0; row < page.rows(); row++) {
      double cellHeight = Math.floor(rowHeight(row, cellWidth));
      requireRoom(cellWidth, cellHeight);
      // Curves beside a tall domain are not drawn out to its height.
      boolean tall = scenesOf(row).anyMatch(scene -> scene.aspect() > TALL);
      double tallestCurves = tall ? Math.floor(TALL * cellWidth) : cellHeight;
      y += top[row];
      double x = EDGE;
      for (int column = 0; column < page.columns(); column++) {
        int index = row * page.columns() + column;
        x += left[column];
        if (index < scenes.size()) {
          double aspect = scenes.get(index).aspect();
          double room = Double.isNaN(aspect) ? Math.min(cellHeight, tallestCurves) : cellHeight;
          frames.set(index, fitted(aspect, x, y, cellWidth, room));
        }
        x += cellWidth + right[column] + GUTTER;
      }
      y += cellHeight + bottom[row] + GUTTER;
    }
    height = Double.isNaN(page.height()) ? y - GUTTER + EDGE : page.height() * POINTS_PER_MM;
  }

  private static double free(double length, double[] before, double[] after) {
    double margins = Arrays.stream(before).sum() + Arrays.stream(after).sum();
    return length - 2 * EDGE - margins - GUTTER * (before.length - 1);
  }

  private double rowHeight(int row, double cellWidth) {
    if (!Double.isNaN(page.height())) {
      return free(page.height() * POINTS_PER_MM - headroom, top, bottom) / page.rows();
    }
    // Narrow panels are nearly square and stacked ones flat, to keep the page in proportion.
    double aspect = page.columns() > 2 ? 0.85 : page.columns() < page.rows() ? 0.55 : ASPECT;
    return scenesOf(row)
        .mapToDouble(scene -> scene.aspect() * cellWidth)
        .filter(Double::isFinite)
        .map(wanted -> Math.min(wanted, Math.max(TALLEST_MAP, TALL * cellWidth)))
        .map(wanted -> Math.max(wanted, SMALLEST / 2))
        .max()
        .orElse(Math.max(SMALLEST, Math.min(TALLEST * page.fontSize() / 9, aspect * cellWidth)));
  }

  private Stream<Scene> scenesOf(int row) {
    return scenes.stream().skip((long) row * page.columns()).limit(page.columns());
  }

  private static Rectangle2D fitted(
      double aspect, double x, double y, double width, double height) {
    if (Double.isNaN(aspect)) {
      return new Rectangle2D.Double(x, y, width, height);
    }
    double fittedWidth = Math.min(width, Math.max(SMALLEST, Math.ceil(height / aspect)));
    double fittedHeight = Math.min(height, Math.max(SMALLEST / 2, Math.rint(fittedWidth * aspect)));
    return new Rectangle2D.Double(x + (width - fittedWidth) / 2, y, fittedWidth, fittedHeight);
  }

  private void requireRoom(double cellWidth, double cellHeight) {
    if (cellWidth < SMALLEST || cellHeight < SMALLEST / 2) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "The labels leave no room for the data in a figure %.0f mm wide with %d by %d"
                  + " panels. Enlarge it with .size(width, height) in millimetres, or use fewer"
                  + " panels in a row.",
              page.width(),
              page.rows(),
              page.columns()));
    }
  }
}
