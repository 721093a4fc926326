package org.dyngal.simulation.internal;

import java.util.List;
import org.dyngal.field.internal.FieldAccess;

/**
 * The whole of a run.
 *
 * <p>A last step that was cut short only to reach the end is one that a longer run would not have
 * taken. So the position before it is kept too, and a run with unchanged settings goes on from
 * there.
 *
 * @param settings how it was run
 * @param end where it ended
 * @param resumeFrom the position before such a step, or else {@code end} itself
 * @param history a row for the start and each step, up to the end
 * @param snapshots the fields kept on the way
 * @param lineage the {@link Lineage} by which its checkpoints know it; empty if it has none
 */
public record Trajectory(
    Settings settings,
    Position end,
    Position resumeFrom,
    History history,
    List<Frame> snapshots,
    String lineage) {

  Trajectory withLineage(String fingerprint) {
    return new Trajectory(settings, end, resumeFrom, history, snapshots, fingerprint);
  }

  Trajectory withSettings(Settings other) {
    return new Trajectory(other, end, resumeFrom, history, snapshots, lineage);
  }

  /** The solution at the end. */
  public Frame endSnapshot() {
    Ledger ledger = new Ledger(settings.equation().variable(), end.ledger());
    return new Frame(
        end.time(), end.step(), ledger.energy(), ledger.enstrophy(), FieldAccess.wrap(end.state()));
  }
}
