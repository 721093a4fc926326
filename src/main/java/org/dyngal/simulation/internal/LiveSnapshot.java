package org.dyngal.simulation.internal;

import java.util.Map;
import org.dyngal.field.Field;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.stepping.Clock;
import org.jspecify.annotations.Nullable;

/** The snapshot that observers get. Its fields are copied only if one of them asks in time. */
final class LiveSnapshot implements Snapshot, Solution.Holder {
  private final double time;
  private final long step;
  private final double energy;
  private final double enstrophy;
  private @Nullable Solver live;
  private @Nullable Solution solution;

  LiveSnapshot(Clock clock, Solver solver) {
    time = clock.time();
    step = clock.step();
    energy = solver.energy();
    enstrophy = solver.enstrophy();
    live = solver;
  }

  /** Lets go of the state, which the next step overwrites. */
  synchronized void expire() {
    live = null;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public long step() {
    return step;
  }

  @Override
  public double energy() {
    return energy;
  }

  @Override
  public double enstrophy() {
    return KeptSnapshot.requireEnstrophy(enstrophy);
  }

  @Override
  public Map<String, Field> fields() {
    return solution().fields();
  }

  @Override
  public synchronized Solution solution() {
    if (solution == null) {
      if (live == null) {
        throw new IllegalStateException(
            "The run has moved on from t = "
                + time
                + ". Call field() inside the observer, or keep fields with snapshotsAt.");
      }
      solution = live.copySolution();
    }
    return solution;
  }
}
