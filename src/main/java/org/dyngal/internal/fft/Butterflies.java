package org.dyngal.internal.fft;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.VectorKernels.SPECIES;
import static org.dyngal.internal.fft.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * The passes of {@link VectorFft} over a {@link Tile}.
 *
 * <p>Each is one flat loop over all butterflies of all blocks, so that the last passes, whose
 * blocks hold a single butterfly, pay no loop set-up.
 *
 * <p>Keep the stores last, and add nothing. A radix-4 pass uses up the budget within which Java
 * 17's compiler knows each vector's class. Arithmetic beyond it allocates, in some runs and not in
 * others, and doubles the time of a step.
 */
final class Butterflies {
  private Butterflies() {}

  /** Replaces two stretches of a length, so far apart, by their sum and their difference. */
  static void sumAndDifference(double[] tile, int offset, int length, int apart) {
    for (int i = offset; i < offset + length; i += WIDTH) {
      DoubleVector a = fromArray(SPECIES, tile, i);
      DoubleVector b = fromArray(SPECIES, tile, i + apart);
      a.add(b).intoArray(tile, i);
      a.sub(b).intoArray(tile, i + apart);
    }
  }

  /**
   * Splits {@code count} blocks of {@code size} rows in four. Block i takes twiddle number {@code
   * (first + i) & mask}; the mask lets many short transforms share one call.
   */
  static void split(
      double[] tile, int offset, int size, int count, double[] twiddles, int first, int mask) {
    int quarter = size / 4 * ROW;
    int shift = Integer.numberOfTrailingZeros(quarter / 2);
    int end = count << shift;
    for (int j = 0; j < end; j += WIDTH) {
      int block = j >> shift;
      int t = 6 * ((first + block) & mask);
      int p0 = offset + j + (j & -LANES) + 3 * block * quarter;
      int p1 = p0 + quarter;
      int p2 = p1 + quarter;
      int p3 = p2 + quarter;

      DoubleVector re = fromArray(SPECIES, tile, p1);
      DoubleVector im = fromArray(SPECIES, tile, p1 + LANES);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[t]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
      DoubleVector re1 = re.mul(cos).sub(im.mul(sin));
      DoubleVector im1 = re.fma(sin, im.mul(cos));
      re = fromArray(SPECIES, tile, p2);
      im = fromArray(SPECIES, tile, p2 + LANES);
      cos = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
      DoubleVector re2 = re.mul(cos).sub(im.mul(sin));
      DoubleVector im2 = re.fma(sin, im.mul(cos));
      re = fromArray(SPECIES, tile, p3);
      im = fromArray(SPECIES, tile, p3 + LANES);
      cos = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
      DoubleVector re3 = re.mul(cos).sub(im.mul(sin));
      DoubleVector im3 = re.fma(sin, im.mul(cos));
      DoubleVector re0 = fromArray(SPECIES, tile, p0);
      DoubleVector im0 = fromArray(SPECIES, tile, p0 + LANES);

      DoubleVector evenRe = re0.add(re2);
      DoubleVector evenIm = im0.add(im2);
      DoubleVector oddRe = re1.add(re3);
      DoubleVector oddIm = im1.add(im3);
      DoubleVector evenGapRe = re0.sub(re2);
      DoubleVector evenGapIm = im0.sub(im2);
      DoubleVector oddGapRe = re1.sub(re3);
      DoubleVector oddGapIm = im1.sub(im3);
      re0 = evenRe.add(oddRe);
      im0 = evenIm.add(oddIm);
      re1 = evenRe.sub(oddRe);
      im1 = evenIm.sub(oddIm);
      re2 = evenGapRe.sub(oddGapIm);
      im2 = evenGapIm.add(oddGapRe);
      re3 = evenGapRe.add(oddGapIm);
      im3 = evenGapIm.sub(oddGapRe);

      re0.intoArray(tile, p0);
      im0.intoArray(tile, p0 + LANES);
      re1.intoArray(tile, p1);
      im1.intoArray(tile, p1 + LANES);
      re2.intoArray(tile, p2);
      im2.intoArray(tile, p2 + LANES);
      re3.intoArray(tile, p3);
      im3.intoArray(tile, p3 + LANES);
    }
  }

  /** The adjoint of {@link #split}, which is four times its inverse. */
  static void merge(
      double[] tile, int offset, int size, int count, double[] twiddles, int first, int mask) {
    int quarter = size / 4 * ROW;
    int shift = Integer.numberOfTrailingZeros(quarter / 2);
    int end = count << shift;
    for (int j = 0; j < end; j += WIDTH) {
      int block = j >> shift;
      int t = 6 * ((first + block) & mask);
      int p0 = offset + j + (j & -LANES) + 3 * block * quarter;
      int p1 = p0 + quarter;
      int p2 = p1 + quarter;
      int p3 = p2 + quarter;

      DoubleVector re0 = fromArray(SPECIES, tile, p0);
      DoubleVector im0 = fromArray(SPECIES, tile, p0 + LANES);
      DoubleVector re1 = fromArray(SPECIES, tile, p1);
      DoubleVector im1 = fromArray(SPECIES, tile, p1 + LANES);
      DoubleVector re2 = fromArray(SPECIES, tile, p2);
      DoubleVector im2 = fromArray(SPECIES, tile, p2 + LANES);
      DoubleVector re3 = fromArray(SPECIES, tile, p3);
      DoubleVector im3 = fromArray(SPECIES, tile, p3 + LANES);

      DoubleVector lowRe = re0.add(re1);
      DoubleVector lowIm = im0.add(im1);
      DoubleVector highRe = re2.add(re3);
      DoubleVector highIm = im2.add(im3);
      DoubleVector lowGapRe = re0.sub(re1);
      DoubleVector lowGapIm = im0.sub(im1);
      DoubleVector highGapRe = re2.sub(re3);
      DoubleVector highGapIm = im2.sub(im3);
      re0 = lowRe.add(highRe);
      im0 = lowIm.add(highIm);
      DoubleVector re = lowGapRe.add(highGapIm);
      DoubleVector im = lowGapIm.sub(highGapRe);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[t]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
      re1 = re.fma(cos, im.mul(sin));
      im1 = im.mul(cos).sub(re.mul(sin));
      re = lowRe.sub(highRe);
      im = lowIm.sub(highIm);
      cos = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
      re2 = re.fma(cos, im.mul(sin));
      im2 = im.mul(cos).sub(re.mul(sin));
      re = lowGapRe.sub(highGapIm);
      im = lowGapIm.add(highGapRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
      re3 = re.fma(cos, im.mul(sin));
      im3 = im.mul(cos).sub(re.mul(sin));

      re0.intoArray(tile, p0);
      im0.intoArray(tile, p0 + LANES);
      re1.intoArray(tile, p1);
      im1.intoArray(tile, p1 + LANES);
      re2.intoArray(tile, p2);
      im2.intoArray(tile, p2 + LANES);
      re3.intoArray(tile, p3);
      im3.intoArray(tile, p3 + LANES);
    }
  }
}
