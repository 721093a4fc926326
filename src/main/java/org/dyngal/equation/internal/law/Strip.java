package org.dyngal.equation.internal.law;

import java.util.Arrays;
import org.dyngal.internal.kernel.FormulaKernel;

/**
 * Rows of finite volumes that follow each other along one axis, with two rows of ghosts at each
 * end. Arrays are by field, and then row by row.
 */
public final class Strip {
  public static final int GHOSTS = 2;

  /** The volumes in a row, and so the distance between neighbours along the axis. */
  public final int width;

  public final double[][] states;

  /** The same arrays, and then x, y and t for a law that uses them. */
  public final double[][] statesAndPlaces;

  /** 1 where a volume may have a slope, and 0 where it must be constant. */
  public final double[] sloped;

  /** What passes through the lower face of each volume. */
  public final double[][] flux;

  public final double[][] advanced;

  /** By field, what its tolerances are shares of. */
  public final double[] scales;

  /** Where the upper ghosts begin. */
  public int end;

  public Strip(double[] scales, int width, int mostRows) {
    this.scales = scales;
    int fields = scales.length;
    this.width = width;
    sloped = new double[(mostRows + 2 * GHOSTS + 1) * width + FormulaKernel.MOST_LANES];
    statesAndPlaces = new double[fields + StateRows.PLACES][sloped.length];
    states = Arrays.copyOf(statesAndPlaces, fields);
    flux = new double[fields][sloped.length];
    advanced = new double[fields][sloped.length];
  }

  /** Where the lower ghosts end. */
  public int start() {
    return GHOSTS * width;
  }
}
