package org.dyngal.projector.internal;

import java.util.Arrays;
import org.dyngal.field.Grid;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.wavelet.Wavelet;
import org.dyngal.wavelet.internal.Layout;
import org.dyngal.wavelet.internal.Pyramid;
import org.dyngal.wavelet.internal.WaveletAccess;

/** Removes the finest coefficients that outgrow their parents, then all but the largest. */
public final class PruningFilter implements Filter {
  /** A coefficient ranks at least as high as this share of what a jump would pass down to it. */
  private static final double INHERITED = 0.5;

  private static final double OVERGROWN = -1;

  private final WaveletSpace wavelets;
  private final Pyramid pyramid;
  private final Layout layout;
  private final double squaredRatio;
  private final int budget;
  private final Ranking ranking;

  /** The scale j whose modes, 2^(j−1) to 2^j, hold the cutoff: the finest, for a quadratic term. */
  private final int cutoffScale;

  /** The square that each slot is ranked by: at first that of its modulus. */
  private final double[] squares;

  /** Makes all storage for a run. */
  public PruningFilter(FilteredSpace space, Wavelet wavelet, double ratio, double share) {
    wavelets = new WaveletSpace(space, wavelet);
    pyramid = wavelets.pyramid();
    layout = pyramid.layout();
    squaredRatio = ratio * ratio / (1 << layout.dimension());
    int cutoff = Math.max(2, space.modes().cutoff());
    cutoffScale = Integer.SIZE - Integer.numberOfLeadingZeros(cutoff - 1);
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

  /** About how many bytes a run's pruning holds. */
  public static long bytes(Wavelet wavelet, Grid grid, int components) {
    Layout layout = new Layout(WaveletAccess.get().basis(wavelet), grid);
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
        removed += sieve(part, sheet * part.length, limit);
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
    int dimension = layout.dimension();
    for (int orientation = 0; orientation < layout.orientations(); orientation++) {
      for (int cell = 0; cell < 1 << (dimension * parentScale); cell++) {
        int parent = layout.slot(parentScale, orientation, cell);
        double bound = squaredRatio * largestAround(parent);
        for (int which = 0; which < 1 << dimension; which++) {
          int child = layout.child(parent, which);
          squares[child] = squares[child] > bound ? OVERGROWN : squares[child];
        }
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
    for (int slot = squares.length - 1; slot > 0; slot--) {
      double inherited = passedDown * squares[layout.parent(slot)];
      if (squares[slot] != OVERGROWN && inherited > squares[slot]) {
        squares[slot] = inherited;
      }
    }
  }

  private double largestAround(int slot) {
    double largest = squares[slot];
    for (int axis = 0; axis < layout.dimension(); axis++) {
      largest = Math.max(largest, squares[layout.neighbour(slot, axis, -1)]);
      largest = Math.max(largest, squares[layout.neighbour(slot, axis, 1)]);
    }
    return largest;
  }

  private double sieve(double[] part, int firstSlot, double limit) {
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
