package org.dyngal.simulation.internal.fourier.exponential;

import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The functions φ₁(Z) = (e^Z − 1)/Z, φ₂ = (φ₁ − 1)/Z and φ₃ = (φ₂ − ½)/Z of a matrix. They come
 * from their series at a small multiple of Z, doubled as often as needed. Nothing is divided by Z,
 * so it may be singular or defective.
 *
 * @param change e^Z − 1, which unlike e^Z loses no digits as it is doubled from near 0
 */
record PhiFunctions(ModeMatrix change, ModeMatrix first, ModeMatrix second, ModeMatrix third) {
  /** Up to this norm, so many terms of the series reach round-off. */
  private static final double SMALL = 0.25;

  private static final int TERMS = 11;

  /** Those of a matrix times a length of time. */
  static PhiFunctions of(ModeMatrix rates, double time) {
    int halvings = Math.max(0, Math.getExponent(rates.norm() * time / SMALL) + 1);
    ModeMatrix z = rates.times(Math.scalb(time, -halvings));
    ModeMatrix third = z.times(0).add(1 / CombinatoricsUtils.factorialDouble(TERMS + 2));
    for (int power = TERMS - 2; power >= 0; power--) {
      third = z.times(third).add(1 / CombinatoricsUtils.factorialDouble(power + 3));
    }
    ModeMatrix second = z.times(third).add(0.5);
    ModeMatrix first = z.times(second).add(1);
    PhiFunctions functions = new PhiFunctions(z.times(first), first, second, third);
    for (int i = 0; i < halvings; i++) {
      functions = functions.doubled();
    }
    return functions;
  }

  /** Those of twice the matrix. */
  PhiFunctions doubled() {
    return new PhiFunctions(
        change.times(change).add(2, change),
        change.times(0.5).times(first).add(1, first),
        change.times(0.25).times(second).add(0.25, first).add(0.5, second),
        change.times(0.125).times(third).add(0.0625, first).add(0.125, second).add(0.25, third));
  }
}
