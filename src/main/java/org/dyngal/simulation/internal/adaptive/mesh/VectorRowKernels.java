package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The inner loops over the leaves of a chunk, on the Vector API. */
final class VectorRowKernels extends RowKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private static final double[] ZEROS = new double[Chunks.WIDTH];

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
      int count) {
    for (int row : matrix.zeroRows) {
      Arrays.fill(out, outAt + row * outStride, outAt + row * outStride + count, 0);
    }
    multiplyUsedRows(matrix, in, inAt, inStride, out, outAt, outStride, count);
  }

  @Override
  public void addProduct(
      SmallMatrix matrix,
      double[] in,
      int inAt,
      int inStride,
      double[] out,
      int count,
      double[] scratch) {
    multiplyUsedRows(matrix, in, inAt, inStride, scratch, 0, count, count);
    for (int row : matrix.usedRows) {
      for (int i = row * count; i < (row + 1) * count; i += LANES) {
        DoubleVector.fromArray(SPECIES, scratch, i)
            .add(DoubleVector.fromArray(SPECIES, out, i))
            .intoArray(out, i);
      }
    }
  }

  private static void multiplyUsedRows(
      SmallMatrix matrix,
      double[] in,
      int inAt,
      int inStride,
      double[] out,
      int outAt,
      int outStride,
      int count) {
    int[] rows = matrix.usedRows;
    int lastRow = rows.length - 1;
    int lastColumn = matrix.columns - 1;
    int tile = 0;
    for (int row = 0; row <= lastRow; row += SmallMatrix.TILE) {
      // A tile that juts out reads the last column again, and writes the last row more than once.
      int first = outAt + rows[row] * outStride;
      int second = outAt + rows[Math.min(row + 1, lastRow)] * outStride;
      int third = outAt + rows[Math.min(row + 2, lastRow)] * outStride;
      for (int column = 0; column <= lastColumn; column += SmallMatrix.TILE) {
        multiplyTile(
            matrix.tiles[tile++],
            in,
            inAt + column * inStride,
            inAt + Math.min(column + 1, lastColumn) * inStride,
            inAt + Math.min(column + 2, lastColumn) * inStride,
            column == 0 ? ZEROS : out,
            column == 0 ? 0 : -1,
            out,
            first,
            second,
            third,
            count);
      }
    }
  }

  /**
   * Adds to the rows of {@code before}, whose places are those of the results under a mask. The
   * first row is written last.
   */
  private static void multiplyTile(
      double[] tile,
      double[] in,
      int uAt,
      int vAt,
      int wAt,
      double[] before,
      int mask,
      double[] out,
      int aAt,
      int bAt,
      int cAt,
      int count) {
    DoubleVector au = DoubleVector.broadcast(SPECIES, tile[0]);
    DoubleVector av = DoubleVector.broadcast(SPECIES, tile[1]);
    DoubleVector aw = DoubleVector.broadcast(SPECIES, tile[2]);
    DoubleVector bu = DoubleVector.broadcast(SPECIES, tile[3]);
    DoubleVector bv = DoubleVector.broadcast(SPECIES, tile[4]);
    DoubleVector bw = DoubleVector.broadcast(SPECIES, tile[5]);
    DoubleVector cu = DoubleVector.broadcast(SPECIES, tile[6]);
    DoubleVector cv = DoubleVector.broadcast(SPECIES, tile[7]);
    DoubleVector cw = DoubleVector.broadcast(SPECIES, tile[8]);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, in, uAt + i);
      DoubleVector v = DoubleVector.fromArray(SPECIES, in, vAt + i);
      DoubleVector w = DoubleVector.fromArray(SPECIES, in, wAt + i);
      DoubleVector a = DoubleVector.fromArray(SPECIES, before, (aAt & mask) + i);
      DoubleVector b = DoubleVector.fromArray(SPECIES, before, (bAt & mask) + i);
      DoubleVector c = DoubleVector.fromArray(SPECIES, before, (cAt & mask) + i);
      w.fma(cw, v.fma(cv, u.fma(cu, c))).intoArray(out, cAt + i);
      w.fma(bw, v.fma(bv, u.fma(bu, b))).intoArray(out, bAt + i);
      w.fma(aw, v.fma(av, u.fma(au, a))).intoArray(out, aAt + i);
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
  public void scale(
      double[] in,
      double[] factors,
      int factorsAt,
      double[] out,
      int outAt,
      int outStride,
      int rows,
      int count) {
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < count; i += LANES) {
        DoubleVector.fromArray(SPECIES, factors, factorsAt + i)
            .mul(DoubleVector.fromArray(SPECIES, in, row * count + i))
            .intoArray(out, outAt + row * outStride + i);
      }
    }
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
