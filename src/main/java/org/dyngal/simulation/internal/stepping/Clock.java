package org.dyngal.simulation.internal.stepping;

import org.dyngal.simulation.internal.RestartState;

/**
 * Decides where each step ends. Fixed steps are counted from an anchor and not added up, so time
 * gathers no round-off; a step is shortened to land exactly on a stop or on the end.
 */
public final class Clock {
  /** A target within this share of a step from the step's natural end counts as that end. */
  private static final double SLACK = 1e-9;

  private double time;
  private long step;
  private double anchorTime;
  private long anchorStep;

  private double dt;
  private double next;
  private boolean cutByEnd;
  private boolean offCount;

  /** Starts at t = 0. */
  public Clock() {}

  /** Starts at a position; if {@code afresh}, steps are counted from there. */
  public Clock(RestartState at, boolean afresh) {
    time = at.time();
    step = at.step();
    anchorTime = afresh ? time : at.anchorTime();
    anchorStep = afresh ? step : at.anchorStep();
  }

  /** Plans a step of {@code length}, which may be infinite, that passes neither stop nor end. */
  void plan(double length, boolean fixed, double stop, double end) {
    double natural = fixed ? anchorTime + (step + 1 - anchorStep) * length : time + length;
    double slack = Double.isFinite(length) ? SLACK * length : 0;
    next = stop <= natural + slack ? stop : natural;
    cutByEnd = end != next && end <= next + slack;
    if (cutByEnd) {
      next = end;
    }
    offCount = next != natural;
    dt = next < natural - slack ? next - time : length;
  }

  /** Plans a step that was taken before, of this length and to this time. */
  public void planAgain(double length, double to) {
    dt = length;
    next = to;
  }

  /** Takes the planned step. */
  public void advance() {
    time = next;
    step++;
    if (offCount) {
      anchorTime = time;
      anchorStep = step;
    }
  }

  /** Whether the time is {@code target}, but for round-off. */
  public boolean hasReached(double target) {
    return target <= time || (cutByEnd && target <= time + SLACK * dt);
  }

  /** Whether the planned step is one that a longer run would not take. */
  public boolean isCutByEnd() {
    return cutByEnd;
  }

  public double time() {
    return time;
  }

  public long step() {
    return step;
  }

  public double anchorTime() {
    return anchorTime;
  }

  public long anchorStep() {
    return anchorStep;
  }

  /** The length of the planned step. */
  public double dt() {
    return dt;
  }

  /** The time at which it ends. */
  public double next() {
    return next;
  }
}
