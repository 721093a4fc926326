package org.dyngal.simulation.internal.stepping;

/**
 * The error of one Runge-Kutta step, and the sizes to judge it by. All are L² norms.
 *
 * @param error the distance from the result of two shorter steps
 * @param lastingError what the linear part makes of that in another step, relative to the solution
 * @param survivingError the same, not relative to the solution
 * @param increment what the nonlinear term added in the step
 * @param unresolved the part of that increment in the last third before the cutoff
 * @param change the whole change of the solution
 * @param sizeBefore the solution before the step
 * @param size the solution after it
 * @param variation the same without its mean
 */
public record StepError(
    double error,
    double lastingError,
    double survivingError,
    double increment,
    double unresolved,
    double change,
    double sizeBefore,
    double size,
    double variation) {
  /** The share of their increment that the highest modes lose in a CFL step, with some margin. */
  private static final double LOST_AT_CFL_STEP = 0.05;

  private static final double ALWAYS_TOLERATED = 1e-3;

  private static final double COUPLING_COUNTS = 5e-3;

  /**
   * The error that is no reason to shorten a step of this share of the CFL step. Modes near the
   * cutoff are wrong whatever the step, for lack of the modes beyond it.
   */
  public double tolerated(double shareOfCflStep) {
    return unresolved
        * Math.max(LOST_AT_CFL_STEP * shareOfCflStep * shareOfCflStep, ALWAYS_TOLERATED);
  }

  /**
   * The same step, in which exact linear terms have coupled this much into the field. They were
   * taken out of the nonlinear term, and what is left of that may be its round-off alone.
   */
  public StepError withCoupling(double coupled) {
    return new StepError(
        error,
        lastingError,
        survivingError,
        Math.max(increment, COUPLING_COUNTS * Math.min(coupled, change)),
        unresolved,
        change,
        sizeBefore,
        size,
        variation);
  }

  /** The same step, with an error that was only round-off. */
  public StepError asExact() {
    return new StepError(0, 0, 0, increment, unresolved, change, sizeBefore, size, variation);
  }

  /** The same step, of whose highest modes only this share counts as unresolved. */
  public StepError withUnresolvedShare(double share) {
    return new StepError(
        error,
        lastingError,
        survivingError,
        increment,
        share * unresolved,
        change,
        sizeBefore,
        size,
        variation);
  }
}
