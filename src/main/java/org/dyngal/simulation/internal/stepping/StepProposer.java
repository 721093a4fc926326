package org.dyngal.simulation.internal.stepping;

/** What a {@link StepPlanner} needs of a solver. */
public interface StepProposer {
  /**
   * What a planner must know of a solver's steps.
   *
   * @param order their order of accuracy
   * @param stableAtCfl whether any step up to the natural one is stable
   * @param dependsOnTime whether the equation names the time
   * @param hasSource whether a force or the like feeds the fields
   * @param canCentreForcing whether half of the forcing can come before a step
   * @param showsStrain whether a step that turns unstable shows that in its {@link
   *     StepTrial#strain}
   */
  record Traits(
      int order,
      boolean stableAtCfl,
      boolean dependsOnTime,
      boolean hasSource,
      boolean canCentreForcing,
      boolean showsStrain) {}

  Traits traits();

  /** The fixed step or the CFL step, which is infinite if nothing moves. */
  double naturalStep();

  /** A step of about this length, and no longer, that costs no new coefficients. */
  double usableStep(double length);

  /**
   * The time in which the linear part carries the state past itself, or infinity. A longer step
   * could miss a meeting of two pulses, and its measured error would not show that.
   *
   * @param neglectedShare the share of each field's variance that may move faster
   */
  double passingTime(double neglectedShare);

  /** Whether the heap has room for measuring a step's error. */
  boolean canMeasure();

  /**
   * Proposes the step that the clock has planned. The state and the ledger stay as they are.
   *
   * @param centred whether half of the forcing comes first
   * @param measured whether to find the step's error too, at three times the cost
   */
  StepTrial propose(Clock clock, boolean centred, boolean measured);

  /** The way out of a run whose planned step has blown up. */
  Stop blowUp(Clock clock, String remedy);
}
