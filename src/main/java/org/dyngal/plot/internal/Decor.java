package org.dyngal.plot.internal;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.Stream;
import org.dyngal.plot.internal.draw.Surface;
import org.dyngal.plot.internal.draw.Text;
import org.dyngal.plot.internal.layer.Key;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Viewport;
import org.jspecify.annotations.Nullable;

/** What surrounds the data of a panel: axes, colour bar, letter, title, and a legend above. */
final class Decor {
  private static final double GAP = 3.5;
  private static final double BAR_GAP = 5;
  private static final double BAR_WIDTH = 7;

  /** Which parts this panel draws itself, rather than leave to a neighbour that shares them. */
  record Parts(boolean xNumbers, boolean xLabel, boolean yNumbers, boolean yLabel, boolean bar) {
    static final Parts ALL = new Parts(true, true, true, true, true);
  }

  private final Scene scene;
  private final double width;
  private final double height;
  private final Ruler x;
  private final Ruler y;
  private final @Nullable Ruler right;
  private final @Nullable Ruler bar;
  private final Text letter;
  private final Text title;
  private final @Nullable Legend legend;

  Decor(
      Scene scene, Parts parts, String letter, List<Key> above, Rectangle2D box, double fontSize) {
    this.scene = scene;

    width = box.getWidth();
    height = box.getHeight();
    Panel panel = scene.panel();
    PlotAxis across = parts.xLabel() && !isBare(scene) ? panel.x() : panel.x().labelled("");
    PlotAxis up = parts.yLabel() && !isBare(scene) ? panel.y() : panel.y().labelled("");
    boolean xNumbers = parts.xNumbers() && !isBare(scene);
    boolean yNumbers = parts.yNumbers() && !isBare(scene);
    x = Ruler.of(Ruler.Side.BOTTOM, across, scene.x(), width, xNumbers, fontSize);
    y = Ruler.of(Ruler.Side.LEFT, up, scene.y(), height, yNumbers, fontSize);
    right =
        panel.hasRightAxis()
            ? Ruler.of(Ruler.Side.RIGHT, panel.right(), scene.right(), height, true, fontSize)
            : null;
    bar =
        parts.bar() && scene.isColored()
            ? Ruler.of(Ruler.Side.RIGHT, panel.color(), scene.color(), height, true, fontSize)
            : null;
    this.letter = Text.of(letter, fontSize);
    title = Text.wrapped(panel.title(), fontSize, width - titleIndent(this.letter), 0.5);
    legend =
        above.isEmpty()
            ? null
            : Legend.flat(above, Viewport.smaller(fontSize), width - legendIndent());
  }

  private static boolean isBare(Scene scene) {
    return scene.panel().frame() == Panel.Frame.BARE;
  }

  private static double titleIndent(Text letter) {
    return letter.isEmpty() ? 0 : letter.width() + GAP;
  }

  private double legendIndent() {
    return title.isEmpty() ? titleIndent(letter) : 0;
  }

  double left() {
    return Math.max(y.depth(), x.overhang(width, false));
  }

  double right() {
    return bar == null
        ? Math.max(rightDepth(), x.overhang(width, true))
        : rightDepth() + BAR_GAP + BAR_WIDTH + bar.depth();
  }

  private double rightDepth() {
    return right == null ? 0 : right.depth();
  }

  double bottom() {
    return Math.max(x.depth(), overhang(false));
  }

  double top() {
    return Math.max(Math.max(headingHeight(), legendTop()), overhang(true));
  }

  private double overhang(boolean upper) {
    return Stream.of(y, right, bar)
        .mapToDouble(ruler -> ruler == null ? 0 : ruler.overhang(height, upper))
        .max()
        .orElseThrow();
  }

  /** The height of the heading's baseline above the frame, the same for most titles. */
  private double headingBaseline() {
    return Math.max(GAP + 0.1 * title.size(), title.descent() + GAP / 2);
  }

  private double headingHeight() {
    boolean headed = !letter.isEmpty() || !title.isEmpty();
    return headed ? headingBaseline() + Math.max(letter.ascent(), title.ascent()) : 0;
  }

  /** A legend stands beside the letter, or over the title, so that headings stay in line. */
  private double legendTop() {
    return legend == null ? 0 : legend.height() + (title.isEmpty() ? 1 : headingHeight() + 1);
  }

  /** Draws around the frame, with the y label {@code labelDepth} from it unless that strands it. */
  void draw(Surface surface, Rectangle2D box, double labelDepth, double dpi) {
    if (!isBare(scene)) {
      surface.stroke(box, Ruler.LINE, Color.BLACK);
      x.drawTicks(surface, box, true, true);
      y.drawTicks(surface, box, right == null, true);
      x.drawLabels(surface, box, x.depth());
      y.drawLabels(
          surface,
          box,
          labelDepth < y.depth() + 2 * GAP ? Math.max(labelDepth, y.depth()) : y.depth());
    }
    if (right != null) {
      right.drawTicks(surface, box, false, true);
      right.drawLabels(surface, box, right.depth());
    }
    if (bar != null) {
      drawBar(surface, bar, box, dpi);
    }
    double baseline = box.getY() - headingBaseline();
    letter.draw(surface, box.getX(), baseline, 0);
    double start = Math.max(box.getCenterX() - title.width() / 2, box.getX() + titleIndent(letter));
    title.draw(surface, start, baseline, 0);
    if (legend != null) {
      double left = Math.max(box.getCenterX() - legend.width() / 2, box.getX() + legendIndent());
      legend.draw(
          surface, Math.min(left, box.getMaxX() - legend.width()), box.getY() - legendTop());
    }
  }

  private void drawBar(Surface surface, Ruler ruler, Rectangle2D box, double dpi) {
    Rectangle2D strip =
        new Rectangle2D.Double(
            box.getMaxX() + rightDepth() + BAR_GAP, box.getY(), BAR_WIDTH, box.getHeight());
    Viewport view = scene.view(strip, 0, dpi);
    BufferedImage image =
        new BufferedImage(view.pixels(BAR_WIDTH), view.pixels(height), BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < image.getHeight(); row++) {
      for (int column = 0; column < image.getWidth(); column++) {
        image.setRGB(column, row, scene.palette().rgb(1 - (row + 0.5) / image.getHeight()));
      }
    }
    surface.image(image, strip);
    surface.stroke(strip, Ruler.LINE, Color.BLACK);
    ruler.drawTicks(surface, strip, false, false);
    ruler.drawLabels(surface, strip, ruler.depth());
  }
}
