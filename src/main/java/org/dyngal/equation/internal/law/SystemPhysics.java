package org.dyngal.equation.internal.law;

/** A law for several fields, which needs only its flux and a speed. */
abstract class SystemPhysics implements Physics {
  /** Raises each speed to that of the state's fastest wave. */
  abstract void raiseSpeeds(int axis, double[][] states, double[] speeds, int count);

  @Override
  public final NumericalFlux basicFlux() {
    return new RusanovFlux(this);
  }

  @Override
  public boolean hasNonlinearWaves() {
    return !isUnproven();
  }
}
