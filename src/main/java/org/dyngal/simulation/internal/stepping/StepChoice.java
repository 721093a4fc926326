package org.dyngal.simulation.internal.stepping;

/**
 * How the length of a step is chosen.
 *
 * @param timeStep the fixed step, or 0
 * @param cfl the CFL number, or 0 if the step is fixed
 * @param controlsError whether the CFL step is shortened where it would be inaccurate
 */
public record StepChoice(double timeStep, double cfl, boolean controlsError) {
  /** A CFL number of 0.5 is stable for both schemes; RK3 with padding, the weakest, stands 0.55. */
  public static final StepChoice DEFAULT = new StepChoice(0, 0.5, true);

  /** Always this step. */
  public static StepChoice fixed(double timeStep) {
    return new StepChoice(timeStep, 0, false);
  }

  /** Always this CFL number. */
  public static StepChoice byCfl(double number) {
    return new StepChoice(0, number, false);
  }

  public boolean isFixed() {
    return timeStep > 0;
  }
}
