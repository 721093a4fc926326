package org.dyngal.field.internal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.field.Grid;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** Spectra with given moduli, whose phases depend on the seed and the wavevector alone. */
public final class RandomModes {
  /** A tail whose amplitudes are this far below the peak is lost in round-off, and not stored. */
  private static final double NEGLIGIBLE = 1e-18;

  private RandomModes() {}

  /** Fills whole shells, each with the kinetic energy that {@code energy} gives for it. */
  public static Spectrum withSpectrum(Grid grid, DoubleUnaryOperator energy, long seed) {
    double[] speeds = new double[grid.size() / 2];
    Arrays.setAll(speeds, k -> k == 0 ? 0 : Math.sqrt(2 * evaluate(energy, k, "spectrum")));
    Spectrum spectrum = ClassicFlows.zero(grid, lastThatMatters(speeds));
    Modes modes = spectrum.modes();
    double[] counts = new double[2 * modes.cutoff() + 1];
    modes.forEach((b, i, mx, my, mz) -> counts[Calculus.shell(mx, my, mz)] += modes.weight(b)[i]);
    fill(
        spectrum,
        seed,
        k -> {
          int shell = (int) Math.round(k);
          double speed = speeds[shell] / Math.sqrt(counts[shell]);
          return grid.dimension() == 2 ? modes.unit() * k * speed : speed;
        });
    return spectrum;
  }

  /** Fills whole shells, each mode with the modulus that {@code amplitude} gives for its own. */
  public static Spectrum withAmplitude(Grid grid, DoubleUnaryOperator amplitude, long seed) {
    // Every modulus is tried, since a narrow band may lie between two whole numbers.
    double[] peaks = new double[grid.size() / 2];
    int last = peaks.length - 1;
    int reachY = grid.dimension() > 1 ? last : 0;
    int reachZ = grid.dimension() > 2 ? last : 0;
    for (int mx = 1; mx <= last; mx++) {
      for (int my = 0; my <= Math.min(mx, reachY); my++) {
        for (int mz = 0; mz <= Math.min(my, reachZ); mz++) {
          int shell = Calculus.shell(mx, my, mz);
          if (shell <= last) {
            double value = evaluate(amplitude, modulus(mx, my, mz), "amplitude");
            peaks[shell] = Math.max(peaks[shell], value);
          }
        }
      }
    }
    Spectrum spectrum = ClassicFlows.zero(grid, lastThatMatters(peaks));
    fill(spectrum, seed, amplitude);
    return spectrum;
  }

  private static int lastThatMatters(double[] amplitudes) {
    double peak = Arrays.stream(amplitudes).max().orElseThrow();
    if (peak == 0) {
      throw new IllegalArgumentException(
          "The random field would be zero: its function of k is 0 from k = 1 to "
              + (amplitudes.length - 1)
              + ". Here k counts waves across the domain, and a finer grid holds more."
              + Checks.hintIfZero(peak));
    }
    int last = amplitudes.length - 1;
    while (amplitudes[last] <= NEGLIGIBLE * peak) {
      last--;
    }
    return last;
  }

  private static double evaluate(DoubleUnaryOperator function, double k, String what) {
    double value = function.applyAsDouble(k);
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(
          "The " + what + " is " + value + " at k = " + k + ". It must be finite and at least 0.");
    }
    return value;
  }

  private static void fill(Spectrum spectrum, long seed, DoubleUnaryOperator amplitude) {
    Modes modes = spectrum.modes();
    modes.forEach(
        (block, i, mx, my, mz) -> {
          boolean firstOfPair = mz > 0 || my > 0 || (my == 0 && mx > 0);
          if (firstOfPair && Calculus.shell(mx, my, mz) <= modes.cutoff()) {
            double size = amplitude.applyAsDouble(modulus(mx, my, mz));
            long own = Noise.mix(seed, mx, my, mz);
            double[] parts = modes.dimension() == 3 ? across(own, mx, my, mz) : phase(own);
            for (int c = 0; c < spectrum.components(); c++) {
              spectrum.set(c, mx, my, mz, size * parts[2 * c], size * parts[2 * c + 1]);
            }
          }
        });
  }

  private static double[] phase(long seed) {
    double angle = 2 * Math.PI * Noise.uniform(seed, 0);
    return new double[] {StrictMath.cos(angle), StrictMath.sin(angle)};
  }

  /** A complex unit vector, uniform among those normal to the wavevector. */
  private static double[] across(long seed, int mx, int my, int mz) {
    double[] parts = new double[6];
    for (int part = 0; part < 2; part++) {
      double x = Noise.gaussian(seed, part);
      double y = Noise.gaussian(seed, part + 2L);
      double z = Noise.gaussian(seed, part + 4L);
      parts[part] = my * z - mz * y;
      parts[part + 2] = mz * x - mx * z;
      parts[part + 4] = mx * y - my * x;
    }
    double norm = Math.sqrt(Sums.ofSquares(parts));
    Arrays.setAll(parts, p -> parts[p] / norm);
    return parts;
  }

  private static double modulus(int mx, int my, int mz) {
    return Math.sqrt((double) mx * mx + (double) my * my + (double) mz * mz);
  }
}
