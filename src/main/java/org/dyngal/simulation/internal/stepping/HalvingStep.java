package org.dyngal.simulation.internal.stepping;

/** The solver's own stable step, halved for as long as it leads to a state that has no meaning. */
public final class HalvingStep implements StepPlanner {
  private static final int MOST_HALVINGS = 40;

  /** What it needs of a solver. */
  public interface Attempts {
    /** The step that the state allows, which is infinite if nothing moves. */
    double stableStep();

    /** Proposes a step, and tells whether it can be taken. The state stays as it is. */
    boolean attempt(double dt);

    /** What to do about a run for which no step is short enough. */
    String remedy();
  }

  private final Attempts solver;

  public HalvingStep(Attempts solver) {
    this.solver = solver;
  }

  @Override
  public void propose(Clock clock, double stop, double end) throws Stop {
    double length = solver.stableStep();
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      clock.plan(length, false, stop, end);
      if (!(clock.next() > clock.time())) {
        break;
      }
      if (solver.attempt(clock.dt())) {
        return;
      }
      length = (Double.isInfinite(length) ? clock.dt() : length) / 2;
    }
    throw Stop.blowUp(clock, Double.NaN, solver.remedy());
  }
}
