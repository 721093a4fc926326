package org.dyngal.plot.internal.layer;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a periodic cube on one side of a level, and its picture. */
public final class Solid {
  /** Up to this size the cells would show as ripples, so the field is refined once. */
  private static final int COARSE = 64;

  private final double[] values;
  private final int size;
  private final double level;
  private final boolean above;
  private List<Object> lastRequest = List.of();
  private @Nullable BufferedImage lastPicture;

  /** Keeps the array, which nobody may change afterward. */
  public Solid(double[] values, int size, double level, boolean above) {
    this.values = values;
    this.size = size;
    this.level = level;
    this.above = above;
  }

  double level() {
    return level;
  }

  /** The share of the grid points that lie inside. */
  double share() {
    long inside = Arrays.stream(values).filter(v -> above ? v > level : v < level).count();
    return (double) inside / values.length;
  }

  /** The picture. The last is kept, since a figure is often saved in two formats in a row. */
  synchronized BufferedImage picture(Camera camera, Color color, int pixels) {
    List<Object> request = List.of(camera, color, pixels);
    if (lastPicture == null || !request.equals(lastRequest)) {
      Volume volume =
          size <= COARSE
              ? new Volume(Refinement.doubled(values, size), 2 * size, level, above)
              : new Volume(values, size, level, above);
      lastPicture = RayCaster.picture(volume, camera, color, pixels);
      lastRequest = request;
    }
    return lastPicture;
  }
}
