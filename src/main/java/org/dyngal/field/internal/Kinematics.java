package org.dyngal.field.internal;

import java.util.Arrays;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Block;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;

/** Passes between a velocity and what its derivatives make. Each result is new. */
public final class Kinematics {
  private Kinematics() {}

  /** The curl of a velocity: a scalar in 2D, a vector in 3D. */
  public static Spectrum curl(Spectrum velocity) {
    Modes modes = velocity.modes();
    Spectrum curl = zero(modes, modes.dimension() == 3 ? 3 : 1);
    for (int c = 0; c < curl.components(); c++) {
      int axis = modes.dimension() == 3 ? c : 2;
      addDerivative(curl, c, 1, velocity, (axis + 2) % 3, (axis + 1) % 3);
      addDerivative(curl, c, -1, velocity, (axis + 1) % 3, (axis + 2) % 3);
    }
    return curl;
  }

  /** The divergence-free velocity with zero mean that has this vorticity. */
  public static Spectrum biotSavart(Spectrum vorticity) {
    Modes modes = vorticity.modes();
    Spectrum velocity = modes.dimension() == 3 ? curl(vorticity) : zero(modes, 2);
    if (modes.dimension() == 2) {
      addDerivative(velocity, 0, 1, vorticity, 0, 1);
      addDerivative(velocity, 1, -1, vorticity, 0, 0);
    }
    double[][] inverseSquares = modes.inverseSquares();
    for (int b = 0; b < modes.blocks(); b++) {
      velocity.block(b).setProduct(velocity.block(b), inverseSquares[b]);
    }
    return velocity;
  }

  /** The divergence of a velocity. */
  public static Spectrum divergence(Spectrum velocity) {
    Spectrum divergence = zero(velocity.modes(), 1);
    for (int axis = 0; axis < velocity.components(); axis++) {
      addDerivative(divergence, 0, 1, velocity, axis, axis);
    }
    return divergence;
  }

  /** The divergence-free velocity with zero mean of a 2D or 3D velocity, or of a 2D vorticity. */
  public static Spectrum solenoidalVelocity(Spectrum flow) {
    return biotSavart(flow.components() == 1 ? flow : curl(flow));
  }

  /** The ψ with zero mean whose Laplacian is this vorticity. */
  public static Spectrum streamFunction(Spectrum vorticity) {
    return Calculus.filtered(
        vorticity, (kx, ky, kz) -> kx == 0 && ky == 0 ? 0 : -1 / (kx * kx + ky * ky));
  }

  /** Q = −½ Σ ∂ⱼuᵢ ∂ᵢuⱼ at the grid points, with two derivatives in memory at a time. */
  public static Field qCriterion(Spectrum velocity) {
    Grid grid = FieldAccess.gridOf(velocity.modes());
    double[] q = Sampling.tabulate(grid, p -> 0);
    for (int i = 0; i < velocity.components(); i++) {
      for (int j = 0; j <= i; j++) {
        double[] a = derivativeValues(velocity, i, j);
        double[] b = i == j ? a : derivativeValues(velocity, j, i);
        double weight = i == j ? 0.5 : 1;
        Arrays.setAll(q, p -> q[p] - weight * a[p] * b[p]);
      }
    }
    return FieldAccess.wrap(grid, new double[][] {q});
  }

  private static double[] derivativeValues(Spectrum field, int component, int axis) {
    Spectrum derivative = zero(field.modes(), 1);
    addDerivative(derivative, 0, 1, field, component, axis);
    return FieldAccess.storage(FieldAccess.wrap(derivative)).values()[0];
  }

  private static Spectrum zero(Modes modes, int components) {
    Heap.require(16 * modes.box().places() * components, "a field on " + FieldAccess.gridOf(modes));
    return new Spectrum(modes, components);
  }

  private static void addDerivative(
      Spectrum sum, int target, double sign, Spectrum field, int source, int axis) {
    for (int b = 0; b < sum.modes().blocks(); b++) {
      double[] k = sum.modes().k(axis, b);
      Block to = sum.block(b);
      Block from = field.block(b);
      for (int i = 0; i < k.length; i++) {
        to.re(target)[i] -= sign * k[i] * from.im(source)[i];
        to.im(target)[i] += sign * k[i] * from.re(source)[i];
      }
    }
  }
}
