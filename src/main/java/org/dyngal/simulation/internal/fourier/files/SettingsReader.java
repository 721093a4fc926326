package org.dyngal.simulation.internal.fourier.files;

import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dyngal.equation.internal.FieldKind;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.StateField;
import org.dyngal.internal.format.hdf5.Hdf5File;
import org.dyngal.internal.language.Lexer;
import org.dyngal.internal.setting.Setting;
import org.dyngal.internal.spectral.Box;
import org.dyngal.projector.internal.FilterFactory;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Stepper;
import org.dyngal.simulation.internal.fourier.Projectors;
import org.dyngal.simulation.internal.fourier.SimulationSettings;
import org.dyngal.simulation.internal.saved.RunFile;
import org.dyngal.simulation.internal.saved.SettingCatalogue;
import org.dyngal.simulation.internal.saved.StoredSetting;
import org.dyngal.simulation.internal.stepping.StepChoice;

/**
 * Reads the group "settings" of a run on a grid. Format 1 has one field on a cube, and texts for
 * data.
 */
final class SettingsReader {
  private static final String SETTINGS = "settings";
  private static final int SHOWN = 200;

  private final RunFile file;
  private final Hdf5File hdf5;
  private final boolean format1;

  /** The group that describes each field. */
  private final List<String> fieldGroups;

  SettingsReader(RunFile file) {
    this.file = file;
    hdf5 = file.hdf5();
    format1 = file.version() == 1;
    fieldGroups = format1 ? List.of(SETTINGS) : file.numbered("settings/fields");
    RunFile.require(!fieldGroups.isEmpty(), "it has no fields");
  }

  List<StateField> fields() {
    if (format1) {
      String variable = hdf5.text(SETTINGS, "variable");
      FieldKind kind =
          variable.equals("SCALAR")
              ? FieldKind.PLAIN
              : file.constant(SETTINGS, "variable", FieldKind.class);
      return List.of(
          new StateField(
              kind == FieldKind.VORTICITY ? "w" : "u",
              kind == FieldKind.VELOCITY ? 3 : 1,
              kind,
              List.of()));
    }
    return fieldGroups.stream()
        .map(
            group -> {
              String name = hdf5.text(group, "name");
              int components = file.count(group, "components", 1);
              RunFile.require(
                  Lexer.isName(name) && components <= 3, "it describes no field in " + group);
              return new StateField(
                  name, components, file.constant(group, "kind", FieldKind.class), List.of());
            })
        .toList();
  }

  Box box() throws IOException {
    int dimension = file.count(SETTINGS, "dimension", 1);
    RunFile.require(dimension <= 3, "its dimension is " + dimension);
    double[] lengths =
        format1
            ? DoubleStream.generate(() -> file.real(SETTINGS, "domain_length"))
                .limit(dimension)
                .toArray()
            : hdf5.doubles("settings/lengths");
    long[] sizes = byAxis("size", dimension);
    long[] cutoffs = byAxis("cutoff", dimension);
    double values =
        LongStream.of(sizes).asDoubleStream().reduce(fields().get(0).components(), (a, b) -> a * b);
    RunFile.require(
        IntStream.of(lengths.length, sizes.length, cutoffs.length)
                .allMatch(count -> count == dimension)
            && IntStream.range(0, dimension)
                .allMatch(
                    a ->
                        cutoffs[a] >= 0
                            && cutoffs[a] <= sizes[a] / 2
                            && sizes[a] >= 4
                            && sizes[a] % 2 == 0
                            && lengths[a] > 0)
            && values == (double) hdf5.count("field"),
        "its settings do not fit its field");
    return new Box(
        LongStream.of(sizes).mapToInt(Math::toIntExact).toArray(),
        lengths,
        LongStream.of(cutoffs).mapToInt(Math::toIntExact).toArray());
  }

