package org.dyngal.plot.internal;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.dyngal.plot.internal.draw.Drawing;
import org.dyngal.plot.internal.draw.Surface;
import org.dyngal.plot.internal.layer.Key;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Look;
import org.dyngal.plot.internal.layer.Viewport;
import org.jspecify.annotations.Nullable;

/** What is inside the frame of a panel: the data, its insets, and a legend where there is room. */
final class Interior {
  private static final double[] INSET_SHARES = {0.42, 0.37, 0.32, 0.27};
  private static final Look ZOOM_MARK = Look.solid(0x666666).withWidth(0.5);

  private final Scene scene;
  private final Viewport view;
  private final Drawing data;
  private @Nullable Legend legend;
  private Rectangle2D legendBox = new Rectangle2D.Double();
  private boolean legendCovers;

  Interior(Scene scene, Viewport view) {
    this.scene = scene;
    this.view = view;
    Rectangle2D box = view.box();
    Drawing drawing = new Drawing(box.getMaxX(), box.getMaxY());
    drawing.clipped(
        box,
        () -> {
          scene.parts().forEach(part -> part.layer().drawUnder(drawing, scene.viewOf(part, view)));
          Charts.paint(scene, view, drawing);
          scene.parts().forEach(part -> part.layer().drawOver(drawing, scene.viewOf(part, view)));
        });
    data = drawing;
    scene.panel().insets().forEach(this::drawInset);
  }

  /** Finds the legend a place, and says whether there was one. A chosen corner always serves. */
  boolean placeLegend(List<Key> keys) {
    Drawing withShading = new Drawing(data.width(), data.height());
    draw(withShading);
    return placeLegend(keys, new EmptyAreas(withShading, view.box()))
        || placeLegend(keys, new EmptyAreas(data, view.box()));
  }

  private boolean placeLegend(List<Key> keys, EmptyAreas vacancy) {
    Corner corner = scene.panel().legend();
    double widest = view.box().getWidth() - 2 * EmptyAreas.MARGIN;
    for (int columns = 1; columns <= Math.min(4, keys.size()); columns++) {
      Legend candidate = new Legend(keys, columns, view.smallFontSize(), widest);
      Rectangle2D box =
          corner == Corner.AUTO
              ? vacancy.find(candidate.width(), candidate.height())
              : EmptyAreas.at(
                  view.box(),
                  corner == Corner.TOP_RIGHT || corner == Corner.BOTTOM_RIGHT ? 1 : 0,
                  corner == Corner.BOTTOM_LEFT || corner == Corner.BOTTOM_RIGHT ? 1 : 0,
                  candidate.width(),
                  candidate.height());
      if (box != null) {
        legend = candidate;
        legendBox = box;
        legendCovers = vacancy.ink(box) > 0;
        return true;
      }
    }
    return false;
  }

  void draw(Surface surface) {
    scene.parts().forEach(part -> part.layer().drawBackdrop(surface, scene.viewOf(part, view)));
    data.replay(surface);
    if (legend != null) {
      if (legendCovers) {
        surface.fill(legendBox, Color.WHITE);
      }
      legend.draw(surface, legendBox.getX(), legendBox.getY());
    }
  }

  private void drawInset(Panel.Inset inset) {
    Scene small = Scene.of(inset.panel());
    markZoom(small);
    Rectangle2D host = view.box();
    Rectangle2D box;
    if (Double.isNaN(inset.left())) {
      box = vacantFrame(small);
    } else {
      box =
          new Rectangle2D.Double(
              host.getX() + inset.left() * host.getWidth(),
              host.getMaxY() - (inset.bottom() + inset.height()) * host.getHeight(),
              Math.rint(inset.width() * host.getWidth()),
              Math.rint(inset.height() * host.getHeight()));
    }
    Decor decor = decor(small, box);
    boolean overField = scene.layers().stream().anyMatch(Layer::fillsFrame);
    data.fill(overField ? outer(box, decor) : box, Color.WHITE);
    Interior inside = new Interior(small, small.view(box, view.smallFontSize(), view.dpi()));
    List<Key> keys = small.keys().stream().filter(key -> !scene.keys().contains(key)).toList();
    if (!keys.isEmpty()) {
      inside.placeLegend(keys);
    }
    inside.draw(data);
    decor.draw(data, box, 0, view.dpi());
  }

  /** The largest of a few sizes that hides nothing, or else the smallest where it hides least. */
  private Rectangle2D vacantFrame(Scene small) {
    Rectangle2D host = view.box();
    EmptyAreas vacancy = new EmptyAreas(data, host);
    Rectangle2D frame = host;
    for (double share : INSET_SHARES) {
      double width = Math.max(PageLayout.SMALLEST, Math.rint(share * host.getWidth()));
      double aspect =
          Double.isNaN(small.aspect()) ? host.getHeight() / host.getWidth() : small.aspect();
      double height = Math.rint(width * aspect);
      Rectangle2D origin = new Rectangle2D.Double(0, 0, width, height);
      Rectangle2D outer = outer(origin, decor(small, origin));
      Rectangle2D place = vacancy.emptiest(outer.getWidth(), outer.getHeight());
      frame =
          new Rectangle2D.Double(
              place.getX() - outer.getX(), place.getY() - outer.getY(), width, height);
      if (vacancy.ink(place) == 0) {
        break;
      }
    }
    return frame;
  }

  /** An inset does not repeat the labels of its host. */
  private Decor decor(Scene small, Rectangle2D box) {
    boolean xLabel = !small.panel().x().label().equals(scene.panel().x().label());
    boolean yLabel = !small.panel().y().label().equals(scene.panel().y().label());
    boolean titled = !small.panel().title().equals(scene.panel().title());
    Scene shown = titled ? small : small.withPanel(small.panel().titled(""));
    Decor.Parts parts = new Decor.Parts(true, xLabel, true, yLabel, true);
    return new Decor(shown, parts, "", List.of(), box, view.smallFontSize());
  }

  private static Rectangle2D outer(Rectangle2D box, Decor decor) {
    double left = decor.left() + 1;
    double top = decor.top() + 1;
    return new Rectangle2D.Double(
        box.getX() - left,
        box.getY() - top,
        box.getWidth() + left + decor.right() + 1,
        box.getHeight() + top + decor.bottom() + 1);
  }

  /** Outlines the region that an inset magnifies, if it is a zoom of the same data. */
  private void markZoom(Scene small) {
    boolean sameAxes =
        small.panel().x().label().equals(scene.panel().x().label())
            && small.panel().y().label().equals(scene.panel().y().label());
    Rectangle2D region = new Rectangle2D.Double();
    region.setFrameFromDiagonal(
        view.left(small.x().from()),
        view.top(small.y().from()),
        view.left(small.x().to()),
        view.top(small.y().to()));
    boolean smaller = region.getWidth() < 0.9 * view.box().getWidth();
    if (sameAxes && smaller && region.intersects(view.box())) {
      data.stroke(region.createIntersection(view.box()), ZOOM_MARK.stroke(), ZOOM_MARK.color());
    }
  }
}
