package org.dyngal.simulation.internal;

import java.io.IOException;
import org.dyngal.simulation.internal.saved.RunFile;
import org.dyngal.simulation.internal.saved.RunReader;
import org.dyngal.simulation.internal.saved.RunWriter;

/** Everything about a run but where it starts, as far as the loop and saved runs need it. */
public interface RunSettings {
  LoopSettings loop();

  /** With other things to keep and report. */
  RunSettings withLoop(LoopSettings other);

  /** The equation and the way it is solved, for people. */
  String describeDynamics();

  /** What a run's summary adds about its stepper. */
  default String describeSteps() {
    return "";
  }

  /** A text that changes with each setting that shapes the steps. */
  String identity();

  /** Whether the first field is a flow's, and any others are its passive scalars. */
  default boolean leadsWithFlow() {
    return false;
  }

  /** Whether a lambda of the user's is in it. */
  boolean holdsCode();

  /** Refuses settings from a file whose lambdas have not been passed again. */
  void requireCode();

  /** Checks the settings and makes everything that a run to {@code end} needs. */
  TimeLoop prepare(StartingPoint start, double end);

  /** Writes this solver's entries of a run that has these settings. */
  RunWriter.SolverPart writer(RunRecord run);

  /** Reads this solver's entries of a saved run. */
  RunReader.SolverPart reader(RunFile file) throws IOException;
}
