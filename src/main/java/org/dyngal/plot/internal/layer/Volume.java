package org.dyngal.plot.internal.layer;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The solid on one side of a level of a periodic field, interpolated trilinearly. Positions are in
 * grid spacings, from 0 to the size of each axis. Rays skip the blocks of cells that hold none of
 * the solid.
 */
final class Volume {
  private static final int BLOCK = 4;
  private static final double STEP = 0.45;

  private static final double NUDGE = 1e-6;
  private static final int BISECTIONS = 6;

  private final double[] values;
  private final int nx;
  private final int ny;
  private final int nz;
  private final double level;
  private final double sign;
  private final int[] blocks;
  private final boolean[] occupied;

  /** The cells with a corner in the solid: far smaller than the field, so it stays in the cache. */
  private final BitSet touched = new BitSet();

  Volume(double[] values, int nx, int ny, int nz, double level, boolean above) {
    this.values = values;
    this.nx = nx;
    this.ny = ny;
    this.nz = nz;
    this.level = level;
    sign = above ? 1 : -1;
    blocks = IntStream.of(nx, ny, nz).map(size -> (size + BLOCK - 1) / BLOCK).toArray();
    occupied = new boolean[blocks[0] * blocks[1] * blocks[2]];
    for (int p = 0; p < values.length; p++) {
      if (sign * (values[p] - level) > 0) {
        occupyAround(p / nz / ny, p / nz % ny, p % nz);
      }
    }
  }

  /** Marks the eight cells that have this grid point for a corner, and their blocks. */
  private void occupyAround(int i, int j, int k) {
    for (int corner = 0; corner < 8; corner++) {
      int a = wrap(i - (corner & 1), nx);
      int b = wrap(j - ((corner >> 1) & 1), ny);
      int c = wrap(k - (corner >> 2), nz);
      touched.set((a * ny + b) * nz + c);
      occupied[(a / BLOCK * blocks[1] + b / BLOCK) * blocks[2] + c / BLOCK] = true;
    }
  }

  int size(int axis) {
    return axis == 0 ? nx : axis == 1 ? ny : nz;
  }

  /** The distance at which a ray first meets the solid between two distances; NaN if never. */
  double hit(double[] origin, double[] direction, double near, double far) {
    double t = near + NUDGE;
    if (isInside(origin, direction, t)) {
      return near;
    }
    while (t < far) {
      int block = 0;
      double exit = far;
      for (int axis = 0; axis < 3; axis++) {
        int b = Math.min(blocks[axis] - 1, (int) (origin[axis] + t * direction[axis]) / BLOCK);
        block = block * blocks[axis] + b;
        if (Math.abs(direction[axis]) > NUDGE) {
          double wall = (direction[axis] > 0 ? b + 1 : b) * BLOCK;
          exit = Math.min(exit, (wall - origin[axis]) / direction[axis]);
        }
      }
      for (; occupied[block] && t < exit; t += STEP) {
        if (isInside(origin, direction, Math.min(t + STEP, exit))) {
          return bisect(origin, direction, t, Math.min(t + STEP, exit));
        }
      }
      t = Math.max(exit, occupied[block] ? t - STEP : t) + NUDGE;
    }
    return Double.NaN;
  }

  private double bisect(double[] origin, double[] direction, double outside, double inside) {
    double before = outside;
    double after = inside;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (before + after) / 2;
      if (isInside(origin, direction, middle)) {
        after = middle;
      } else {
        before = middle;
      }
    }
    return after;
  }

  private boolean isInside(double[] origin, double[] direction, double t) {
    double x = origin[0] + t * direction[0];
    double y = origin[1] + t * direction[1];
    double z = origin[2] + t * direction[2];
    return touched.get((wrap((int) x, nx) * ny + wrap((int) y, ny)) * nz + wrap((int) z, nz))
        && excess(x, y, z) > 0;
  }

  /**
   * Writes the outward normal, from differences over a whole cell so that facets do not show.
   * {@code density} is in proportion to each axis' points per length.
   */
  void normal(double x, double y, double z, double[] density, double[] normal) {
    double h = 0.5;
    normal[0] = density[0] * (excess(x - h, y, z) - excess(x + h, y, z));
    normal[1] = density[1] * (excess(x, y - h, z) - excess(x, y + h, z));
    normal[2] = density[2] * (excess(x, y, z - h) - excess(x, y, z + h));
    double length = Math.sqrt(Camera.dot(normal, normal));
    for (int axis = 0; axis < 3; axis++) {
      normal[axis] = length > 0 ? normal[axis] / length : 0;
    }
  }

  /** Positive inside the solid. */
  private double excess(double x, double y, double z) {
    int i = (int) (x + 1) - 1;
    int j = (int) (y + 1) - 1;
    int k = (int) (z + 1) - 1;
    int j0 = wrap(j, ny);
    int j1 = wrap(j + 1, ny);
    double low = plane(wrap(i, nx), j0, j1, y - j, k, z - k);
    double high = plane(wrap(i + 1, nx), j0, j1, y - j, k, z - k);
    return sign * (low + (x - i) * (high - low) - level);
  }

  private double plane(int i, int j0, int j1, double v, int k, double w) {
    int a = (i * ny + j0) * nz;
    int b = (i * ny + j1) * nz;
    int k0 = wrap(k, nz);
    int k1 = wrap(k + 1, nz);
    double low = values[a + k0] + w * (values[a + k1] - values[a + k0]);
    double high = values[b + k0] + w * (values[b + k1] - values[b + k0]);
    return low + v * (high - low);
  }

  private static int wrap(int index, int size) {
    return index < 0 ? index + size : index >= size ? index - size : index;
  }
}
