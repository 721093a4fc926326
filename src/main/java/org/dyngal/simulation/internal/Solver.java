package org.dyngal.simulation.internal;

import java.util.List;
import org.dyngal.simulation.internal.stepping.Clock;
import org.dyngal.simulation.internal.stepping.StepLimit;
import org.dyngal.simulation.internal.stepping.StepPlanner;
import org.dyngal.simulation.internal.stepping.Stop;

/**
 * All that the {@link TimeLoop} knows of a way to discretise space: it proposes a step, takes it,
 * reports its norms and losses, and gives out its state.
 */
public interface Solver {
  /**
   * What plans and proposes its steps; {@code limit} is what an earlier one knew of their error.
   */
  StepPlanner planner(StepLimit limit);

  /** The first time after {@code t} on which a step must end, or infinity. */
  double nextJump(double t);

  /** Makes the last proposal the state, or fails and changes nothing. */
  void accept(Clock clock) throws Stop;

  /**
   * Tells the user of anything that makes the state doubtful. It is called before the first step
   * and after each, and changes no result.
   *
   * @param steps how many this solver has taken
   * @param isLast whether the run ends here
   */
  void review(Clock clock, long steps, boolean isLast);

  /** The names of the numbers in a {@link #row}. */
  List<String> columns();

  /** The history's row for the state, in an array that the next call overwrites. */
  double[] row(double time, double dt);

  double energy();

  /** The enstrophy, or NaN if there is none. */
  double enstrophy();

  Solution copySolution();

  /** The state. It shares the solver's storage, so it holds only until the next proposal. */
  SolverState state();
}
