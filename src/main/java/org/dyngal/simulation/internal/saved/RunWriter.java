package org.dyngal.simulation.internal.saved;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.format.hdf5.Hdf5Node;
import org.dyngal.internal.spectral.Box;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.ledger.Recorded;
import org.dyngal.simulation.internal.stepping.StepLimit;

/** Writes a run in the format that docs/files.md describes and {@link RunReader} reads. */
public final class RunWriter {
  static final String FORMAT = "dyngal run";
  static final long VERSION = 3;
  static final String BEFORE_LAST_STEP = "state_before_last_step";

  private final RunRecord run;
  private final SolverPart part;

  /** The entries that depend on the solver. */
  public interface SolverPart {
    void writeSettings(Hdf5Node group);

    /** The grid values at the end, for readers that know nothing of the solver. */
    void writeEnd(Hdf5Node root);

    void writeState(Hdf5Node group, SolverState state);

    void writeSnapshot(Hdf5Node group, KeptSnapshot snapshot, boolean withValues);
  }

  private RunWriter(RunRecord run) {
    this.run = run;
    part = run.settings().writer(run);
  }

  /** Saves a run with the grid values of every snapshot. */
  public static void save(RunRecord run, Path file) {
    RunRecord named = run.lineage().isEmpty() ? run.withLineage(Lineage.of(run)) : run;
    new RunWriter(named).write(file, run.end().time(), true);
  }

  /** Saves a run on its way to {@code goal}. Snapshots go as modes only, which is much faster. */
  static void checkpoint(RunRecord run, double goal, Path file) {
    new RunWriter(run).write(file, goal, false);
  }

  private void write(Path file, double goal, boolean snapshotValues) {
    String release = RunWriter.class.getPackage().getImplementationVersion();
    Hdf5Node root =
        new Hdf5Node()
            .set("format", FORMAT)
            .set("format_version", VERSION)
            .set("library_version", Objects.requireNonNullElse(release, "unreleased"))
            .set("lineage", run.lineage())
            .set("goal", goal);
    part.writeEnd(root);
    writeSettings(root.group("settings"));
    writeState(root.group("state"), run.end());
    if (run.resumeFrom().step() != run.end().step()) {
      writeState(root.group(BEFORE_LAST_STEP), run.resumeFrom());
    }
    writeHistory(root.group("history"));
    Hdf5Node snapshots = root.group("snapshots").set("count", (long) run.snapshots().size());
    for (int i = 0; i < run.snapshots().size(); i++) {
      writeSnapshot(snapshots.group(Integer.toString(i)), run.snapshots().get(i), snapshotValues);
    }
    AtomicFile.removeAbandonedDrafts(file);
    AtomicFile.replace(file, root.withChecksums()::writeTo);
  }

  private void writeSettings(Hdf5Node group) {
    LoopSettings loop = run.settings().loop();
    group
        .set("history_interval", (long) loop.historyInterval())
        .set("threads", (long) loop.threads())
        .set("snapshot_interval", loop.snapshots().interval());
    group.doubles(
        "snapshot_times", loop.snapshots().times().stream().mapToDouble(t -> t).toArray());
    if (!loop.stopCondition().isEmpty()) {
      group.set("stop_when", loop.stopCondition());
    }
    part.writeSettings(group);
  }

  /** The expression that built a setting, as far as an attribute holds it. */
  public static String label(Object setting) {
    String text = setting.toString();
    return text.substring(0, Math.min(text.length(), Hdf5File.LONGEST_TEXT / 4));
  }

  /** Adds what {@code Field.read} looks for. */
  public static void describeValues(Hdf5Node dataset, Box box, int components, double time) {
    dataset
        .setByAxis("domain_length", box.lengths())
        .set("components", (long) components)
        .set("time", time);
  }

  private void writeState(Hdf5Node group, RestartState state) {
    group
        .set("time", state.time())
        .set("step", state.step())
        .set("anchor_time", state.anchorTime())
        .set("anchor_step", state.anchorStep());
    StepLimit limit = state.stepLimit();
    group
        .group("step_limit")
        .set("longest", limit.longest())
        .set("next_check", limit.nextCheck())
        .set("checked_length", limit.checkedLength())
        .set("checked_activity", limit.checkedActivity())
        .set("centres_forcing", limit.centresForcing() ? 1L : 0L);
    part.writeState(group, state.solver());
  }

  private void writeSnapshot(Hdf5Node group, KeptSnapshot snapshot, boolean withValues) {
    group.set("time", snapshot.time()).set("step", snapshot.step());
    group.set("energy", snapshot.energy()).set("enstrophy", snapshot.enstrophyOrNaN());
    part.writeSnapshot(group, snapshot, withValues);
  }

  private void writeHistory(Hdf5Node group) {
    History history = run.history();
    List<String> names = history.names();
    group.longs("step", history.steps());
    for (int c = 0; c < names.size(); c++) {
      int column = c;
      group.doubles(names.get(c), new long[] {history.rows()}, 1, unused -> history.column(column));
    }
  }

  /** Writes the expressions whose means a run records, by the names of their columns. */
  public static void writeRecorded(Hdf5Node settings, Map<String, Recorded> recorded) {
    Hdf5Node group = settings.group("means");
    int count = 0;
    for (Map.Entry<String, Recorded> entry : recorded.entrySet()) {
      Recorded number = entry.getValue();
      Hdf5Node own =
          group
              .group(Integer.toString(count++))
              .set("name", entry.getKey())
              .set("expression", number.expression());
      if (number.kind() != Recorded.Kind.MEAN) {
        own.set("kind", number.kind().name())
            .doubles("point", number.point().stream().mapToDouble(x -> x).toArray());
      }
    }
  }

  /** Writes an entropy's totals into the group of a state. */
  public static void writeEntropy(Hdf5Node state, EntropyLedger ledger) {
    state.doubles(
        "entropy_ledger",
        IntStream.range(0, EntropyLedger.SIZE).mapToDouble(ledger::get).toArray());
  }
}
