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

  private static final int MOST_STEPS_BETWEEN_CHECKS = 256;

  private final StepProposer solver;
  private final StepChoice choice;
  private long steps;
  private long nextCheck;
  private double changeSinceCheck;
  private double errorOfStep;
  private double totalError;
  private boolean watching = true;

  GivenStep(StepProposer solver, StepChoice choice) {
    this.solver = solver;
    this.choice = choice;
  }

  @Override
  public void propose(Clock clock, double stop, double end) throws Stop {
    clock.plan(solver.naturalStep(), choice.isFixed(), stop, end);
    StepTrial trial = solver.propose(clock, false, false);
    if (!trial.plausible || clock.next() <= clock.time()) {
      throw solver.blowUp(
          clock,
          choice.isFixed()
              ? "Take a shorter timeStep, or leave it out for a stable one."
              : "Lower the number given to cfl, or leave it out for a stable step.");
    }
    if (watching) {
      watch(clock, trial);
    }
  }

  private void watch(Clock clock, StepTrial trial) {
    steps++;
    changeSinceCheck += trial.activity;
    // The notice rests on a fresh measurement, since a rough start may have passed.
    boolean due = steps >= nextCheck || totalError + errorOfStep > PLAINLY_WRONG;
    if (due && changeSinceCheck > CHANGE_WORTH_CHECKING && solver.canMeasure()) {
      errorOfStep = 0;
      for (StepError e : solver.propose(clock, false, true).errors) {
        double excess = e.lastingError() - SOUND_SHARE * e.increment() - e.excused(1);
        errorOfStep = Math.max(errorOfStep, excess > 0 ? excess / e.size() : 0);
      }
      changeSinceCheck = 0;
      nextCheck = steps + Math.min(Math.max(steps, 4), MOST_STEPS_BETWEEN_CHECKS);
    }
    totalError += errorOfStep;
    if (totalError > PLAINLY_WRONG || trial.forcingError > PLAINLY_WRONG) {
      watching = false;
      Notices.tell(
          (choice.isFixed()
                  ? "timeStep(" + Numbers.brief(choice.timeStep()) + ") is too long"
                  : "cfl(" + Numbers.brief(choice.cfl()) + ") gives too long a step")
              + (totalError > PLAINLY_WRONG ? " for this run" : " for this forcing")
              + ": by t = "
              + Numbers.significant(clock.next(), 3)
              + " its error is an estimated "
              + Numbers.significant(100 * Math.max(totalError, trial.forcingError), 1)
              + " %. Make it smaller, or leave it out for a step that controls the error.");
    }
  }
}
