package org.dyngal.simulation.internal.saved;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.AtomicFile;
import org.dyngal.internal.format.Hdf5File;
import org.dyngal.internal.format.Hdf5Node;
import org.dyngal.internal.format.Samples;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.parallel.Team;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.internal.spectral.Transform;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.SimulationSettings;
import org.dyngal.simulation.internal.StartingPoint;
import org.dyngal.simulation.internal.fourier.Discretisation;
import org.dyngal.simulation.internal.fourier.FourierState;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.stepping.StepLimit;

/** Writes a run in the format that docs/files.md describes and {@link RunReader} reads. */
public final class RunWriter {
  static final String FORMAT = "dyngal run";
  static final long VERSION = 2;
  static final String BEFORE_LAST_STEP = "state_before_last_step";

  /** What the file's tree takes for a field of a snapshot. */
  private static final long SNAPSHOT_STRUCTURE_BYTES = 3_000;

  private final RunRecord run;
  private final FourierState end;
  private final Modes modes;
  private final Transform transform;

  /** Fields go to the grid one component at a time: at 512³ that is 1 GB in place of 3. */
  private final double[][] scratch;

  private RunWriter(RunRecord run) {
    this.run = run;
    end = FourierState.of(run.end());
    modes = end.modes();
    Grid grid = FieldAccess.gridOf(modes);
    Team team = run.settings().team(grid);
    Heap.require(
        8L * grid.points() + Transform.bytes(modes.box(), modes.box().sizes(), 1, team.size()),
        "saving the run");
    Heap.require(
        SNAPSHOT_STRUCTURE_BYTES * run.snapshots().size() * end.fields().size(),
        "saving " + run.snapshots().size() + " snapshots",
        "Keep fewer snapshots");
    transform = Transform.of(modes, 1, team);
    scratch = new double[1][grid.points()];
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
    List<Hdf5Node> places = places(root);
    for (int i = 0; i < places.size(); i++) {
      writeValues(places.get(i), end.fields().get(i).modes(), run.end().time());
    }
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

  /** The first field's entries go into a group itself, and the others' under its "fields". */
  private List<Hdf5Node> places(Hdf5Node group) {
    List<Hdf5Node> places = new ArrayList<>(List.of(group));
    if (end.fields().size() > 1) {
      Hdf5Node others = group.group("fields");
      end.fields().stream().skip(1).forEach(part -> places.add(others.group(part.name())));
    }
    return places;
  }

  private void writeSettings(Hdf5Node group) {
    SimulationSettings settings = run.settings();
    group
        .set("dimension", (long) modes.dimension())
        .set("equation", label(settings.equation()))
        .set(
            "degree",
            (long) new Discretisation(new StartingPoint.Continued(run), settings).degree())
        .set("leads_with_flow", settings.leadsWithFlow() ? 1L : 0L)
        .set("time_step", settings.stepChoice().timeStep())
        .set("cfl", settings.stepChoice().cfl())
        .set("error_control", settings.stepChoice().controlsError() ? 1L : 0L)
        .set("stepper", settings.stepper().name())
        .set("dealiasing", settings.dealiasing().name())
        .set("history_interval", (long) settings.historyInterval())
        .set("threads", (long) settings.threads())
        .set("snapshot_interval", settings.snapshots().interval());
    group.longs("sizes", IntStream.of(modes.box().sizes()).asLongStream().toArray());
    group.doubles("lengths", modes.box().lengths());
    group.longs("cutoffs", IntStream.of(modes.box().cutoffs()).asLongStream().toArray());
    group.doubles(
        "snapshot_times", settings.snapshots().times().stream().mapToDouble(t -> t).toArray());
    StoredSetting.write(group.group("equation"), settings.equation().setting());
    Hdf5Node fields = group.group("fields");
    for (int i = 0; i < end.fields().size(); i++) {
      FourierState.Part part = end.fields().get(i);
      FilterFactory projector = settings.projectors().of(part.name());
      Hdf5Node field =
          fields
              .group(Integer.toString(i))
              .set("name", part.name())
              .set("kind", part.kind().name())
              .set("components", (long) part.modes().components())
              .set("projector", projector == null ? "" : label(projector));
      if (projector != null) {
        StoredSetting.write(field.group("projector"), projector.setting());
      }
    }
    Hdf5Node means = group.group("means");
    int count = 0;
    for (Map.Entry<String, String> mean : settings.means().entrySet()) {
      means
          .group(Integer.toString(count++))
          .set("name", mean.getKey())
          .set("expression", mean.getValue());
    }
  }

  /** The expression that built a setting, as far as an attribute holds it. */
  private static String label(Object setting) {
    String text = setting.toString();
    return text.substring(0, Math.min(text.length(), Hdf5File.LONGEST_TEXT / 4));
  }

  private void writeState(Hdf5Node group, RestartState state) {
    FourierState solver = FourierState.of(state);
    group
        .set("time", state.time())
        .set("step", state.step())
        .set("anchor_time", state.anchorTime())
        .set("anchor_step", state.anchorStep())
        .set("speed", solver.speed())
        .set("loss_rate", solver.lossRate());
    StepLimit limit = state.stepLimit();
    group
        .group("step_limit")
        .set("longest", limit.longest())
        .set("next_check", limit.nextCheck())
        .set("checked_length", limit.checkedLength())
        .set("checked_activity", limit.checkedActivity())
        .set("centres_forcing", limit.centresForcing() ? 1L : 0L);
    List<Hdf5Node> places = places(group);
    for (int i = 0; i < places.size(); i++) {
      FourierState.Part part = solver.fields().get(i);
      Hdf5Node ledger = places.get(i).group("ledger");
      for (int total = 0; total < Ledger.TOTALS.size(); total++) {
        ledger.set(Ledger.TOTALS.get(total), part.ledger()[total]);
      }
      places.get(i).longs("projector_memory", part.memory());
      StoredModes.write(places.get(i), "modes", part.modes());
    }
  }

  private void writeSnapshot(Hdf5Node group, KeptSnapshot snapshot, boolean withValues) {
    group.set("time", snapshot.time()).set("step", snapshot.step());
    group.set("energy", snapshot.energy()).set("enstrophy", snapshot.enstrophyOrNaN());
    List<Hdf5Node> places = places(group);
    List<Field> fields = List.copyOf(snapshot.fields().values());
    for (int i = 0; i < places.size(); i++) {
      Spectrum spectrum = FieldAccess.spectrum(fields.get(i));
      StoredModes.write(places.get(i), "modes", spectrum);
      if (withValues) {
        writeValues(places.get(i), spectrum, snapshot.time());
      }
    }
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

  private void writeValues(Hdf5Node group, Spectrum field, double time) {
    long[] shape = Samples.shape(modes.box().sizes(), field.components());
    group
        .doubles("field", shape, field.components(), component -> toGrid(field, component))
        .setByAxis("domain_length", modes.box().lengths())
        .set("components", (long) field.components())
        .set("time", time);
  }

  private double[] toGrid(Spectrum field, int component) {
    transform.toGrid((block, into, worker) -> into.set(0, field.block(block), component), scratch);
    return scratch[0];
  }
}
