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
    Modes axes = axesOf(grid);
    double[] speeds = new double[wholeShells(axes)];
    Arrays.setAll(speeds, k -> k == 0 ? 0 : Math.sqrt(2 * evaluate(energy, k, "spectrum")));
    int last = lastThatMatters(speeds);
    Spectrum spectrum = ClassicFlows.zero(grid, axis -> Math.max(1, reach(axes, axis, last)));
    Modes modes = spectrum.modes();
    double[] counts =
        modes.sums(
            Shells.count(modes),
            (sums, b, i, mx, my, mz) -> sums[Shells.of(modes, mx, my, mz)] += modes.weight(b)[i]);
    double unit = Shells.width(modes);
    fill(
        spectrum,
        last,
        seed,
        k -> {
          int shell = Shells.of(k);
          double speed = speeds[shell] / Math.sqrt(counts[shell]);
          return grid.dimension() == 2 ? unit * k * speed : speed;
        });
    return spectrum;
  }

  /** Fills whole shells, each mode with the modulus that {@code amplitude} gives for its own. */
  public static Spectrum withAmplitude(Grid grid, DoubleUnaryOperator amplitude, long seed) {
    Modes axes = axesOf(grid);
    int last = lastThatMatters(peaks(axes, amplitude));
    Spectrum spectrum = ClassicFlows.zero(grid, axis -> Math.max(1, reach(axes, axis, last)));
    fill(spectrum, last, seed, amplitude);
    return spectrum;
  }

  /** The largest amplitude in each shell. Every modulus is tried, since a band may be narrow. */
  private static double[] peaks(Modes axes, DoubleUnaryOperator amplitude) {
    double[] peaks = new double[wholeShells(axes)];
    int[] reach = Arrays.copyOf(axes.box().byAxis(axis -> reach(axes, axis, peaks.length - 1)), 3);
    // Exchanging two axes of one length gives no new modulus.
    boolean yLikeX = axes.unit(1) == axes.unit(0);
    boolean zLikeY = axes.unit(2) == axes.unit(1);
    for (int mx = 0; mx <= reach[0]; mx++) {
      for (int my = 0; my <= (yLikeX ? mx : reach[1]); my++) {
        for (int mz = 0; mz <= (zLikeY ? my : reach[2]); mz++) {
          double k = axes.radius(mx, my, mz);
          int shell = Shells.of(k);
          if (shell > 0 && shell < peaks.length) {
            peaks[shell] = Math.max(peaks[shell], evaluate(amplitude, k, "amplitude"));
          }
        }
      }
    }
    return peaks;
  }

  /** The fewest modes of a grid, to measure wavenumbers by before the cutoffs are known. */
  private static Modes axesOf(Grid grid) {
    return new Modes(FieldAccess.boxOf(grid).withCutoffs(axis -> 1), false);
  }

  /** The number of shells, counting the mean's, that lie inside every axis' Nyquist mode. */
  private static int wholeShells(Modes axes) {
    int[] nyquist =
        axes.box().byAxis(axis -> Shells.of(axes.size(axis) / 2.0 * Shells.waves(axes, axis)));
    return Arrays.stream(nyquist).min().orElseThrow();
  }

  /** The largest mode number along an axis in the shells up to {@code last}. */
  private static int reach(Modes axes, int axis, int last) {
    double waves = Shells.waves(axes, axis);
    int mode = (int) ((last + 1) / waves);
    return Shells.of(mode * waves) > last ? mode - 1 : mode;
  }

  private static int lastThatMatters(double[] amplitudes) {
    double peak = Arrays.stream(amplitudes).max().orElseThrow();
    if (peak == 0) {
      throw new IllegalArgumentException(
          "The random field would be zero: its function of k is 0 from k = 1 to "
              + (amplitudes.length - 1)
              + ". Here k counts waves along the longest side, and a finer grid holds more."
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

  private static void fill(Spectrum spectrum, int last, long seed, DoubleUnaryOperator amplitude) {
    Modes modes = spectrum.modes();
    double wx = Shells.waves(modes, 0);
    double wy = Shells.waves(modes, 1);
    double wz = Shells.waves(modes, 2);
    modes.forEach(
        (block, i, mx, my, mz) -> {
          boolean firstOfPair = mz > 0 || my > 0 || (my == 0 && mx > 0);
          if (firstOfPair && Shells.of(modes, mx, my, mz) <= last) {
            double size = amplitude.applyAsDouble(modes.radius(mx, my, mz));
            long own = Noise.mix(seed, mx, my, mz);
            double[] parts =
                modes.dimension() == 3 ? across(own, wx * mx, wy * my, wz * mz) : phase(own);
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
  private static double[] across(long seed, double kx, double ky, double kz) {
    double[] parts = new double[6];
    for (int part = 0; part < 2; part++) {
      double x = Noise.gaussian(seed, part);
      double y = Noise.gaussian(seed, part + 2L);
      double z = Noise.gaussian(seed, part + 4L);
      parts[part] = ky * z - kz * y;
      parts[part + 2] = kz * x - kx * z;
      parts[part + 4] = kx * y - ky * x;
    }
    double norm = Math.sqrt(Sums.ofSquares(parts));
    Arrays.setAll(parts, p -> parts[p] / norm);
    return parts;
  }
}
