package org.dyngal.equation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/**
 * A copy of the few forced modes, one of each conjugate pair, for a {@link ForcingTerm} to change.
 */
public final class ForcedModes {
  final int[][] wavevectors;

  /** For each mode, the real and imaginary part of each component. */
  final double[][] values;

  final double[] energyFactors;

  private final double[] enstrophyFactors;

  /** Picks the modes that the forcing covers, and refuses if there are none. */
  public ForcedModes(ForcingTerm stirrer, Modes modes, Variable variable) {
    List<int[]> found = new ArrayList<>();
    modes.forEach(
        (block, i, mx, my, mz) -> {
          boolean firstOfPair = mz > 0 || (mz == 0 && (my > 0 || (my == 0 && mx > 0)));
          boolean nyquist = 2 * Math.max(Math.max(Math.abs(mx), Math.abs(my)), mz) == modes.size();
          if (firstOfPair && !nyquist && stirrer.covers(Math.sqrt(square(mx, my, mz)))) {
            found.add(new int[] {mx, my, mz});
          }
        });
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          stirrer + " covers none of the kept modes, 1 to " + modes.cutoff() + ". Widen its band.");
    }
    wavevectors = found.toArray(new int[0][]);
    values = new double[wavevectors.length][2 * variable.components()];
    energyFactors = new double[wavevectors.length];
    enstrophyFactors = new double[wavevectors.length];
    for (int i = 0; i < wavevectors.length; i++) {
      int[] m = wavevectors[i];
      double k2 = square(m[0], m[1], m[2]) * modes.unit() * modes.unit();
      energyFactors[i] = variable.energyFactor(k2);
      enstrophyFactors[i] = variable.enstrophyFactor(k2);
    }
  }

  static double square(int mx, int my, int mz) {
    return (double) mx * mx + (double) my * my + (double) mz * mz;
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
  public double meanSize(Modes modes, IntFunction<double[]> table) {
    double sum = 0;
    for (int[] m : wavevectors) {
      sum += Math.abs(table.apply(modes.block(m[1], m[2]))[modes.index(m[0], m[1], m[2])]);
    }
    return sum / wavevectors.length;
  }

  private double total(double[] factors) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      for (double part : values[i]) {
        sum += factors[i] * part * part;
      }
    }
    return sum;
  }

  /** Removes from the parts of a three-component mode whatever lies along its wavevector. */
  static void removeDivergence(int[] m, double[] parts) {
    for (int part = 0; parts.length == 6 && part < 2; part++) {
      double along = m[0] * parts[part] + m[1] * parts[2 + part] + m[2] * parts[4 + part];
      for (int c = 0; c < 3; c++) {
        parts[2 * c + part] -= m[c] * along / square(m[0], m[1], m[2]);
      }
    }
  }
}