  private long[] byAxis(String name, int dimension) throws IOException {
    return format1
        ? LongStream.generate(() -> file.whole(SETTINGS, name)).limit(dimension).toArray()
        : hdf5.longs("settings/" + name + "s");
  }

  SimulationSettings settings() throws IOException {
    SimulationSettings settings =
        SimulationSettings.defaults(equation(), file.count(SETTINGS, "dimension", 1))
            .withProjectors(projectors())
            .withStepChoice(stepChoice())
            .withStepper(file.constant(SETTINGS, "stepper", Stepper.class))
            .withDealiasing(file.constant(SETTINGS, "dealiasing", Dealiasing.class))
            .withRecorded(file.recorded());
    RunFile.require(
        settings.fieldNames().equals(fields().stream().map(StateField::name).toList()),
        "its equation does not fit its fields");
    return settings;
  }

  /** Format 1 knew no control of the error, so its default step goes on as the CFL step it was. */
  private StepChoice stepChoice() {
    StepChoice choice =
        new StepChoice(
            file.real(SETTINGS, "time_step"),
            file.real(SETTINGS, "cfl"),
            !format1 && file.whole(SETTINGS, "error_control") != 0);
    RunFile.require(
        Double.isFinite(choice.timeStep() + choice.cfl())
            && (choice.isFixed() ? !choice.controlsError() : choice.cfl() > 0),
        "it has neither a time step nor a CFL number");
    return choice;
  }

  private Pde equation() throws IOException {
    List<StateField> fields = fields();
    boolean leadsWithFlow = !format1 && file.whole(SETTINGS, "leads_with_flow") != 0;
    int degree = file.count(SETTINGS, "degree", 1);
    String text = hdf5.text(SETTINGS, "equation");
    return rebuilt(
        SETTINGS,
        "equation",
        Pde.class,
        (data, complaint) ->
            Pde.bare(
                text,
                data,
                new MissingCode.Equations(fields, leadsWithFlow, degree, complaint),
                degree));
  }

  private Projectors projectors() throws IOException {
    Projectors projectors = Projectors.NONE;
    List<StateField> fields = fields();
    for (int i = 0; i < fields.size(); i++) {
      String text = hdf5.text(fieldGroups.get(i), "projector");
      if (!text.isEmpty()) {
        FilterFactory projector =
            rebuilt(
                fieldGroups.get(i),
                "projector",
                FilterFactory.class,
                (data, complaint) -> new MissingCode.Rule(text, data, complaint));
        projectors =
            fields.size() == 1
                ? Projectors.forAll(projector)
                : projectors.with(fields.get(i).name(), projector);
      }
    }
    return projectors;
  }

  /** The setting of this name in a group, or a stand-in made from its data and a complaint. */
  private <T> T rebuilt(
      String group, String name, Class<T> type, BiFunction<Setting, String, T> standIn)
      throws IOException {
    String text = hdf5.text(group, name);
    Setting data = Setting.OWN_CODE;
    String reason = "";
    try {
      if (format1 && !text.contains("<your ")) {
        return Format1Text.evaluate(text, type);
      }
      data = format1 ? data : StoredSetting.read(hdf5, group + "/" + name);
      if (!data.holdsCode()) {
        return SettingCatalogue.build(data, type);
      }
    } catch (IllegalArgumentException unknown) {
      reason = String.valueOf(unknown.getMessage());
    }
    return standIn.apply(
        data,
        "The "
            + name
            + " of the run in "
            + file.path()
            + " is "
            + shortened(text)
            + (reason.isEmpty()
                ? ", and a file cannot hold your code"
                : ", which this release of dyngal cannot build (" + shortened(reason) + ")")
            + ". Pass it again: Simulation.resume(file)."
            + (data.holdsCode() && text.startsWith("ConservationLaw") ? "law" : name)
            + "(…).");
  }

  private static String shortened(String text) {
    return text.length() > SHOWN ? text.substring(0, SHOWN) + "…" : text;
  }
}
