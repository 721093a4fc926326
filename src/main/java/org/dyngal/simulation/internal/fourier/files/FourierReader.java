package org.dyngal.simulation.internal.fourier.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dyngal.equation.internal.StateField;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.mpi.Ranks;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Stepper;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.fourier.FourierState;
import org.dyngal.simulation.internal.fourier.GridSolution;
import org.dyngal.simulation.internal.fourier.SimulationSettings;
import org.dyngal.simulation.internal.fourier.TotalError;
import org.dyngal.simulation.internal.ledger.Accounts;
import org.dyngal.simulation.internal.ledger.EntropyLedger;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.saved.RunFile;
import org.dyngal.simulation.internal.saved.RunReader;
import org.jspecify.annotations.Nullable;

/** Reads what {@link FourierWriter} wrote. */
public final class FourierReader implements RunReader.SolverPart {
  private final RunFile file;
  private final Hdf5File hdf5;
  private final SimulationSettings settings;
  private final List<StateField> fields;
  private final Box box;
  private final double[] entropy;

  /** Made late, since at 2048³ even these tables would fill a laptop. */
  private @Nullable Modes modes;

  public FourierReader(RunFile file) throws IOException {
    this.file = file;
    hdf5 = file.hdf5();
    SettingsReader reader = new SettingsReader(file);
    settings = reader.settings();
    fields = reader.fields();
    box = reader.box();
    entropy = file.entropy("state");
  }

  /** Whether the run is on a grid. Any other solver gives its name in the settings. */
  public static boolean canRead(RunFile file) {
    return !file.hdf5().hasAttribute("settings", "solver");
  }

  @Override
  public RunSettings settings(LoopSettings loop) {
    return settings.withLoop(loop);
  }

  @Override
  public int fields() {
    return fields.size();
  }

  @Override
  public void verifyEnd() {
    // Before the long read, for a run that could never fit.
    requireRoom(16L * fields.get(0).components() * box.places());
    for (int i = 0; i < fields.size(); i++) {
      verify(place("", i) + "/field");
    }
  }

  /** No rank needs the grid values, so one reads them for all. */
  private void verify(String path) {
    Ranks.all()
        .onFirst(
            () ->
                BadFileException.naming(
                    file.refusal(),
                    file.path(),
                    () -> {
                      hdf5.verify(path);
                      return path;
                    }));
  }

  private Spectrum spectrum(String group, int field) throws IOException {
    int components = fields.get(field).components();
    String path = place(group, field) + "/modes";
    StoredModes.requireFit(hdf5, path, box, components);
    requireRoom(16L * components * box.places());
    if (modes == null) {
      modes = new Modes(box, settings.dealiasing() == Dealiasing.SPHERICAL);
    }
    return StoredModes.read(hdf5, path, box, modes, components);
  }

  private static void requireRoom(long bytes) {
    Ranks.all()
        .requireMemory(
            bytes,
            "the saved run",
            "Read its history, a slice or a coarser field with SavedRun.open(file)");
  }

  Layout layout() {
    return new Layout(box, fields);
  }

  @Override
  public SolverState state(String group) throws IOException {
    List<FourierState.Part> parts = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      String place = place(group, i);
      parts.add(
          new FourierState.Part(
              fields.get(i).name(),
              fields.get(i).kind(),
              spectrum(group, i),
              Ledger.TOTALS.stream()
                  .mapToDouble(
                      name ->
                          file.has(place + "/ledger", name)
                              ? file.real(place + "/ledger", name)
                              : 0)
                  .toArray(),
              hdf5.longs(place + "/projector_memory")));
    }
    return new FourierState(
        parts,
        file.real(group, "speed"),
        file.version() == 1 ? 0 : file.real(group, "loss_rate"),
        settings,
        TotalError.SoFar.NOTHING,
        file.entropy(group),
        uniformState(group));
  }

  private double[] uniformState(String group) throws IOException {
    if (settings.stepper() != Stepper.ETDRK4) {
      return new double[0];
    }
    RunFile.require(
        hdf5.count(group + "/uniform_state")
            == fields.stream().mapToInt(StateField::components).sum(),
        "its uniform state does not fit its fields");
    return hdf5.doubles(group + "/uniform_state");
  }

  @Override
  public Solution solution(String group) throws IOException {
    List<Field> values = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      String place = place(group, i);
      if (hdf5.children(place).contains("field")) {
        verify(place + "/field");
      }
      values.add(FieldAccess.wrap(spectrum(group, i)));
    }
    return new GridSolution(settings.fieldNames(), List.copyOf(values), settings);
  }

  @Override
  public List<String> columns(RestartState end) {
    return columns();
  }

  List<String> columns() {
    return new Accounts(
            settings.fieldNames(),
            fields.stream().map(field -> new Ledger(field.kind())).toList(),
            settings.leadsWithFlow(),
            List.copyOf(settings.recorded().keySet()),
            entropy.length == 0 ? null : new EntropyLedger(entropy))
        .columns();
  }

  private String place(String group, int field) {
    return layout().place(group, field);
  }

  /** What the file holds at each of its times. */
  record Layout(Box box, List<StateField> fields) {
    /** The first field's entries are in a group itself, and the others' under its "fields". */
    String place(String group, int field) {
      return field == 0 ? group : group + "/fields/" + fields.get(field).name();
    }
  }
}
