package org.dyngal.projector.internal;

import org.dyngal.wavelet.internal.CoefficientLayout;
import org.dyngal.wavelet.internal.OccupiedBlocks;

/**
 * A set of wavelet coefficients: one bit a slot, one word a block. Each sheet starts a new word,
 * and its last block may be short.
 */
public final class CoefficientSet {
  final long[] words;
  final int wordsASheet;
  private final CoefficientLayout layout;
  private final OccupiedBlocks occupied;

  /** An empty set. */
  public CoefficientSet(CoefficientLayout layout) {
    this.layout = layout;
    wordsASheet = (layout.points() + Long.SIZE - 1) / Long.SIZE;
    words = new long[layout.sheets() * wordsASheet];
    occupied = new OccupiedBlocks(words, wordsASheet);
  }

  /** Whether the coefficient in a slot is a member. */
  public boolean contains(int slot) {
    return (words[word(slot)] >>> layout.index(slot) & 1) != 0;
  }

  /** Makes the coefficient in a slot a member. */
  public void add(int slot) {
    words[word(slot)] |= 1L << layout.index(slot);
  }

  /** Makes this set equal to another of the same layout. */
  public void copyFrom(CoefficientSet other) {
    System.arraycopy(other.words, 0, words, 0, words.length);
  }

  /** The blocks that have a member, for as long as the set does. */
  public OccupiedBlocks occupiedBlocks() {
    return occupied;
  }

  /** The number of members in its slab. */
  public int size() {
    int size = 0;
    for (long word : words) {
      size += Long.bitCount(word);
    }
    return size;
  }

  /** The members' share of all coefficients. */
  public double share() {
    return (double) layout.slab().ranks().sum(size()) / layout.count();
  }

  /** The number of members at each scale. */
  public int[] sizeByScale() {
    int[] sizes = new int[layout.scales()];
    for (int w = 0; w < words.length; w++) {
      for (long bits = words[w]; bits != 0; bits &= bits - 1) {
        sizes[layout.scale(w % wordsASheet * Long.SIZE + Long.numberOfTrailingZeros(bits))]++;
      }
    }
    return sizes;
  }

  private int word(int slot) {
    return layout.sheet(slot) * wordsASheet + layout.index(slot) / Long.SIZE;
  }
}
