package org.dyngal.projector.internal;

import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** The inner product in which losses are recorded: the mean product of two filtered variables. */
final class FilteredProduct {
  private final double[][] weights;
  private final double[] density;
  private final double[] byBlock;

  FilteredProduct(FilteredSpace space) {
    this(space, (kx, ky, kz) -> 1);
  }

  /** The same with a further weight for each mode. */
  FilteredProduct(FilteredSpace space, Modes.Formula share) {
    Modes modes = space.modes();
    boolean curled = space.filtersCurl();
    weights = modes.table((x, y, z) -> share.at(x, y, z) * (curled ? x * x + y * y + z * z : 1));
    for (int block = 0; block < weights.length; block++) {
      Kernels.FASTEST.multiply(weights[block], weights[block], modes.weight(block));
    }
    density = new double[modes.blockSize()];
    byBlock = new double[modes.blocks()];
  }

  double of(Spectrum a, Spectrum b) {
    for (int block = 0; block < weights.length; block++) {
      a.block(block).innerProducts(b.block(block), density);
      byBlock[block] = Kernels.FASTEST.dot(density, weights[block]);
    }
    return a.modes().owners().sum(byBlock);
  }
}
