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
 */
final class Butterflies {
  private Butterflies() {}

  /** Replaces two halves by their sum and their difference. */
  static void radix2(double[] tile, int offset, int halfRows) {
    int half = halfRows * ROW;
    for (int i = offset; i < offset + half; i += WIDTH) {
      DoubleVector a = fromArray(SPECIES, tile, i);
      DoubleVector b = fromArray(SPECIES, tile, i + half);
      a.add(b).intoArray(tile, i);
      a.sub(b).intoArray(tile, i + half);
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
      evenRe.add(oddRe).intoArray(tile, p0);
      evenIm.add(oddIm).intoArray(tile, p0 + LANES);
      evenRe.sub(oddRe).intoArray(tile, p1);
      evenIm.sub(oddIm).intoArray(tile, p1 + LANES);
      evenRe = re0.sub(re2);
      evenIm = im0.sub(im2);
      oddRe = re1.sub(re3);
      oddIm = im1.sub(im3);
      evenRe.sub(oddIm).intoArray(tile, p2);
      evenIm.add(oddRe).intoArray(tile, p2 + LANES);
      evenRe.add(oddIm).intoArray(tile, p3);
      evenIm.sub(oddRe).intoArray(tile, p3 + LANES);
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
      lowRe.add(highRe).intoArray(tile, p0);
      lowIm.add(highIm).intoArray(tile, p0 + LANES);
      DoubleVector re = lowRe.sub(highRe);
      DoubleVector im = lowIm.sub(highIm);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, twiddles[t + 2]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, twiddles[t + 3]);
      re.fma(cos, im.mul(sin)).intoArray(tile, p2);
      im.mul(cos).sub(re.mul(sin)).intoArray(tile, p2 + LANES);

      lowRe = re0.sub(re1);
      lowIm = im0.sub(im1);
      highRe = re2.sub(re3);
      highIm = im2.sub(im3);
      re = lowRe.add(highIm);
      im = lowIm.sub(highRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[t]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[t + 1]);
      re.fma(cos, im.mul(sin)).intoArray(tile, p1);
      im.mul(cos).sub(re.mul(sin)).intoArray(tile, p1 + LANES);
      re = lowRe.sub(highIm);
      im = lowIm.add(highRe);
      cos = DoubleVector.broadcast(SPECIES, twiddles[t + 4]);
      sin = DoubleVector.broadcast(SPECIES, twiddles[t + 5]);
      re.fma(cos, im.mul(sin)).intoArray(tile, p3);
      im.mul(cos).sub(re.mul(sin)).intoArray(tile, p3 + LANES);
    }
  }
}
