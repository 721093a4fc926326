package org.dyngal.simulation.internal.stepping;

import java.util.List;

/** What is known of a proposed step. Each proposal overwrites it, so that none allocates. */
public final class StepTrial {
  /** Whether the result is finite, and no larger than its supply of energy explains. */
  public boolean plausible;

  /** Δt ‖N(u)‖ / ‖u‖: roughly the largest share by which the nonlinear term changes a field. */
  public double activity;

  /**
   * A number that costs nothing and grows with the error: the activity, or an estimate of low
   * order.
   */
  public double strain;

  /** The relative error that comes of forcing and equation taking turns. */
  public double forcingError;

  /** Whether a projector at the stages leaves the step of first order. */
  public boolean firstOrder;

  /** Each field's error in the Runge-Kutta step, if that was measured. */
  public List<StepError> errors = List.of();
}
