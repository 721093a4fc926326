/**
 * How long each step is: the clock, the control of the error, and the ways to stop.
 *
 * <p>The default step holds each field to its own size. It is shortened if n steps like it would
 * add up to 0.1 % of the solution, with n = t/Δt, so that the total grows only as log t; if its
 * error is above 0.2 % of what the nonlinear term added, since that may grow; if it is longer than
 * the period of the modes that hold a millionth of the variance, since pulses could pass each other
 * between two stages; and if forcing and equation, by taking turns, are off by 0.2 %. Before the
 * last, half the forcing is moved ahead of the step, which is of second order.
 *
 * <p>So that no run slows down without end, it lets pass an error below 1e-5 of what the nonlinear
 * term added, one of 2e-5 of the field across a jump in time, and one that is small beside the
 * nonlinear change of the last third of the modes.
 */
@NullMarked
package org.dyngal.simulation.internal.stepping;

import org.jspecify.annotations.NullMarked;
