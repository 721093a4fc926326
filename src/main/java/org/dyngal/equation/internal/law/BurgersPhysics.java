package org.dyngal.equation.internal.law;

/** The flux u²/2, for which every integral is exact. */
final class BurgersPhysics extends ScalarPhysics {
  BurgersPhysics(Bounds bounds, String name) {
    super(bounds, name);
  }

  /** The integrand has the degree 3p − 1 inside a cell, and 3p along a side. */
  @Override
  public int points(int dimension, int degree) {
    return (3 * degree + dimension) / 2;
  }

  @Override
  public void flux(int axis, double[][] states, double[][] into, int count) {
    double[] u = states[0];
    double[] f = into[0];
    for (int i = 0; i < count; i++) {
      f[i] = 0.5 * u[i] * u[i];
    }
  }

  @Override
  public void solve(int axis, FaceStates faces, int count) {
    double[] lower = faces.lower[0];
    double[] upper = faces.upper[0];
    double[] flux = faces.flux[0];
    double[] central = faces.central[0];
    double[] speed = faces.speed;
    for (int i = 0; i < count; i++) {
      double a = lower[i];
      double b = upper[i];
      // Twice max(a, 0) and twice max(−b, 0). Math.max is slow, for the sake of NaN and −0.
      double rightward = Math.abs(a) + a;
      double leftward = Math.abs(b) - b;
      double faster = rightward + leftward + Math.abs(rightward - leftward);
      flux[i] = faster * faster * (1.0 / 32);
      central[i] = (a * a + a * b + b * b) * (1.0 / 6);
      speed[i] = 0.5 * (Math.abs(a + b) + Math.abs(a - b));
    }
  }

  @Override
  public void waves(int axis, double[] state, Waves into) {
    into.reset();
    into.speeds[0] = state[0];
  }

  @Override
  public int mirrored(int axis) {
    return 0;
  }

  @Override
  public double potential(int axis, double u) {
    return u * u * u / 6;
  }

  @Override
  public HancockStep stepOn(Strip strip) {
    return new CompiledHancockStep(new BurgersFormulas(), strip);
  }
}
