package org.dyngal.simulation.internal.adaptive.mesh;

import java.util.Arrays;
import org.dyngal.internal.parallel.Simd;

/** The inner loops over the leaves of a chunk, as plain Java. {@code count} is a padded size. */
public class RowKernels {
  static RowKernels fastest() {
    return Simd.AVAILABLE ? VectorRowKernels.create() : new RowKernels();
  }

  /** Multiplies rows that lie {@code inStride} apart by a matrix. */
  public void multiply(
      SmallMatrix matrix,
      double[] in,
      int inAt,
      int inStride,
      double[] out,
      int outAt,
      int outStride,
      int count) {
    for (int row = 0; row < matrix.rows; row++) {
      Arrays.fill(out, outAt + row * outStride, outAt + row * outStride + count, 0);
    }
    addProduct(matrix, in, inAt, inStride, out, outAt, outStride, count);
  }

  /** Adds that product to rows that lie {@code count} apart. The scratch is as long as they are. */
  public void addProduct(
      SmallMatrix matrix,
      double[] in,
      int inAt,
      int inStride,
      double[] out,
      int count,
      double[] scratch) {
    addProduct(matrix, in, inAt, inStride, out, 0, count, count);
  }

  private static void addProduct(
      SmallMatrix matrix,
      double[] in,
      int inAt,
      int inStride,
      double[] out,
      int outAt,
      int outStride,
      int count) {
    for (int row : matrix.usedRows) {
      int to = outAt + row * outStride;
      for (int column = 0; column < matrix.columns; column++) {
        double entry = matrix.at(row, column);
        int from = inAt + column * inStride;
        for (int i = 0; i < count; i++) {
          out[to + i] += entry * in[from + i];
        }
      }
    }
  }

  /** Σ weight · a · b over so many rows of a chunk; the rows of b lie {@code bStride} apart. */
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
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < count; i++) {
        sum +=
            weights[weightsAt + i] * a[aAt + row * Chunks.WIDTH + i] * b[bAt + row * bStride + i];
      }
    }
    return sum;
  }

  /** Multiplies so many rows that lie {@code count} apart by a factor for each leaf. */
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
      for (int i = 0; i < count; i++) {
        out[outAt + row * outStride + i] = factors[factorsAt + i] * in[row * count + i];
      }
    }
  }

  /** For each leaf of a chunk, Σ weight · |in| over a row for each weight. */
  public void bound(double[] weights, double[] in, int inAt, double[] out, int count) {
    Arrays.fill(out, 0, count, 0);
    for (int row = 0; row < weights.length; row++) {
      for (int i = 0; i < count; i++) {
        out[i] += weights[row] * Math.abs(in[inAt + row * Chunks.WIDTH + i]);
      }
    }
  }

  /**
   * One stage on so many rows: out = start + weight · (last + step · slope − start). Written so, it
   * keeps a constant exactly. The slope's rows lie {@code count} apart.
   */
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
      for (int i = 0; i < count; i++) {
        double change = last[first + i] - start[first + i] + steps[i] * slope[row * count + i];
        out[first + i] = start[first + i] + weight * change;
      }
    }
  }
}
