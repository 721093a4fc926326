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

  /** The number of sheets in its {@link CoefficientLayout}. */
  public final int sheets(Grid grid) {
    return trees(grid) == 4 ? 2 : 1;
  }

  /** Refuses a grid on which these wavelets do not exist. */
  public final void check(Grid grid) {
    Depth.requireEnough(grid);
    if (!orthogonal() && grid.dimension() == 3) {
      throw new IllegalArgumentException(
          "Kingslets are offered in 1D and 2D only: in 3D they would take eight times the memory of"
              + " the field. Use an orthogonal wavelet, such as Wavelet.coiflet(12).");
    }
    if (!orthogonal()
        && grid.dimension() == 2
        && grid.points() > LARGEST_DUAL_SQUARE * LARGEST_DUAL_SQUARE) {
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
          case 1 -> 16L * grid.points();
          case 2 -> (long) grid.points() * (3 * components + trees(grid)) / 3;
          default ->
              (long) Math.max(grid.size(0), grid.size(1)) * grid.size(2) * Team.common().size();
        };
    return Double.BYTES * doubles;
  }

  abstract Cascade plan(CoefficientLayout layout, Team team);
}
