package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/**
 * A copy of the few forced modes, one of each conjugate pair, for a {@link ForcingTerm} to change.
 * Each rank has those that it owns.
 */
public final class ForcedModes {
  private final Modes modes;
  final int[][] wavevectors;

  /** The number of forced modes on all ranks. */
  final long count;

  private final double[] byBlock;

  /** For each mode, the real and imaginary part of each component. */
  final double[][] values;

  final double[] energyFactors;

  private final double[] enstrophyFactors;

  /** Picks the modes of a field that the forcing covers, and refuses if there are none. */
  public ForcedModes(ForcingTerm forcing, Modes modes, StateField field) {
    this.modes = modes;
    List<int[]> found = new ArrayList<>();
    modes.forEach(
        (block, i, mx, my, mz) -> {
          boolean firstOfPair = mz > 0 || (mz == 0 && (my > 0 || (my == 0 && mx > 0)));
          if (firstOfPair
              && !modes.isNyquist(mx, my, mz)
              && forcing.covers(modes.radius(mx, my, mz))) {
            found.add(new int[] {mx, my, mz});
          }
        });
    count = modes.ranks().sum(found.size());
    byBlock = new double[modes.blocks()];
    if (count == 0) {
      throw new IllegalArgumentException(
          forcing
              + " covers none of the kept modes, 1 to "
              + modes.describeCutoff()
              + ". Widen its band.");
    }
    wavevectors = found.toArray(new int[0][]);
    values = new double[wavevectors.length][2 * field.components()];
    energyFactors = new double[wavevectors.length];
    enstrophyFactors = new double[wavevectors.length];
    for (int i = 0; i < wavevectors.length; i++) {
      int[] m = wavevectors[i];
      double k2 = modes.squaredWavenumber(m[0], m[1], m[2]);
      energyFactors[i] = field.kind().energyFactor(k2);
      enstrophyFactors[i] = field.kind().enstrophyFactor(k2);
    }
  }

  /** Takes the modes from a state. */
  public void read(Spectrum state) {
    for (int i = 0; i < values.length; i++) {
      int[] m = wavevectors[i];
      for (int c = 0; c < state.components(); c++) {
        values[i][2 * c] = state.re(c, m[0], m[1], m[2]);
        values[i][2 * c + 1] = state.im(c, m[0], m[1], m[2]);
      }
    }
  }

  /** Puts them back. */
  public void write(Spectrum state) {
    for (int i = 0; i < values.length; i++) {
      int[] m = wavevectors[i];
      for (int c = 0; c < state.components(); c++) {
        state.set(c, m[0], m[1], m[2], values[i][2 * c], values[i][2 * c + 1]);
      }
    }
  }

  /** The energy in the band. */
  public double energy() {
    return total(energyFactors);
  }

  /** The enstrophy in the band. */
  public double enstrophy() {
    return total(enstrophyFactors);
  }

  /** The mean size over the band of a table's entries, which it gives by block. */
  public double meanSize(IntFunction<double[]> table) {
    Arrays.fill(byBlock, 0);
    for (int[] m : wavevectors) {
      int block = modes.block(m[1], m[2]);
      byBlock[block] += Math.abs(table.apply(block)[modes.index(m[0], m[1], m[2])]);
    }
    return modes.owners().sum(byBlock) / count;
  }

  private double total(double[] factors) {
    Arrays.fill(byBlock, 0);
    for (int i = 0; i < values.length; i++) {
      int block = modes.block(wavevectors[i][1], wavevectors[i][2]);
      for (double part : values[i]) {
        byBlock[block] += factors[i] * part * part;
      }
    }
    return modes.owners().sum(byBlock);
  }

  /** Removes from a three-component mode whatever lies along its wavevector. */
  void removeDivergence(int mode) {
    int[] m = wavevectors[mode];
    double[] parts = values[mode];
    for (int part = 0; parts.length == 6 && part < 2; part++) {
      double along = 0;
      for (int c = 0; c < 3; c++) {
        along += modes.unit(c) * m[c] * parts[2 * c + part];
      }
      for (int c = 0; c < 3; c++) {
        parts[2 * c + part] -=
            modes.unit(c) * m[c] * along / modes.squaredWavenumber(m[0], m[1], m[2]);
      }
    }
  }
}
