package org.dyngal.internal.fft;

import static org.dyngal.internal.fft.Tile.LANES;
import static org.dyngal.internal.fft.Tile.ROW;
import static org.dyngal.internal.fft.Tile.START;

/** The kernels in plain Java: what runs without the Vector API, and what tests hold it to. */
final class PlainKernels implements Kernels {
  @Override
  public void copyLanes(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count, double scale) {
    for (int i = 0; i < count; i++) {
      for (int lane = 0; lane < LANES; lane++) {
        to[toAt + i * toStep + lane] = scale * from[at + i * step + lane];
      }
    }
  }

  @Override
  public void copyRows(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count) {
    for (int i = 0; i < count; i++) {
      System.arraycopy(from, at + i * step, to, toAt + i * toStep, ROW);
    }
  }

  @Override
  public void joinLines(double[] tile, int n, int last) {
    for (int k = 1; k <= last; k++) {
      for (int lane = 0; lane < LANES; lane++) {
        int a = START + k * ROW + lane;
        int b = START + (n - k) * ROW + lane;
        double reA = tile[a];
        double imA = tile[a + LANES];
        double reB = tile[b];
        double imB = tile[b + LANES];
        tile[a] = reA - imB;
        tile[a + LANES] = imA + reB;
        tile[b] = reA + imB;
        tile[b + LANES] = reB - imA;
      }
    }
  }

  @Override
  public void separateLines(double[] tile, int n, int last) {
    for (int k = 1; k <= last; k++) {
      for (int lane = 0; lane < LANES; lane++) {
        int a = START + k * ROW + lane;
        int b = START + (n - k) * ROW + lane;
        double rePlus = 0.5 * tile[a];
        double imPlus = 0.5 * tile[a + LANES];
        double reMinus = 0.5 * tile[b];
        double imMinus = 0.5 * tile[b + LANES];
        tile[a] = rePlus + reMinus;
        tile[a + LANES] = imPlus - imMinus;
        tile[b] = imPlus + imMinus;
        tile[b + LANES] = reMinus - rePlus;
      }
    }
  }

  @Override
  public void rotate(double[] tile, double[] factors, double sign) {
    for (int row = START; row < factors.length; row += ROW) {
      for (int i = row; i < row + LANES; i++) {
        double re = tile[i];
        double im = tile[i + LANES];
        double sin = sign * factors[i + LANES];
        tile[i] = re * factors[i] - im * sin;
        tile[i + LANES] = re * sin + im * factors[i];
      }
    }
  }

  @Override
  public double sumOfSquares(double[] values, int at, int length) {
    double sum = 0;
    for (int i = at + length - 1; i >= at; i--) {
      sum += values[i] * values[i];
    }
    return sum;
  }

  @Override
  public double dot(double[] a, double[] b) {
    double sum = 0;
    // Backwards, because a spectrum's small terms come last and would be rounded away.
    for (int i = a.length - 1; i >= 0; i--) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void addScaled(double[] out, double[] x, double factor, double[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] + factor * y[i];
    }
  }

  @Override
  public void multiply(double[] out, double[] x, double[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  @Override
  public void addProduct(double[] out, double[] x, double[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] += x[i] * y[i];
    }
  }

  @Override
  public void subtractProduct(double[] out, double[] x, double[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] -= x[i] * y[i];
    }
  }

  @Override
  public void exp(double[] out, double factor, double[] x) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.exp(factor * x[i]);
    }
  }

  @Override
  public double largestSum(double[][] arrays, int count, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      double sum = 0;
      for (int c = 0; c < count; c++) {
        sum += Math.abs(arrays[c][i]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}
