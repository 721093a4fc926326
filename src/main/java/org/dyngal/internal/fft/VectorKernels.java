package org.dyngal.internal.fft;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, for 2, 4 or 8 lanes. {@link PlainKernels} spells them out.
 *
 * <p>No vector passes through a helper method: one that the compiler fails to inline allocates it.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int WIDTH = SPECIES.length();

  private static final Kernels PLAIN = new PlainKernels();

  /** Whole multiples of the head are exact. */
  private static final double LN2_HEAD = 0x1.62e42feep-1;

  private static final double LN2_TAIL = 0x1.a39ef35793c76p-33;
  private static final double LN2 = LN2_HEAD + LN2_TAIL;

  /** Adding this rounds to a whole k, and leaves the exponent of 2^k in the last bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  /** 1/n!, from n = 13 down. */
  private static final double[] EXP_SERIES = {
    1 / 6227020800.0,
    1 / 479001600.0,
    1 / 39916800.0,
    1 / 3628800.0,
    1 / 362880.0,
    1 / 40320.0,
    1 / 5040.0,
    1 / 720.0,
    1 / 120.0,
    1 / 24.0,
    1 / 6.0,
    0.5,
    1,
    1
  };

  @Override
  public void copyLanes(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count, double scale) {
    for (int j = 0; j < count * LANES; j += WIDTH) {
      int piece = j >> 3;
      int lane = j & (LANES - WIDTH);
      fromArray(SPECIES, from, at + piece * step + lane)
          .mul(scale)
          .intoArray(to, toAt + piece * toStep + lane);
    }
  }

  @Override
  public void copyRows(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count) {
    for (int j = 0; j < count * LANES; j += WIDTH) {
      int lane = j & (LANES - WIDTH);
      int source = at + (j >> 3) * step + lane;
      int target = toAt + (j >> 3) * toStep + lane;
      DoubleVector re = fromArray(SPECIES, from, source);
      DoubleVector im = fromArray(SPECIES, from, source + LANES);
      re.intoArray(to, target);
      im.intoArray(to, target + LANES);
    }
  }

  @Override
  public void joinLines(double[] tile, int n, int last) {
    for (int j = LANES; j < (last + 1) * LANES; j += WIDTH) {
      int a = START + j + (j & -LANES);
      int b = a + n * ROW - 4 * (j & -LANES);
      DoubleVector reA = fromArray(SPECIES, tile, a);
      DoubleVector imA = fromArray(SPECIES, tile, a + LANES);
      DoubleVector reB = fromArray(SPECIES, tile, b);
      DoubleVector imB = fromArray(SPECIES, tile, b + LANES);
      reA.sub(imB).intoArray(tile, a);
      imA.add(reB).intoArray(tile, a + LANES);
      reA.add(imB).intoArray(tile, b);
      reB.sub(imA).intoArray(tile, b + LANES);
    }
  }

  @Override
  public void separateLines(double[] tile, int n, int last) {
    for (int j = LANES; j < (last + 1) * LANES; j += WIDTH) {
      int a = START + j + (j & -LANES);
      int b = a + n * ROW - 4 * (j & -LANES);
      DoubleVector rePlus = fromArray(SPECIES, tile, a).mul(0.5);
      DoubleVector imPlus = fromArray(SPECIES, tile, a + LANES).mul(0.5);
      DoubleVector reMinus = fromArray(SPECIES, tile, b).mul(0.5);
      DoubleVector imMinus = fromArray(SPECIES, tile, b + LANES).mul(0.5);
      rePlus.add(reMinus).intoArray(tile, a);
      imPlus.sub(imMinus).intoArray(tile, a + LANES);
      imPlus.add(imMinus).intoArray(tile, b);
      reMinus.sub(rePlus).intoArray(tile, b + LANES);
    }
  }

  @Override
  public void rotate(double[] tile, double[] factors, double sign) {
    for (int j = 0; j < (factors.length - START) / 2; j += WIDTH) {
      int i = START + j + (j & -LANES);
      DoubleVector re = fromArray(SPECIES, tile, i);
      DoubleVector im = fromArray(SPECIES, tile, i + LANES);
      DoubleVector cos = fromArray(SPECIES, factors, i);
      DoubleVector sin = fromArray(SPECIES, factors, i + LANES).mul(sign);
      re.mul(cos).sub(im.mul(sin)).intoArray(tile, i);
      re.fma(sin, im.mul(cos)).intoArray(tile, i + LANES);
    }
  }

  @Override
  public double sumOfSquares(double[] values, int at, int length) {
    return dot(values, values, at, length);
  }

  @Override
  public double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  private static double dot(double[] a, double[] b, int at, int length) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = at + length - WIDTH; i >= at; i -= WIDTH) {
      sum = sum.add(fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)));
    }
    // Not reduceLanes: its order of addition may change when the method is compiled.
    double total = sum.lane(0) + sum.lane(1);
    if (WIDTH > 2) {
      total += sum.lane(2) + sum.lane(3);
    }
    if (WIDTH > 4) {
      total += sum.lane(4) + sum.lane(5) + sum.lane(6) + sum.lane(7);
    }
    return total;
  }

  @Override
  public void addScaled(double[] out, double[] x, double factor, double[] y) {
    for (int i = 0; i < out.length; i += WIDTH) {
      fromArray(SPECIES, y, i).mul(factor).add(fromArray(SPECIES, x, i)).intoArray(out, i);
    }
  }

  @Override
  public void multiply(double[] out, double[] x, double[] y) {
    for (int i = 0; i < out.length; i += WIDTH) {
      fromArray(SPECIES, x, i).mul(fromArray(SPECIES, y, i)).intoArray(out, i);
    }
  }

  @Override
  public void addProduct(double[] out, double[] x, double[] y) {
    for (int i = 0; i < out.length; i += WIDTH) {
      fromArray(SPECIES, x, i)
          .mul(fromArray(SPECIES, y, i))
          .add(fromArray(SPECIES, out, i))
          .intoArray(out, i);
    }
  }

  /**
   * As 2^k exp(r), with |r| ≤ ½ ln 2. The Vector API's own changes its last bit once it is
   * compiled.
   */
  @Override
  public void subtractProduct(double[] out, double[] x, double[] y) {
    for (int i = 0; i < out.length; i += WIDTH) {
      fromArray(SPECIES, x, i)
          .neg()
          .fma(fromArray(SPECIES, y, i), fromArray(SPECIES, out, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void exp(double[] out, double factor, double[] x) {
    expOfRemainders(out, factor, x);
    // Java 17 allocates vectors whose bits are shifted.
    for (int i = 0; i < out.length; i++) {
      double power = factor * x[i];
      long exponent = Double.doubleToRawLongBits(power * (1 / LN2) + ROUNDER);
      out[i] =
          Math.abs(power) < 708
              ? out[i] * Double.longBitsToDouble(exponent << 52)
              : power < 0 ? 0 : Math.exp(power);
    }
  }

  private static void expOfRemainders(double[] out, double factor, double[] x) {
    for (int i = 0; i < out.length; i += WIDTH) {
      DoubleVector power = fromArray(SPECIES, x, i).mul(factor);
      DoubleVector k = power.mul(1 / LN2).add(ROUNDER).sub(ROUNDER);
      DoubleVector r = power.sub(k.mul(LN2_HEAD)).sub(k.mul(LN2_TAIL));
      DoubleVector series = DoubleVector.zero(SPECIES);
      for (double coefficient : EXP_SERIES) {
        series = r.fma(series, DoubleVector.broadcast(SPECIES, coefficient));
      }
      series.intoArray(out, i);
    }
  }

  @Override
  public double largestSum(double[][] arrays, int count, int from, int to) {
    if (count > 3 || (to - from) % WIDTH != 0) {
      return PLAIN.largestSum(arrays, count, from, to);
    }
    double[] a = arrays[0];
    double[] b = arrays[Math.min(1, count - 1)];
    double[] c = arrays[count - 1];
    double withB = count > 1 ? 1 : 0;
    double withC = count > 2 ? 1 : 0;
    DoubleVector largest = DoubleVector.zero(SPECIES);
    for (int i = from; i < to; i += WIDTH) {
      DoubleVector sum =
          fromArray(SPECIES, a, i).abs().add(fromArray(SPECIES, b, i).abs().mul(withB));
      largest = largest.max(sum.add(fromArray(SPECIES, c, i).abs().mul(withC)));
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }
}
