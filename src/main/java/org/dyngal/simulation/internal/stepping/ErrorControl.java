package org.dyngal.simulation.internal.stepping;

/**
 * The default step: the CFL step where that is accurate, and otherwise a shorter one.
 *
 * <p>Measuring a step's error costs two more steps, so it is done now and then, and whenever a step
 * is unlike the one measured last. Nothing here depends on the end of the run, or a run that goes
 * on would differ from one that never stopped.
 */
public final class ErrorControl implements StepPlanner {
  /** The errors of all steps so far, were they like this one, may add up to this share. */
  private static final double TOTAL_ERROR = 1e-3;

  /** This share of a step's increment is always allowed, or a long run would slow down for ever. */
  private static final double LEAST_SHARE = 1e-5;

  /** No more is allowed, since a small increment may be what grows, or what outlives the rest. */
  private static final double MOST_SHARE = 2e-3;

  /** An error that adds up to less than this share of the solution never matters. */
  private static final double NEGLIGIBLE = 1e-6;

  private static final double ROUND_OFF = 1e-14;

  /** Squares of smaller sizes come near underflow, and their ratios mean nothing. */
  private static final double VANISHED = 1e-100;

  /** A step that shrinks the solution by more than this power of e could hide its own error. */
  private static final double MOST_DECAY = 7;

  /** For what takes turns with the equation: forcing, and wavelets held at zero. */
  private static final double SPLITTING_ERROR = 2e-3;

  /** Once the CFL step is given up, the step aims at this share of the error that is allowed. */
  private static final double AIM = 1 / 3.0;

  private static final double MOST_CHANGE = 10;
  private static final double SURPRISE = 1.5;
  private static final int MOST_TRIES = 100;

  /** The first guess where there is no speed to go by. A few trials correct it. */
  private static final double FIRST_GUESS = 1;

  /**
   * A term in t may lie dormant and then act, so steps stay short beside the time that has passed.
   */
  private static final double SHARE_OF_TIME = 0.1;

  /** The share of a field's variance whose meetings a step may miss. */
  private static final double MAY_PASS_UNSEEN = 1e-6;

  /** The share of a field that one step across a jump in time may be off by. */
  private static final double JUMP_ERROR = 2e-5;

  /** A step under this share of the time that has passed has found such a jump. */
  private static final double INSTANT = 1e-9;

  /** The same for a jump at t = 0, when none has passed. */
  private static final double FIRST_INSTANT = 1e-30;

  /** A smooth solution makes no error to speak of in a step that raises it by under this share. */
  private static final double SLIGHT_RISE = 0.01;

  private final StepProposer solver;
  private StepLimit limit;
  private StepLimit proposed;

  ErrorControl(StepProposer solver, StepLimit limit) {
    this.solver = solver;
    this.limit = limit;
    proposed = limit;
  }

  @Override
  public void propose(Clock clock, double stop, double end) throws Stop {
    proposed = limit;
    double length = Math.min(solver.naturalStep(), limit.longest());
    length = Double.isFinite(length) ? length : FIRST_GUESS;
    if (solver.traits().dependsOnTime()) {
      length =
          Math.min(length, SHARE_OF_TIME * Math.max(clock.time(), SHARE_OF_TIME * FIRST_GUESS));
    }
    for (int tries = 0; ; tries++) {
      length = solver.usableStep(length);
      clock.plan(length, false, stop, Double.POSITIVE_INFINITY);
      if (tries == MOST_TRIES || clock.next() <= clock.time()) {
        throw solver.blowUp(
            clock, "No step is short enough, so the cause is in the equation or its solution.");
      }
      if ((tries == 0 && passesUnmeasured(clock)) || passesMeasured(clock, length)) {
        break;
      }
      length = proposed.longest();
    }
    clock.plan(length, false, stop, end);
    if (clock.isCutByEnd() && !solver.propose(clock, proposed.centresForcing(), false).plausible) {
      throw solver.blowUp(clock, "Fix a short timeStep.");
    }
  }

  @Override
  public void accepted() {
    limit = proposed;
  }

  @Override
  public StepLimit limit() {
    return limit;
  }

  private boolean passesUnmeasured(Clock clock) {
    if (clock.step() >= limit.nextCheck() || clock.dt() > SURPRISE * limit.checkedLength()) {
      return false;
    }
    StepTrial trial = solver.propose(clock, limit.centresForcing(), false);
    return trial.plausible
        && trial.strain <= SURPRISE * limit.checkedActivity() + ROUND_OFF
        && trial.forcingError <= SPLITTING_ERROR;
  }

