package org.dyngal.simulation.internal;

/** Everything about a run but where it starts, as far as the loop and checkpoints need it. */
public interface RunSettings {
  LoopSettings loop();

  /** The equation and the way it is solved, for people. */
  String describeDynamics();

  /** A text that changes with each setting that shapes the steps. */
  String identity();

  /** Whether a lambda of the user's is in it. */
  boolean holdsCode();

  /** Refuses settings from a file whose lambdas have not been passed again. */
  void requireCode();

  /** Checks the settings and makes everything that a run to {@code end} needs. */
  TimeLoop prepare(StartingPoint start, double end);
}
