package org.dyngal.simulation.internal.saved;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.Variable;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.internal.format.BadFileException;
import org.dyngal.internal.format.Hdf5File;
import org.dyngal.internal.parallel.Heap;
import org.dyngal.internal.spectral.Box;
import org.dyngal.internal.spectral.Modes;
import org.dyngal.projector.internal.Scheme;
import org.dyngal.simulation.Dealiasing;
import org.dyngal.simulation.Stepper;
import org.dyngal.simulation.internal.KeptSnapshot;
import org.dyngal.simulation.internal.RestartState;
import org.dyngal.simulation.internal.RunRecord;
import org.dyngal.simulation.internal.Schedule;
import org.dyngal.simulation.internal.SimulationSettings;
import org.dyngal.simulation.internal.ledger.History;
import org.dyngal.simulation.internal.ledger.Ledger;
import org.dyngal.simulation.internal.stepping.StepChoice;
import org.dyngal.simulation.internal.stepping.StepLimit;
import org.jspecify.annotations.Nullable;

/** Reads what {@link RunWriter} wrote, checking every byte against its checksum. */
public final class RunReader {
  private static final String SETTINGS = "settings";
  private static final String BEFORE_LAST_STEP = "state_before_last_step";

  private final Path path;
  private final Hdf5File file;

  /**
   * What a file says of its run at a glance.
   *
   * @param lineage the fingerprint of its start and settings
   * @param time how far it has come
   * @param goal how far it was asked to go
   */
  record Label(String lineage, double time, double goal) {}

  private RunReader(Path path, Hdf5File file) {
    this.path = path;
    this.file = file;
    if (!file.hasAttribute("/", "format") || !file.text("/", "format").equals(RunWriter.FORMAT)) {
      throw new BadFileException(
          "it is HDF5, but not a run saved by dyngal. To start from a field in it, use Field.read.");
    }
    long version = file.number("/", "format_version").longValue();
    if (version != RunWriter.VERSION) {
      throw new BadFileException(
          "it has format version "
              + version
              + ", and this release of dyngal reads version "
              + RunWriter.VERSION
              + ". Use the newer release that wrote it.");
    }
  }

  /** The whole run. */
  public static RunRecord read(Path path) {
    return read(path, "Cannot resume from");
  }

  /** The same, with other words to open a refusal. */
  static RunRecord read(Path path, String refusal) {
    return BadFileException.naming(
        refusal,
        path,
        () -> {
          try (Hdf5File file = Hdf5File.open(path)) {
            return new RunReader(path, file).trajectory();
          }
        });
  }

  static Label label(Path path, String refusal) {
    return BadFileException.naming(
        refusal,
        path,
        () -> {
          try (Hdf5File file = Hdf5File.open(path)) {
            RunReader reader = new RunReader(path, file);
            return new Label(
                file.text("/", "lineage"), reader.real("state", "time"), reader.real("/", "goal"));
          }
        });
  }

  private RunRecord trajectory() throws IOException {
    SimulationSettings settings = settings();
    Variable variable = settings.equation().variable();
    Modes modes = modes(settings);
    file.verify("field");
    RestartState end = position("state", modes, variable);
    RestartState resumeFrom =
        file.children("/").contains(BEFORE_LAST_STEP)
            ? position(BEFORE_LAST_STEP, modes, variable)
            : end;
    List<KeptSnapshot> snapshots = new ArrayList<>();
    long count = whole("snapshots", "count");
    for (int i = 0; i < count; i++) {
      snapshots.add(snapshot("snapshots/" + i, modes, variable));
    }
    String lineage = file.text("/", "lineage");
    if (!lineage.matches("[0-9a-f]{32,}")) { // it goes into file names
      throw new BadFileException("it is corrupt: its lineage is no fingerprint.");
    }
    return new RunRecord(
        settings, end, resumeFrom, history(variable, end.step()), List.copyOf(snapshots), lineage);
  }

  private SimulationSettings settings() throws IOException {
    double[] times = file.doubles("settings/snapshot_times");
    double interval = real(SETTINGS, "snapshot_interval");
    StepChoice choice =
        new StepChoice(
            real(SETTINGS, "time_step"),
            real(SETTINGS, "cfl"),
            file.hasAttribute(SETTINGS, "error_control")
                && count(SETTINGS, "error_control", 0) > 0);
    require(
        Double.isFinite(choice.timeStep() + choice.cfl())
            && (choice.isFixed() ? !choice.controlsError() : choice.cfl() > 0),
        "it has neither a time step nor a CFL number");
    require(
        DoubleStream.concat(Arrays.stream(times), DoubleStream.of(interval))
            .allMatch(t -> t >= 0 && Double.isFinite(t)),
        "its snapshot times are no times");
    boolean thinned = file.hasAttribute(SETTINGS, "history_interval");
    SimulationSettings settings =
        SimulationSettings.defaults(equation(), count(SETTINGS, "dimension", 1))
            .withStepChoice(choice)
            .withStepper(constant(Stepper.class, "stepper"))
            .withDealiasing(constant(Dealiasing.class, "dealiasing"))
            .withSnapshots(new Schedule(List.of(), interval).alsoAt(times))
            .withHistoryInterval(thinned ? count(SETTINGS, "history_interval", 1) : 1)
            .withThreads(count(SETTINGS, "threads", 0));
    Scheme projector = projector();
    return projector == null ? settings : settings.withProjector(projector);
  }

