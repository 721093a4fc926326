package org.dyngal.plot.internal.layer;

import java.awt.Color;
import java.awt.image.BufferedImage;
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
  private final int rays;
  private final double[] right;
  private final double[] up;
  private final double[] forward;
  private final double[] lamp;
  private final double[] halfway;
  private final double span;

  /** Distance behind the centre of the box, in its sides; infinite where a ray meets nothing. */
  private final float[] depth;

  private final float[] diffuse;
  private final float[] gloss;

  private RayCaster(Volume volume, Camera camera, int rays) {
    this.volume = volume;
    this.rays = rays;
    right = camera.right();
    up = camera.up();
    forward = camera.forward();
    span = camera.span();
    lamp = direction(-0.45, 0.6, 0.66);
    halfway = direction(-0.45, 0.6, 1.66);
    depth = new float[rays * rays];
    diffuse = new float[rays * rays];
    gloss = new float[rays * rays];
  }

  static BufferedImage picture(Volume volume, Camera camera, Color color, int pixels) {
    int oversampling = pixels > FINE ? 1 : OVERSAMPLING;
    RayCaster caster = new RayCaster(volume, camera, pixels * oversampling);
    Team team = Team.common();
    team.run(caster.rays, (row, worker) -> caster.cast(row));
    int[] rgb = new int[pixels * pixels];
    float[] paint = color.getRGBColorComponents(null);
    team.run(pixels, (row, worker) -> caster.develop(row, oversampling, paint, rgb));
    BufferedImage image = new BufferedImage(pixels, pixels, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, pixels, pixels, rgb);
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
    int n = volume.size();
    double[] origin = new double[3];
    double[] normal = new double[3];
    for (int column = 0; column < rays; column++) {
      double near = Double.NEGATIVE_INFINITY;
      double far = Double.POSITIVE_INFINITY;
      int entry = 0;
      int exit = 0;
      for (int axis = 0; axis < 3; axis++) {
        double offset =
            ((column + 0.5) / rays - 0.5) * right[axis] + (0.5 - (row + 0.5) / rays) * up[axis];
        origin[axis] = n * (0.5 + span * offset);
        double a = -origin[axis] / forward[axis];
        double b = (n - origin[axis]) / forward[axis];
        entry = Math.min(a, b) > near ? axis : entry;
        exit = Math.max(a, b) < far ? axis : exit;
        near = Math.max(near, Math.min(a, b));
        far = Math.min(far, Math.max(a, b));
      }
      int ray = row * rays + column;
      boolean inBox = near + 1e-5 < far;
      double t = inBox ? volume.hit(origin, forward, near, far) : Double.NaN;
      if (Double.isNaN(t)) {
        depth[ray] = Float.POSITIVE_INFINITY;
        diffuse[ray] = inBox ? WALL_GREYS[exit] : 1;
        continue;
      }
      depth[ray] = (float) (t / n);
      if (t == near) {
        // The box cuts the solid here: a flat cap, lit as that face is.
        diffuse[ray] = (float) (0.5 + 0.4 * Math.abs(lamp[entry]));
        continue;
      }
      volume.normal(
          origin[0] + t * forward[0],
          origin[1] + t * forward[1],
          origin[2] + t * forward[2],
          normal);
      double facing = Math.max(0, -Camera.dot(normal, forward));
      diffuse[ray] = (float) (0.16 + 0.3 * facing + 0.66 * Math.max(0, Camera.dot(normal, lamp)));
      gloss[ray] = (float) (0.45 * Math.pow(Math.max(0, Camera.dot(normal, halfway)), 30));
    }
  }

  private void develop(int row, int oversampling, float[] paint, int[] rgb) {
    int pixels = rays / oversampling;
    double deepest = Camera.breadth(forward);
    double[] sum = new double[3];
    for (int column = 0; column < pixels; column++) {
      sum[0] = sum[1] = sum[2] = 0;
      for (int s = 0; s < oversampling * oversampling; s++) {
        int y = row * oversampling + s / oversampling;
        int x = column * oversampling + s % oversampling;
        int ray = y * rays + x;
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
    double own = depth[y * rays + x];
    double shade = 0;
    for (int probe = 0; probe < SHADE_PROBES; probe++) {
      int px = x + (int) (rays * Spiral.X[probe]);
      int py = y + (int) (rays * Spiral.Y[probe]);
      if (px >= 0 && px < rays && py >= 0 && py < rays) {
        shade += Math.max(0, Math.min(1, (own - depth[py * rays + px] - 0.015) / 0.06));
      }
    }
    return 1 - 0.55 * shade / SHADE_PROBES;
  }

  /** Offsets that fill a small disc evenly, in widths of the picture. */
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
