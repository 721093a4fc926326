package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.Tile.LANES;

/**
 * Transposes of 8 × 8 matrices, in plain Java. Java 17 checks the indices of every vector shuffle,
 * which leaves a version in registers no faster than this one, and a second slower to compile.
 */
public final class Transposes {
  private Transposes() {}

  /** Matrix m has its rows at {@code at + rows[8m + i]}; its columns go to the other table's. */
  public static void apply(double[] from, int at, int[] rows, double[] to, int toAt, int[] toRows) {
    for (int m = 0; m < rows.length; m += LANES / 2) {
      int matrix = m & -LANES;
      int half = toAt + m - matrix;
      int a = at + rows[m];
      int b = at + rows[m + 1];
      int c = at + rows[m + 2];
      int d = at + rows[m + 3];
      // Written out, so that the compiler checks each row's bounds once.
      put(to, half + toRows[matrix], from[a], from[b], from[c], from[d]);
      put(to, half + toRows[matrix + 1], from[a + 1], from[b + 1], from[c + 1], from[d + 1]);
      put(to, half + toRows[matrix + 2], from[a + 2], from[b + 2], from[c + 2], from[d + 2]);
      put(to, half + toRows[matrix + 3], from[a + 3], from[b + 3], from[c + 3], from[d + 3]);
      put(to, half + toRows[matrix + 4], from[a + 4], from[b + 4], from[c + 4], from[d + 4]);
      put(to, half + toRows[matrix + 5], from[a + 5], from[b + 5], from[c + 5], from[d + 5]);
      put(to, half + toRows[matrix + 6], from[a + 6], from[b + 6], from[c + 6], from[d + 6]);
      put(to, half + toRows[matrix + 7], from[a + 7], from[b + 7], from[c + 7], from[d + 7]);
    }
  }

  private static void put(double[] to, int at, double a, double b, double c, double d) {
    to[at] = a;
    to[at + 1] = b;
    to[at + 2] = c;
    to[at + 3] = d;
  }
}
