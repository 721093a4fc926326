package org.dyngal.simulation.internal.stepping;

/**
 * The solver's own stable step, halved for as long as it leads to a state that has no meaning. If
 * the solver estimates its error, each step is also no longer than the last one's error allows.
 */
public final class HalvingStep implements StepPlanner {
  private static final int MOST_HALVINGS = 40;

  /**
   * With an error, the first step is tried at this length. It may be far too long, in any units.
   */
  private static final double FIRST_STEP = 0x1p-10;

  private static final int MOST_HALVINGS_BY_ERROR = 120;
  private static final double SAFETY = 0.85;

  /** What it needs of a solver. */
  public interface Attempts {
    /** The step that the state allows, which is infinite if nothing moves. */
    double stableStep();

    /** Proposes a step, and tells whether it can be taken. The state stays as it is. */
    boolean attempt(double dt);

    boolean estimatesError();

    /** That of the proposal, which grows as the cube of the step, over what is allowed. */
    double error(int halvings);

    /** What to do about a run for which no step is short enough. */
    String remedy();
  }

  private final Attempts solver;
  private double longest;
  private double proposedLongest;

  public HalvingStep(Attempts solver, StepLimit limit) {
    this.solver = solver;
    longest =
        solver.estimatesError() && Double.isInfinite(limit.longest())
            ? FIRST_STEP
            : limit.longest();
    proposedLongest = longest;
  }

  @Override
  public void propose(Clock clock, double stop, double end) throws Stop {
    double length = Math.min(solver.stableStep(), longest);
    int most = solver.estimatesError() ? MOST_HALVINGS_BY_ERROR : MOST_HALVINGS;
    // Only halving gives the same steps whether or not the run ends within the first one tried.
    for (int halvings = 0; halvings <= most; halvings++) {
      clock.plan(length, false, stop, end);
      if (!(clock.next() > clock.time())) {
        break;
      }
      if (solver.attempt(clock.dt())
          && (!solver.estimatesError() || isAccurate(clock.dt(), length, halvings))) {
        return;
      }
      length = (Double.isInfinite(length) ? clock.dt() : length) / 2;
    }
    throw Stop.blowUp(clock, Double.NaN, solver.remedy());
  }

  private boolean isAccurate(double dt, double length, int halvings) {
    double error = solver.error(halvings);
    // A sliver before a snapshot tells nothing of longer steps.
    proposedLongest =
        dt < length / 4
            ? length
            : Math.min(halvings > 0 ? length : 2 * length, SAFETY * dt / Math.cbrt(error));
    return error <= 1;
  }

  @Override
  public void accepted() {
    longest = proposedLongest;
  }

  @Override
  public StepLimit limit() {
    return new StepLimit(longest, 0, 0, 0, false);
  }
}
