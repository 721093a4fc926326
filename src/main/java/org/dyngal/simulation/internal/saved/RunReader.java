package org.dyngal.simulation.internal.saved;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.StateField;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hdf5File;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.SimulationSettings;
import org.dyngal.simulation.internal.fourier.FourierState;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.stepping.StepLimit;

/** Reads what {@link RunWriter} wrote, in any release, checking every byte against its checksum. */
public final class RunReader {
  /** What jhdf holds on to for a field of a snapshot, beside its numbers. */
  private static final long SNAPSHOT_STRUCTURE_BYTES = 14_000;

  private final RunFile file;
  private final Hdf5File hdf5;
  private final SimulationSettings settings;
  private final List<StateField> fields;
  private final Modes modes;

  /**
   * What a file says of its run at a glance.
   *
   * @param lineage the fingerprint of its start and settings
   * @param time how far it has come
   * @param goal how far it was asked to go
   */
  record Label(String lineage, double time, double goal) {}

  private interface Reading<T> {
    T from(RunFile file) throws IOException;
  }

  private RunReader(RunFile file) throws IOException {
    this.file = file;
    hdf5 = file.hdf5();
    SettingsReader reader = new SettingsReader(file);
    settings = reader.settings();
    fields = reader.fields();
    modes = reader.modes();
  }

  /** The whole run. */
  public static RunRecord read(Path path) {
    return read(path, "Cannot resume from");
  }

  /** The same, with other words to open a refusal. */
  static RunRecord read(Path path, String refusal) {
    return open(path, refusal, file -> new RunReader(file).run());
  }

  static Label label(Path path, String refusal) {
    return open(
        path,
        refusal,
        file -> new Label(lineage(file), file.real("state", "time"), file.real("/", "goal")));
  }

  private static <T> T open(Path path, String refusal, Reading<T> reading) {
    return BadFileException.naming(
        refusal,
        path,
        () -> {
          try (Hdf5File hdf5 = Hdf5File.open(path)) {
            return reading.from(RunFile.of(path, hdf5));
          }
        });
  }

  private static String lineage(RunFile file) {
    String lineage = file.hdf5().text("/", "lineage");
    // It goes into file names.
    RunFile.require(lineage.matches("[0-9a-f]{32,}"), "its lineage is no fingerprint");
    return lineage;
  }

  private RunRecord run() throws IOException {
    for (int i = 0; i < fields.size(); i++) {
      hdf5.verify(place("", i) + "/field");
    }
    RestartState end = restartState("state");
    boolean cut = hdf5.children("/").contains(RunWriter.BEFORE_LAST_STEP);
    List<KeptSnapshot> snapshots = new ArrayList<>();
    int count = file.count("snapshots", "count", 0);
    Heap.require(
        SNAPSHOT_STRUCTURE_BYTES * count * fields.size(),
        "reading " + count + " snapshots",
        "Read them with h5py");
    for (int i = 0; i < count; i++) {
      snapshots.add(snapshot("snapshots/" + i));
    }
    return new RunRecord(
        settings,
        end,
        cut ? restartState(RunWriter.BEFORE_LAST_STEP) : end,
        history(end),
        List.copyOf(snapshots),
        lineage(file));
  }

  /** The first field's entries are in a group itself, and the others' under its "fields". */
  private String place(String group, int field) {
    return field == 0 ? group : group + "/fields/" + fields.get(field).name();
  }

  private RestartState restartState(String group) throws IOException {
    double time = file.real(group, "time");
    RunFile.require(time >= 0 && Double.isFinite(time), "its time is " + time);
    List<FourierState.Part> parts = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      String place = place(group, i);
      parts.add(
          new FourierState.Part(
              fields.get(i).name(),
              fields.get(i).kind(),
              StoredModes.read(hdf5, place + "/modes", modes, fields.get(i).components()),
              Ledger.TOTALS.stream()
                  .mapToDouble(name -> file.real(place + "/ledger", name))
                  .toArray(),
              hdf5.longs(place + "/projector_memory")));
    }
    boolean format1 = file.version() == 1;
    return new RestartState(
        time,
        file.whole(group, "step"),
        file.real(group, "anchor_time"),
        file.whole(group, "anchor_step"),
        format1 ? StepLimit.UNKNOWN : stepLimit(group + "/step_limit"),
        new FourierState(
            parts,
            file.real(group, "speed"),
            format1 ? 0 : file.real(group, "loss_rate"),
            settings.leadsWithFlow()));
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
    Map<String, Field> byName = new LinkedHashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      String place = place(group, i);
      if (hdf5.children(place).contains("field")) {
        hdf5.verify(place + "/field");
      }
      Spectrum spectrum =
          StoredModes.read(hdf5, place + "/modes", modes, fields.get(i).components());
      byName.put(fields.get(i).name(), FieldAccess.wrap(spectrum));
    }
    return new KeptSnapshot(
        file.real(group, "time"),
        file.whole(group, "step"),
        file.real(group, "energy"),
        file.real(group, "enstrophy"),
        byName);
  }

  private History history(RestartState end) throws IOException {
    List<String> names =
        FourierState.of(end).accounts(List.copyOf(settings.means().keySet())).columns();
    long rows = hdf5.count("history/step");
    Heap.require(
        History.bytes(names, 1.2 * rows), "a history of " + rows + " rows", "Read it with h5py");
    long[] steps = hdf5.longs("history/step");
    RunFile.require(
        rows > 0
            && steps[steps.length - 1] == end.step()
            && IntStream.range(1, steps.length).allMatch(i -> steps[i] > steps[i - 1]),
        "its history does not lead to its last step");
    double[][] columns = new double[names.size()][];
    for (int c = 0; c < columns.length; c++) {
      columns[c] = hdf5.doubles("history/" + names.get(c));
      RunFile.require(columns[c].length == rows, "the columns of its history differ in length");
    }
    return new History(names, steps, columns);
  }
}
