package org.dyngal.simulation.internal.stepping;

import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;

/** The step that the user asked for, with one notice if it is plainly too long. */
public final class GivenStep implements StepPlanner {
  /** The relative error that is worth a notice. */
  private static final double PLAINLY_WRONG = 0.03;

  /** Steps within this share of their increment are sound, however many a long run takes. */
  private static final double SOUND_SHARE = 1e-4;

  /** No error is larger than the change that it is part of, so a smaller change needs no check. */
  private static final double CHANGE_WORTH_CHECKING = 0.01;

  /** A step can plainly miss a meeting if it is too long for this share of a field's variance. */
  private static final double BULK = 0.1;

  private static final int MOST_STEPS_BETWEEN_CHECKS = 256;

  private final StepProposer solver;
  private final StepChoice choice;
  private final ErrorSum errors;
  private long steps;
  private long nextCheck;
  private double changeSinceCheck;

  private boolean watching = true;

  GivenStep(StepProposer solver, StepChoice choice) {
    this.solver = solver;
    this.choice = choice;
    errors = new ErrorSum(solver.traits().hasSource());
  }

  @Override
  public void propose(Clock clock, double stop, double end) throws Stop {
    clock.plan(solver.usableStep(solver.naturalStep()), choice.isFixed(), stop, end);
    StepTrial trial = solver.propose(clock, false, false);
    if (!trial.plausible || clock.next() <= clock.time()) {
      throw solver.blowUp(
          clock,
          choice.isFixed()
              ? "Take a shorter timeStep, or leave it out for a stable one."
              : "Lower the number given to cfl, or leave it out for a stable step.");
    }
    if (watching) {
      checkError(clock, trial, clock.next() >= end);
    }
  }

  private void checkError(Clock clock, StepTrial trial, boolean isLast) {
    steps++;
    changeSinceCheck += trial.activity;
    // The notice rests on a fresh measurement, since a rough start may have passed.
    boolean due = steps >= nextCheck || errors.total() + errors.ofStep() > PLAINLY_WRONG;

    if (due && changeSinceCheck > CHANGE_WORTH_CHECKING && solver.canMeasure()) {
      errors.measure(
          solver.propose(clock, false, true).errors,
          e -> SOUND_SHARE * e.increment() + e.tolerated(1));
      changeSinceCheck = 0;

      nextCheck = steps + Math.min(Math.max(steps, 4), MOST_STEPS_BETWEEN_CHECKS);
    }
    errors.step();
    double error = isLast ? errors.total() : errors.settledTotal();
    if (error > PLAINLY_WRONG || trial.forcingError > PLAINLY_WRONG) {
      tell(
          (error > PLAINLY_WRONG ? "this run" : "this forcing")
              + ": by t = "
              + Numbers.significant(clock.next(), 3)
              + " its error is an estimated "
              + Numbers.significant(100 * Math.max(error, trial.forcingError), 1)
              + " %");
    } else if (Long.bitCount(steps) == 1 && clock.dt() > 2 * solver.passingTime(BULK)) {
      tell(
          "this run: within one step the linear part carries the solution past itself, so the step can miss what happens where its parts meet");
    }
  }

  private void tell(String fault) {
    watching = false;
    Notices.tell(
        (choice.isFixed()
                ? "timeStep(" + Numbers.brief(choice.timeStep()) + ") is too long"
                : "cfl(" + Numbers.brief(choice.cfl()) + ") gives too long a step")
            + " for "
            + fault
            + ". Make it smaller, or leave it out for a step that controls the error.");
  }
}
