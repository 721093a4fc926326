package org.dyngal.internal.fft;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.VectorKernels.SPECIES;
import static org.dyngal.internal.fft.VectorKernels.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * The passes of radix 3 and 5 of {@link VectorFft}, over one block. Each is a twiddling and a small
 * transform, apart, to keep within the budget that {@link Butterflies} describes. The first block
 * needs no twiddling.
 */
final class OddButterflies {
  private static final double SIN_THIRD = UnitCircle.sin(1.0 / 3);
  private static final double COS_FIFTH = UnitCircle.cos(0.2);
  private static final double COS_TWO_FIFTHS = UnitCircle.cos(0.4);
  private static final double SIN_FIFTH = UnitCircle.sin(0.2);
  private static final double SIN_TWO_FIFTHS = UnitCircle.sin(0.4);

  private OddButterflies() {}

  /** Splits the block of {@code size} rows that has this number. */
  static void split(int radix, double[] tile, int offset, int size, double[] twiddles, int block) {
    int part = size / radix * ROW;
    twiddle(radix, tile, offset, part, twiddles, block, 1);
    transform(radix, tile, offset, part, 1);
  }

  /** The adjoint of {@link #split}. */
  static void merge(int radix, double[] tile, int offset, int size, double[] twiddles, int block) {
    int part = size / radix * ROW;
    transform(radix, tile, offset, part, -1);
    twiddle(radix, tile, offset, part, twiddles, block, -1);
  }

  private static void twiddle(
      int radix, double[] tile, int offset, int part, double[] twiddles, int block, int sign) {
    for (int power = 1; block > 0 && power < radix; power++) {
      int t = 2 * (block * (radix - 1) + power - 1);
      rotate(tile, offset + power * part, part, twiddles[t], sign * twiddles[t + 1]);
    }
  }

  private static void transform(int radix, double[] tile, int offset, int part, int sign) {
    if (radix == 3) {
      threePoints(tile, offset, part, sign * SIN_THIRD);
      return;
    }
    // With sums in the parts 1 and 2 and differences in 4 and 3, the cosines and the sines act
    // apart.
    Butterflies.sumAndDifference(tile, offset + part, part, 3 * part);
    Butterflies.sumAndDifference(tile, offset + 2 * part, part, part);
    cosines(tile, offset, part);
    sines(tile, offset, part, sign * SIN_FIFTH, sign * SIN_TWO_FIFTHS);
  }

  private static void rotate(double[] tile, int offset, int part, double cos, double sin) {
    for (int j = 0; j < part / 2; j += WIDTH) {
      int p = offset + j + (j & -LANES);
      DoubleVector re = fromArray(SPECIES, tile, p);
      DoubleVector im = fromArray(SPECIES, tile, p + LANES);
      re.mul(cos).sub(im.mul(sin)).intoArray(tile, p);
      re.mul(sin).add(im.mul(cos)).intoArray(tile, p + LANES);
    }
  }

  private static void threePoints(double[] tile, int offset, int part, double sin) {
    for (int j = 0; j < part / 2; j += WIDTH) {
      int p = offset + j + (j & -LANES);
      DoubleVector re0 = fromArray(SPECIES, tile, p);
      DoubleVector im0 = fromArray(SPECIES, tile, p + LANES);
      DoubleVector re1 = fromArray(SPECIES, tile, p + part);
      DoubleVector im1 = fromArray(SPECIES, tile, p + part + LANES);
      DoubleVector re2 = fromArray(SPECIES, tile, p + 2 * part);
      DoubleVector im2 = fromArray(SPECIES, tile, p + 2 * part + LANES);
      DoubleVector sumRe = re1.add(re2);
      DoubleVector sumIm = im1.add(im2);
      DoubleVector gapRe = re1.sub(re2).mul(sin);
      DoubleVector gapIm = im1.sub(im2).mul(sin);
      DoubleVector meanRe = re0.sub(sumRe.mul(0.5));
      DoubleVector meanIm = im0.sub(sumIm.mul(0.5));
      re0 = re0.add(sumRe);
      im0 = im0.add(sumIm);
      re1 = meanRe.sub(gapIm);
      im1 = meanIm.add(gapRe);
      re2 = meanRe.add(gapIm);
      im2 = meanIm.sub(gapRe);
      re0.intoArray(tile, p);
      im0.intoArray(tile, p + LANES);
      re1.intoArray(tile, p + part);
      im1.intoArray(tile, p + part + LANES);
      re2.intoArray(tile, p + 2 * part);
      im2.intoArray(tile, p + 2 * part + LANES);
    }
  }

  private static void cosines(double[] tile, int offset, int part) {
    for (int p = offset; p < offset + part; p += WIDTH) {
      DoubleVector first = fromArray(SPECIES, tile, p);
      DoubleVector outer = fromArray(SPECIES, tile, p + part);
      DoubleVector inner = fromArray(SPECIES, tile, p + 2 * part);
      DoubleVector all = first.add(outer).add(inner);
      DoubleVector one = first.add(outer.mul(COS_FIFTH)).add(inner.mul(COS_TWO_FIFTHS));
      DoubleVector two = first.add(outer.mul(COS_TWO_FIFTHS)).add(inner.mul(COS_FIFTH));
      all.intoArray(tile, p);
      one.intoArray(tile, p + part);
      two.intoArray(tile, p + 2 * part);
    }
  }

  private static void sines(double[] tile, int offset, int part, double sin1, double sin2) {
    for (int j = 0; j < part / 2; j += WIDTH) {
      int p = offset + j + (j & -LANES);
      DoubleVector re3 = fromArray(SPECIES, tile, p + 3 * part);
      DoubleVector im3 = fromArray(SPECIES, tile, p + 3 * part + LANES);
      DoubleVector re4 = fromArray(SPECIES, tile, p + 4 * part);
      DoubleVector im4 = fromArray(SPECIES, tile, p + 4 * part + LANES);
      DoubleVector oneRe = re4.mul(sin1).add(re3.mul(sin2));
      DoubleVector oneIm = im4.mul(sin1).add(im3.mul(sin2));
      DoubleVector twoRe = re4.mul(sin2).sub(re3.mul(sin1));
      DoubleVector twoIm = im4.mul(sin2).sub(im3.mul(sin1));
      DoubleVector re1 = fromArray(SPECIES, tile, p + part);
      DoubleVector im1 = fromArray(SPECIES, tile, p + part + LANES);
      DoubleVector re2 = fromArray(SPECIES, tile, p + 2 * part);
      DoubleVector im2 = fromArray(SPECIES, tile, p + 2 * part + LANES);
      re4 = re1.add(oneIm);
      im4 = im1.sub(oneRe);
      re1 = re1.sub(oneIm);
      im1 = im1.add(oneRe);
      re3 = re2.add(twoIm);
      im3 = im2.sub(twoRe);
      re2 = re2.sub(twoIm);
      im2 = im2.add(twoRe);
      re1.intoArray(tile, p + part);
      im1.intoArray(tile, p + part + LANES);
      re2.intoArray(tile, p + 2 * part);
      im2.intoArray(tile, p + 2 * part + LANES);
      re3.intoArray(tile, p + 3 * part);
      im3.intoArray(tile, p + 3 * part + LANES);
      re4.intoArray(tile, p + 4 * part);
      im4.intoArray(tile, p + 4 * part + LANES);
    }
  }
}
