package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Transforms sixteen real lines at once, as the real and imaginary parts of one tile.
 *
 * <p>Their modes 0 to the cutoff lie in a <em>plane</em>: a tile for each group of eight modes,
 * with a row for each line. That is how the transform along the previous axis leaves them, so they
 * are transposed on the way in and out. Line 2l becomes the real part of lane l, and line 2l + 1
 * its imaginary part.
 */
public final class RealRows {
  /** Real lines in a tile. */
  public static final int LINES = 2 * LANES;

  private static final Kernels KERNELS = Kernels.FASTEST;

  // Spare rows after the tile's n: for the odd lines' modes 0 and n/2, which have no row n − k of
  // their own, and for lanes beyond the cutoff, which go to waste and come back as zeros.
  private static final int ODD_MEAN = 0;
  private static final int ODD_NYQUIST = 1;
  private static final int WASTE = 2;
  private static final int ZEROS = 3;

  private final TileFft fft;
  private final int n;
  private final int cutoff;
  private final double nyquistGain;
  private final int[] inPlane;
  private final int[] intoTile;
  private final int[] outOfTile;

  /**
   * Prepares for lines of {@code n} points, whose groups of modes lie {@code groupStride} apart.
   * Mode n/2, if kept, enters the series as {@code nyquistGain} times its real part.
   */
  public RealRows(TileFft fft, int n, int cutoff, int groupStride, double nyquistGain) {
    this(fft, n, cutoff, groupStride, nyquistGain, lane -> lane);
  }

  /** The same, but lane l takes the pair of lines numbered {@code pairOfLane(l)}. */
  RealRows(
      TileFft fft,
      int n,
      int cutoff,
      int groupStride,
      double nyquistGain,
      IntUnaryOperator pairOfLane) {
    this.fft = fft;
    this.n = n;
    this.cutoff = cutoff;
    this.nyquistGain = nyquistGain;
    int entries = Tile.groups(cutoff + 1) * 4 * LANES;
    inPlane = new int[entries];
    intoTile = new int[entries];
    outOfTile = new int[entries];
    for (int entry = 0; entry < entries; entry++) {
      int i = entry % LANES;
      int part = entry / LANES % 2 * LANES;
      int odd = entry / (2 * LANES) % 2;
      int group = entry / (4 * LANES);
      int k = group * LANES + i;
      int row = odd == 0 ? k : k == 0 ? n + ODD_MEAN : 2 * k == n ? n + ODD_NYQUIST : n - k;
      inPlane[entry] = group * groupStride + (2 * pairOfLane.applyAsInt(i) + odd) * ROW + part;
      intoTile[entry] = (k <= cutoff ? row : n + WASTE) * ROW + part;
      outOfTile[entry] = (k <= cutoff ? row : n + ZEROS) * ROW + part;
    }
  }

  /** A tile with the spare rows that this class needs. */
  public double[] newTile() {
    return Tile.allocate(n + ZEROS + 1L);
  }

  /** Fills the tile with the values of the lines that start at {@code at} in the plane. */
  public void toGrid(double[] plane, int at, double[] tile) {
    Transposes.apply(plane, at, inPlane, tile, START, intoTile);
    KERNELS.joinLines(tile, n, Math.min(cutoff, n / 2 - 1));
    joinRealModes(tile, 0, ODD_MEAN, 1);
    if (2 * cutoff == n) {
      joinRealModes(tile, cutoff, ODD_NYQUIST, nyquistGain);
    } else {
      Arrays.fill(tile, START + (cutoff + 1) * ROW, START + (n - cutoff) * ROW, 0);
    }
    fft.toGrid(tile, START);
  }

  /** Puts n times the lines' Fourier coefficients in the plane. */
  public void toModes(double[] tile, double[] plane, int at) {
    fft.toModes(tile, START);
    KERNELS.separateLines(tile, n, Math.min(cutoff, n / 2 - 1));
    separateRealModes(tile, 0, ODD_MEAN, 1);
    if (2 * cutoff == n) {
      separateRealModes(tile, cutoff, ODD_NYQUIST, 1 / nyquistGain);
    }
    Transposes.apply(tile, START, outOfTile, plane, at, inPlane);
  }

  /** After {@link #toModes}, the sum of the squares of what it left behind in the tile. */
  public double dropped(double[] tile) {
    int rows = Math.max(0, n - 2 * cutoff - 1);
    return KERNELS.sumOfSquares(tile, START + (cutoff + 1) * ROW, rows * ROW);
  }

  private void joinRealModes(double[] tile, int k, int spare, double gain) {
    int even = START + k * ROW;
    int odd = START + (n + spare) * ROW;
    KERNELS.copyLanes(tile, even, odd - even, tile, even, LANES, 2, gain);
  }

  private void separateRealModes(double[] tile, int k, int spare, double gain) {
    int even = START + k * ROW;
    int odd = START + (n + spare) * ROW;
    KERNELS.copyLanes(tile, even, LANES, tile, even, odd - even, 2, gain);
    KERNELS.copyLanes(tile, START + (n + ZEROS) * ROW, 0, tile, even + LANES, odd - even, 2, 1);
  }
}
