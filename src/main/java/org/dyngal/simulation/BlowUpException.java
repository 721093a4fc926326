package org.dyngal.simulation;

/** The solution ceased to be finite, or grew far beyond what its equation supplied. */
public final class BlowUpException extends RunStoppedException {
  private static final long serialVersionUID = 1;

  BlowUpException(String message, Run run) {
    super(message, run);
  }
}
