package org.dyngal.internal.spectral.passes;

import java.util.Arrays;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;

/** An operator's factor on every mode. Most are real or imaginary, and keep only that part. */
final class OperatorTable {
  private static final double[][] NONE = {};

  static final OperatorTable IDENTITY = new OperatorTable();

  private double[][] re = NONE;
  private double[][] im = NONE;
  private final boolean identity;

  private OperatorTable() {
    identity = true;
  }

  OperatorTable(Operator operator, Modes modes) {
    identity = false;
    modes.forEach(
        (block, i, mx, my, mz) -> {
          double[] value = operator.at(modes.kx()[i], modes.ky(block)[i], modes.kz(block)[i]);
          if (value[0] != 0) {
            re = re.length == 0 ? new double[modes.blocks()][modes.blockSize()] : re;
            re[block][i] = value[0];
          }
          if (value[1] != 0) {
            im = im.length == 0 ? new double[modes.blocks()][modes.blockSize()] : im;
            im[block][i] = value[1];
          }
        });
    re = asOnOtherRanks(re, modes);
    im = asOnOtherRanks(im, modes);
    shareEqualRows(re);
    shareEqualRows(im);
  }

  /**
   * A part that is zero on this rank's modes alone is still applied, or the signs of zeros would
   * differ.
   */
  private static double[][] asOnOtherRanks(double[][] table, Modes modes) {
    return modes.ranks().any(table.length > 0) && table.length == 0
        ? new double[modes.blocks()][modes.blockSize()]
        : table;
  }

  /** An operator along x alone is the same in every block, and then stays in cache. */
  private static void shareEqualRows(double[][] table) {
    for (int block = 1; block < table.length; block++) {
      if (Arrays.equals(table[block], table[0])) {
        table[block] = table[0];
      }
    }
  }

  /** As {@link #addTo}, in place of what the target held. */
  void writeTo(Block sum, int target, double factor, int block, Block from, int source) {
    if (re.length > 0 && im.length == 0) {
      setProduct(sum.re(target), factor, re[block], from.re(source));
      setProduct(sum.im(target), factor, re[block], from.im(source));
    } else if (im.length > 0 && re.length == 0) {
      setProduct(sum.re(target), -factor, im[block], from.im(source));
      setProduct(sum.im(target), factor, im[block], from.re(source));
    } else {
      sum.clear(target);
      addTo(sum, target, factor, block, from, source);
    }
  }

  /** Adds a multiple of the operator on a component of one block to a component of another. */
  void addTo(Block sum, int target, double factor, int block, Block from, int source) {
    if (identity) {
      Kernels.FASTEST.addScaled(sum.re(target), sum.re(target), factor, from.re(source));
      Kernels.FASTEST.addScaled(sum.im(target), sum.im(target), factor, from.im(source));
    }
    if (re.length > 0) {
      addProduct(sum.re(target), factor, re[block], from.re(source));
      addProduct(sum.im(target), factor, re[block], from.im(source));
    }
    if (im.length > 0) {
      addProduct(sum.re(target), -factor, im[block], from.im(source));
      addProduct(sum.im(target), factor, im[block], from.re(source));
    }
  }

  private static void setProduct(double[] into, double factor, double[] a, double[] b) {
    for (int i = 0; i < into.length; i++) {
      into[i] = factor * a[i] * b[i];
    }
  }

  private static void addProduct(double[] sum, double factor, double[] a, double[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * a[i] * b[i];
    }
  }
}
