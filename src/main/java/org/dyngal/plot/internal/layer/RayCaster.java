package org.dyngal.plot.internal.layer;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.dyngal.internal.parallel.Team;

/**
 * Pictures a solid with one ray a sample. Depth is told three ways, since a tangle of tubes needs
 * all of them: a lamp, haze with distance, and shade behind whatever stands in front.
 */
final class RayCaster {
  /** Rays across one pixel. */
  private static final int OVERSAMPLING = 2;

  /** Beyond this many pixels a side, edges are too fine to need more than one ray. */
  private static final int FINE = 900;

  private static final float[] WALL_GREYS = {0.945f, 0.98f, 0.91f};
  private static final double HAZE = 0.55;
  private static final int SHADE_PROBES = 12;

  private final Volume volume;
  private final int columns;
  private final int rows;
  private final double[] right;
  private final double[] up;
  private final double[] forward;
  private final double[] lamp;
  private final double[] halfway;
  private final double width;
  private final double height;
  private final double deepest;

  /** The longest side in spacings of the finest axis, which are the unit of distance on a ray. */
  private final double scale;

  /** The points per length of each axis, as a share of the finest's. */
  private final double[] density = new double[3];

  /** The direction of sight in grid indices. */
  private final double[] stride = new double[3];

  /**
   * Distance behind the centre of the box, in longest sides; infinite where a ray meets nothing.
   */
  private final float[] depth;

  private final float[] diffuse;
  private final float[] gloss;

  private RayCaster(Volume volume, double[] sides, Camera camera, int columns, int rows) {
    this.volume = volume;
    this.columns = columns;
    this.rows = rows;
    right = camera.right();
    up = camera.up();
    forward = camera.forward();
    width = camera.width(sides);
    height = camera.height(sides);
    deepest = Camera.breadth(forward, sides);
    scale = IntStream.range(0, 3).mapToDouble(a -> volume.size(a) / sides[a]).max().orElseThrow();
    for (int axis = 0; axis < 3; axis++) {
      density[axis] = volume.size(axis) / sides[axis] / scale;
      stride[axis] = density[axis] * forward[axis];
    }
    lamp = direction(-0.45, 0.6, 0.66);
    halfway = direction(-0.45, 0.6, 1.66);
    depth = new float[columns * rows];
    diffuse = new float[columns * rows];
    gloss = new float[columns * rows];
  }

