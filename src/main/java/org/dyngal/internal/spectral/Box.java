package org.dyngal.internal.spectral;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dyngal.internal.fft.Tile;
import org.dyngal.internal.mpi.Ranks;

/**
 * The sizes from which {@link Modes} are made, known before anything is allocated. Each array has
 * an entry for each axis, and nobody writes to it.
 *
 * @param sizes the grid's points
 * @param lengths the domain's sides
 * @param cutoffs the largest mode numbers kept, at most half the size
 */
@SuppressWarnings("ArrayRecordComponent")
public record Box(int[] sizes, double[] lengths, int[] cutoffs) {
  /** 1, 2 or 3. */
  public int dimension() {
    return sizes.length;
  }

  /** The same grid with the cutoff that a rule gives for each axis. */
  public Box withCutoffs(IntUnaryOperator byAxis) {
    return new Box(sizes, lengths, byAxis(byAxis));
  }

  /** An array with a rule's value for each axis. */
  public int[] byAxis(IntUnaryOperator rule) {
    return IntStream.range(0, dimension()).map(rule).toArray();
  }

  /** For each axis, the spacing along x over its own, by which a speed counts in a CFL number. */
  public double[] relativeResolutions() {
    return IntStream.range(0, dimension())
        .mapToDouble(axis -> lengths[0] / sizes[0] / (lengths[axis] / sizes[axis]))
        .toArray();
  }

  /** How many doubles hold the real parts of one component, on the rank that has most. */
  public long places() {
    long places = (long) Tile.groups(cutoffs[dimension() - 1] + 1) * Tile.LANES;
    for (int axis = 0; axis < dimension() - 1; axis++) {
      places *= axis == 1 ? BlockOwners.mostRows(cutoffs[1], Ranks.all()) : 2L * cutoffs[axis] + 1;
    }
    return places;
  }
}
