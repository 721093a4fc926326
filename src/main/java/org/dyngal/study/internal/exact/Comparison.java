package org.dyngal.study.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Squared distances from an exact profile, each relative to the profile's own mean square. */
public final class Comparison {
  private final Harmonics exact;
  private final double meanSquare;
  private final int highestMode;

  /** Prepares comparisons with series that end at the given mode. */
  public Comparison(ExactProfile profile, int highestMode) {
    Panels panels = profile.panels();
    this.highestMode = highestMode;
    exact = panels.modes(highestMode);
    meanSquare = panels.meanSquare();
  }

  /** The distance on the grid points alone. */
  public static double onGrid(ExactProfile profile, double[] values) {
    double[] exact = profile.sample(values.length);
    return ratio(
        IntStream.range(0, exact.length).mapToDouble(i -> Math.pow(values[i] - exact[i], 2)).sum(),
        Arrays.stream(exact).map(u -> u * u).sum());
  }

  /** The distance of the series through the grid values, over the whole interval. */
  public double everywhere(double[] values) {
    return ratio(Harmonics.of(values).distanceSquared(exact), meanSquare) + beyond(highestMode);
  }

  /** The distance of the nearest series that ends at a mode: the profile's own, cut there. */
  public double beyond(int mode) {
    return ratio(Math.max(0, meanSquare - exact.meanSquare(mode)), meanSquare);
  }

  static double ratio(double error, double size) {
    return error == 0 ? 0 : error / size;
  }
}
