package org.dyngal.simulation.internal;

import java.util.List;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.saved.Lineage;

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
public record RunRecord(
    RunSettings settings,
    RestartState end,
    RestartState resumeFrom,
    History history,
    List<KeptSnapshot> snapshots,
    String lineage) {

  public RunRecord withLineage(String fingerprint) {
    return new RunRecord(settings, end, resumeFrom, history, snapshots, fingerprint);
  }

  public RunRecord withSettings(RunSettings other) {
    return new RunRecord(other, end, resumeFrom, history, snapshots, lineage);
  }

  /** The solution at the end. */
  public KeptSnapshot endSnapshot() {
    return end.solver().snapshot(end.time(), end.step());
  }
}
