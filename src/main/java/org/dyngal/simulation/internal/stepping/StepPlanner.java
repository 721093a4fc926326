package org.dyngal.simulation.internal.stepping;

/** Chooses the length of each step. */
public interface StepPlanner {
  /** The planner for a choice; {@code limit} is what the default step knows so far. */
  static StepPlanner of(StepChoice choice, StepProposer solver, StepLimit limit) {
    return choice.controlsError() ? new ErrorControl(solver, limit) : new GivenStep(solver, choice);
  }

  /**
   * Plans the clock's next step, which passes neither {@code stop} nor the end, and proposes it.
   */
  void propose(Clock clock, double stop, double end) throws Stop;

  /** Called once the proposal has become the state. */
  default void accepted() {}

  /** What it carries from the last accepted step to the next. */
  default StepLimit limit() {
    return StepLimit.UNKNOWN;
  }
}
