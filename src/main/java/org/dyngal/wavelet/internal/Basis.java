package org.dyngal.wavelet.internal;

import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Team;

/** A family of wavelets, as the transforms see it. A new kind of wavelet is a new subclass. */
public abstract class Basis {
  private static final int LARGEST_DUAL_SQUARE = 1 << 14;

  Basis() {}

  /** Whether the wavelets are an orthonormal basis, rather than a dual tree's redundant frame. */
  public boolean orthogonal() {
    return true;
  }

  /** The number of arrays that one component's coefficients fill. */
  public final int trees(Grid grid) {
    return orthogonal() ? 1 : 1 << grid.dimension();
  }

  /** Refuses a grid on which these wavelets do not exist. */
  public final void check(Grid grid) {
    int n = grid.size();
    if (Integer.bitCount(n) != 1) {
      int below = Integer.highestOneBit(n);
      throw new IllegalArgumentException(
          "Wavelets need a grid whose size is a power of two, and this one has "
              + n
              + " points an axis. Use "
              + below
              + " or "
              + 2L * below
              + "; field.resample(n) moves a field there.");
    }
    if (!orthogonal() && grid.dimension() == 3) {
      throw new IllegalArgumentException(
          "Kingslets are offered in 1D and 2D only: in 3D they would take eight times the memory of"
              + " the field. Use an orthogonal wavelet, such as Wavelet.coiflet(12).");
    }
    if (!orthogonal() && grid.dimension() == 2 && n > LARGEST_DUAL_SQUARE) {
      throw new IllegalArgumentException(
          "Kingslets number their coefficients up to "
              + LARGEST_DUAL_SQUARE
              + "² points. Use a smaller grid or an orthogonal wavelet.");
    }
  }

  /** The bytes that a transform holds beside the coefficients, roughly. */
  public long scratchBytes(Grid grid, int components) {
    long doubles =
        switch (grid.dimension()) {
          case 1 -> 16L * grid.size();
          case 2 -> (long) grid.points() * (3 * components + trees(grid)) / 3;
          default -> (long) grid.size() * grid.size() * Team.common().size();
        };
    return Double.BYTES * doubles;
  }

  abstract Cascade plan(Grid grid, Team team);
}
