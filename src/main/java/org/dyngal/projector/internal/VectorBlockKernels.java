package org.dyngal.projector.internal;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops of thresholding on the Vector API.
 *
 * <p>Java 17 has no machine code to turn a mask into a long or back. So findStrong adds up powers
 * of two in the lanes that pass, and zeroDiscarded looks its bits up in a table of zeros and ones.
 */
final class VectorBlockKernels extends BlockKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int HALF = BLOCK / 2;
  private static final double[] POWERS =
      IntStream.range(0, HALF).mapToDouble(i -> 1L << i).toArray();
  private static final double[] BITS =
      IntStream.range(0, LANES * (1 << LANES))
          .mapToDouble(i -> ((i / LANES) >> (i % LANES)) & 1)
          .toArray();

  /** Sums over lanes go through here: reduceLanes may add in another order once compiled. */
  private final double[] lanes = new double[4 * LANES];

  private VectorBlockKernels() {}

  /** Returns the supertype, so that verifying the caller does not load the vector module. */
  static BlockKernels create() {
    return new VectorBlockKernels();
  }

  @Override
  long findStrong(double[][] parts, int start, double limit) {
    // Java 17 has no machine code to compare two lanes either.
    if (LANES < 4) {
      return super.findStrong(parts, start, limit);
    }
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector limits = DoubleVector.broadcast(SPECIES, limit);
    DoubleVector sum = zero;
    DoubleVector max = zero;
    DoubleVector lowBits = zero;
    DoubleVector highBits = zero;
    for (int i = 0; i < HALF; i += LANES) {
      DoubleVector low = zero;
      DoubleVector high = zero;
      for (double[] part : parts) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, part, start + i);
        DoubleVector y = DoubleVector.fromArray(SPECIES, part, start + i + HALF);
        low = low.add(x.mul(x));
        high = high.add(y.mul(y));
      }
      DoubleVector powers = DoubleVector.fromArray(SPECIES, POWERS, i);
      VectorMask<Double> lowStrong = low.compare(VectorOperators.GT, limits);
      VectorMask<Double> highStrong = high.compare(VectorOperators.GT, limits);
      lowBits = lowBits.add(zero.blend(powers, lowStrong));
      highBits = highBits.add(zero.blend(powers, highStrong));
      low = low.blend(zero, lowStrong);
      high = high.blend(zero, highStrong);
      sum = sum.add(low.add(high));
      low = low.blend(high, high.compare(VectorOperators.GT, low));
      max = max.blend(low, low.compare(VectorOperators.GT, max));
    }
    sum.intoArray(lanes, 0);
    max.intoArray(lanes, LANES);
    lowBits.intoArray(lanes, 2 * LANES);
    highBits.intoArray(lanes, 3 * LANES);
    weakSum = total(0);
    // Numbers that are not negative are ordered as their bits are, and longs compare without jumps.
    long largest = 0;
    for (int i = 0; i < LANES; i++) {
      largest = Math.max(largest, Double.doubleToRawLongBits(lanes[LANES + i]));
    }
    weakMax = Double.longBitsToDouble(largest);
    return (long) total(2 * LANES) | (long) total(3 * LANES) << HALF;
  }

  @Override
  double zeroDiscarded(double[][] parts, int start, long kept) {
    DoubleVector removed = DoubleVector.zero(SPECIES);
    for (double[] part : parts) {
      for (int i = 0; i < BLOCK; i += LANES) {
        int pattern = (int) (kept >>> i) & ((1 << LANES) - 1);
        DoubleVector x = DoubleVector.fromArray(SPECIES, part, start + i);
        DoubleVector left = x.mul(DoubleVector.fromArray(SPECIES, BITS, pattern * LANES));
        DoubleVector gone = x.sub(left);
        removed = removed.add(gone.mul(gone));
        left.intoArray(part, start + i);
      }
    }
    removed.intoArray(lanes, 0);
    return total(0);
  }

  private double total(int at) {
    double sum = 0;
    for (int i = 0; i < LANES; i++) {
      sum += lanes[at + i];
    }
    return sum;
  }
}
