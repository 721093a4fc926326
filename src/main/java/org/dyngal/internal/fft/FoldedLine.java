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
  private final double[] twiddles = VectorFft.twiddles(4);
  private final double[] plane;
  private final double[] rotation;

  /** For each place in a row of the buffer, the short line that it belongs to. */
  private final int[] lineAt = new int[ROW];

  FoldedLine(int n) {
    this.n = n;
    shortLength = n / LINES;
    groups = Tile.groups(shortLength / 2 + 1);
    alongLines = new VectorFft(shortLength);
    lines = new RealRows(alongLines, shortLength, shortLength / 2, GROUP, 1);
    plane = Tile.allocate((long) groups * LINES);
    rotation = Tile.allocate((long) groups * LINES);
    for (int row = 0; row < LINES; row++) {
      int line = Integer.reverse(row) >>> 28;
      lineAt[row / 2 + row % 2 * LANES] = line;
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
      int first = q * shortLength;
      int count = Math.max(0, Math.min(shortLength / 2, cutoff - first) + 1);
      int whole = count / LANES;
      KERNELS.copyLanes(re, first, LANES, plane, place(0, q), GROUP, whole, 1);
      KERNELS.copyLanes(im, first, LANES, plane, place(0, q) + LANES, GROUP, whole, 1);
      for (int j = whole * LANES; j < count; j++) {
        plane[place(j, q)] = re[first + j];
        plane[place(j, q) + LANES] = im[first + j];
      }
      int mirror = first + shortLength;
      for (int j = Math.max(0, mirror - cutoff); j <= shortLength / 2; j++) {
        int at = place(j, LINES - 1 - q);
        plane[at] = re[mirror - j];
        plane[at + LANES] = -im[mirror - j];
      }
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
    double scale = 1.0 / n;
    for (int q = 0; q < LINES / 2; q++) {
      int first = q * shortLength;
      int count = Math.max(0, Math.min(shortLength / 2 - 1, cutoff - first) + 1);
      int whole = count / LANES;
      KERNELS.copyLanes(plane, place(0, q), GROUP, re, first, LANES, whole, scale);
      KERNELS.copyLanes(plane, place(0, q) + LANES, GROUP, im, first, LANES, whole, scale);
      for (int j = whole * LANES; j < count; j++) {
        re[first + j] = scale * plane[place(j, q)];
        im[first + j] = scale * plane[place(j, q) + LANES];
      }
      int mirror = first + shortLength;
      for (int j = Math.max(0, mirror - cutoff); j <= shortLength / 2; j++) {
        int at = place(j, LINES - 1 - q);
        re[mirror - j] = scale * plane[at];
        im[mirror - j] = -scale * plane[at + LANES];
      }
    }
  }

  @Override
  public void unload(double[] buffer, double[] values) {
    for (int m = 0; m < shortLength; m++) {
      int row = START + alongLines.position(m) * ROW;
      for (int i = 0; i < ROW; i++) {
        values[m * LINES + lineAt[i]] = buffer[row + i];
      }
    }
  }

  @Override
  public void load(double[] values, double[] buffer) {
    for (int m = 0; m < shortLength; m++) {
      int row = START + alongLines.position(m) * ROW;
      for (int i = 0; i < ROW; i++) {
        buffer[row + i] = values[m * LINES + lineAt[i]];
      }
    }
  }
}
