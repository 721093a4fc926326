package org.dyngal.projector.internal;

import java.util.Arrays;
import org.dyngal.field.Grid;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.CoefficientLayout;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletAccess;

/** Removes the finest coefficients that outgrow their parents, then all but the largest. */
public final class PruningFilter implements Filter {
  /** A coefficient ranks at least as high as this share of what a jump would pass down to it. */
  private static final double INHERITED = 0.5;

  private static final double OVERGROWN = -1;

  private final WaveletSpace wavelets;
  private final Pyramid pyramid;
  private final CoefficientLayout layout;
  private final double squaredRatio;
  private final int budget;
  private final Ranking ranking;

  /** The coarsest scale that holds the cutoff of an axis: the finest, for a quadratic term. */
  private final int cutoffScale;

  /** The square that each slot is ranked by: at first that of its modulus. */
  private final double[] squares;

  // For the row of parents in hand: where the rows beside it start, and those of its children.
  private final int[] rowsBeside;
  private final int[] rowsOfChildren;

  /** Makes all storage for a run. */
  public PruningFilter(FilteredSpace space, Wavelet wavelet, double ratio, double share) {
    wavelets = new WaveletSpace(space, wavelet);
    pyramid = wavelets.pyramid();
    layout = pyramid.layout();
    squaredRatio = ratio * ratio / (1 << layout.dimension());
    cutoffScale = cutoffScale(layout, space.modes());
    rowsBeside = new int[2 * (layout.dimension() - 1)];
    rowsOfChildren = new int[1 << (layout.dimension() - 1)];
    budget = (int) (share * layout.size());
    if (budget == 0) {
      throw new IllegalArgumentException(
          "A share of "
              + share
              + " of "
              + layout.size()
              + " coefficients is less than one. Keep a larger share, or take a finer grid.");
    }
    squares = new double[layout.slots()];
    ranking = new Ranking(squares.length);
  }

  /** A scale with m positions holds the modes from m/2 to m. Scale 0 has no parents to outgrow. */
  private static int cutoffScale(CoefficientLayout layout, Modes modes) {
    int coarsest = layout.scales();
    for (int axis = 0; axis < layout.dimension(); axis++) {
      while (coarsest > 1 && layout.positions(coarsest - 1, axis) >= modes.cutoff(axis)) {
        coarsest--;
      }
    }
    return coarsest;
  }

  /** About how many bytes a run's pruning holds. */
  public static long bytes(Wavelet wavelet, Grid grid, int components) {
    CoefficientLayout layout = new CoefficientLayout(WaveletAccess.get().basis(wavelet), grid);
    return WaveletSpace.bytes(wavelet, grid, components) + 2L * Double.BYTES * layout.slots();
  }

  @Override
  public void afterStep(double t, Spectrum state, Losses losses) {
    wavelets.analyse(state);
    measure();
    for (int scale = layout.scales() - 1; scale >= cutoffScale; scale--) {
      markOvergrown(scale - 1);
    }
    inherit();
    double limit = ranking.largestAfter(budget, squares);
    double removed = 0;
    int kept = 0;
    for (int slot = 0; slot < squares.length; slot++) {
      kept += squares[slot] > limit ? 1 : 0;
    }
    for (int sheet = 0; sheet < layout.sheets(); sheet++) {
      for (double[] part : pyramid.sheet(sheet)) {
        removed += zeroWeak(part, sheet * part.length, limit);
      }
    }
    losses.threshold = Math.sqrt(limit);
    losses.kept = (double) kept / layout.size();
    losses.significant = losses.kept;
    wavelets.synthesise(removed, state, losses);
  }

  private void measure() {
    Arrays.fill(squares, 0);
    for (int sheet = 0; sheet < layout.sheets(); sheet++) {
      int first = sheet * layout.points();
      for (double[] part : pyramid.sheet(sheet)) {
        for (int i = 0; i < part.length; i++) {
          squares[first + i] += part[i] * part[i];
        }
      }
    }
  }

  private void markOvergrown(int parentScale) {
    int width = layout.positions(parentScale, layout.dimension() - 1);
    for (int orientation = 0; orientation < layout.orientations(); orientation++) {
      for (int cell = 0; cell < layout.cells(parentScale); cell += width) {
        markChildrenOfRow(layout.slot(parentScale, orientation, cell), width);
      }
    }
  }

  private void markChildrenOfRow(int row, int width) {
    for (int i = 0; i < rowsBeside.length; i++) {
      rowsBeside[i] = layout.neighbour(row, i / 2, i % 2 == 0 ? -1 : 1);
    }
    for (int i = 0; i < rowsOfChildren.length; i++) {
      rowsOfChildren[i] = layout.child(row, 2 * i);
    }
    for (int position = 0; position < width; position++) {
      double bound = squaredRatio * largestAround(row, position, width);
      for (int children : rowsOfChildren) {
        int child = children + 2 * position;
        squares[child] = squares[child] > bound ? OVERGROWN : squares[child];
        squares[child + 1] = squares[child + 1] > bound ? OVERGROWN : squares[child + 1];
      }
    }
  }

  /**
   * A coefficient that was removed regains only Δt times its slope in a step. Ranked by that alone
   * it could never return as Δt shrinks, and the kept set would hold a moving shock back.
   */
  private void inherit() {
    double passedDown = INHERITED * INHERITED / (1 << layout.dimension());
    // Downwards, since a parent's slot comes before its children's and must be read unchanged.
    int width = layout.rowLength();
    for (int row = squares.length - width; row >= 0; row -= width) {
      int parents = layout.parent(row);
      for (int i = width - 1; i >= 0; i--) {
        double inherited = passedDown * squares[parents + (i >> 1)];
        if (squares[row + i] != OVERGROWN && inherited > squares[row + i]) {
          squares[row + i] = inherited;
        }
      }
    }
  }

  private double largestAround(int row, int position, int width) {
    double before = squares[row + (position == 0 ? width - 1 : position - 1)];
    double after = squares[row + (position == width - 1 ? 0 : position + 1)];
    double largest = Math.max(squares[row + position], Math.max(before, after));
    for (int beside : rowsBeside) {
      largest = Math.max(largest, squares[beside + position]);
    }
    return largest;
  }

  private double zeroWeak(double[] part, int firstSlot, double limit) {
    double removed = 0;
    for (int i = 0; i < part.length; i++) {
      if (squares[firstSlot + i] <= limit) {
        removed += part[i] * part[i];
        part[i] = 0;
      }
    }
    return removed;
  }
}