  private Pde equation() {
    String text = file.text(SETTINGS, "equation");
    Variable variable = constant(Variable.class, "variable");
    try {
      return SettingText.evaluate(text, Pde.class);
    } catch (BadFileException e) {
      int dimension = count(SETTINGS, "dimension", 1);
      int degree = count(SETTINGS, "degree", 1);
      return Pde.of(
          text, new MissingCode.Term(variable, dimension, degree, complaint("equation", e)));
    }
  }

  private @Nullable Scheme projector() {
    String text = file.text(SETTINGS, "projector");
    try {
      return text.isEmpty() ? null : SettingText.evaluate(text, Scheme.class);
    } catch (BadFileException e) {
      return new MissingCode.Rule(text, complaint("projector", e));
    }
  }

  private String complaint(String setting, BadFileException cause) {
    return "The "
        + setting
        + " of the run in "
        + path
        + " is "
        + cause.getMessage()
        + ". Pass it again: Simulation.resume(file)."
        + setting
        + "(…).";
  }

  private Modes modes(SimulationSettings settings) throws IOException {
    long dimension = whole(SETTINGS, "dimension");
    long size = whole(SETTINGS, "size");
    long cutoff = whole(SETTINGS, "cutoff");
    double length = real(SETTINGS, "domain_length");
    double values =
        Math.pow((double) size, (double) dimension) * settings.equation().variable().components();
    if (dimension < 1
        || dimension > 3
        || cutoff < 0
        || 2 * cutoff > size
        || !(length > 0)
        || values != (double) file.count("field")) {
      throw new BadFileException("it is corrupt: its settings do not fit its field.");
    }
    boolean spherical = settings.dealiasing() == Dealiasing.SPHERICAL;
    int[] sizes = IntStream.generate(() -> (int) size).limit(dimension).toArray();
    double[] lengths = DoubleStream.generate(() -> length).limit(dimension).toArray();
    return new Modes(new Box(sizes, lengths, sizes).withCutoffs(axis -> (int) cutoff), spherical);
  }

  private RestartState position(String group, Modes modes, Variable variable) throws IOException {
    double time = real(group, "time");
    require(time >= 0 && Double.isFinite(time), "its time is " + time);
    return new RestartState(
        time,
        whole(group, "step"),
        real(group, "anchor_time"),
        whole(group, "anchor_step"),
        real(group, "speed"),
        file.hasAttribute(group, "loss_rate") ? real(group, "loss_rate") : 0,
        stepLimit(group),
        Ledger.TOTALS.stream().mapToDouble(name -> real(group + "/ledger", name)).toArray(),
        file.longs(group + "/projector_memory"),
        StoredModes.read(file, group + "/modes", modes, variable.components()));
  }

  private StepLimit stepLimit(String position) {
    if (!file.children(position).contains("step_limit")) {
      return StepLimit.UNKNOWN;
    }
    String group = position + "/step_limit";
    return new StepLimit(
        real(group, "longest"),
        whole(group, "next_check"),
        real(group, "checked_length"),
        real(group, "checked_activity"),
        whole(group, "centres_forcing") != 0);
  }

  private KeptSnapshot snapshot(String group, Modes modes, Variable variable) throws IOException {
    if (file.children(group).contains("field")) {
      file.verify(group + "/field");
    }
    return new KeptSnapshot(
        real(group, "time"),
        whole(group, "step"),
        real(group, "energy"),
        real(group, "enstrophy"),
        FieldAccess.wrap(StoredModes.read(file, group + "/modes", modes, variable.components())));
  }

  private History history(Variable variable, long lastStep) throws IOException {
    List<String> names = Ledger.columns(variable);
    long rows = file.count("history/step");
    Heap.require(
        History.bytes(names, 1.2 * rows), "a history of " + rows + " rows", "Read it with h5py");
    long[] steps = file.longs("history/step");
    require(
        rows > 0
            && steps[steps.length - 1] == lastStep
            && IntStream.range(1, steps.length).allMatch(i -> steps[i] > steps[i - 1]),
        "its history does not lead to its last step");
    double[][] columns = new double[names.size()][];
    for (int c = 0; c < columns.length; c++) {
      columns[c] = file.doubles("history/" + names.get(c));
      require(columns[c].length == rows, "the columns of its history differ in length");
    }
    return new History(names, steps, columns);
  }

  private <E extends Enum<E>> E constant(Class<E> type, String name) {
    String text = file.text(SETTINGS, name);
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.name().equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new BadFileException(
                    "its " + name + " is " + text + ", which needs a newer release of dyngal."));
  }

  private double real(String group, String name) {
    return file.number(group, name).doubleValue();
  }

  private int count(String group, String name, int least) {
    long value = whole(group, name);
    require(value >= least && value <= Integer.MAX_VALUE, "its " + name + " is " + value);
    return (int) value;
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new BadFileException("it is corrupt: " + fault + ".");
    }
  }

  private long whole(String group, String name) {
    return file.number(group, name).longValue();
  }
}
