package org.dyngal.simulation.internal.adaptive.mesh;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops over the leaves of a chunk, on the Vector API. */
final class VectorRowKernels extends RowKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorRowKernels() {}

  /** Returns the supertype, so that verifying the caller does not load the vector module. */
  static RowKernels create() {
    return new VectorRowKernels();
  }

  @Override
  public void multiply(
      SmallMatrix matrix,
      double[] in,
      int inAt,
      int inStride,
      double[] out,
      int outAt,
      int outStride,
      int count,
      boolean adding) {
    double[] entries = matrix.entries;
    int columns = matrix.columns;
    for (int row = 0; row < matrix.rows; row += SmallMatrix.BLOCK) {
      int rows = matrix.rows - row;
      for (int i = 0; i < count; i += LANES) {
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        DoubleVector c = a;
        DoubleVector d = a;
        for (int column = 0; column < columns; column++) {
          DoubleVector v = DoubleVector.fromArray(SPECIES, in, inAt + column * inStride + i);
          int entry = row * columns + column * SmallMatrix.BLOCK;
          a = v.fma(DoubleVector.broadcast(SPECIES, entries[entry]), a);
          b = v.fma(DoubleVector.broadcast(SPECIES, entries[entry + 1]), b);
          c = v.fma(DoubleVector.broadcast(SPECIES, entries[entry + 2]), c);
          d = v.fma(DoubleVector.broadcast(SPECIES, entries[entry + 3]), d);
        }
        int to = outAt + row * outStride + i;
        (adding ? a.add(DoubleVector.fromArray(SPECIES, out, to)) : a).intoArray(out, to);
        if (rows > 1) {
          to += outStride;
          (adding ? b.add(DoubleVector.fromArray(SPECIES, out, to)) : b).intoArray(out, to);
        }
        if (rows > 2) {
          to += outStride;
          (adding ? c.add(DoubleVector.fromArray(SPECIES, out, to)) : c).intoArray(out, to);
        }
        if (rows > 3) {
          to += outStride;
          (adding ? d.add(DoubleVector.fromArray(SPECIES, out, to)) : d).intoArray(out, to);
        }
      }
    }
  }

  @Override
  public double dot(
      double[] a,
      int aAt,
      double[] b,
      int bAt,
      int bStride,
      int rows,
      double[] weights,
      int weightsAt,
      int count,
      double[] scratch) {
    // The sums live in the array: Java 17 allocates a vector that is carried through two loops.
    DoubleVector.zero(SPECIES).intoArray(scratch, 0);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector product = DoubleVector.zero(SPECIES);
      for (int row = 0; row < rows; row++) {
        product =
            DoubleVector.fromArray(SPECIES, a, aAt + row * Chunks.WIDTH + i)
                .fma(DoubleVector.fromArray(SPECIES, b, bAt + row * bStride + i), product);
      }
      product
          .fma(
              DoubleVector.fromArray(SPECIES, weights, weightsAt + i),
              DoubleVector.fromArray(SPECIES, scratch, 0))
          .intoArray(scratch, 0);
    }
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += scratch[lane];
    }
    return sum;
  }

  @Override
  public void bound(double[] weights, double[] in, int inAt, double[] out, int count) {
    for (int i = 0; i < count; i += LANES) {
      DoubleVector sum = DoubleVector.zero(SPECIES);
      for (int row = 0; row < weights.length; row++) {
        sum =
            DoubleVector.fromArray(SPECIES, in, inAt + row * Chunks.WIDTH + i)
                .abs()
                .fma(DoubleVector.broadcast(SPECIES, weights[row]), sum);
      }
      sum.intoArray(out, i);
    }
  }

  @Override
  public void advance(
      double[] start,
      double[] last,
      double[] out,
      int at,
      int rows,
      double[] slope,
      double[] steps,
      double weight,
      int count) {
    for (int row = 0; row < rows; row++) {
      int first = at + row * Chunks.WIDTH;
      for (int i = 0; i < count; i += LANES) {
        DoubleVector from = DoubleVector.fromArray(SPECIES, start, first + i);
        DoubleVector change =
            DoubleVector.fromArray(SPECIES, steps, i)
                .fma(
                    DoubleVector.fromArray(SPECIES, slope, row * count + i),
                    DoubleVector.fromArray(SPECIES, last, first + i).sub(from));
        change.fma(DoubleVector.broadcast(SPECIES, weight), from).intoArray(out, first + i);
      }
    }
  }
}
