package org.dyngal.simulation.internal;

import org.dyngal.internal.hash.Digest;

/** All that a {@link Solver} needs to go on. Nobody writes to it. */
public interface SolverState {
  /** The solution that it holds, which it reached at this time and step. */
  KeptSnapshot snapshot(double time, long step);

  /** Adds all that shapes the later steps to a hash. */
  void addTo(Digest digest);
}