  static BufferedImage picture(
      Volume volume, double[] sides, Camera camera, Color color, int width, int height) {
    int oversampling = width * height > FINE * FINE ? 1 : OVERSAMPLING;
    RayCaster caster =
        new RayCaster(volume, sides, camera, width * oversampling, height * oversampling);
    Team team = Team.common();
    team.run(caster.rows, (row, worker) -> caster.cast(row));
    int[] rgb = new int[width * height];
    float[] paint = color.getRGBColorComponents(null);
    team.run(height, (row, worker) -> caster.averageSamples(row, oversampling, paint, rgb));
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, width, height, rgb);
    return image;
  }

  private double[] direction(double rightward, double upward, double toward) {
    double length = Math.sqrt(rightward * rightward + upward * upward + toward * toward);
    double[] unit = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      unit[axis] = (rightward * right[axis] + upward * up[axis] - toward * forward[axis]) / length;
    }
    return unit;
  }

  private void cast(int row) {
    double[] origin = new double[3];
    double[] normal = new double[3];
    for (int column = 0; column < columns; column++) {
      double near = Double.NEGATIVE_INFINITY;
      double far = Double.POSITIVE_INFINITY;
      int entry = 0;
      int exit = 0;
      for (int axis = 0; axis < 3; axis++) {
        double offset =
            ((column + 0.5) / columns - 0.5) * width * right[axis]
                + (0.5 - (row + 0.5) / rows) * height * up[axis];
        origin[axis] = 0.5 * volume.size(axis) + scale * density[axis] * offset;
        double a = -origin[axis] / stride[axis];
        double b = (volume.size(axis) - origin[axis]) / stride[axis];
        entry = Math.min(a, b) > near ? axis : entry;
        exit = Math.max(a, b) < far ? axis : exit;
        near = Math.max(near, Math.min(a, b));
        far = Math.min(far, Math.max(a, b));
      }
      int ray = row * columns + column;
      boolean inBox = near + 1e-5 < far;
      double t = inBox ? volume.hit(origin, stride, near, far) : Double.NaN;
      if (Double.isNaN(t)) {
        depth[ray] = Float.POSITIVE_INFINITY;
        diffuse[ray] = inBox ? WALL_GREYS[exit] : 1;
        continue;
      }
      depth[ray] = (float) (t / scale);
      if (t == near) {
        // The box cuts the solid here: a flat cap, lit as that face is.
        diffuse[ray] = (float) (0.5 + 0.4 * Math.abs(lamp[entry]));
        continue;
      }
      volume.normal(
          origin[0] + t * stride[0],
          origin[1] + t * stride[1],
          origin[2] + t * stride[2],
          density,
          normal);
      double facing = Math.max(0, -Camera.dot(normal, forward));
      diffuse[ray] = (float) (0.16 + 0.3 * facing + 0.66 * Math.max(0, Camera.dot(normal, lamp)));
      gloss[ray] = (float) (0.45 * Math.pow(Math.max(0, Camera.dot(normal, halfway)), 30));
    }
  }

  private void averageSamples(int row, int oversampling, float[] paint, int[] rgb) {
    int pixels = columns / oversampling;
    double[] sum = new double[3];
    for (int column = 0; column < pixels; column++) {
      sum[0] = sum[1] = sum[2] = 0;
      for (int s = 0; s < oversampling * oversampling; s++) {
        int y = row * oversampling + s / oversampling;
        int x = column * oversampling + s % oversampling;
        int ray = y * columns + x;
        boolean solid = Float.isFinite(depth[ray]);
        double light = solid ? diffuse[ray] * openness(x, y) : 0;
        double distance = solid ? depth[ray] / deepest + 0.5 : 0;
        double haze = HAZE * distance * distance;
        for (int c = 0; c < 3; c++) {
          double lit = Math.min(1, paint[c] * light + gloss[ray]);
          sum[c] += solid ? lit + haze * (0.96 - lit) : diffuse[ray];
        }
      }
      for (int c = 0; c < 3; c++) {
        int value = (int) Math.round(255 * sum[c] / (oversampling * oversampling));
        rgb[row * pixels + column] |= value << (16 - 8 * c);
      }
    }
  }

  /** Less than 1 where nearer surfaces stand close by, sampled along a spiral. */
  private double openness(int x, int y) {
    double own = depth[y * columns + x];
    int longer = Math.max(columns, rows);
    double shade = 0;
    for (int probe = 0; probe < SHADE_PROBES; probe++) {
      int px = x + (int) (longer * Spiral.X[probe]);
      int py = y + (int) (longer * Spiral.Y[probe]);
      if (px >= 0 && px < columns && py >= 0 && py < rows) {
        shade += Math.max(0, Math.min(1, (own - depth[py * columns + px] - 0.015) / 0.06));
      }
    }
    return 1 - 0.55 * shade / SHADE_PROBES;
  }

  /** Offsets that fill a small disc evenly, in longer sides of the picture. */
  private static final class Spiral {
    static final double[] X = new double[SHADE_PROBES];
    static final double[] Y = new double[SHADE_PROBES];

    static {
      for (int i = 0; i < SHADE_PROBES; i++) {
        double radius = 0.01 * (i + 1) / SHADE_PROBES;
        double angle = i * Math.PI * (3 - Math.sqrt(5));
        X[i] = radius * Math.cos(angle);
        Y[i] = radius * Math.sin(angle);
      }
    }

    private Spiral() {}
  }
}
