package org.dyngal.simulation.internal;

import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.Snapshot;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.stepping.Clock;
import org.jspecify.annotations.Nullable;

/** The snapshot that observers get. Its field is copied only if one of them asks in time. */
final class LiveSnapshot implements Snapshot {
  private final double time;
  private final long step;
  private final double energy;
  private final double enstrophy;
  private @Nullable Spectrum live;
  private @Nullable Field field;

  LiveSnapshot(Clock clock, Ledger ledger, Spectrum state) {
    time = clock.time();
    step = clock.step();
    energy = ledger.energy();
    enstrophy = ledger.enstrophy();
    live = state;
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
  public synchronized Field field() {
    if (field == null) {
      if (live == null) {
        throw new IllegalStateException(
            "The run has moved on from t = "
                + time
                + ". Call field() inside the observer, or keep fields with snapshotsAt.");
      }
      field = FieldAccess.wrap(live.copy());
    }
    return field;
  }
}
