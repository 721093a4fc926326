package org.dyngal.simulation.internal.saved;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dyngal.equation.internal.StateField;
import org.dyngal.field.Field;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.internal.spectral.Spectrum;
import org.dyngal.simulation.internal.LoopSettings;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunSettings;
import org.dyngal.simulation.internal.SimulationSettings;
import org.dyngal.simulation.internal.Solution;
import org.dyngal.simulation.internal.SolverState;
import org.dyngal.simulation.internal.fourier.FourierState;
import org.dyngal.simulation.internal.fourier.GridSolution;
import org.dyngal.simulation.internal.ledger.Ledger;

/** Reads what {@link FourierWriter} wrote. */
final class FourierReader implements RunReader.SolverPart {
  private final RunFile file;
  private final Hdf5File hdf5;
  private final SimulationSettings settings;
  private final List<StateField> fields;
  private final Modes modes;

  FourierReader(RunFile file) throws IOException {
    this.file = file;
    hdf5 = file.hdf5();
    SettingsReader reader = new SettingsReader(file);
    settings = reader.settings();
    fields = reader.fields();
    modes = reader.modes();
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
  public void verifyEnd() throws IOException {
    for (int i = 0; i < fields.size(); i++) {
      hdf5.verify(place("", i) + "/field");
    }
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
              StoredModes.read(hdf5, place + "/modes", modes, fields.get(i).components()),
              Ledger.TOTALS.stream()
                  .mapToDouble(name -> file.real(place + "/ledger", name))
                  .toArray(),
              hdf5.longs(place + "/projector_memory")));
    }
    return new FourierState(
        parts,
        file.real(group, "speed"),
        file.version() == 1 ? 0 : file.real(group, "loss_rate"),
        settings.leadsWithFlow());
  }

  @Override
  public Solution solution(String group) throws IOException {
    List<Field> values = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      String place = place(group, i);
      if (hdf5.children(place).contains("field")) {
        hdf5.verify(place + "/field");
      }
      Spectrum spectrum =
          StoredModes.read(hdf5, place + "/modes", modes, fields.get(i).components());
      values.add(FieldAccess.wrap(spectrum));
    }
    return new GridSolution(settings.fieldNames(), List.copyOf(values));
  }

  @Override
  public List<String> columns(RestartState end) {
    return FourierState.of(end).accounts(List.copyOf(settings.means().keySet())).columns();
  }

  /** The first field's entries are in a group itself, and the others' under its "fields". */
  private String place(String group, int field) {
    return field == 0 ? group : group + "/fields/" + fields.get(field).name();
  }
}
