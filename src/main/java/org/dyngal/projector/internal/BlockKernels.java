package org.dyngal.projector.internal;

import org.dyngal.internal.parallel.Simd;

/**
 * The inner loops of thresholding, in plain Java. {@link VectorBlockKernels} is their twin.
 *
 * <p>They work on <i>blocks</i> of 64 neighbouring coefficients, so that any subset of a block is
 * one long. Each thread has its own instance, in which {@link #findStrong} leaves the sum and the
 * largest of the weak.
 */
class BlockKernels {
  static final int BLOCK = Long.SIZE;

  /** The sum of the weak squared moduli in the block that {@link #findStrong} last read. */
  double weakSum;

  /** The largest of them, or 0. */
  double weakMax;

  /** The fastest kernels for whole blocks. Only the plain ones take an array's short last block. */
  static BlockKernels best() {
    return Simd.AVAILABLE ? VectorBlockKernels.create() : new BlockKernels();
  }

  /** Returns the coefficients of a block whose squared modulus is above the limit. */
  long findStrong(double[][] parts, int start, double limit) {
    long strong = 0;
    double sum = 0;
    double max = 0;
    for (int i = 0; i < Math.min(BLOCK, parts[0].length - start); i++) {
      double square = 0;
      for (double[] part : parts) {
        square += part[start + i] * part[start + i];
      }
      if (square > limit) {
        strong |= 1L << i;
      } else {
        sum += square;
        max = square > max ? square : max;
      }
    }
    weakSum = sum;
    weakMax = max;
    return strong;
  }

  /** Zeroes the coefficients of a block that are not kept, and returns their sum of squares. */
  double zeroDiscarded(double[][] parts, int start, long kept) {
    double removed = 0;
    for (double[] part : parts) {
      for (int i = 0; i < Math.min(BLOCK, part.length - start); i++) {
        if ((kept >>> i & 1) == 0) {
          removed += part[start + i] * part[start + i];
          part[start + i] = 0;
        }
      }
    }
    return removed;
  }
}
