package org.dyngal.simulation.internal;

import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.stepping.StepLimit;

/**
 * All that a run carries from one step to the next. Nobody writes to its arrays.
 *
 * @param time the time
 * @param step the number of steps taken
 * @param anchorTime the time from which fixed steps are counted
 * @param anchorStep the number of the step that ended then
 * @param speed the largest speed in the last step, which sets a CFL step
 * @param lossRate the energy that a forced equation took per unit time in the last step
 * @param stepLimit what the default step knows of its error
 * @param ledger the ledger's totals
 * @param memory what the projector remembers
 * @param state the modes
 */
@SuppressWarnings("ArrayRecordComponent")
public record RestartState(
    double time,
    long step,
    double anchorTime,
    long anchorStep,
    double speed,
    double lossRate,
    StepLimit stepLimit,
    double[] ledger,
    long[] memory,
    Spectrum state) {}
