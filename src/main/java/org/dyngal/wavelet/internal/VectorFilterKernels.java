package org.dyngal.wavelet.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops of the transforms on the Vector API. Neighbouring outputs share a vector. */
final class VectorFilterKernels extends FilterKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** Java 17 has no machine code for shuffles of two lanes. */
  private static final boolean SHUFFLES = LANES >= 4;

  private static final VectorShuffle<Double> EVENS = SPECIES.shuffleFromOp(i -> 2 * i % LANES);
  private static final VectorShuffle<Double> ODDS = SPECIES.shuffleFromOp(i -> (2 * i + 1) % LANES);
  private static final VectorShuffle<Double> LOWER_TWICE = SPECIES.shuffleFromOp(i -> i / 2);
  private static final VectorShuffle<Double> UPPER_TWICE =
      SPECIES.shuffleFromOp(i -> (LANES + i) / 2);
  private static final VectorMask<Double> UPPER_LANES =
      VectorMask.fromLong(SPECIES, -1L << (LANES / 2));
  private static final VectorMask<Double> ODD_LANES =
      VectorMask.fromLong(SPECIES, 0xAAAAAAAAAAAAAAAAL);

  private VectorFilterKernels() {}

  /** Returns the supertype, so that verifying the caller does not load the vector module. */
  static FilterKernels create() {
    return new VectorFilterKernels();
  }

  @Override
  void mix(
      Stencil stencil,
      double[] from,
      int[] runs,
      int firstRun,
      double[] to,
      int firstAt,
      int secondAt,
      int count) {
    if (count % (4 * LANES) == 0) {
      for (int i = 0; i < count; i += 4 * LANES) {
        mixFour(stencil, from, runs, firstRun, i, to, firstAt + i, secondAt + i);
      }
    } else if (count % LANES == 0) {
      for (int i = 0; i < count; i += LANES) {
        mixOne(stencil, from, runs, firstRun, i, to, firstAt + i, secondAt + i);
      }
    } else {
      super.mix(stencil, from, runs, firstRun, to, firstAt, secondAt, count);
    }
  }

  /** Eight independent sums keep both multiply-add units busy. */
  private static void mixFour(
      Stencil stencil,
      double[] from,
      int[] runs,
      int firstRun,
      int offset,
      double[] to,
      int firstAt,
      int secondAt) {
    double[] first = stencil.usedFirst;
    double[] second = stencil.usedSecond;
    int[] taps = stencil.usedTaps;
    DoubleVector a0 = DoubleVector.zero(SPECIES);
    DoubleVector a1 = a0;
    DoubleVector a2 = a0;
    DoubleVector a3 = a0;
    DoubleVector b0 = a0;
    DoubleVector b1 = a0;
    DoubleVector b2 = a0;
    DoubleVector b3 = a0;
    for (int k = 0; k < first.length; k++) {
      int at = runs[firstRun + taps[k]] + offset;
      DoubleVector h = DoubleVector.broadcast(SPECIES, first[k]);
      DoubleVector g = DoubleVector.broadcast(SPECIES, second[k]);
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, from, at);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, from, at + LANES);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, from, at + 2 * LANES);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, from, at + 3 * LANES);
      a0 = x0.fma(h, a0);
      b0 = x0.fma(g, b0);
      a1 = x1.fma(h, a1);
      b1 = x1.fma(g, b1);
      a2 = x2.fma(h, a2);
      b2 = x2.fma(g, b2);
      a3 = x3.fma(h, a3);
      b3 = x3.fma(g, b3);
    }
    a0.intoArray(to, firstAt);
    a1.intoArray(to, firstAt + LANES);
    a2.intoArray(to, firstAt + 2 * LANES);
    a3.intoArray(to, firstAt + 3 * LANES);
    b0.intoArray(to, secondAt);
    b1.intoArray(to, secondAt + LANES);
    b2.intoArray(to, secondAt + 2 * LANES);
    b3.intoArray(to, secondAt + 3 * LANES);
  }

  private static void mixOne(
      Stencil stencil,
      double[] from,
      int[] runs,
      int firstRun,
      int offset,
      double[] to,
      int firstAt,
      int secondAt) {
    double[] first = stencil.usedFirst;
    double[] second = stencil.usedSecond;
    int[] taps = stencil.usedTaps;
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    for (int k = 0; k < first.length; k++) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, from, runs[firstRun + taps[k]] + offset);
      a = x.fma(DoubleVector.broadcast(SPECIES, first[k]), a);
      b = x.fma(DoubleVector.broadcast(SPECIES, second[k]), b);
    }
    a.intoArray(to, firstAt);
    b.intoArray(to, secondAt);
  }

  @Override
  void unzip(double[] from, int at, double[] to, int evenAt, int oddAt, int pairs) {
    if (!SHUFFLES || pairs % LANES != 0) {
      super.unzip(from, at, to, evenAt, oddAt, pairs);
      return;
    }
    for (int i = 0; i < pairs; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, from, at + 2 * i);
      DoubleVector y = DoubleVector.fromArray(SPECIES, from, at + 2 * i + LANES);
      x.rearrange(EVENS).blend(y.rearrange(EVENS), UPPER_LANES).intoArray(to, evenAt + i);
      x.rearrange(ODDS).blend(y.rearrange(ODDS), UPPER_LANES).intoArray(to, oddAt + i);
    }
  }

  @Override
  void zip(double[] from, int evenAt, int oddAt, double[] to, int at, int pairs) {
    if (!SHUFFLES || pairs % LANES != 0) {
      super.zip(from, evenAt, oddAt, to, at, pairs);
      return;
    }
    for (int i = 0; i < pairs; i += LANES) {
      DoubleVector even = DoubleVector.fromArray(SPECIES, from, evenAt + i);
      DoubleVector odd = DoubleVector.fromArray(SPECIES, from, oddAt + i);
      even.rearrange(LOWER_TWICE)
          .blend(odd.rearrange(LOWER_TWICE), ODD_LANES)
          .intoArray(to, at + 2 * i);
      even.rearrange(UPPER_TWICE)
          .blend(odd.rearrange(UPPER_TWICE), ODD_LANES)
          .intoArray(to, at + 2 * i + LANES);
    }
  }

  @Override
  double merge(double[] a, double[] b, int start, int end) {
    if ((end - start) % LANES != 0) {
      return super.merge(a, b, start, end);
    }
    DoubleVector spread = DoubleVector.zero(SPECIES);
    for (int i = start; i < end; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, a, i);
      DoubleVector y = DoubleVector.fromArray(SPECIES, b, i);
      DoubleVector gap = x.sub(y);
      spread = spread.add(gap.mul(gap));
      x.add(y).intoArray(a, i);
    }
    // reduceLanes may add in another order once compiled. The end of b is free to add them in.
    spread.intoArray(b, end - LANES);
    double sum = 0;
    for (int i = end - LANES; i < end; i++) {
      sum += b[i];
    }
    return sum;
  }
}
