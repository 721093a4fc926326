package org.dyngal.wavelet.internal;

/**
 * Looks at blocks of 64 coefficients while an analysis has them in cache. It need not be shown all.
 */
@FunctionalInterface
public interface BlockSieve {
  /**
   * Whether the block that starts at this index of a sheet must be stored. Its parts start at
   * {@code at}.
   */
  boolean stores(int sheet, int index, double[][] parts, int at, int worker);
}
