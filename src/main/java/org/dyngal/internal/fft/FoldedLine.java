package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.RealRows.LINES;
import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;

/**
 * One long real line, dealt into sixteen short ones so that it fills the lanes.
 *
 * <p>Short line s holds the points 16m + s, and has r = n/16 of them. Its mode j is exp(2πi js/n)
 * times the 16-point transform of the modes j + rq of the long line, q from −8 to 7. After that
 * transform and that rotation, {@link RealRows} does the rest.
 */
final class FoldedLine implements RealLine {
  static final int SHORTEST = LINES * ROW;

  private static final Kernels KERNELS = Kernels.FASTEST;
  private static final int GROUP = LINES * ROW;

  private final int n;
  private final int shortLength;
  private final int groups;
  private final VectorFft alongLines;
  private final RealRows lines;
  private final double[] twiddles = new VectorFft(LINES).lastTwiddles();
  private final double[] plane;
  private final double[] rotation;

  FoldedLine(int n) {
    this.n = n;
    shortLength = n / LINES;
    groups = Tile.groups(shortLength / 2 + 1);
    alongLines = new VectorFft(shortLength);
    // Undoes the bit reversal of the 16-point transform, so a row holds 16 consecutive points.
    lines =
        new RealRows(
            alongLines,
            shortLength,
            shortLength / 2,
            GROUP,
            1,
            lane -> Integer.reverse(lane) >>> 29);
    plane = Tile.allocate((long) groups * LINES);
    rotation = Tile.allocate((long) groups * LINES);
    for (int row = 0; row < LINES; row++) {
      int line = Integer.reverse(row) >>> 28;
      for (int j = 0; j <= shortLength / 2; j++) {
        rotation[place(j, row)] = UnitCircle.cos((double) j * line / n);
        rotation[place(j, row) + LANES] = UnitCircle.sin((double) j * line / n);
      }
    }
  }

  private static int place(int j, int row) {
    return START + (j >> 3) * GROUP + row * ROW + (j & 7);
  }

  @Override
  public double[] newBuffer() {
    return lines.newTile();
  }

  @Override
  public void toGrid(double[] re, double[] im, int cutoff, double[] buffer) {
    Arrays.fill(plane, 0);
    for (int q = 0; q < LINES / 2; q++) {
      fold(re, cutoff, q, 0, 1);
      fold(im, cutoff, q, LANES, -1);
    }
    Butterflies.split(plane, START, LINES, groups, twiddles, 0, 0);
    Butterflies.split(plane, START, LINES / 4, 4 * groups, twiddles, 0, 3);
    KERNELS.rotate(plane, rotation, 1);
    lines.toGrid(plane, START, buffer);
  }

  @Override
  public void toModes(double[] buffer, double[] re, double[] im, int cutoff) {
    lines.toModes(buffer, plane, START);
    KERNELS.rotate(plane, rotation, -1);
    Butterflies.merge(plane, START, LINES / 4, 4 * groups, twiddles, 0, 3);
    Butterflies.merge(plane, START, LINES, groups, twiddles, 0, 0);
    for (int q = 0; q < LINES / 2; q++) {
      unfold(re, cutoff, q, 0, 1);
      unfold(im, cutoff, q, LANES, -1);
    }
  }

  @Override
  public void unload(double[] buffer, double[] values) {
    for (int m = 0; m < shortLength; m++) {
      System.arraycopy(buffer, START + alongLines.rowOf(m) * ROW, values, m * ROW, ROW);
    }
  }

  @Override
  public void load(double[] values, double[] buffer) {
    for (int m = 0; m < shortLength; m++) {
      System.arraycopy(values, m * ROW, buffer, START + alongLines.rowOf(m) * ROW, ROW);
    }
  }

  /**
   * Puts one part of the modes qr to (q + 1)r in the plane: the lower half as they are, the upper
   * half as their conjugates, which are negative modes and so run backwards.
   */
  private void fold(double[] modes, int cutoff, int q, int part, double sign) {
    int half = shortLength / 2;
    int first = q * shortLength;
    int count = Math.max(0, Math.min(half, cutoff - first) + 1);
    KERNELS.copyLanes(modes, first, LANES, plane, place(0, q) + part, GROUP, count / LANES, 1);
    for (int j = count & -LANES; j < count; j++) {
      plane[place(j, q) + part] = modes[first + j];
    }
    int mirror = first + shortLength;
    int j = Math.max(0, mirror - cutoff);
    while (j <= half) {
      int at = place(j, LINES - 1 - q) + part;
      if (j % LANES == 0 && j + LANES <= half) {
        reverse(modes, mirror - j - (LANES - 1), plane, at, sign);
        j += LANES;
      } else {
        plane[at] = sign * modes[mirror - j];
        j++;
      }
    }
  }

  /** The reverse of {@link #fold}, and the division by n. */
  private void unfold(double[] modes, int cutoff, int q, int part, double sign) {
    double scale = 1.0 / n;
    int half = shortLength / 2;
    int first = q * shortLength;
    int count = Math.max(0, Math.min(half - 1, cutoff - first) + 1);
    KERNELS.copyLanes(plane, place(0, q) + part, GROUP, modes, first, LANES, count / LANES, scale);
    for (int j = count & -LANES; j < count; j++) {
      modes[first + j] = scale * plane[place(j, q) + part];
    }
    int mirror = first + shortLength;
    int j = Math.max(0, mirror - cutoff);
    while (j <= half) {
      int at = place(j, LINES - 1 - q) + part;
      if (j % LANES == 0 && j + LANES <= half) {
        reverse(plane, at, modes, mirror - j - (LANES - 1), sign * scale);
        j += LANES;
      } else {
        modes[mirror - j] = sign * scale * plane[at];
        j++;
      }
    }
  }

  private static void reverse(double[] from, int at, double[] to, int toAt, double scale) {
    to[toAt] = scale * from[at + 7];
    to[toAt + 1] = scale * from[at + 6];
    to[toAt + 2] = scale * from[at + 5];
    to[toAt + 3] = scale * from[at + 4];
    to[toAt + 4] = scale * from[at + 3];
    to[toAt + 5] = scale * from[at + 2];
    to[toAt + 6] = scale * from[at + 1];
    to[toAt + 7] = scale * from[at];
  }
}
