package org.dyngal.simulation.internal.saved;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.Schedule;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.stepping.StepLimit;

/** Reads what {@link RunWriter} wrote, in any release, checking every byte against its checksum. */
public final class RunReader {
  /** What jhdf holds on to for a field of a snapshot, beside its numbers. */
  private static final long SNAPSHOT_STRUCTURE_BYTES = 14_000;

  private final RunFile file;
  private final Hdf5File hdf5;
  private final SolverPart part;

  /** The entries that depend on the solver. */
  public interface SolverPart {
    RunSettings settings(LoopSettings loop);

    /** The number of fields, each of which takes a group of its own. */
    int fields();

    /** Checks the grid values at the end, which the run itself does not need. */
    void verifyEnd() throws IOException;

    SolverState state(String group) throws IOException;

    Solution solution(String group) throws IOException;

    /** The names of the history's columns. */
    List<String> columns(RestartState end);
  }

  /**
   * What a file says of its run at a glance.
   *
   * @param lineage the fingerprint of its start and settings
   * @param time how far it has come
   * @param goal how far it was asked to go
   */
  record Label(String lineage, double time, double goal) {}

  private RunReader(RunFile file, SolverPart part) {
    this.file = file;
    hdf5 = file.hdf5();
    this.part = part;
  }

  /** The whole run. Any fault is reported after the words {@code refusal}. */
  public static RunRecord read(Path path, String refusal, RunFile.Reading<SolverPart> solver) {
    return RunFile.read(path, refusal, file -> new RunReader(file, solver.from(file)).run());
  }

  static Label label(Path path, String refusal) {
    return RunFile.read(
        path,
        refusal,
        file -> new Label(lineage(file), file.real("state", "time"), file.real("/", "goal")));
  }

  private static String lineage(RunFile file) {
    String lineage = file.hdf5().text("/", "lineage");
    // It goes into file names.
    RunFile.require(lineage.matches("[0-9a-f]{32,}"), "its lineage is no fingerprint");
    return lineage;
  }

  private RunRecord run() throws IOException {
    RunSettings settings = part.settings(loopSettings());
    part.verifyEnd();
    RestartState end = restartState("state");
    boolean cut = hdf5.children("/").contains(RunWriter.BEFORE_LAST_STEP);
    List<KeptSnapshot> snapshots = new ArrayList<>();
    int count = file.count("snapshots", "count", 0);
    Heap.require(
        SNAPSHOT_STRUCTURE_BYTES * count * part.fields(),
        "reading " + count + " snapshots",
        "Read them with h5py");
    for (int i = 0; i < count; i++) {
      snapshots.add(snapshot("snapshots/" + i));
    }
    return new RunRecord(
        settings,
        end,
        cut ? restartState(RunWriter.BEFORE_LAST_STEP) : end,
        history(file, part.columns(end), end.step()),
        List.copyOf(snapshots),
        lineage(file));
  }

  private LoopSettings loopSettings() throws IOException {
    double[] times = hdf5.doubles("settings/snapshot_times");
    double interval = file.real("settings", "snapshot_interval");
    RunFile.require(
        DoubleStream.concat(Arrays.stream(times), DoubleStream.of(interval))
            .allMatch(t -> t >= 0 && Double.isFinite(t)),
        "its snapshot times are no times");
    return new LoopSettings(
        new Schedule(List.of(), interval).alsoAt(times),
        file.version() == 1 ? 1 : file.count("settings", "history_interval", 1),
        file.count("settings", "threads", 0),
        List.of(),
        null,
        hdf5.hasAttribute("settings", "stop_when") ? hdf5.text("settings", "stop_when") : "");
  }

  private RestartState restartState(String group) throws IOException {
    double time = file.real(group, "time");
    RunFile.require(time >= 0 && Double.isFinite(time), "its time is " + time);
    return new RestartState(
        time,
        file.whole(group, "step"),
        file.real(group, "anchor_time"),
        file.whole(group, "anchor_step"),
        file.version() == 1 ? StepLimit.UNKNOWN : stepLimit(group + "/step_limit"),
        part.state(group));
  }

  private StepLimit stepLimit(String group) {
    return new StepLimit(
        file.real(group, "longest"),
        file.whole(group, "next_check"),
        file.real(group, "checked_length"),
        file.real(group, "checked_activity"),
        file.whole(group, "centres_forcing") != 0);
  }

  private KeptSnapshot snapshot(String group) throws IOException {
    return new KeptSnapshot(
        file.real(group, "time"),
        file.whole(group, "step"),
        file.real(group, "energy"),
        file.real(group, "enstrophy"),
        part.solution(group));
  }

  public static History history(RunFile file, List<String> wanted, long lastStep)
      throws IOException {
    Hdf5File hdf5 = file.hdf5();

    List<String> names =
        wanted.stream().filter(name -> name.equals("t") || file.has("history", name)).toList();
    long rows = hdf5.count("history/step");
    Heap.require(
        History.bytes(names, 1.2 * rows), "a history of " + rows + " rows", "Read it with h5py");
    long[] steps = hdf5.longs("history/step");
    RunFile.require(
        rows > 0
            && steps[steps.length - 1] == lastStep
            && IntStream.range(1, steps.length).allMatch(i -> steps[i] > steps[i - 1]),
        "its history does not lead to its last step");
    double[][] columns = new double[names.size()][];
    for (int c = 0; c < columns.length; c++) {
      columns[c] = hdf5.doubles("history/" + names.get(c));
      RunFile.require(columns[c].length == rows, "the columns of its history differ in length");
    }
    return new History(names, steps, columns).withColumns(wanted);
  }
}
