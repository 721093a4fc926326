package org.dyngal.equation.internal.law;

import java.util.Arrays;

/** The mean of the two fluxes, with as much diffusion as the fastest wave needs. */
record RusanovFlux(SystemPhysics physics) implements NumericalFlux {
  @Override
  public void solve(int axis, FaceStates faces, int count) {
    double[] speed = faces.speed;
    Arrays.fill(speed, 0, count, 0);
    physics.raiseSpeeds(axis, faces.lower, speed, count);
    physics.raiseSpeeds(axis, faces.upper, speed, count);
    physics.flux(axis, faces.lower, faces.flux, count);
    physics.flux(axis, faces.upper, faces.central, count);
    for (int field = 0; field < faces.flux.length; field++) {
      double[] lower = faces.lower[field];
      double[] upper = faces.upper[field];
      double[] flux = faces.flux[field];
      double[] central = faces.central[field];
      for (int i = 0; i < count; i++) {
        central[i] = 0.5 * (flux[i] + central[i]);
        flux[i] = central[i] - 0.5 * speed[i] * (upper[i] - lower[i]);
      }
    }
  }
}
