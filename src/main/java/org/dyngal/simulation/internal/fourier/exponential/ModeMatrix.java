package org.dyngal.simulation.internal.fourier.exponential;

import java.util.Arrays;
import org.dyngal.internal.fft.Kernels;
import org.dyngal.internal.spectral.Block;

/**
 * A small complex matrix for each place of a block of modes. Each entry has an array of real and
 * one of imaginary parts, and an empty array stands for zeros. So a real or sparse matrix costs
 * only what it holds.
 */
public final class ModeMatrix {
  private static final double[] ZEROS = {};
  private static final Kernels KERNELS = Kernels.FASTEST;

  private final int size;
  private final int places;

  /** By row and column, the real and then the imaginary part. */
  private final double[][] parts;

  /** A matrix of zeros. */
  ModeMatrix(int size, int places) {
    this.size = size;
    this.places = places;
    parts = new double[2 * size * size][];
    Arrays.fill(parts, ZEROS);
  }

  private int at(int row, int column, int part) {
    return 2 * (row * size + column) + part;
  }

  private double[] toWrite(int at) {
    parts[at] = parts[at].length == 0 ? new double[places] : parts[at];
    return parts[at];
  }

  /** Adds a factor for each place to an entry. */
  void add(int row, int column, Block factors) {
    for (int part = 0; part < 2; part++) {
      double[] values = part == 0 ? factors.re(0) : factors.im(0);
      if (Arrays.stream(values).anyMatch(value -> value != 0)) {
        double[] own = toWrite(at(row, column, part));
        KERNELS.addScaled(own, own, 1, values);
      }
    }
  }

  /** Adds a multiple of another matrix, and returns this one. */
  ModeMatrix add(double factor, ModeMatrix other) {
    for (int i = 0; i < parts.length; i++) {
      if (other.parts[i].length > 0) {
        KERNELS.addScaled(toWrite(i), parts[i], factor, other.parts[i]);
      }
    }
    return this;
  }

  /** Adds a multiple of the identity, and returns this one. */
  ModeMatrix add(double number) {
    for (int row = 0; row < size; row++) {
      double[] own = toWrite(at(row, row, 0));
      for (int i = 0; i < own.length; i++) {
        own[i] += number;
      }
    }
    return this;
  }

  ModeMatrix times(double factor) {
    return new ModeMatrix(size, places).add(factor, this);
  }

  ModeMatrix times(ModeMatrix other) {
    ModeMatrix product = new ModeMatrix(size, places);
    for (int i = 0; i < parts.length; i++) {
      int row = i / 2 / size;
      for (int j = 0; parts[i].length > 0 && j < 2 * size; j++) {
        double[] second = other.parts[at(i / 2 % size, j / 2, j % 2)];
        if (second.length > 0) {
          multiplyInto(
              product.toWrite(at(row, j / 2, (i + j) % 2)), parts[i], second, i % 2 + j % 2 == 2);
        }
      }
    }
    return product;
  }

  private static void multiplyInto(double[] sum, double[] a, double[] b, boolean negated) {
    if (negated) {
      KERNELS.subtractProduct(sum, a, b);
    } else {
      KERNELS.addProduct(sum, a, b);
    }
  }

  /** A bound on the norm at any place. */
  double norm() {
    double largest = 0;
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int i = at(row, 0, 0); i < at(row + 1, 0, 0); i++) {
        sum += KERNELS.largestSum(new double[][] {parts[i]}, 1, 0, parts[i].length);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  /**
   * Adds the product with some of x's components to the same of y's. Both have a real and an
   * imaginary array for each.
   */
  void addProduct(int[] components, double[][] x, double[][] y) {
    for (int i = 0; i < parts.length; i++) {
      for (int part = 0; parts[i].length > 0 && part < 2; part++) {
        multiplyInto(
            y[2 * components[i / 2 / size] + (i + part) % 2],
            parts[i],
            x[2 * components[i / 2 % size] + part],
            i % 2 + part == 2);
      }
    }
  }

  /**
   * Roughly the fastest frequency at a place, from the spread of the eigenvalues about their mean.
   * It is exact for one pair of waves.
   */
  double frequency(int place) {
    double[] mean = new double[2];
    double square = 0;
    for (int row = 0; row < size; row++) {
      for (int part = 0; part < 2; part++) {
        mean[part] += value(row, row, part, place) / size;
        for (int column = 0; column < size; column++) {
          square +=
              (1 - 2 * part) * value(row, column, part, place) * value(column, row, part, place);
        }
      }
    }
    return Math.sqrt(Math.max(0, (size * (mean[0] * mean[0] - mean[1] * mean[1]) - square) / 2));
  }

  private double value(int row, int column, int part, int place) {
    double[] own = parts[at(row, column, part)];
    return own.length == 0 ? 0 : own[place];
  }
}
