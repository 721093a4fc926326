package org.dyngal.plot.internal;

import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.dyngal.internal.report.Progress;
import org.dyngal.plot.internal.draw.Drawing;
import org.dyngal.plot.internal.draw.Pixels;
import org.dyngal.plot.internal.draw.Quantizer;
import org.dyngal.plot.internal.layer.Arrows;
import org.dyngal.plot.internal.layer.PlotAxis;
import org.dyngal.plot.internal.layer.Scale;

/** Draws pages as the frames of a film, with limits that hold for all of them. */
public final class Film {
  private Film() {}

  /** Refuses frames that cannot follow one another. */
  public static void requireMatching(List<Page> frames) {
    if (frames.isEmpty()) {
      throw new IllegalArgumentException("An animation needs at least one frame.");
    }
    if (frames.stream().map(frame -> frame.panels().size()).distinct().count() > 1) {
      throw new IllegalArgumentException("Every frame of an animation needs the same panels.");
    }
  }

  /** The frames with their times for titles, all with as many decimals as tell them apart. */
  public static List<Page> timed(List<Page> frames, double[] times) {
    if (frames.size() < 2) {
      throw new IllegalArgumentException(
          "A film needs snapshots, and this run has "
              + frames.size()
              + ". Add .snapshotsEvery(interval) to the simulation and run it again.");
    }
    double interval = (times[times.length - 1] - times[0]) / (times.length - 1);
    int decimals = (int) Math.max(0, Math.min(12, 1 - Math.floor(Math.log10(1.001 * interval))));
    List<Page> timed = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      String time =
          "$t = "
              + BigDecimal.valueOf(times[i])
                  .setScale(decimals, RoundingMode.HALF_UP)
                  .toPlainString()
              + "$";
      timed.add(frames.get(i).map(panel -> panel.title().isEmpty() ? panel.titled(time) : panel));
    }
    return timed;
  }

  /** Hands the picture of each frame to {@code encoder}, in turn. All have one size. */
  public static void draw(List<Page> frames, double dpi, Consumer<BufferedImage> encoder) {
    Export.requireSensible(frames.get(0), dpi);
    List<Page> steady = steadied(frames);
    Page first = steady.get(0);
    double height = Composer.drawSteady(first, 10).height() / PageLayout.POINTS_PER_MM;
    int drawn = 0;
    try (Progress progress = Progress.open("Animation")) {
      for (Page frame : steady) {
        if (Thread.interrupted()) {
          throw new CancellationException("The animation was stopped.");
        }
        // The slack keeps round-off from costing the frames a point of height.
        Drawing drawing = Composer.drawSteady(frame.sized(first.width(), height + 0.05), dpi);
        encoder.accept(Pixels.of(drawing, dpi));
        progress.update((double) ++drawn / frames.size());
      }
    }
  }

  /** The frames in 256 colours each. */
  public static List<BufferedImage> reduced(List<Page> frames, double dpi) {
    List<BufferedImage> images = new ArrayList<>();
    draw(frames, dpi, image -> images.add(Quantizer.reduce(image)));
    return images;
  }

  /** Treats the same panel of all frames as panels that share every axis. */
  static List<Page> steadied(List<Page> frames) {
    List<List<Panel>> panels = new ArrayList<>();
    frames.forEach(frame -> panels.add(new ArrayList<>()));
    for (int place = 0; place < frames.get(0).panels().size(); place++) {
      int index = place;
      List<Panel> overTime = frames.stream().map(frame -> frame.panels().get(index)).toList();
      Page together =
          Page.of(overTime, 1)
              .with(Page.Option.SHARE_X)
              .with(Page.Option.SHARE_Y)
              .with(Page.Option.SHARE_COLORS);
      Scene common = Scene.of(together).get(0);
      double arrowScale =
          overTime.stream()
              .mapToDouble(panel -> Arrows.commonScale(panel.layers(), panel.x(), panel.y()))
              .max()
              .orElseThrow();
      for (int i = 0; i < frames.size(); i++) {
        panels
            .get(i)
            .add(
                Edits.withArrowScale(overTime.get(i), arrowScale, true)
                    .withX(axis -> fixed(axis, common.x()))
                    .withY(axis -> fixed(axis, common.y()))
                    .withRight(axis -> fixed(axis, common.right()))
                    .withColor(axis -> fixed(axis, common.color()))
                    .with(common.palette()));
      }
    }
    List<Page> steady = new ArrayList<>();
    for (int i = 0; i < frames.size(); i++) {
      steady.add(frames.get(i).with(panels.get(i)));
    }
    return steady;
  }

  private static PlotAxis fixed(PlotAxis axis, Scale scale) {
    return axis.orElse(scale.asAxis());
  }
}
