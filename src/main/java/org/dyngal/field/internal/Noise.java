package org.dyngal.field.internal;

/**
 * Random numbers that are a pure function of a seed and some labels, such as a wavevector. They do
 * not depend on resolution, thread or order, and there is no generator state to save.
 */
public final class Noise {
  private Noise() {}

  /** A new seed, independent for each label. */
  public static long mix(long seed, long label) {
    return scramble(scramble(seed) + label);
  }

  /** A new seed for each mode. */
  public static long mix(long seed, int mx, int my, int mz) {
    return mix(mix(mix(seed, mx), my), mz);
  }

  /** A number uniform in [0, 1). */
  public static double uniform(long seed, long label) {
    return (mix(seed, label) >>> 11) * 0x1p-53;
  }

  /** A standard normal number, by the Box-Muller method. */
  public static double gaussian(long seed, long label) {
    long pair = mix(seed, label);
    double radius = Math.sqrt(-2 * StrictMath.log(1 - uniform(pair, 0)));
    return radius * StrictMath.cos(2 * Math.PI * uniform(pair, 1));
  }

  /** One round of SplitMix64. */
  private static long scramble(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
