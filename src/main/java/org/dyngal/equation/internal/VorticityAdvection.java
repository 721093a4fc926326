package org.dyngal.equation.internal;

import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;

/**
 * N(ω) = −u·∇ω, in Basdevant's form (∂y² − ∂x²)(uv) − ∂x∂y(v² − u²), which takes four transforms
 * where the usual one takes five.
 */
public record VorticityAdvection() implements QuadraticTerm {
  @Override
  public int outputs() {
    return 2;
  }

  @Override
  public Phases on(Modes modes) {
    double[][] inverseSquares = modes.inverseSquares();
    return new Phases() {
      @Override
      public void prepare(int block, Block omega, Block velocity) {
        double[] inverse = inverseSquares[block];
        product(velocity.re(0), -1, modes.ky(block), inverse, omega.im(0));
        product(velocity.im(0), 1, modes.ky(block), inverse, omega.re(0));
        product(velocity.re(1), 1, modes.kx(), inverse, omega.im(0));
        product(velocity.im(1), -1, modes.kx(), inverse, omega.re(0));
      }

      @Override
      public void multiply(double[][] values, int from, int to) {
        double[] first = values[0];
        double[] second = values[1];
        for (int i = from; i < to; i++) {
          double u = first[i];
          double v = second[i];
          first[i] = u * v;
          second[i] = v * v - u * u;
        }
      }

      @Override
      public void combine(int block, Block outputs, Block slope) {
        differentiate(slope.re(0), modes.kx(), modes.ky(block), outputs.re(0), outputs.re(1));
        differentiate(slope.im(0), modes.kx(), modes.ky(block), outputs.im(0), outputs.im(1));
      }
    };
  }

  private static void product(double[] out, double sign, double[] a, double[] b, double[] c) {
    for (int i = 0; i < out.length; i++) {
      out[i] = sign * a[i] * b[i] * c[i];
    }
  }

  private static void differentiate(
      double[] out, double[] kx, double[] ky, double[] shear, double[] strain) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (kx[i] * kx[i] - ky[i] * ky[i]) * shear[i] + kx[i] * ky[i] * strain[i];
    }
  }
}
