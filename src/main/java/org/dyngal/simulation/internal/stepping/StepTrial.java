package org.dyngal.simulation.internal.stepping;

/** What is known of a proposed step. Each proposal overwrites it. */
public final class StepTrial {
  /** Whether the result is finite, and no larger than its supply of energy explains. */
  public boolean plausible;

  /** Δt ‖N(u)‖ / ‖u‖: roughly the share by which the nonlinear term changes the solution. */
  public double activity;

  /** The relative error that comes of forcing and equation taking turns. */
  public double forcingError;

  /** The error of the Runge-Kutta step, if that was measured. */
  public StepError error = StepError.NONE;
}
