package org.dyngal.internal.spectral;

import java.util.Arrays;
import org.dyngal.internal.fft.Kernels;

/** The Fourier coefficients of a real field: u(x) is the sum of c(k) exp(ik·x) over its modes. */
public final class Spectrum {
  private final Modes modes;
  private final int components;
  private final Block[] blocks;

  /** A spectrum of zeros. */
  public Spectrum(Modes modes, int components) {
    this.modes = modes;
    this.components = components;
    blocks = new Block[modes.blocks()];
    Arrays.setAll(blocks, b -> new Block(modes, components));
  }

  /** The modes that it holds. */
  public Modes modes() {
    return modes;
  }

  /** The number of components. */
  public int components() {
    return components;
  }

  /** The storage of one block. */
  public Block block(int block) {
    return blocks[block];
  }

  /** An independent copy. */
  public Spectrum copy() {
    Spectrum copy = new Spectrum(modes, components());
    for (int b = 0; b < blocks.length; b++) {
      copy.blocks[b].set(blocks[b]);
    }
    return copy;
  }

  /** Becomes x + factor · y, which are on the same modes; either may be this spectrum. */
  public void setSum(Spectrum x, double factor, Spectrum y) {
    for (int b = 0; b < blocks.length; b++) {
      blocks[b].setSum(x.blocks[b], factor, y.blocks[b]);
    }
  }

  /** Becomes zero. */
  public void clear() {
    for (Block block : blocks) {
      for (int c = 0; c < components; c++) {
        block.clear(c);
      }
    }
  }

  /** Whether every coefficient is that of another spectrum on the same modes, to the last bit. */
  public boolean hasValuesOf(Spectrum other) {
    boolean same = true;
    for (int b = 0; b < blocks.length; b++) {
      for (int c = 0; c < components; c++) {
        same &=
            Arrays.equals(blocks[b].re(c), other.blocks[b].re(c))
                && Arrays.equals(blocks[b].im(c), other.blocks[b].im(c));
      }
    }
    return modes.ranks().every(same);
  }

  /** A copy on other modes: those missing there are dropped, and new ones are zero. */
  public Spectrum on(Modes other) {
    Spectrum copy = new Spectrum(other, components());
    Modes fewer = other.box().places() < modes.box().places() ? other : modes;
    fewer.forEach(
        (block, index, mx, my, mz) -> {
          if (modes.holds(mx, my, mz) && other.holds(mx, my, mz)) {
            Block from = blocks[modes.block(my, mz)];
            Block to = copy.blocks[other.block(my, mz)];
            int source = modes.index(mx, my, mz);
            int target = other.index(mx, my, mz);
            for (int c = 0; c < from.components(); c++) {
              to.re(c)[target] = from.re(c)[source];
              to.im(c)[target] = from.im(c)[source];
            }
          }
        });
    return copy;
  }

  /** The real part of any kept mode that this rank owns. */
  public double re(int component, int mx, int my, int mz) {
    return modes.last(mx, my, mz) < 0
        ? re(component, -mx, -my, -mz)
        : blocks[modes.block(my, mz)].re(component)[modes.index(mx, my, mz)];
  }

  /** The imaginary part of any kept mode that this rank owns. */
  public double im(int component, int mx, int my, int mz) {
    return modes.last(mx, my, mz) < 0
        ? -im(component, -mx, -my, -mz)
        : blocks[modes.block(my, mz)].im(component)[modes.index(mx, my, mz)];
  }

  /**
   * Sets a kept mode and, so that the field stays real, its opposite. Another rank's is left to
   * that rank.
   */
  public void set(int component, int mx, int my, int mz, double re, double im) {
    boolean mean = mx == 0 && my == 0 && mz == 0;
    store(component, mx, my, mz, re, mean ? 0 : im);
    store(component, -mx, -my, -mz, re, mean ? 0 : -im);
  }

  /**
   * Adds to a kept mode of a line or a rectangle if that is stored, and leaves its opposite alone.
   */
  public void add(int component, int mx, int my, double re, double im) {
    if (modes.last(mx, my, 0) >= 0) {
      store(component, mx, my, 0, re(component, mx, my, 0) + re, im(component, mx, my, 0) + im);
    }
  }

  private void store(int component, int mx, int my, int mz, double re, double im) {
    if (modes.last(mx, my, mz) >= 0 && modes.owns(my)) {
      Block block = blocks[modes.block(my, mz)];
      block.re(component)[modes.index(mx, my, mz)] = re;
      block.im(component)[modes.index(mx, my, mz)] = im;
    }
  }

  /** The squared modulus at one place, summed over components and weighted by its conjugate. */
  public double power(int block, int index) {
    double sum = 0;
    for (int c = 0; c < components(); c++) {
      double re = blocks[block].re(c)[index];
      double im = blocks[block].im(c)[index];
      sum += re * re + im * im;
    }
    return modes.weight(block)[index] * sum;
  }

  /** The mean of |u|² over the domain. */
  public double meanSquare() {
    double[] density = new double[modes.blockSize()];
    double[] byBlock = new double[blocks.length];
    for (int b = 0; b < blocks.length; b++) {
      blocks[b].innerProducts(blocks[b], density);
      byBlock[b] = Kernels.FASTEST.dot(density, modes.weight(b));
    }
    return modes.owners().sum(byBlock);
  }

  /**
   * Makes the modes that are stored twice exact conjugates. Transforms do not see a mismatch, so
   * forcing or a linear instability would amplify it unchecked from round-off.
   */
  public void makeReal() {
    int reachX = modes.dimension() > 1 ? modes.cutoff(0) : 0;
    int reachY = modes.dimension() > 2 ? modes.cutoff(1) : 0;
    for (int c = 0; c < components(); c++) {
      for (int my = 0; my <= reachY; my++) {
        if (!modes.owns(my)) {
          continue;
        }
        Block here = blocks[modes.block(my, 0)];
        Block opposite = blocks[modes.block(-my, 0)];
        for (int mx = my == 0 ? 0 : -reachX; mx <= reachX; mx++) {
          int i = modes.index(mx, my, 0);
          int j = modes.index(-mx, -my, 0);
          double re = 0.5 * (here.re(c)[i] + opposite.re(c)[j]);
          double im = 0.5 * (here.im(c)[i] - opposite.im(c)[j]);
          opposite.re(c)[j] = re;
          opposite.im(c)[j] = -im;
          here.re(c)[i] = re;
          here.im(c)[i] = im;
        }
      }
    }
  }

  /** Projects out sin(nx/2) along each axis, which is zero at every grid point. */
  public void dropNyquistSines() {
    for (int axis = 0; axis < modes.dimension(); axis++) {
      int top = modes.cutoff(axis);
      int reachA = modes.cutoff(axis == 0 ? 1 : 0);
      int reachB = modes.cutoff(axis == 2 ? 1 : 2);
      for (int a = -reachA; a <= reachA && modes.reachesNyquist(axis); a++) {
        for (int b = -reachB; b <= reachB; b++) {
          switch (axis) {
            case 0 -> average(top, a, b, -top, a, b);
            case 1 -> average(a, top, b, a, -top, b);
            default -> average(a, b, top, a, b, -top);
          }
        }
      }
    }
  }

  private void average(int mx, int my, int mz, int nx, int ny, int nz) {
    for (int c = 0; c < components && modes.owns(my); c++) {
      double re = 0.5 * (re(c, mx, my, mz) + re(c, nx, ny, nz));
      double im = 0.5 * (im(c, mx, my, mz) + im(c, nx, ny, nz));
      set(c, mx, my, mz, re, im);
      set(c, nx, ny, nz, re, im);
    }
  }
}
