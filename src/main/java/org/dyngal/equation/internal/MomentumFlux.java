package org.dyngal.equation.internal;

import org.dyngal.field.internal.Solenoidal;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;

/**
 * N(u) = −P ∇·(u ⊗ u − w² I), with P the Leray projection. The term w² I is a pressure and changes
 * nothing, but leaves five distinct products: eight transforms, where the rotational form takes
 * nine.
 */
public record MomentumFlux() implements QuadraticTerm {
  // Where each product stands among the outputs.
  private static final int XX = 0;
  private static final int YY = 1;
  private static final int XY = 2;
  private static final int XZ = 3;
  private static final int YZ = 4;

  @Override
  public int outputs() {
    return 5;
  }

  @Override
  public Phases on(Modes modes) {
    Solenoidal solenoidal = new Solenoidal(modes);
    double[] zeros = new double[modes.blockSize()];
    double[] scratch = zeros.clone();
    return new Phases() {
      @Override
      public void multiply(double[][] values, int from, int to) {
        products(values, from, to);
      }

      @Override
      public void combine(int block, Block flux, Block slope) {
        solenoidal.alongK(block, flux.im(XX), flux.im(XY), flux.im(XZ), slope.re(0));
        solenoidal.alongK(block, flux.im(XY), flux.im(YY), flux.im(YZ), slope.re(1));
        solenoidal.alongK(block, flux.im(XZ), flux.im(YZ), zeros, slope.re(2));
        solenoidal.alongK(block, flux.re(XX), flux.re(XY), flux.re(XZ), slope.im(0));
        solenoidal.alongK(block, flux.re(XY), flux.re(YY), flux.re(YZ), slope.im(1));
        solenoidal.alongK(block, flux.re(XZ), flux.re(YZ), zeros, slope.im(2));
        for (int c = 0; c < 3; c++) {
          Kernels.FASTEST.addScaled(slope.im(c), zeros, -1, slope.im(c));
        }
        solenoidal.project(block, slope, scratch);
      }
    };
  }

  private static void products(double[][] values, int from, int to) {
    double[] xx = values[XX];
    double[] yy = values[YY];
    double[] xy = values[XY];
    double[] xz = values[XZ];
    double[] yz = values[YZ];
    for (int i = from; i < to; i++) {
      double u = xx[i];
      double v = yy[i];
      double w = xy[i];
      xx[i] = u * u - w * w;
      yy[i] = v * v - w * w;
      xy[i] = u * v;
      xz[i] = u * w;
      yz[i] = v * w;
    }
  }
}
