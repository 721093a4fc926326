package org.dyngal.simulation;

/**
 * A run ended before its time: by the stop button, by a history that filled the memory, or by a
 * {@link BlowUpException blow-up}.
 */
public class RunStoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Run run;

  RunStoppedException(String message, Run run) {
    super(message);
    this.run = run;
  }

  /** The run up to its last good step, which {@link Run#lastStopped()} also gives. */
  public Run run() {
    return run;
  }
}
