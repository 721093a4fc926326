package org.dyngal.wavelet.internal;

import java.util.Arrays;

/**
 * Which blocks of 64 slots of a pyramid count in a synthesis. The others stand for zeros, whatever
 * their arrays hold. A threshold empties most blocks, and so spares them a trip from memory and
 * back.
 */
public final class OccupiedBlocks {
  public static final OccupiedBlocks ALL = new OccupiedBlocks(new long[0], 0);

  private final long[] words;
  private final int wordsASheet;

  /** A view of a set with a bit for each slot, and so many words for each sheet. */
  public OccupiedBlocks(long[] words, int wordsASheet) {
    this.words = words;
    this.wordsASheet = wordsASheet;
  }

  /** Copies a range of a tree's coefficients. It may stay where it is. */
  void copy(int tree, double[] from, int start, double[] to, int at, int count) {
    int end = start + count;
    for (int first = start, next = start; first < end; first = next) {
      boolean occupied = isOccupied(tree, first);
      while (next < end && isOccupied(tree, next) == occupied) {
        next = words.length == 0 ? end : Math.min(end, (next / Long.SIZE + 1) * Long.SIZE);
      }
      if (!occupied) {
        Arrays.fill(to, at + first - start, at + next - start, 0);
      } else if (from != to) {
        System.arraycopy(from, first, to, at + first - start, next - first);
      }
    }
  }

  private boolean isOccupied(int tree, int slot) {
    return words.length == 0 || words[tree / 2 * wordsASheet + slot / Long.SIZE] != 0;
  }
}
