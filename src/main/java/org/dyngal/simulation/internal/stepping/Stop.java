package org.dyngal.simulation.internal.stepping;

import java.util.Locale;

/** The time loop's way out before the end, with the reason in a user's words. */
public final class Stop extends Exception {
  private static final long serialVersionUID = 1;

  private final String explanation;
  private final boolean blowUp;

  private Stop(String explanation, boolean blowUp) {
    super(explanation);
    this.explanation = explanation;
    this.blowUp = blowUp;
  }

  public static Stop interrupted(Clock clock) {
    return new Stop(
        String.format(
            Locale.ROOT,
            "Stopped at t = %.6g after %d steps. Run.lastStopped() is the run so far, and its"
                + " runUntil goes on.",
            clock.time(),
            clock.step()),
        false);
  }

  public static Stop historyFull(Clock clock, int rows) {
    return new Stop(
        String.format(
            Locale.ROOT,
            "Stopped at t = %.6g, with steps of %.3g: there is no room for more than the history's"
                + " %d rows. Run.lastStopped() is the run so far. For a longer one, keep fewer rows"
                + " with historyEvery(steps).",
            clock.time(),
            clock.dt(),
            rows),
        false);
  }

  /** The planned step would need more cells than it may have. */
  public static Stop tooManyCells(Clock clock, String reason) {
    return new Stop(
        String.format(
            Locale.ROOT,
            "Stopped at t = %.6g after %d steps: %s Run.lastStopped() is the run so far, and its adaptive() goes on with other settings.",
            clock.time(),
            clock.step(),
            reason),
        false);
  }

  /** The planned step blew up; {@code cfl} is NaN if the equation has no speed. */
  public static Stop blowUp(Clock clock, double cfl, String remedy) {
    return new Stop(
        String.format(
            Locale.ROOT,
            "The solution blew up in step %d, from t = %.6g with a time step of %.3g%s. %s"
                + " Run.lastStopped() is the run up to the step before.",
            clock.step() + 1,
            clock.time(),
            clock.dt(),
            Double.isNaN(cfl) ? "" : String.format(Locale.ROOT, " and CFL number %.3g", cfl),
            remedy),
        true);
  }

  /** What happened and what to do. */
  public String explanation() {
    return explanation;
  }

  /** Whether the solution blew up; otherwise the run can go on. */
  public boolean isBlowUp() {
    return blowUp;
  }
}
