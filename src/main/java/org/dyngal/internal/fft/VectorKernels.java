package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, for 2, 4 or 8 lanes. {@link PlainKernels} spells them out. */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > LANES
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int WIDTH = SPECIES.length();

  private static final Kernels PLAIN = new PlainKernels();

  static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }

  @Override
  public void copyLanes(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count, double scale) {
    for (int j = 0; j < count * LANES; j += WIDTH) {
      int piece = j >> 3;
      int lane = j & (LANES - WIDTH);
      load(from, at + piece * step + lane).mul(scale).intoArray(to, toAt + piece * toStep + lane);
    }
  }

  @Override
  public void copyRows(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count) {
    for (int j = 0; j < count * LANES; j += WIDTH) {
      int lane = j & (LANES - WIDTH);
      int source = at + (j >> 3) * step + lane;
      int target = toAt + (j >> 3) * toStep + lane;
      DoubleVector re = load(from, source);
      DoubleVector im = load(from, source + LANES);
      re.intoArray(to, target);
      im.intoArray(to, target + LANES);
    }
  }

  @Override
  public void joinLines(double[] tile, int n, int last) {
    for (int j = LANES; j < (last + 1) * LANES; j += WIDTH) {
      int a = START + j + (j & -LANES);
      int b = a + n * ROW - 4 * (j & -LANES);
      DoubleVector reA = load(tile, a);
      DoubleVector imA = load(tile, a + LANES);
      DoubleVector reB = load(tile, b);
      DoubleVector imB = load(tile, b + LANES);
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
      DoubleVector rePlus = load(tile, a).mul(0.5);
      DoubleVector imPlus = load(tile, a + LANES).mul(0.5);
      DoubleVector reMinus = load(tile, b).mul(0.5);
      DoubleVector imMinus = load(tile, b + LANES).mul(0.5);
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
      DoubleVector re = load(tile, i);
      DoubleVector im = load(tile, i + LANES);
      DoubleVector cos = load(factors, i);
      DoubleVector sin = load(factors, i + LANES).mul(sign);
      re.mul(cos).sub(im.mul(sin)).intoArray(tile, i);
      re.fma(sin, im.mul(cos)).intoArray(tile, i + LANES);
    }
  }

  @Override
  public double sumOfSquares(double[] values, int at, int length) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = at + length - WIDTH; i >= at; i -= WIDTH) {
      DoubleVector value = load(values, i);
      sum = sum.add(value.mul(value));
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public double dot(double[] a, double[] b) {
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int i = a.length - WIDTH; i >= 0; i -= WIDTH) {
      sum = sum.add(load(a, i).mul(load(b, i)));
    }
    return sum.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void addScaled(double[] out, double[] x, double factor, double[] y) {
    for (int i = 0; i < out.length; i += WIDTH) {
      load(y, i).mul(factor).add(load(x, i)).intoArray(out, i);
    }
  }

  @Override
  public void multiply(double[] out, double[] x, double[] y) {
    for (int i = 0; i < out.length; i += WIDTH) {
      load(x, i).mul(load(y, i)).intoArray(out, i);
    }
  }

  @Override
  public void addProduct(double[] out, double[] x, double[] y) {
    for (int i = 0; i < out.length; i += WIDTH) {
      load(x, i).mul(load(y, i)).add(load(out, i)).intoArray(out, i);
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
      DoubleVector sum = load(a, i).abs().add(load(b, i).abs().mul(withB));
      largest = largest.max(sum.add(load(c, i).abs().mul(withC)));
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }
}
