package org.dyngal.internal.fft;

/**
 * The layout that all transforms work in: eight complex lines side by side, one a lane.
 *
 * <pre>
 * row 0:  re of lines 0..7 | im of lines 0..7
 * row 1:  re of lines 0..7 | im of lines 0..7
 * ...
 * </pre>
 *
 * <p>A butterfly then combines whole rows and never shuffles lanes. The width is eight whatever the
 * processor's, so a narrower one takes a row in pieces and gets the same bits.
 */
public final class Tile {
  /** Lines in a tile. */
  public static final int LANES = 8;

  /** Doubles in a row. */
  public static final int ROW = 2 * LANES;

  /** Where row 0 starts: with the array's 16-byte header, one cache line in. */
  public static final int START = 6;

  private Tile() {}

  /** An array with room for {@code rows} rows from {@link #START}. */
  public static double[] allocate(long rows) {
    return new double[Math.toIntExact(START + rows * ROW)];
  }

  /** How many groups of eight lanes hold {@code count} values. */
  public static int groups(int count) {
    return (count + LANES - 1) / LANES;
  }
}
