package org.dyngal.plot.internal;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.plot.internal.draw.Drawing;
import org.dyngal.plot.internal.layer.Key;
import org.dyngal.plot.internal.layer.Layer;
import org.dyngal.plot.internal.layer.Scale;
import org.dyngal.plot.internal.layer.Viewport;
import org.jspecify.annotations.Nullable;

/**
 * Draws a page. A legend never covers data: it takes an empty part of its frame, or room made by
 * raising the upper limit a little, or else goes above. Panels with equal legends share one.
 */
public final class Composer {
  private static final double[] RAISES = {0.12, 0.25};

  /** Rounding a frame to whole points changes its shape by less. */
  private static final double NOTICED_STRETCH = 1.07;

  private final Page page;
  private final double dpi;
  private final List<Scene> scenes;
  private final Set<Integer> legendsAbove = new HashSet<>();
  private final @Nullable Legend common;
  private final boolean steady;

  private Composer(Page page, double dpi, boolean steady) {
    this.page = page;
    this.dpi = dpi;
    this.steady = steady;
    scenes = new ArrayList<>(Scene.of(page));
    List<Key> keys = scenes.get(0).keys();
    boolean shared =
        scenes.size() > 1
            && !keys.isEmpty()
            && scenes.stream().allMatch(scene -> scene.keys().equals(keys) && isFloating(scene));
    double width = page.width() * PageLayout.POINTS_PER_MM;
    common = shared ? Legend.flat(keys, Viewport.smaller(page.fontSize()), width) : null;
  }

  /** The drawing, with fields sampled at so many dots per inch. */
  public static Drawing draw(Page page, double dpi) {
    Composer composer = new Composer(page, dpi, false);
    Omissions.report(composer.scenes);
    return composer.draw();
  }

  /** The drawing for one frame of a film, in which a legend must not jump about. */
  static Drawing drawSteady(Page page, double dpi) {
    return new Composer(page, dpi, true).draw();
  }

  private static boolean isFloating(Scene scene) {
    return scene.panel().legend() == Corner.AUTO || scene.panel().legend() == Corner.ABOVE;
  }

  private Drawing draw() {
    for (int i = 0; i < scenes.size(); i++) {
      Panel panel = scenes.get(i).panel();
      boolean crowded = steady || panel.layers().stream().anyMatch(Layer::fillsFrame);
      if (needsLegend(i)
          && (panel.legend() == Corner.ABOVE || (panel.legend() == Corner.AUTO && crowded))) {
        legendsAbove.add(i);
      }
    }
    while (true) {
      PageLayout layout =
          new PageLayout(page, scenes, legendsAbove, common == null ? 0 : common.height() + 2);
      List<Interior> interiors = new ArrayList<>();
      for (int i = 0; i < scenes.size() && interiors.size() == i; i++) {
        Interior interior = interior(scenes.get(i), layout, i);
        if (!needsLegend(i) || interior.placeLegend(scenes.get(i).keys())) {
          interiors.add(interior);
        } else {
          makeRoomForLegend(layout, i);
        }
      }
      if (interiors.size() == scenes.size()) {
        return assemble(layout, interiors);
      }
    }
  }

  private boolean needsLegend(int index) {
    return common == null && !scenes.get(index).keys().isEmpty() && !legendsAbove.contains(index);
  }

  private Interior interior(Scene scene, PageLayout layout, int index) {
    return new Interior(scene, scene.view(layout.frame(index), page.fontSize(), dpi));
  }

  private void makeRoomForLegend(PageLayout layout, int index) {
    Scene scene = scenes.get(index);
    if (Double.isNaN(scene.panel().y().to()) && !page.has(Page.Option.SHARE_Y)) {
      for (double raise : RAISES) {
        Scale y = new Scale(scene.y().from(), scene.y().value(1 + raise), scene.y().log());
        // The limit is now fixed, so a panel is raised only once.
        Scene raised =
            scene.withY(y).withPanel(scene.panel().withY(a -> a.limited(y.from(), y.to())));
        if (Double.isFinite(y.to()) && interior(raised, layout, index).placeLegend(scene.keys())) {
          scenes.set(index, raised);
          return;
        }
      }
    }
    legendsAbove.add(index);
  }

  private static void tellIfStretched(Scene scene, Rectangle2D frame) {
    double stretch = frame.getHeight() / frame.getWidth() / scene.aspect();
    double factor = Math.max(stretch, 1 / stretch);
    if (scene.isMap() && factor > NOTICED_STRETCH) {
      Notices.onceForCaller(
          "stretched map",
          "This domain is too slender to draw to scale, so "
              + (stretch > 1 ? "y" : "x")
              + " is stretched "
              + Numbers.significant(factor, 2)
              + " times. Enlarge the figure with .size(width, height), or show a part with"
              + " xRange or yRange.");
    }
  }

  private Drawing assemble(PageLayout layout, List<Interior> interiors) {
    Drawing drawing = new Drawing(layout.width(), layout.height());
    for (int i = 0; i < scenes.size(); i++) {
      tellIfStretched(scenes.get(i), layout.frame(i));
      interiors.get(i).draw(drawing);
      layout.decor(i).draw(drawing, layout.frame(i), layout.labelDepth(i), dpi);
    }
    if (common != null) {
      double centre = (layout.frame(0).getX() + layout.frame(page.columns() - 1).getMaxX()) / 2;
      double left = Math.min(centre - common.width() / 2, layout.width() - common.width());
      common.draw(drawing, Math.max(0, left), 0);
    }
    return drawing;
  }
}
