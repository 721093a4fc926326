package org.dyngal.plot.internal.layer;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dyngal.field.Grid;
import org.jspecify.annotations.Nullable;

/** The part of a periodic box on one side of a level, and its picture. */
public final class Solid {
  /** Up to so many points the cells would show as ripples, so the field is refined once. */
  private static final int COARSE = 64 * 64 * 64;

  private final double[] values;
  private final Grid grid;
  private final double level;
  private final boolean above;
  private List<Object> lastRequest = List.of();
  private @Nullable BufferedImage lastPicture;

  /** Keeps the array, which nobody may change afterward. */
  public Solid(double[] values, Grid grid, double level, boolean above) {
    this.values = values;
    this.grid = grid;
    this.level = level;
    this.above = above;
  }

  double level() {
    return level;
  }

  /** The sides of the box, as shares of the longest. */
  double[] sides() {
    double longest = IntStream.range(0, 3).mapToDouble(grid::length).max().orElseThrow();
    return IntStream.range(0, 3).mapToDouble(axis -> grid.length(axis) / longest).toArray();
  }

  /** The share of the grid points that lie inside. */
  double share() {
    long inside = Arrays.stream(values).filter(v -> above ? v > level : v < level).count();
    return (double) inside / values.length;
  }

  /** The picture. The last is kept, since a figure is often saved in two formats in a row. */
  synchronized BufferedImage picture(Camera camera, Color color, int width, int height) {
    List<Object> request = List.of(camera, color, width, height);
    if (lastPicture == null || !request.equals(lastRequest)) {
      int nx = grid.size(0);
      int ny = grid.size(1);
      int nz = grid.size(2);
      Volume volume =
          grid.points() <= COARSE
              ? new Volume(
                  Refinement.doubled(values, nx, ny, nz), 2 * nx, 2 * ny, 2 * nz, level, above)
              : new Volume(values, nx, ny, nz, level, above);
      lastPicture = RayCaster.picture(volume, sides(), camera, color, width, height);
      lastRequest = request;
    }
    return lastPicture;
  }
}