  private boolean passesMeasured(Clock clock, double length) {
    boolean centred = proposed.centresForcing();
    double passing = solver.passingTime(MAY_PASS_UNSEEN);

    if (clock.dt() > passing) {
      proposed = new StepLimit(passing, clock.step(), 0, 0, centred);
      return false;
    }
    StepTrial trial = solver.propose(clock, centred, true);
    if (!centred && trial.forcingError > SPLITTING_ERROR && solver.traits().canCentreForcing()) {
      centred = true;
      trial = solver.propose(clock, centred, true);
    }
    double room = trial.plausible ? room(trial, centred, clock, 1) : 0;
    boolean passes = room >= 1;
    if (trial.plausible && (!passes || room * clock.dt() < solver.naturalStep())) {
      room = room(trial, centred, clock, AIM);
    }
    double longest = clock.dt() * Math.min(Math.max(room, 1 / MOST_CHANGE), MOST_CHANGE);
    if (passes && clock.dt() < length) {
      // A step cut short by a snapshot says little about longer ones, which get their own check.
      longest = Math.max(longest, length);
    }
    longest = Math.min(longest, passing);
    long nextCheck = clock.step() + stepsBetweenChecks(clock.step(), longest);
    proposed = new StepLimit(longest, nextCheck, clock.dt(), trial.strain, centred);
    return passes;
  }

  /** How many times longer the step could be, to make this share of the errors allowed. */
  private double room(StepTrial trial, boolean centred, Clock clock, double share) {
    double room = StrictMath.pow(share * SPLITTING_ERROR / trial.forcingError, centred ? 0.5 : 1);
    for (StepError error : trial.errors) {
      double ratio = share * allowedOverMade(error, trial.firstOrder, clock);
      room = Math.min(room, StrictMath.pow(ratio, 1.0 / solver.traits().order()));
      if (error.size() < error.sizeBefore() && error.sizeBefore() > VANISHED) {
        room =
            Math.min(room, share * MOST_DECAY / StrictMath.log(error.sizeBefore() / error.size()));
      }
    }
    return Double.isNaN(room) ? 0 : room;
  }

  private double allowedOverMade(StepError e, boolean firstOrder, Clock clock) {
    if (e.error() == 0 || e.sizeBefore() + e.size() + e.error() < VANISHED) {
      return Double.POSITIVE_INFINITY;
    }
    double steps = clock.next() / clock.dt();
    double fair = TOTAL_ERROR * e.size() / steps;
    double allowed =
        Math.min(Math.max(fair, LEAST_SHARE * e.increment()), MOST_SHARE * e.increment());
    double tolerated =
        e.tolerated(clock.dt() / solver.naturalStep())
            + NEGLIGIBLE * e.variation() / steps
            + (firstOrder ? SPLITTING_ERROR * e.change() : 0)
            + (solver.traits().dependsOnTime() ? allowedAtJump(e, clock) : 0);
    return Math.min(
        (allowed + tolerated) / e.lastingError(), (TOTAL_ERROR * e.size() + tolerated) / e.error());
  }

  /**
   * Across a jump in time the error falls only as fast as the step, so no step would be short
   * enough. A force that is switched on smoothly jumps too while it is near its own round-off.
   */
  private double allowedAtJump(StepError e, Clock clock) {
    double shareOfTime = clock.dt() / clock.next();
    if (shareOfTime <= INSTANT || clock.next() <= FIRST_INSTANT) {
      // A force without bound is at work before its instant too, and must not pass for a jump.
      boolean setsIn =
          limit.checkedActivity() <= JUMP_ERROR
              || e.sizeBefore() <= TOTAL_ERROR * e.size()
              || clock.next() <= FIRST_INSTANT;
      boolean wasAtRest = setsIn && TOTAL_ERROR * e.sizeBefore() <= e.error();
      return wasAtRest ? Double.POSITIVE_INFINITY : JUMP_ERROR * e.size();
    }
    double rise = 1 - e.sizeBefore() / e.size();
    return rise >= shareOfTime / 2 && rise <= SLIGHT_RISE ? JUMP_ERROR * e.size() : 0;
  }

  private long stepsBetweenChecks(long step, double longest) {
    boolean shortened = longest < solver.naturalStep();
    StepProposer.Traits traits = solver.traits();
    if (shortened && !traits.stableAtCfl() && (!traits.showsStrain() || traits.dependsOnTime())) {
      // Only the error then keeps the step stable, and an instability needs just a few steps.
      return 1;
    }
    return Math.min(Math.max(step, 4), shortened ? 16 : 64);
  }
}
