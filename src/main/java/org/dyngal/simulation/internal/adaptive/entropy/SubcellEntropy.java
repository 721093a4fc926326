package org.dyngal.simulation.internal.adaptive.entropy;

import org.dyngal.equation.internal.law.Entropy;

/** The entropy of subcells, each of which has that of its mean. Each thread needs its own. */
public final class SubcellEntropy {
  private final Entropy entropy;
  private final double[][] values;

  /** Takes the most subcells that one call has. */
  public SubcellEntropy(Entropy entropy, int subcells) {
    this.entropy = entropy;
    values = new double[1][subcells];
  }

  /** Its sum over the first so many of some states, a multiple of four. */
  public double sum(double[][] states, int count) {
    if (!entropy.exists) {
      return 0;
    }
    entropy.value.get().run(states, values, count);
    double[] own = values[0];
    double even = 0;
    double odd = 0;
    for (int i = 0; i < count; i += 4) {
      even += own[i] + own[i + 2];
      odd += own[i + 1] + own[i + 3];
    }
    return even + odd;
  }
}
