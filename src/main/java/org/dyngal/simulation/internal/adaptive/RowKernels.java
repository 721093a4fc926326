package org.dyngal.simulation.internal.adaptive;

import java.util.Arrays;
import org.dyngal.internal.parallel.Simd;

/** The inner loops over the leaves of a chunk, as plain Java. {@code count} is a padded size. */
class RowKernels {
  static final RowKernels FASTEST = Simd.AVAILABLE ? VectorRowKernels.create() : new RowKernels();

  /** Multiplies rows that lie {@code inStride} apart by a matrix, and sets or adds the result. */
  void multiply(SmallMatrix matrix, double[] in, int inAt, int inStride, double[] out, int outAt, int outStride, int count, boolean adding) {
    for (int row = 0; row < matrix.rows; row++) {
      int to = outAt + row * outStride;
      if (!adding) {
        Arrays.fill(out, to, to + count, 0);
      }
      for (int column = 0; column < matrix.columns; column++) {
        double entry = matrix.at(row, column);
        int from = inAt + column * inStride;
        for (int i = 0; i < count; i++) {
          out[to + i] += entry * in[from + i];
        }
      }
    }
  }

  /**
   * One stage on so many rows: out = start + weight · (last + step · slope − start). Written so, it
   * keeps a constant exactly. The slope's rows lie {@code count} apart.
   */
  void advance(double[] start, double[] last, double[] out, int at, int rows, double[] slope, double[] steps, double weight, int count) {
    for (int row = 0; row < rows; row++) {
      int first = at + row * Chunks.WIDTH;
      for (int i = 0; i < count; i++) {
        double change = last[first + i] - start[first + i] + steps[i] * slope[row * count + i];
        out[first + i] = start[first + i] + weight * change;
      }
    }
  }
}
