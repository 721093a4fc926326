package org.dyngal.simulation.internal.stepping;

/**
 * What the last measurement of a step's error leaves to the following steps.
 *
 * @param longest the longest step that should be accurate
 * @param nextCheck the number of the step that is measured next, at the latest
 * @param checkedLength the length of the step that was measured
 * @param checkedActivity its {@link StepTrial#strain}
 * @param centresForcing whether forcing after the step alone has proved too coarse
 */
public record StepLimit(
    double longest,
    long nextCheck,
    double checkedLength,
    double checkedActivity,
    boolean centresForcing) {
  /** Before any measurement. */
  public static final StepLimit UNKNOWN = new StepLimit(Double.POSITIVE_INFINITY, 0, 0, 0, false);
}
