package org.dyngal.simulation.internal;

/** What is known of a proposed step. Each proposal overwrites it. */
final class StepTrial {
  /** Whether the result is finite, and no larger than its supply of energy explains. */
  boolean plausible;

  /** Δt ‖N(u)‖ / ‖u‖: roughly the share by which the nonlinear term changes the solution. */
  double activity;

  /** The relative error that comes of forcing and equation taking turns. */
  double forcingError;

  /** The error of the Runge-Kutta step, if that was measured. */
  StepError error = StepError.NONE;
}
