package org.dyngal.internal.spectral;

import java.util.Arrays;
import org.dyngal.internal.fft.Kernels;

/**
 * One block of {@link Modes} for each component of a field.
 *
 * <p>Every array is indexed alike, from 0, so a plain loop over them is vectorised by the compiler
 * and a block stays in cache through several such loops.
 */
public final class Block {
  private static final Kernels KERNELS = Kernels.FASTEST;

  /** Each component's real parts, then its imaginary parts. */
  private final double[][] parts;

  /** A block of zeros. */
  public Block(Modes modes, int components) {
    parts = new double[2 * components][modes.blockSize()];
  }

  /** The number of components. */
  public int components() {
    return parts.length / 2;
  }

  /** The real parts of a component. */
  public double[] re(int component) {
    return parts[2 * component];
  }

  /** The imaginary parts of a component. */
  public double[] im(int component) {
    return parts[2 * component + 1];
  }

  /** Copies all components of {@code other} to the first ones here. */
  public void set(Block other) {
    for (int p = 0; p < other.parts.length; p++) {
      System.arraycopy(other.parts[p], 0, parts[p], 0, parts[p].length);
    }
  }

  /** Copies one component of {@code other} to one here. */
  public void set(int component, Block other, int otherComponent) {
    System.arraycopy(other.re(otherComponent), 0, re(component), 0, parts[0].length);
    System.arraycopy(other.im(otherComponent), 0, im(component), 0, parts[0].length);
  }

  /** Becomes x + factor · y; either may be this block. */
  public void setSum(Block x, double factor, Block y) {
    for (int p = 0; p < parts.length; p++) {
      KERNELS.addScaled(parts[p], x.parts[p], factor, y.parts[p]);
    }
  }

  /** Becomes factor · x. */
  public void setScaled(double factor, Block x) {
    for (int p = 0; p < parts.length; p++) {
      KERNELS.copyLanes(x.parts[p], 0, 8, parts[p], 0, 8, parts[p].length / 8, factor);
    }
  }

  /** Becomes x times a real factor for each mode. */
  public void setProduct(Block x, double[] factors) {
    for (int p = 0; p < parts.length; p++) {
      KERNELS.multiply(parts[p], x.parts[p], factors);
    }
  }

  /** Sets one component to one of x times a complex factor for each mode. */
  public void setProduct(
      int component, Block x, int xComponent, double[] factorRe, double[] factorIm) {
    double[] re = re(component);
    double[] im = im(component);
    double[] fromRe = x.re(xComponent);
    double[] fromIm = x.im(xComponent);
    for (int i = 0; i < re.length; i++) {
      double a = fromRe[i];
      double b = fromIm[i];
      re[i] = a * factorRe[i] - b * factorIm[i];
      im[i] = a * factorIm[i] + b * factorRe[i];
    }
  }

  /** Sets one component to zero. */
  public void clear(int component) {
    Arrays.fill(re(component), 0);
    Arrays.fill(im(component), 0);
  }

  /** The squared modulus at one place, summed over the components. */
  public double square(int place) {
    double sum = 0;
    for (double[] part : parts) {
      sum += part[place] * part[place];
    }
    return sum;
  }

  /** The sum of the squares of all its numbers, unweighted. */
  public double sumOfSquares() {
    double sum = 0;
    for (double[] part : parts) {
      sum += KERNELS.sumOfSquares(part, 0, part.length);
    }
    return sum;
  }

  /** Sets {@code density} to each mode's real inner product with {@code other}, unweighted. */
  public void innerProducts(Block other, double[] density) {
    KERNELS.multiply(density, parts[0], other.parts[0]);
    for (int p = 1; p < parts.length; p++) {
      KERNELS.addProduct(density, parts[p], other.parts[p]);
    }
  }
}
