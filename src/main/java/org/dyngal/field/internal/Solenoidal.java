package org.dyngal.field.internal;

import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;

/** The curl and the Leray projection of a vector field, a block of modes at a time. */
public final class Solenoidal {
  private final Modes modes;
  private final double[][] inverseSquares;

  /** The third component of a vector in the plane. */
  private final double[] zeros;

  /** Prepares for these modes. */
  public Solenoidal(Modes modes) {
    this.modes = modes;
    inverseSquares = modes.inverseSquares();
    zeros = new double[modes.blockSize()];
  }

  /** Sets {@code into} to ik × {@code from}; they must differ. */
  public void curl(int block, Block from, Block into) {
    curl(modes.ky(block), modes.kz(block), from, 1, 2, into, 0);
    curl(modes.kz(block), modes.kx(), from, 2, 0, into, 1);
    curl(modes.kx(), modes.ky(block), from, 0, 1, into, 2);
  }

  /** Sets {@code velocity}, with zero mean, from its vorticity by the Biot-Savart law. */
  public void uncurl(int block, Block vorticity, Block velocity) {
    curl(block, vorticity, velocity);
    velocity.setProduct(velocity, inverseSquares[block]);
  }

  /** Removes the divergent part of the first components, one for each axis. */
  public void project(int block, Block field, double[] scratch) {
    project(block, field.re(0), field.re(1), modes.dimension() == 3 ? field.re(2) : zeros, scratch);
    project(block, field.im(0), field.im(1), modes.dimension() == 3 ? field.im(2) : zeros, scratch);
  }

  /** The mean square of the divergent part of the first components, one for each axis. */
  public double divergentPart(int block, Block field, double[] scratch) {
    return divergentPart(
            block, field.re(0), field.re(1), modes.dimension() == 3 ? field.re(2) : zeros, scratch)
        + divergentPart(
            block, field.im(0), field.im(1), modes.dimension() == 3 ? field.im(2) : zeros, scratch);
  }

  /** Sets {@code out} to k · (x, y, z). */
  public void alongK(int block, double[] x, double[] y, double[] z, double[] out) {
    double[] kx = modes.kx();
    double[] ky = modes.ky(block);
    double[] kz = modes.kz(block);
    for (int i = 0; i < out.length; i++) {
      out[i] = kx[i] * x[i] + ky[i] * y[i] + kz[i] * z[i];
    }
  }

  private void project(int block, double[] x, double[] y, double[] z, double[] pressure) {
    alongK(block, x, y, z, pressure);
    Kernels.FASTEST.multiply(pressure, pressure, inverseSquares[block]);
    subtractProduct(x, modes.kx(), pressure);
    subtractProduct(y, modes.ky(block), pressure);
    if (modes.dimension() == 3) {
      subtractProduct(z, modes.kz(block), pressure);
    }
  }

  private double divergentPart(int block, double[] x, double[] y, double[] z, double[] scratch) {
    alongK(block, x, y, z, scratch);
    Kernels.FASTEST.multiply(scratch, scratch, scratch);
    Kernels.FASTEST.multiply(scratch, scratch, inverseSquares[block]);
    return Kernels.FASTEST.dot(scratch, modes.weight(block));
  }

  private static void curl(double[] ka, double[] kb, Block from, int a, int b, Block into, int c) {
    difference(into.re(c), kb, from.im(a), ka, from.im(b));
    difference(into.im(c), ka, from.re(b), kb, from.re(a));
  }

  private static void difference(double[] out, double[] a, double[] b, double[] c, double[] d) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i] - c[i] * d[i];
    }
  }

  private static void subtractProduct(double[] out, double[] a, double[] b) {
    for (int i = 0; i < out.length; i++) {
      out[i] -= a[i] * b[i];
    }
  }
}
