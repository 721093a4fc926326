package org.dyngal.simulation.internal.saved;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.format.Hdf5Node;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.SimulationSettings;
import org.dyngal.simulation.internal.fourier.Discretisation;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.stepping.StepLimit;

/** Writes a run in the format that docs/files.md describes and {@link RunReader} reads. */
public final class RunWriter {
  static final String FORMAT = "dyngal run";
  static final long VERSION = 1;

  private final RunRecord run;
  private final Modes modes;
  private final Hdf5Node root = new Hdf5Node();

  private RunWriter(RunRecord run) {
    this.run = run;
    modes = run.end().state().modes();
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
    Team team = new Discretisation(FieldAccess.gridOf(modes), run.settings()).team();
    Heap.require(
        8 * (long) Math.pow(modes.size(), modes.dimension())
            + Transform.bytes(modes.box(), modes.box().sizes(), 1, team.size()),
        "saving the run");
    Values values = new Values(modes, team);
    String release = RunWriter.class.getPackage().getImplementationVersion();
    root.set("format", FORMAT)
        .set("format_version", VERSION)
        .set("library_version", Objects.requireNonNullElse(release, "unreleased"))
        .set("lineage", run.lineage())
        .set("goal", goal);
    values.write(root, run.end().state(), run.end().time());
    writeSettings(root.group("settings"));
    writePosition(root.group("state"), run.end());
    if (run.resumeFrom().step() != run.end().step()) {
      writePosition(root.group("state_before_last_step"), run.resumeFrom());
    }
    writeHistory(root.group("history"));
    Hdf5Node snapshots = root.group("snapshots").set("count", (long) run.snapshots().size());
    for (int i = 0; i < run.snapshots().size(); i++) {
      KeptSnapshot frame = run.snapshots().get(i);
      Hdf5Node group = snapshots.group(Integer.toString(i));
      group.set("time", frame.time()).set("step", frame.step());
      group.set("energy", frame.energy()).set("enstrophy", frame.enstrophyOrNaN());
      StoredModes.write(group, "modes", FieldAccess.spectrum(frame.field()));
      if (snapshotValues) {
        values.write(group, FieldAccess.spectrum(frame.field()), frame.time());
      }
    }
    AtomicFile.removeAbandonedDrafts(file);
    AtomicFile.replace(file, root.withChecksums()::writeTo);
  }

  private void writeSettings(Hdf5Node group) {
    SimulationSettings settings = run.settings();
    group
        .set("dimension", (long) modes.dimension())
        .set("size", (long) modes.size())
        .set("domain_length", modes.length())
        .set("cutoff", (long) modes.cutoff())
        .set("equation", settings.equation().toString())
        .set("variable", settings.equation().variable().name())
        .set("degree", (long) settings.equation().nonlinearity().degree())
        .set("projector", Objects.toString(settings.projector(), ""))
        .set("time_step", settings.stepChoice().timeStep())
        .set("cfl", settings.stepChoice().cfl())
        .set("error_control", settings.stepChoice().controlsError() ? 1L : 0L)
        .set("history_interval", (long) settings.historyInterval())
        .set("stepper", settings.stepper().name())
        .set("dealiasing", settings.dealiasing().name())
        .set("threads", (long) settings.threads())
        .set("snapshot_interval", settings.snapshots().interval());
    group.doubles(
        "snapshot_times", settings.snapshots().times().stream().mapToDouble(t -> t).toArray());
  }

  private static void writePosition(Hdf5Node group, RestartState position) {
    group
        .set("time", position.time())
        .set("step", position.step())
        .set("anchor_time", position.anchorTime())
        .set("anchor_step", position.anchorStep())
        .set("speed", position.speed())
        .set("loss_rate", position.lossRate());
    StepLimit limit = position.stepLimit();
    group
        .group("step_limit")
        .set("longest", limit.longest())
        .set("next_check", limit.nextCheck())
        .set("checked_length", limit.checkedLength())
        .set("checked_activity", limit.checkedActivity())
        .set("centres_forcing", limit.centresForcing() ? 1L : 0L);
    Hdf5Node ledger = group.group("ledger");
    for (int i = 0; i < Ledger.TOTALS.size(); i++) {
      ledger.set(Ledger.TOTALS.get(i), position.ledger()[i]);
    }
    group.longs("projector_memory", position.memory());
    StoredModes.write(group, "modes", position.state());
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

  /** Brings fields to the grid one component at a time: at 512³ that is 1 GB in place of 3. */
  private static final class Values {
    private final Modes modes;
    private final Transform transform;
    private final double[][] scratch;

    Values(Modes modes, Team team) {
      this.modes = modes;
      transform = Transform.of(modes, 1, team);
      scratch = new double[1][(int) Math.pow(modes.size(), modes.dimension())];
    }

    void write(Hdf5Node group, Spectrum state, double time) {
      long[] shape = Samples.shape(modes.dimension(), modes.size(), state.components());
      group
          .doubles("field", shape, state.components(), component -> toGrid(state, component))
          .set("domain_length", modes.length())
          .set("time", time);
    }

    private double[] toGrid(Spectrum state, int component) {
      transform.toGrid(
          (block, into, worker) -> into.set(0, state.block(block), component), scratch);
      return scratch[0];
    }
  }
}
