package org.dyngal.wavelet;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;

/** Grids, fields and wavelets for the tests of wavelets and projectors. */
public final class Samples {
  /** One orthogonal wavelet of each kind, with both parities of delay. */
  public static final List<Wavelet> ORTHOGONAL =
      List.of(
          Wavelet.haar(),
          Wavelet.daubechies(4),
          Wavelet.symlet(10),
          Wavelet.coiflet(12),
          Wavelet.meyer(),
          Wavelet.shannon());

  private Samples() {}

  /** A line, square or cube. */
  public static Grid grid(int dimension, int n) {
    return dimension == 1 ? Grid.line(n) : dimension == 2 ? Grid.square(n) : Grid.cube(n);
  }

  /** The grid with sizes such as "96" or "64x32x48". */
  public static Grid grid(String sizes) {
    int[] points = Arrays.stream(sizes.split("x")).mapToInt(Integer::parseInt).toArray();
    return grid(points.length, 4).withSizes(points);
  }

  /** The number of positions of a scale along an axis, as documented. */
  public static int positions(Coefficients all, int scale, int axis) {
    return all.grid().size(axis) >> (all.scales() - scale);
  }

  /** Gaussian white noise of deviation 1. */
  public static Field noise(Grid grid, long seed) {
    Random random = new Random(seed);
    double[] values = new double[grid.points()];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextGaussian();
    }
    return Field.of(grid, values);
  }

  /** Sharp fronts of height 1 under faint noise. */
  public static Field fronts(Grid grid, long seed) {
    Field front =
        switch (grid.dimension()) {
          case 1 -> Field.of(grid, x -> x < 0.3 ? 1 : 0);
          case 2 -> Field.of(grid, (x, y) -> Math.hypot(x - 1, y - 2) < 0.8 ? 1 : 0);
          default -> Field.of(grid, (x, y, z) -> x + 2 * y + 3 * z < 3 ? 1 : 0);
        };
    return front.plus(noise(grid, seed).times(0.01));
  }

  /** Copies of a scalar field side by side, on a grid whose sizes are multiples of its own. */
  public static Field tiled(Field u, Grid grid) {
    double[] own = u.values();
    double[] values = new double[grid.points()];
    for (int i = 0; i < values.length; i++) {
      int index = 0;
      int stride = values.length;
      for (int axis = 0; axis < grid.dimension(); axis++) {
        stride /= grid.size(axis);
        index = index * u.grid().size(axis) + i / stride % u.grid().size(axis);
      }
      values[i] = own[index];
    }
    return Field.of(grid, values);
  }

  /** The largest difference between two fields. */
  public static double distance(Field a, Field b) {
    return a.minus(b).magnitude().max();
  }
}
