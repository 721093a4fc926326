package org.dyngal.simulation.internal;

import org.dyngal.simulation.internal.stepping.StepLimit;

/**
 * All that a run carries from one step to the next.
 *
 * @param time the time
 * @param step the number of steps taken
 * @param anchorTime the time from which fixed steps are counted
 * @param anchorStep the number of the step that ended then
 * @param stepLimit what the default step knows of its error
 * @param solver the fields, and whatever else the solver keeps
 */
public record RestartState(
    double time,
    long step,
    double anchorTime,
    long anchorStep,
    StepLimit stepLimit,
    SolverState solver) {}
