package org.dyngal.equation.internal;

import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.Noise;
import org.dyngal.internal.setting.Setting;

/**
 * Gaussian forcing, white in time, that gives each mode of a band the same power on average.
 *
 * @param power the mean energy supplied per unit time
 * @param from the smallest modulus forced
 * @param to the largest
 * @param seed what makes the kicks repeatable
 */
public record RandomKicks(double power, double from, double to, long seed) implements ForcingTerm {
  /** Refuses a power or band that is not positive. */
  public RandomKicks {
    Checks.positive(power, "The power");
    Checks.notNegative(from, "The start of the forced band");
    Checks.positive(to, "The end of the forced band");
  }

  @Override
  public boolean covers(double k) {
    return k >= from && k <= to;
  }

  @Override
  public boolean isRandom() {
    return true;
  }

  @Override
  public double speed(double length) {
    return StrictMath.cbrt(power * length);
  }

  @Override
  public void apply(ForcedModes band, long step, double dt, double energy) {
    for (int i = 0; i < band.values.length; i++) {
      int[] m = band.wavevectors[i];
      double[] parts = band.values[i];
      int freedoms = parts.length == 6 ? 4 : 2;
      double size = Math.sqrt(power * dt / band.count / freedoms / band.energyFactors[i]);
      long own = Noise.mix(Noise.mix(seed, step), m[0], m[1], m[2]);
      for (int p = 0; p < parts.length; p++) {
        parts[p] += size * Noise.gaussian(own, p);
      }
      band.removeDivergence(i);
    }
  }

  @Override
  public Setting setting() {
    return Setting.of("random")
        .with("power", power)
        .with("from", from)
        .with("to", to)
        .with("seed", seed);
  }

  @Override
  public String toString() {
    return "Forcing.random(" + power + ", " + from + ", " + to + ", " + seed + "L)";
  }
}
