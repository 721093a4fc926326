package org.dyngal.wavelet;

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

  /** The largest difference between two fields. */
  public static double distance(Field a, Field b) {
    return a.minus(b).magnitude().max();
  }
}
