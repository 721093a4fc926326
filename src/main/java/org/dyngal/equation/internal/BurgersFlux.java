package org.dyngal.equation.internal;

import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;

/** N(u) = −∂(u²/2)/∂x. */
public record BurgersFlux() implements QuadraticTerm {
  @Override
  public int outputs() {
    return 1;
  }

  @Override
  public Phases on(Modes modes) {
    double[] halfK = modes.table((kx, ky, kz) -> kx / 2)[0];
    double[] minusHalfK = modes.table((kx, ky, kz) -> -kx / 2)[0];
    return new Phases() {
      @Override
      public void multiply(double[][] values, int from, int to) {
        double[] u = values[0];
        for (int i = from; i < to; i++) {
          u[i] *= u[i];
        }
      }

      @Override
      public void combine(int block, Block outputs, Block slope) {
        Kernels.FASTEST.multiply(slope.re(0), halfK, outputs.im(0));
        Kernels.FASTEST.multiply(slope.im(0), minusHalfK, outputs.re(0));
      }
    };
  }
}
