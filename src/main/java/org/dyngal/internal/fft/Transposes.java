package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.VectorKernels.SPECIES;
import static org.dyngal.internal.fft.VectorKernels.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * {@link Kernels#transpose} in registers: swap the off-diagonal blocks of side 1, then 2, then 4.
 */
final class Transposes {
  private static final VectorShuffle<Double> SWAP_1 = VectorShuffle.fromOp(SPECIES, i -> i ^ 1);
  private static final VectorShuffle<Double> SWAP_2 = VectorShuffle.fromOp(SPECIES, i -> i ^ 2);
  private static final VectorShuffle<Double> SWAP_4 = VectorShuffle.fromOp(SPECIES, i -> i ^ 4);
  private static final VectorMask<Double> ODD_1 = VectorMask.fromLong(SPECIES, 0b10101010);
  private static final VectorMask<Double> ODD_2 = VectorMask.fromLong(SPECIES, 0b11001100);
  private static final VectorMask<Double> ODD_4 = VectorMask.fromLong(SPECIES, 0b11110000);

  private Transposes() {}

  static void eightLanes(double[] from, int at, int[] rows, double[] to, int toAt, int[] toRows) {
    for (int m = 0; m < rows.length; m += LANES) {
      DoubleVector a0 = load(from, at + rows[m]);
      DoubleVector a1 = load(from, at + rows[m + 1]);
      DoubleVector a2 = load(from, at + rows[m + 2]);
      DoubleVector a3 = load(from, at + rows[m + 3]);
      DoubleVector a4 = load(from, at + rows[m + 4]);
      DoubleVector a5 = load(from, at + rows[m + 5]);
      DoubleVector a6 = load(from, at + rows[m + 6]);
      DoubleVector a7 = load(from, at + rows[m + 7]);

      DoubleVector b0 = a0.blend(a1.rearrange(SWAP_1), ODD_1);
      DoubleVector b1 = a0.rearrange(SWAP_1).blend(a1, ODD_1);
      DoubleVector b2 = a2.blend(a3.rearrange(SWAP_1), ODD_1);
      DoubleVector b3 = a2.rearrange(SWAP_1).blend(a3, ODD_1);
      DoubleVector b4 = a4.blend(a5.rearrange(SWAP_1), ODD_1);
      DoubleVector b5 = a4.rearrange(SWAP_1).blend(a5, ODD_1);
      DoubleVector b6 = a6.blend(a7.rearrange(SWAP_1), ODD_1);
      DoubleVector b7 = a6.rearrange(SWAP_1).blend(a7, ODD_1);

      DoubleVector c0 = b0.blend(b2.rearrange(SWAP_2), ODD_2);
      DoubleVector c2 = b0.rearrange(SWAP_2).blend(b2, ODD_2);
      DoubleVector c1 = b1.blend(b3.rearrange(SWAP_2), ODD_2);
      DoubleVector c3 = b1.rearrange(SWAP_2).blend(b3, ODD_2);
      DoubleVector c4 = b4.blend(b6.rearrange(SWAP_2), ODD_2);
      DoubleVector c6 = b4.rearrange(SWAP_2).blend(b6, ODD_2);
      DoubleVector c5 = b5.blend(b7.rearrange(SWAP_2), ODD_2);
      DoubleVector c7 = b5.rearrange(SWAP_2).blend(b7, ODD_2);

      c0.blend(c4.rearrange(SWAP_4), ODD_4).intoArray(to, toAt + toRows[m]);
      c0.rearrange(SWAP_4).blend(c4, ODD_4).intoArray(to, toAt + toRows[m + 4]);
      c1.blend(c5.rearrange(SWAP_4), ODD_4).intoArray(to, toAt + toRows[m + 1]);
      c1.rearrange(SWAP_4).blend(c5, ODD_4).intoArray(to, toAt + toRows[m + 5]);
      c2.blend(c6.rearrange(SWAP_4), ODD_4).intoArray(to, toAt + toRows[m + 2]);
      c2.rearrange(SWAP_4).blend(c6, ODD_4).intoArray(to, toAt + toRows[m + 6]);
      c3.blend(c7.rearrange(SWAP_4), ODD_4).intoArray(to, toAt + toRows[m + 3]);
      c3.rearrange(SWAP_4).blend(c7, ODD_4).intoArray(to, toAt + toRows[m + 7]);
    }
  }
}
