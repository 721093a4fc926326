package org.dyngal.wavelet.internal;

/**
 * The periodic wavelet transform of one scalar array. Coefficients and the coarsest averages fill
 * one array a tree, as the {@link CoefficientLayout} says. A cascade holds scratch space, so one
 * thread drives it.
 */
interface Cascade {
  /** Whether the values are the first tree's array. If not, they must be another. */
  default boolean inPlace() {
    return true;
  }

  /**
   * From now on an analysis may show blocks to a sieve. Only one that keeps its values can be
   * repeated, so one in place does not.
   */
  default void sieveWith(BlockSieve sieve) {}

  /** Transforms values, which may be anywhere, into coefficients. */
  void analyse(double[] values, double[][] trees);

  /**
   * Transforms coefficients into values, and may spoil the coefficients. A cascade that works in
   * place finds the blocks that do not count cleared.
   *
   * @return the variance of the trees' reconstructions, summed over the grid
   */
  double synthesise(double[][] trees, OccupiedBlocks counted, double[] values);
}
